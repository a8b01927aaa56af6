#include "compare/marks.h"

#include <stdlib.h>
#include <string.h>

#include "base/rect.h"

static int clamp_to(int64_t value, int most)
{
    return value < 0 ? 0 : value > most ? most : (int)value;
}

static void mark_area(const rz_diff *diff, uint8_t *marks, rz_rect area, rz_mark mark)
{
    int left = clamp_to(area.x, diff->width), top = clamp_to(area.y, diff->height);
    int right = clamp_to((int64_t)area.x + area.width, diff->width);
    int bottom = clamp_to((int64_t)area.y + area.height, diff->height);
    for (int y = top; y < bottom && left < right; y++)
        memset(marks + (size_t)y * diff->width + left, mark, (size_t)(right - left));
}

/* A pixel that only one side has counts as changed. */
static void mark_overhangs(const rz_diff *diff, uint8_t *marks, rz_sizes sizes)
{
    int x = rz_min_int(sizes.width[0], sizes.width[1]);
    int y = rz_min_int(sizes.height[0], sizes.height[1]);
    for (int side = 0; side < 2; side++) {
        int width = sizes.width[side], height = sizes.height[side];
        mark_area(diff, marks, (rz_rect){x, 0, width - x, height}, RZ_MARK_CHANGED);
        mark_area(diff, marks, (rz_rect){0, y, width, height - y}, RZ_MARK_CHANGED);
    }
}

/* The marks follow the struct. Most stay zero, and calloc need not touch their pages. */
rz_diff *rz_begin_marking(rz_sizes sizes, const rz_diff_options *options, uint8_t **marks)
{
    int width = rz_max_int(sizes.width[0], sizes.width[1]);
    int height = rz_max_int(sizes.height[0], sizes.height[1]);
    rz_diff *diff = calloc(1, sizeof *diff + (size_t)width * height);
    if (!diff)
        return NULL;
    *marks = (uint8_t *)(diff + 1);
    *diff = (rz_diff){.width = width, .height = height, .marks = *marks};
    mark_overhangs(diff, *marks, sizes);
    for (size_t i = 0; i < options->ignore_count; i++)
        mark_area(diff, *marks, options->ignore[i], RZ_MARK_IGNORED);
    return diff;
}

static void count_changes(rz_diff *diff)
{
    int left = diff->width, right = 0, top = diff->height;
    for (int y = 0; y < diff->height; y++) {
        const uint8_t *marks = diff->marks + (size_t)y * diff->width;
        const uint8_t *first = memchr(marks, RZ_MARK_CHANGED, (size_t)diff->width);
        if (!first)
            continue;
        const uint8_t *last = memrchr(marks, RZ_MARK_CHANGED, (size_t)diff->width);
        uint64_t count = 0;
        for (const uint8_t *mark = first; mark <= last; mark++)
            count += *mark == RZ_MARK_CHANGED;
        diff->pixels += count;
        left = rz_min_int(left, (int)(first - marks));
        right = rz_max_int(right, (int)(last - marks) + 1);
        top = rz_min_int(top, y);
        diff->bounds = (rz_rect){left, top, right - left, y + 1 - top};
    }
}

void rz_finish_marking(rz_diff *diff, rz_sizes sizes, const rz_diff_options *options)
{
    count_changes(diff);
    /* Dividing last gives the double nearest to the true percentage, as reading the limit did. So
     * 29 pixels in 10,000 are within 0.29%. */
    double percent = 100 * (double)diff->pixels / ((double)diff->width * diff->height);
    diff->same = rz_has_one_size(sizes) &&
                 (diff->pixels <= options->max_pixels || percent <= options->max_percent);
}
