/* Minimum and maximum of integers, and rectangles of pixels. */
#ifndef RZ_BASE_RECT_H
#define RZ_BASE_RECT_H

#include <rasterizer/base.h>

static inline int rz_min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int rz_max_int(int a, int b)
{
    return a > b ? a : b;
}

/* Its width or height is 0 or less if they do not meet. */
static inline rz_rect rz_rect_overlap(rz_rect a, rz_rect b)
{
    int x = rz_max_int(a.x, b.x), y = rz_max_int(a.y, b.y);
    return (rz_rect){x, y, rz_min_int(a.x + a.width, b.x + b.width) - x,
                     rz_min_int(a.y + a.height, b.y + b.height) - y};
}

static inline bool rz_rect_is_empty(rz_rect rect)
{
    return rect.width <= 0 || rect.height <= 0;
}

/* The smallest rectangle that holds both. */
static inline rz_rect rz_rect_union(rz_rect a, rz_rect b)
{
    if (rz_rect_is_empty(a) || rz_rect_is_empty(b))
        return rz_rect_is_empty(a) ? b : a;
    int x = rz_min_int(a.x, b.x), y = rz_min_int(a.y, b.y);
    return (rz_rect){x, y, rz_max_int(a.x + a.width, b.x + b.width) - x,
                     rz_max_int(a.y + a.height, b.y + b.height) - y};
}

#endif
