/* Culling: drops triangles that face the wrong way, have no area, or slip between the samples.
 *
 * A triangle shows its front if its corners run counter-clockwise on the screen, which the sign of
 * its area tells. The area is that of the snapped corners, which the rasterizer uses too, so
 * culling can open no cracks. Rows count downwards, so a positive area is clockwise. */
#include "pipeline/geometry/triangles.h"
#include "pipeline/hooks.h"

INLINED mask shows_back(const rz_draw *draw, mask clockwise)
{
    return draw->mirrored ? invert(clockwise) : clockwise;
}

INLINED mask is_culled(const rz_draw *draw, mask backs)
{
    if (draw->cull == RZ_CULL_NONE)
        return first_lanes(0);
    return draw->cull == RZ_CULL_BACK ? backs : invert(backs);
}

/* The bounding box along one axis: the first and last pixel, counted from `start`, that have a
 * sample between the corners. False if there is none. Along an axis the samples are evenly spaced,
 * so this rounds the corners inwards to that spacing. The plain pipeline uses only the answer; the
 * fast one also bins by `first` and `last`. */
INLINED mask span_samples(const ints at[3], int start, int size, int samples, ints *first,
                          ints *last)
{
    int sample_bits = lowest_bit((unsigned)samples), step_bits = RZ_SUBPIXEL_BITS - sample_bits;
    int half_step = 1 << (step_bits - 1), origin = start * RZ_SUBPIXELS;
    ints low = max_ints((least_of(at) + (half_step - 1 - origin)) >> step_bits, splat_int(0));
    ints high =
        min_ints((most_of(at) - (half_step + origin)) >> step_bits, splat_int(size * samples - 1));
    *first = low >> sample_bits;
    *last = high >> sample_bits;
    return less_ints(low, high + 1);
}

INLINED void swap_where(mask m, ints *a, ints *b)
{
    ints old_a = *a;
    *a = choose_ints(m, *b, old_a);
    *b = choose_ints(m, old_a, *b);
}

/* Once the facing is decided, so that the rasterizer has only one winding to know. */
INLINED void make_clockwise(rz_triangles *triangles, mask reversed)
{
    swap_where(reversed, &triangles->x[1], &triangles->x[2]);
    swap_where(reversed, &triangles->y[1], &triangles->y[2]);
    floats depth = triangles->ndc[1].z;
    triangles->ndc[1].z = choose(reversed, triangles->ndc[2].z, depth);
    triangles->ndc[2].z = choose(reversed, depth, triangles->ndc[2].z);
}

void rz_cull_faces(rz_triangles *triangles)
{
    const rz_pass *pass = triangles->pass;
    floats area = twice_area(triangles->x, triangles->y);
    mask clockwise = positive(area);
    mask has_area = triangles->live & positive(absolute(area));
    bool is_stroke = triangles->draw->stroke > 0;
    triangles->backs = is_stroke ? first_lanes(0) : shows_back(triangles->draw, clockwise);
    mask culled =
        is_stroke ? first_lanes(0) : has_area & is_culled(triangles->draw, triangles->backs);
    mask has_samples = span_samples(triangles->x, pass->area.x, pass->area.width, pass->samples,
                                    &triangles->left, &triangles->right) &
                       span_samples(triangles->y, pass->area.y, pass->area.height, pass->samples,
                                    &triangles->top, &triangles->bottom);
    mask kept = and_not(has_area & has_samples, culled);

    rz_stats *stats = triangles->stats;
    stats->culled += count_lanes(culled);
    stats->binned += count_lanes(kept);
    stats->too_small += count_lanes(and_not(triangles->live, kept | culled));
    triangles->live = kept;
    OBSERVE(pass, rz_observe_screen(triangles, area, culled, has_samples));
    make_clockwise(triangles, invert(clockwise));
}

/* A wireframe is culled as triangles, but clipped as lines, so its facing is needed before the
 * divide. The determinant of the corners' (x, y, w) has the sign that the area would have. */
void rz_cull_wireframe(rz_triangles *triangles)
{
    vec3 corners[3];
    for (int i = 0; i < 3; i++)
        corners[i] = (vec3){triangles->clip[i].x, triangles->clip[i].y, triangles->clip[i].w};
    floats turn =
        dot(corners[0], cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0])));
    mask backs = shows_back(triangles->draw, less(turn, splat(0)));
    mask culled = triangles->live & is_culled(triangles->draw, backs);
    triangles->stats->culled += count_lanes(culled);
    triangles->live = and_not(triangles->live, culled);
    OBSERVE(triangles->pass, rz_observe_culled_wireframe(triangles, culled));
}
