/* The geometry stages, and the record that they pass along.
 *
 * It holds LANES triangles side by side. In the plain pipeline that is one: read `floats`, `ints`
 * and `mask` as float, int and bool. */
#ifndef RZ_PIPELINE_GEOMETRY_TRIANGLES_H
#define RZ_PIPELINE_GEOMETRY_TRIANGLES_H

#include "pipeline/geometry/screen_triangle.h"
#include "pipeline/state/draw.h"
#include "simd/maths.h"

/* Each stage fills in the next few fields, and may drop a triangle by clearing its `live`. A line
 * or a point travels as a triangle whose last corner is repeated. */
typedef struct rz_triangles {
    const rz_pass *pass;
    const rz_draw *draw;
    rz_stats *stats;
    rz_fans *fans;
    void *bins;       /* where the last stage puts them; the others do not look inside */
    int first_corner; /* which corner of the primitive is corner 0 here; a wireframe turns them */
    mask live;
    ints id, flags, first_piece; /* as in rz_screen_triangle */

    vec4 clip[3];                  /* transform */
    ints outcode[3];               /* classify: a bit for each plane that the corner is beyond */
    floats slope;                  /* depth offset */
    vec3 ndc[3];                   /* divide; z is the depth, which is greater when nearer */
    ints x[3], y[3];               /* viewport: in 1/256 pixel from the image's top left */
    ints left, right, top, bottom; /* cull: the pixels that it may cover, in the pass's area */
    mask backs;                    /* cull: those that show their back */
} rz_triangles;

LANE_OP void begin_triangles(rz_triangles *triangles, const rz_pass *pass, const rz_draw *draw,
                             rz_stats *stats, rz_fans *fans, void *bins)
{
    triangles->pass = pass;
    triangles->draw = draw;
    triangles->stats = stats;
    triangles->fans = fans;
    triangles->bins = bins;
    triangles->first_corner = 0;
    triangles->first_piece = triangles->outcode[0] = triangles->outcode[1] = triangles->outcode[2] =
        splat_int(0);
}

/* For the stages that make several triangles out of one, and so cannot simply return them. */
typedef void rz_next_stage(rz_triangles *triangles);

/* Fetches `count` of the draw's primitives, from `first` on, and takes them to clip space. */
STAGE void rz_transform(rz_triangles *triangles, uint32_t first, int count);

/* Drops those that are wholly outside the view volume, and returns those that need clipping.
 * `planes` has a bit for each plane to test. */
STAGE mask rz_classify(rz_triangles *triangles, unsigned planes);

/* That of one point in clip space, against every plane. */
STAGE ints rz_outcode(const vec4 *clip, const rz_view_volume *volume);

/* Clips the `cut` ones, sends what is left of them to `next`, and drops the originals. */
STAGE void rz_clip_triangles(rz_triangles *triangles, mask cut, rz_next_stage *next);
STAGE void rz_clip_lines(rz_triangles *lines, mask cut);

STAGE void rz_divide(rz_triangles *triangles);
STAGE void rz_viewport(rz_triangles *triangles);
STAGE void
rz_find_depth_slope(rz_triangles *triangles); /* these two only for a draw with an offset */
STAGE void rz_offset_depth(rz_triangles *triangles);
STAGE void rz_cull_faces(rz_triangles *triangles);
STAGE void rz_cull_wireframe(rz_triangles *triangles);

/* Takes classified lines, points or wireframes through the clipper, the divide and the viewport,
 * and sends each to `next` as a pair of triangles. */
STAGE void rz_stroke(rz_triangles *primitives, mask cut, rz_next_stage *next);

/* Twice the signed area: a 2D cross product, positive if the corners run clockwise on the screen.
 *
 * Its sign must be exact, but the products reach 2^45, which floats hold only to within 2^22. Where
 * the float result is below 2^30 the true one fits an int, and then integer arithmetic gives it,
 * even if the products wrap around, which these files are compiled to allow (-fwrapv). */
LANE_OP floats twice_area(const ints x[3], const ints y[3])
{
    ints x1 = x[1] - x[0], y1 = y[1] - y[0], x2 = x[2] - x[0], y2 = y[2] - y[0];
    floats rough = to_floats(x1) * to_floats(y2) - to_floats(x2) * to_floats(y1);
    return choose(less(absolute(rough), splat(0x1p30f)), to_floats(x1 * y2 - x2 * y1), rough);
}

_Static_assert((RZ_MAX_SIDE + RZ_MAX_LINE_WIDTH) * RZ_SUBPIXELS < 4500000,
               "window coordinates and their differences stay below 2^22.1");

LANE_OP ints least_of(const ints v[3])
{
    return min_ints(v[0], min_ints(v[1], v[2]));
}

LANE_OP ints most_of(const ints v[3])
{
    return max_ints(v[0], max_ints(v[1], v[2]));
}

#endif
