/* The steps of rz_environment_new. */
#ifndef RZ_LIGHT_ENVIRONMENT_FILTER_H
#define RZ_LIGHT_ENVIRONMENT_FILTER_H

#include <rasterizer/math.h>

#include "scene/light/environment.h"

enum { RZ_PYRAMID_LEVELS = 5, RZ_LEAST_ROWS = 16 };

/* Level i has RZ_LEAST_ROWS << i rows, and twice as many columns. A texel holds its radiance times
 * its solid angle, up to a factor for each level, and in alpha that solid angle. */
typedef struct rz_pyramid {
    int count;
    rz_float_image levels[RZ_PYRAMID_LEVELS];
} rz_pyramid;

/* In place of a roughness, for the cosine lobe of a matte surface. */
#define RZ_MATTE (-1.0)

/* The radiance that a lobe gathers about each direction, at the size of the pyramid's level
 * `finest`. False if memory runs out. */
bool rz_convolve(const rz_pyramid *pyramid, int finest, double roughness, rz_float_image *result);

/* Divides a level of the pyramid into `count` patches. A patch that is left over has no energy. */
bool rz_find_patches(const rz_float_image *level, int count, rz_patch *patches);

/* The direction at (u, v). */
rz_vec3 rz_direction_at(double u, double v);

#endif
