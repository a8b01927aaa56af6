/* Bands show on flat faces, and each is a small step. So a pixel is drawn towards the mean of two
 * neighbours on its own plane, but only by a little, which spares a real shadow's edge. The
 * neighbours are half as far away in each round: Dammertz and others, "Edge-Avoiding A-Trous
 * Wavelet Transform for Fast Global Illumination Filtering", 2010. */
#include "renderer/shadows/deband.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    NORMAL_TOLERANCE = 10, /* of 255 */
    MOST_CHANGE = 8,       /* the same, in one round */
};

typedef struct cached {
    uint32_t shares[2], normal; /* each is three bytes; shares[1] is 0 where nothing is seen */
    float depth;                /* linear across a plane */
} cached;

static bool face_alike(uint32_t a, uint32_t b)
{
    for (int shift = 0; shift < 24; shift += 8)
        if (abs((int)(a >> shift & 255) - (int)(b >> shift & 255)) > NORMAL_TOLERANCE)
            return false;
    return true;
}

static bool share_a_plane(const cached *a, const cached *p, const cached *b)
{
    return a->shares[1] && b->shares[1] && face_alike(a->normal, p->normal) &&
           fabsf(a->depth + b->depth - 2 * p->depth) <=
               0.25f * fabsf(a->depth - b->depth) + 1e-4f * fabsf(p->depth);
}

static uint32_t draw_towards(uint32_t a, uint32_t own, uint32_t b)
{
    uint32_t result = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        int value = (int)(own >> shift & 255);
        int change = ((int)(a >> shift & 255) + (int)(b >> shift & 255) - 2 * value) / 3;
        change = change > MOST_CHANGE ? MOST_CHANGE : change < -MOST_CHANGE ? -MOST_CHANGE : change;
        result |= (uint32_t)(value + change) << shift;
    }
    return result;
}

typedef struct filter_round {
    const rz_rgba *from;
    rz_rgba *to;
    int width, height;
    int dx, dy; /* to the neighbours */
    bool parallel;
} filter_round;

static cached unpack(const filter_round *r, rz_rgba t)
{
    return (cached){{(uint32_t)t[0], (uint32_t)t[1]},
                    (uint32_t)t[2],
                    r->parallel || t[3] == 0 ? t[3] : 1 / t[3]};
}

static void smooth_row(void *context, size_t row, int worker)
{
    (void)worker;
    const filter_round *r = context;
    int y = (int)row;
    const rz_rgba *from = &r->from[row * r->width];
    rz_rgba *to = memcpy(&r->to[row * r->width], from, r->width * sizeof *from);
    ptrdiff_t step = (ptrdiff_t)r->dy * r->width + r->dx;
    for (int x = r->dx; y >= r->dy && y + r->dy < r->height && x + r->dx < r->width; x++) {
        if (from[x][1] == 0 ||
            !face_alike((uint32_t)from[x - step][2], (uint32_t)from[x + step][2]))
            continue;
        cached a = unpack(r, from[x - step]), p = unpack(r, from[x]), b = unpack(r, from[x + step]);
        for (int i = 0; i < 2 && share_a_plane(&a, &p, &b); i++)
            to[x][i] = (float)draw_towards(a.shares[i], p.shares[i], b.shares[i]);
    }
}

void rz_deband(rz_float_image *cache, rz_rgba *spare, int side, bool parallel, rz_pool *pool)
{
    for (int reach = (RZ_DEBAND_REACH + 1) / 2; reach > 0; reach /= 2) {
        if (reach > side / 16) /* in so small a view it would flatten the shadows themselves */
            continue;
        filter_round across = {cache->texels, spare, cache->width, cache->height,
                               reach,         0,     parallel};
        filter_round down = {spare, cache->texels, cache->width, cache->height, 0, reach, parallel};
        rz_pool_run_stealing(pool, cache->height, smooth_row, &across);
        rz_pool_run_stealing(pool, cache->height, smooth_row, &down);
    }
}
