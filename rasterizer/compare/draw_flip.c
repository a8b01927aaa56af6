/* FLIP's error map. Its colours follow Smith and van der Walt's "magma", as the paper's do. */
#include <rasterizer/compare.h>

#include "base/error.h"

enum { STEPS = 256 }; /* from one stop to the next */

/* At equal intervals from 0 to 1. The report's legend repeats them. */
static const uint8_t stops[][3] = {{0, 0, 4},      {28, 16, 68},    {79, 18, 123},
                                   {129, 37, 129}, {181, 54, 122},  {229, 80, 100},
                                   {251, 135, 97}, {254, 194, 135}, {252, 253, 191}};
enum { INTERVALS = sizeof stops / sizeof stops[0] - 1 };

bool rz_diff_draw_flip(const rz_diff *diff, uint8_t *rgba, rz_error *error)
{
    if (!diff->flip_errors)
        return rz_fail(error, RZ_ERROR_INPUT, "set `flip` in the options to get an error map");
    for (size_t i = 0; i < (size_t)diff->width * diff->height; i++, rgba += 4) {
        /* A power of two, so the product is exact in any rounding mode. */
        int at = (int)(diff->flip_errors[i] * (INTERVALS * STEPS));
        int stop = at < INTERVALS * STEPS ? at / STEPS : INTERVALS - 1, past = at - stop * STEPS;
        for (int c = 0; c < 3; c++)
            rgba[c] =
                (uint8_t)((stops[stop][c] * (STEPS - past) + stops[stop + 1][c] * past) / STEPS);
        rgba[3] = 255;
    }
    return true;
}
