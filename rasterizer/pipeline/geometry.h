/* The stages that take triangles from the mesh to the bins, LANES of them at a time. */
#ifndef RZ_PIPELINE_GEOMETRY_H
#define RZ_PIPELINE_GEOMETRY_H

#include "pipeline/clip.h"
#include "pipeline/lanes/maths.h"
#include "pipeline/lanes/names.h"

/* Each stage fills in the next few fields, and may take lanes out of `live`. */
typedef struct rz_triangles {
    const rz_pass *pass;
    const rz_draw *draw;
    rz_worker *worker;
    int first_corner; /* which corner of the primitive is corner 0 here; a wireframe turns them */
    mask live;
    ints id, flags, first_piece;

    quad clip[3];                  /* transform */
    ints outcode[3];               /* classify: a bit for each plane that the corner is beyond */
    vec3 ndc[3];                   /* divide; z is the depth, which is greater when nearer */
    ints x[3], y[3];               /* viewport: in 1/256 pixel from the image's top left */
    ints left, right, top, bottom; /* cull: the pixels that it may cover, in the pass's area */
    mask backs;                    /* cull: those that show their back */
} rz_triangles;

LANE_OP void begin_triangles(rz_triangles *triangles, const rz_pass *pass, const rz_draw *draw,
                             rz_worker *worker)
{
    triangles->pass = pass;
    triangles->draw = draw;
    triangles->worker = worker;
    triangles->first_corner = 0;
    triangles->first_piece = triangles->outcode[0] = triangles->outcode[1] = triangles->outcode[2] =
        splat_int(0);
}

typedef void rz_next_stage(rz_triangles *triangles);

void rz_transform(rz_triangles *triangles, uint32_t first, int count);
mask rz_classify(rz_triangles *triangles, unsigned planes);
void rz_clip_triangles(rz_triangles *triangles, mask cut, rz_next_stage *next);
void rz_clip_lines(rz_triangles *lines, mask cut);
void rz_divide(rz_triangles *triangles);
void rz_viewport(rz_triangles *triangles);
void rz_cull_faces(rz_triangles *triangles);
void rz_cull_wireframe(rz_triangles *triangles);
void rz_bin(const rz_triangles *triangles);

/* Takes transformed lines, points or wireframes the rest of the way, as pairs of triangles. */
void rz_stroke(rz_triangles *primitives, mask cut);

/* Twice the signed area, positive if the corners run clockwise on the screen. Its sign is exact.
 *
 * The products reach 2^45, which floats hold only to within 2^22. But where the float result is
 * below 2^30 the true one fits an int, and then integer arithmetic gives it, overflow or not. */
LANE_OP floats twice_area(const ints x[3], const ints y[3])
{
    ints x1 = x[1] - x[0], y1 = y[1] - y[0], x2 = x[2] - x[0], y2 = y[2] - y[0];
    floats rough = to_floats(x1) * to_floats(y2) - to_floats(x2) * to_floats(y1);
    return choose(less(absolute(rough), splat(0x1p30f)), to_floats(x1 * y2 - x2 * y1), rough);
}

LANE_OP ints least_of(const ints v[3])
{
    return min_ints(v[0], min_ints(v[1], v[2]));
}

LANE_OP ints most_of(const ints v[3])
{
    return max_ints(v[0], max_ints(v[1], v[2]));
}

#endif
