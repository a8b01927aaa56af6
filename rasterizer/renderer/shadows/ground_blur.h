/* Smoothing the ground's shadow, in which the edges of an environment's few patches would show. */
#ifndef RZ_SHADOWS_GROUND_BLUR_H
#define RZ_SHADOWS_GROUND_BLUR_H

#include <stdbool.h>

/* Blurs each texel over `share` of its distance from the scene, so a contact stays sharp.
 * `clearance` is the height of the scene above each, in texels, and is overwritten. Both have
 * `size` rows of `size`. False if memory runs out. */
bool rz_blur_by_clearance(float *image, float *clearance, int size, float share);

#endif
