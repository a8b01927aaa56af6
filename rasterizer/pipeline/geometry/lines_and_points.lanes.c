/* Lines, points and wireframes, which are together called strokes. A line is clipped as a line, and
 * only then widened on the screen into a rectangle; a point becomes a square. The rasterizer sees
 * pairs of triangles, so strokes get its depth test and its anti-aliasing. */
#include "pipeline/geometry/point_size.h"
#include "pipeline/geometry/triangles.h"

/* A rectangle's corners, in order round it. The first two have the start's depth. */
typedef struct rectangle {
    ints x[4], y[4];
    floats start_depth, end_depth;
} rectangle;

static rectangle square_around(const rz_triangles *points)
{
    const rz_draw *draw = points->draw;
    ints numbers = choose_ints(points->live, points->id - (int32_t)draw->first_id, splat_int(0));
    ints vertices =
        draw->clip ? bits_of(gather_at(draw->mesh->indices, sizeof(uint32_t), numbers).x) : numbers;
    ints half = floor_to_ints(half_point_size(draw, vertices) * RZ_SUBPIXELS + 0.5f);
    ints x = points->x[0], y = points->y[0];
    return (rectangle){{x - half, x - half, x + half, x + half},
                       {y + half, y - half, y - half, y + half},
                       points->ndc[0].z,
                       points->ndc[0].z};
}

static rectangle rectangle_along(const rz_triangles *lines)
{
    /* From left to right, so that both triangles of a wireframe draw their shared edge alike. */
    const ints *x = lines->x, *y = lines->y;
    mask reversed = less_ints(x[1], x[0]) | (equal_ints(x[1], x[0]) & less_ints(y[1], y[0]));
    ints x0 = choose_ints(reversed, x[1], x[0]), x1 = choose_ints(reversed, x[0], x[1]);
    ints y0 = choose_ints(reversed, y[1], y[0]), y1 = choose_ints(reversed, y[0], y[1]);

    floats run = to_floats(x1 - x0), rise = to_floats(y1 - y0);
    floats length = square_root(max(run * run + rise * rise, splat(1)));
    floats half_width = lines->draw->stroke * RZ_SUBPIXELS / length;
    ints across_x = round_to_ints(rise * half_width), across_y = -round_to_ints(run * half_width);
    return (rectangle){{x0 - across_x, x0 + across_x, x1 + across_x, x1 - across_x},
                       {y0 - across_y, y0 + across_y, y1 + across_y, y1 - across_y},
                       choose(reversed, lines->ndc[1].z, lines->ndc[0].z),
                       choose(reversed, lines->ndc[0].z, lines->ndc[1].z)};
}

static void draw_stroke(rz_triangles *strokes, mask cut, rz_next_stage *next)
{
    rz_clip_lines(strokes, cut);
    if (!any(strokes->live))
        return;
    rz_divide(strokes);
    rz_viewport(strokes);
    if (strokes->draw->is_offset)
        rz_offset_depth(strokes);

    bool is_point = strokes->draw->mesh->primitive == RZ_POINTS;
    rectangle shape = is_point ? square_around(strokes) : rectangle_along(strokes);
    mask live = strokes->live;
    for (int half = 0; half < 2; half++) {
        for (int corner = 0; corner < 3; corner++) {
            int from = corner == 0 ? 0 : corner + half;
            strokes->x[corner] = shape.x[from];
            strokes->y[corner] = shape.y[from];
            strokes->ndc[corner].z = from < 2 ? shape.start_depth : shape.end_depth;
        }
        strokes->live = live;
        strokes->flags = splat_int(RZ_STROKE);
        next(strokes);
    }
}

void rz_stroke(rz_triangles *primitives, mask cut, rz_next_stage *next)
{
    if (primitives->draw->mesh->primitive != RZ_TRIANGLES) {
        draw_stroke(primitives, cut, next);
        return;
    }
    rz_cull_wireframe(primitives);
    if (primitives->draw->is_offset)
        rz_find_depth_slope(primitives);
    for (int from = 0; from < 3; from++) {
        int to = (from + 1) % 3;
        rz_triangles edges = *primitives;
        edges.first_corner = from;
        for (int corner = 0; corner < 3; corner++) {
            edges.clip[corner] = primitives->clip[corner == 0 ? from : to];
            edges.outcode[corner] = primitives->outcode[corner == 0 ? from : to];
        }
        mask is_beyond = has_bits(edges.outcode[0] | edges.outcode[1], INT32_MAX);
        draw_stroke(&edges, edges.live & cut & is_beyond, next);
    }
}
