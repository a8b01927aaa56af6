/* Outcodes, after Cohen and Sutherland: each corner gets a bit for each plane of the view volume
 * that it is beyond. If all three corners share a bit, the triangle is wholly outside. If none has
 * any, it is wholly inside. Only the rest need the clipper. */
#include "pipeline/geometry/triangles.h"

/* The outcode's bit for one plane. Written so that NaN counts as outside. */
INLINED ints beyond(int plane, floats distance, float least)
{
    return choose_ints(at_most(splat(least), distance), splat_int(0), splat_int(1 << plane));
}

INLINED void find_outcodes(const vec4 *clip, int count, const rz_view_volume *volume,
                           unsigned planes, ints *code)
{
#pragma GCC unroll 3
    for (int i = 0; i < count; i++)
        code[i] = beyond(RZ_PLANE_NEAR, clip[i].w, RZ_LEAST_W);
    for (; planes; planes &= planes - 1) {
        const float *plane = volume->planes[lowest_bit(planes)];
#pragma GCC unroll 3
        for (int i = 0; i < count; i++)
            code[i] |= beyond(lowest_bit(planes),
                              row_times_direction(plane, xyz(clip[i])) + plane[3] * clip[i].w, 0);
    }
}

ints rz_outcode(const vec4 *clip, const rz_view_volume *volume)
{
    ints code;
    find_outcodes(clip, 1, volume, (1U << volume->plane_count) - 1, &code);
    return code;
}

mask rz_classify(rz_triangles *triangles, unsigned planes)
{
    ints code[3];
    find_outcodes(triangles->clip, 3, &triangles->pass->volume, planes, code);
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        triangles->outcode[i] = code[i];
    mask outside = triangles->live & has_bits(code[0] & code[1] & code[2], INT32_MAX);
    triangles->live = and_not(triangles->live, outside);
    mask cut = triangles->live & has_bits(code[0] | code[1] | code[2], INT32_MAX);

    triangles->stats->outside += count_lanes(outside);
    triangles->stats->clipped += count_lanes(cut);
    return cut;
}
