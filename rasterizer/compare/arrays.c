#include "compare/arrays.h"

#include <math.h>

#include "base/rect.h"
#include "compare/marks.h"
#include "math/vector.h"

static double distance_between(const double *a, const double *b, int channels)
{
    double largest = 0;
    for (int c = 0; c < channels; c++) {
        if (a[c] == b[c] || (isnan(a[c]) && isnan(b[c])))
            continue;
        largest = isnan(a[c]) || isnan(b[c]) ? INFINITY : rz_max(largest, fabs(a[c] - b[c]));
    }
    return largest;
}

rz_diff *rz_diff_arrays(const rz_array *a, const rz_array *b, const rz_diff_options *options,
                        double tolerance, double *largest)
{
    rz_sizes sizes = {{a->width, b->width}, {a->height, b->height}};
    uint8_t *marks;
    rz_diff *diff = rz_begin_marking(sizes, options, &marks);
    if (!diff)
        return NULL;
    *largest = 0;
    for (int y = 0; y < rz_min_int(a->height, b->height); y++, marks += diff->width)
        for (int x = 0; x < rz_min_int(a->width, b->width); x++) {
            double gap = distance_between(rz_array_at(a, x, y), rz_array_at(b, x, y), a->channels);
            if (gap == 0 || marks[x] == RZ_MARK_IGNORED)
                continue;
            marks[x] = gap > tolerance ? RZ_MARK_CHANGED : RZ_MARK_TOLERATED;
            *largest = rz_max(*largest, gap);
        }
    rz_finish_marking(diff, sizes, options);
    diff->bits = rz_max_int(a->bits, b->bits);
    diff->psnr = INFINITY; /* an array has no peak */
    return diff;
}

void rz_array_include(const rz_array *array, double range[2])
{
    for (const double *v = array->values; v < rz_array_at(array, 0, array->height); v++)
        if (isfinite(*v)) {
            range[0] = rz_min(range[0], *v);
            range[1] = rz_max(range[1], *v);
        }
}

void rz_array_draw(const rz_array *array, const double range[2], uint8_t *rgba)
{
    const double *end = rz_array_at(array, 0, array->height);
    for (const double *v = array->values; v < end; v += array->channels, rgba += 4) {
        for (int c = 0; c < 3; c++) {
            double share = (v[c < array->channels ? c : 0] - range[0]) / (range[1] - range[0]);
            rgba[c] = share >= 1 ? 255 : share > 0 ? (uint8_t)(256 * share) : 0;
        }
        rgba[3] = 255;
    }
}
