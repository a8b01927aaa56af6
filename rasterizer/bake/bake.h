/* What is worked out while the library is built, so that no start-up pays for it. */
#ifndef RZ_BAKE_BAKE_H
#define RZ_BAKE_BAKE_H

#include "scene/material/hdr.h"

enum { STUDIO_WIDTH = 256, STUDIO_HEIGHT = 128 };

/* Writes 3 floats a texel. */
void paint_studio(float *rgb);

/* A texel of rz_brdf_table. */
rz_rgba integrate_brdfs(double n_v, double roughness);

#endif
