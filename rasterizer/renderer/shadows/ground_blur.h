/* Smoothing the ground's shadow, in which the edges of an environment's few patches would show. */
#ifndef RZ_SHADOWS_GROUND_BLUR_H
#define RZ_SHADOWS_GROUND_BLUR_H

#include <stdbool.h>

/* Turns the height of the scene above each texel into the texel's distance from it. Images here
 * have `size` rows of `size`, and lengths count texels. */
void rz_spread_clearance(float *clearance, int size);

/* Blurs each texel over `share` of that distance, so a contact stays sharp. False if memory runs
 * out. */
bool rz_blur_by_clearance(float *image, const float *clearance, int size, float share);

#endif
