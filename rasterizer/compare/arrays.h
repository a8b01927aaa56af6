/* Comparing two arrays of numbers that have the same count of channels. */
#ifndef RZ_COMPARE_ARRAYS_H
#define RZ_COMPARE_ARRAYS_H

#include <rasterizer/compare.h>

#include "base/array.h"

/* Of the options, only the ignored areas and the allowed pixels count. NaN equals NaN, and is
 * infinitely far from any number. `largest` gets the largest difference. NULL if memory runs out.
 */
rz_diff *rz_diff_arrays(const rz_array *a, const rz_array *b, const rz_diff_options *options,
                        double tolerance, double *largest);

/* Widens `range`, which begins as {INFINITY, -INFINITY}, to hold the array's finite numbers. */
void rz_array_include(const rz_array *array, double range[2]);

/* An opaque picture of it, from black to white over the range: grey for one channel, and otherwise
 * the first three as red, green and blue. */
void rz_array_draw(const rz_array *array, const double range[2], uint8_t *rgba);

#endif
