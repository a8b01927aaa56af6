/* Light changes slowly far from any surface: the rule of Ward, Rubinstein and Clear, "A Ray Tracing
 * Solution for Diffuse Interreflection", 1988. */
#include "renderer/shadows/ground_blur.h"

#include <stdlib.h>

#include "base/memory.h"
#include "math/vector.h"

static float nearer(float distance, float other)
{
    return other < distance ? other : distance;
}

/* One of the two sweeps of a chamfer distance transform. `way` is 1 from the top, or -1 from the
 * end. */
static void sweep(float *distances, int size, int way)
{
    for (int y = 1; y < size; y++)
        for (int x = 0; x < size; x++) {
            float *d =
                way > 0 ? &distances[y * size + x] : &distances[size * size - 1 - y * size - x];
            const float *above = d - way * size;
            *d = nearer(*d, *above + 1);
            if (x > 0)
                *d = nearer(*d, nearer(d[-way] + 1, above[-way] + 1.414f));
            if (x < size - 1)
                *d = nearer(*d, above[way] + 1.414f);
        }
}

void rz_spread_clearance(float *clearance, int size)
{
    sweep(clearance, size, 1);
    sweep(clearance, size, -1);
}

/* The sum of a line's texels before `at`, which may lie within one. */
static double sum_before(const double *sums, double at)
{
    int whole = (int)at;
    return sums[whole] + (sums[whole + 1] - sums[whole]) * (at - whole);
}

/* A box filter of any width, from running sums. */
static void blur_line(float *line, const float *distances, ptrdiff_t step, int size, float share,
                      double *sums)
{
    sums[0] = 0;
    for (int i = 0; i < size; i++)
        sums[i + 1] = sums[i] + line[i * step];
    sums[size + 1] = sums[size];
    for (int i = 0; i < size; i++) {
        double radius = 0.5 + rz_clamp(share * distances[i * step], 0, size);
        double from = rz_max(i + 0.5 - radius, 0), to = rz_min(i + 0.5 + radius, size);
        line[i * step] = (float)((sum_before(sums, to) - sum_before(sums, from)) / (to - from));
    }
}

bool rz_blur_by_clearance(float *image, const float *clearance, int size, float share)
{
    double *sums = rz_allocate(size + 2, sizeof *sums);
    if (!sums)
        return false;
    for (int round = 0; round < 2; round++) {
        for (ptrdiff_t y = 0; y < size; y++)
            blur_line(&image[y * size], &clearance[y * size], 1, size, share, sums);
        for (int x = 0; x < size; x++)
            blur_line(&image[x], &clearance[x], size, size, share, sums);
    }
    free(sums);
    return true;
}
