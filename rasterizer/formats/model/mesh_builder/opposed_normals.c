/* A face that is seen from behind is lit by its negated normals, so normals that oppose the
 * winding light a model inside out. */
#include "formats/model/mesh_builder/faces.h"
#include "math/vector.h"

/* Sums over the triangles, each twice too large or more. */
typedef struct survey {
    double area, opposed_area;
    double opposed_volume; /* about the model's centre; positive if they are wound outwards */
    bool opposes_doubled;
} survey;

static rz_vec3 value_at(const rz_channel *channel, size_t index)
{
    const float *v = &channel->values[3 * index];
    return (rz_vec3){v[0], v[1], v[2]};
}

static rz_vec3 position_at(const rz_mesh_builder *builder, size_t corner)
{
    return value_at(&builder->channels[RZ_POSITION],
                    builder->channels[RZ_POSITION].indices[corner]);
}

static uint32_t normal_index(const rz_mesh_builder *builder, size_t corner)
{
    const rz_channel *normals = &builder->channels[RZ_NORMAL];
    uint32_t index = normals->indices ? normals->indices[corner] : RZ_NO_INDEX;
    return index == RZ_NO_INDEX && normals->per_position
               ? builder->channels[RZ_POSITION].indices[corner]
               : index;
}

static rz_vec3 face_normal(const rz_mesh_builder *builder, size_t at)
{
    rz_vec3 first = position_at(builder, at);
    return rz_cross(rz_subtract(position_at(builder, at + 1), first),
                    rz_subtract(position_at(builder, at + 2), first));
}

static bool is_opposed(const rz_mesh_builder *builder, size_t at, rz_vec3 face)
{
    for (size_t k = 0; k < 3; k++) {
        uint32_t index = normal_index(builder, at + k);
        if (index == RZ_NO_INDEX ||
            !(rz_dot(value_at(&builder->channels[RZ_NORMAL], index), face) < 0))
            return false;
    }
    return true;
}

static void survey_run(const rz_mesh_builder *builder, size_t run, survey *s)
{
    rz_vec3 centre = rz_box_centre(&builder->bounds);
    for (size_t at = builder->runs[run].first; at < rz_run_end(builder, run); at += 3) {
        rz_vec3 face = face_normal(builder, at);
        double area = rz_length(face);
        s->area += area > 0 ? area : 0; /* not NaN */
        if (!is_opposed(builder, at, face))
            continue;
        s->opposed_area += area;
        s->opposed_volume += rz_dot(face, rz_subtract(position_at(builder, at), centre));
        s->opposes_doubled |= builder->runs[run].is_doubled;
    }
}

/* Follows the normals with their negations, and lets each corner choose. */
static bool append_negations(rz_mesh_builder *builder)
{
    rz_channel *normals = &builder->channels[RZ_NORMAL];
    size_t count = 3 * normals->count;
    if (!rz_reserve(normals->values, normals->capacity, 2 * count))
        return rz_fail_memory(builder->reader->error);
    for (size_t i = 0; i < count; i++)
        normals->values[count + i] = -normals->values[i];
    normals->count *= 2;
    return rz_mesh_builder_index(builder, RZ_NORMAL);
}

static void repair_run(rz_mesh_builder *builder, size_t run, bool negates)
{
    const rz_channel *normals = &builder->channels[RZ_NORMAL];
    for (size_t at = builder->runs[run].first; at < rz_run_end(builder, run); at += 3) {
        if (!is_opposed(builder, at, face_normal(builder, at)))
            continue;
        if (!negates)
            rz_reverse_triangle(builder, at);
        for (size_t i = at; negates && i < at + 3; i++)
            normals->indices[i] = normal_index(builder, i) + (uint32_t)(normals->count / 2);
    }
}

bool rz_reconcile_normals(rz_mesh_builder *builder)
{
    const double least_share = 0.01; /* every scan has a few folded slivers */
    survey s = {0};
    for (size_t i = 0; builder->channels[RZ_NORMAL].count > 0 && i < builder->run_count; i++)
        if (builder->runs[i].primitive == RZ_TRIANGLES)
            survey_run(builder, i, &s);
    if (!(s.opposed_area > least_share * s.area))
        return true;
    bool negates = s.opposed_volume > 0;
    if ((negates || s.opposes_doubled) && !append_negations(builder))
        return false;
    for (size_t i = 0; i < builder->run_count; i++)
        if (builder->runs[i].primitive == RZ_TRIANGLES)
            repair_run(builder, i, negates || builder->runs[i].is_doubled);
    return rz_note_face_repair(builder->reader, builder->path,
                               negates ? RZ_REPAIRED_NORMALS : RZ_REPAIRED_FACES);
}
