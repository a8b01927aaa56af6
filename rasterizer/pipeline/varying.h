/* Fetching a vertex attribute for the primitives under LANES fragments, and weighing it. */
#ifndef RZ_PIPELINE_VARYING_H
#define RZ_PIPELINE_VARYING_H

#include "pipeline/fragments.h"

/* An attribute at corner 0, and its change from there to corners 1 and 2. */
typedef struct varying {
    quad start, to_1, to_2;
} varying;

LANE_OP quad difference(quad a, quad b)
{
    return (quad){a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w};
}

/* Fields past the attribute's `width` hold nothing of use. */
LANE_OP varying fetch(const float *array, int width, const rz_fragments *f)
{
    size_t size = sizeof *array * width;
    quad start = gather((records){array, size, f->vertex[0], 1});
    quad to_1 = difference(gather((records){array, size, f->vertex[1], 1}), start);
    quad to_2 = difference(gather((records){array, size, f->vertex[2], 1}), start);
    return (varying){start, to_1, to_2};
}

LANE_OP floats weigh(floats start, floats to_1, floats to_2, const rz_fragments *f)
{
    return start + to_1 * f->b1.value + to_2 * f->b2.value;
}

LANE_OP vec3 weigh3(const varying *v, const rz_fragments *f)
{
    return (vec3){weigh(v->start.x, v->to_1.x, v->to_2.x, f),
                  weigh(v->start.y, v->to_1.y, v->to_2.y, f),
                  weigh(v->start.z, v->to_1.z, v->to_2.z, f)};
}

LANE_OP bool is_constant(const varying *v)
{
    ints changes = bits_of(v->to_1.x) | bits_of(v->to_1.y) | bits_of(v->to_1.z) |
                   bits_of(v->to_2.x) | bits_of(v->to_2.y) | bits_of(v->to_2.z);
    return all(equal_ints(changes, splat_int(0)));
}

/* The end of the run of vectors from `first` on that lie on the same primitives. What depends only
 * on the primitives is worked out once for a run. */
LANE_OP int end_of_run(const rz_shading_batch *batch, int first)
{
    return first + 1 + lowest_bit(batch->run_starts >> (first + 1));
}

/* The parts of rz_interpolate that make `normal` and `face_normal`, and the two tangents. */
void rz_interpolate_normals(rz_shading_batch *batch);
void rz_interpolate_tangents(rz_shading_batch *batch);

#endif
