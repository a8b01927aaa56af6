/* FLIP: how much two pictures seem to differ to someone who flips between them. */
#ifndef RZ_COMPARE_FLIP_H
#define RZ_COMPARE_FLIP_H

#include "compare/wide_pixel.h"

/* Sets the error, from 0 to 1, of each pixel that both pictures have. `marks` and `errors` have
 * `stride` pixels in a row, and `errors` starts zeroed. False if memory runs out. */
bool rz_flip_errors(const rz_pair *pair, const uint8_t *marks, float *errors, size_t stride);

#endif
