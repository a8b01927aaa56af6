/* Centroid sampling: where in its pixel a fragment is shaded.
 *
 * Under MSAA a triangle may cover some samples and miss the pixel's centre. Shading it there would
 * read attributes from beyond its edge, so it is shaded at its first covered sample instead. */
#ifndef RZ_PIPELINE_RASTER_CENTROID_H
#define RZ_PIPELINE_RASTER_CENTROID_H

#include "pipeline/geometry/screen_triangle.h"

/* An RZ_POSITION in pixel (x, y). `fans` holds the triangle's fellow pieces, if it is one. */
int rz_centroid(const rz_screen_triangle *triangle, const rz_fans *fans, int x, int y, int samples);

#endif
