/* Vertex attributes that vary across a primitive: fetching them from the mesh, and mixing the three
 * corners' values by a fragment's barycentric coordinates. */
#ifndef RZ_PIPELINE_SHADING_VARYING_H
#define RZ_PIPELINE_SHADING_VARYING_H

#include "pipeline/shading/fragments.h"

/* An attribute at corner 0, and its change from there to corners 1 and 2. */
typedef struct varying {
    vec4 start, to_1, to_2;
} varying;

LANE_OP vec4 difference(vec4 a, vec4 b)
{
    return (vec4){a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w};
}

/* Fields past the attribute's `width` hold nothing of use. */
LANE_OP varying fetch(const float *array, int width, const rz_fragments *f)
{
    size_t size = sizeof *array * width;
    vec4 start = gather((records){array, size, f->vertex[0], 1});
    vec4 to_1 = difference(gather((records){array, size, f->vertex[1], 1}), start);
    vec4 to_2 = difference(gather((records){array, size, f->vertex[2], 1}), start);
    return (varying){start, to_1, to_2};
}

LANE_OP vec4 project_edge(const float matrix[4][4], vec4 edge)
{
    return (vec4){
        row_times_direction(matrix[0], xyz(edge)), row_times_direction(matrix[1], xyz(edge)),
        row_times_direction(matrix[2], xyz(edge)), row_times_direction(matrix[3], xyz(edge))};
}

/* The corners in clip space: from the vertex shader, or else through the matrix. */
LANE_OP varying fetch_clip(const rz_draw *draw, const rz_fragments *f)
{
    if (draw->clip)
        return fetch(*draw->clip, 4, f);
    varying position = fetch(draw->mesh->positions, 3, f);
    return (varying){project(draw->to_clip, xyz(position.start)),
                     project_edge(draw->to_clip, position.to_1),
                     project_edge(draw->to_clip, position.to_2)};
}

LANE_OP floats interpolate1(floats start, floats to_1, floats to_2, const rz_fragments *f)
{
    return start + to_1 * f->b1.value + to_2 * f->b2.value;
}

LANE_OP vec3 interpolate3(const varying *v, const rz_fragments *f)
{
    return (vec3){interpolate1(v->start.x, v->to_1.x, v->to_2.x, f),
                  interpolate1(v->start.y, v->to_1.y, v->to_2.y, f),
                  interpolate1(v->start.z, v->to_1.z, v->to_2.z, f)};
}

/* The vector after the run that begins at `first`: see rz_shading_batch. */
LANE_OP int end_of_run(const rz_shading_batch *batch, int first)
{
    return first + 1 + lowest_bit(batch->run_starts >> (first + 1));
}

/* The parts of rz_interpolate that make `normal` and `face_normal`, `bulge`, and the two tangents.
 */
STAGE void rz_interpolate_normals(rz_shading_batch *batch);
STAGE void rz_find_bulge(rz_shading_batch *batch);
STAGE void rz_interpolate_tangents(rz_shading_batch *batch);

#endif
