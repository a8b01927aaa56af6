/* Binning: files each triangle under the tiles that it touches. */
#ifndef RZ_ACCEL_GEOMETRY_BIN_H
#define RZ_ACCEL_GEOMETRY_BIN_H

#include "pipeline/geometry/triangles.h"

/* The triangles' `bins` is an rz_worker. */
STAGE void rz_bin_in_tiles(const rz_triangles *triangles);

#endif
