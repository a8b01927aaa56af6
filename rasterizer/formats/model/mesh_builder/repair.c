/* Making a builder's values fit to draw. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "formats/model/mesh_builder/faces.h"
#include "math/elementary.h"
#include "math/vector.h"
#include "scene/mesh/triangulate.h"

static bool note(const rz_mesh_builder *builder, const char *text)
{
    return rz_reader_note(builder->reader, builder->path, "%s", text);
}

static bool all_finite(const float *values, size_t count)
{
    int finite = 1;
    for (size_t i = 0; i < count; i++)
        finite &= fabsf(values[i]) <= FLT_MAX;
    return finite;
}

/* Sets `bounds`. NaN is outside every box, so a bad position is made all NaN. */
static void measure(rz_mesh_builder *builder)
{
    const rz_channel *channel = &builder->channels[RZ_POSITION];
    builder->has_bad_positions = !all_finite(channel->values, 3 * channel->count);
    for (size_t i = 0; builder->has_bad_positions && i < channel->count; i++) {
        float *position = &channel->values[3 * i];
        if (!all_finite(position, 3))
            position[0] = position[1] = position[2] = NAN;
    }
    rz_mesh corners = {.primitive = RZ_POINTS,
                       .primitive_count = (uint32_t)builder->corner_count,
                       .vertex_count = (uint32_t)channel->count,
                       .indices = channel->indices,
                       .positions = channel->values};
    rz_mesh_finish(&corners);
    builder->bounds = corners.bounds;
    builder->uses_all_positions = corners.uses_all_vertices;
}

/* The whole file has one origin, so that its meshes still meet exactly. */
static bool place_positions(rz_mesh_builder *builder)
{
    rz_channel *channel = &builder->channels[RZ_POSITION];
    size_t count = 3 * channel->count;
    if (builder->precise) {
        channel->values = rz_allocate(count, sizeof *channel->values);
        if (!channel->values)
            return rz_fail_memory(builder->reader->error);
        for (size_t i = 0; i < count; i++)
            channel->values[i] = (float)builder->precise[i];
    }
    measure(builder);
    builder->origin = rz_mesh_origin_for(&builder->bounds);
    if (rz_dot(builder->origin, builder->origin) > 0) {
        const double origin[3] = {builder->origin.x, builder->origin.y, builder->origin.z};
        for (size_t i = 0; i < count; i++) {
            double value = builder->precise ? builder->precise[i] : channel->values[i];
            channel->values[i] = (float)(value - origin[i % 3]);
        }
        measure(builder);
    }
    free(builder->precise);
    builder->precise = NULL;
    return true;
}

/* Scratch for cutting one polygon. */
typedef struct cutter {
    double *positions;
    uint32_t *in_order, *outline, *triangles;
} cutter;

static void read_outline(const uint32_t *fan, size_t count, uint32_t *outline)
{
    outline[0] = fan[0];
    outline[1] = fan[1];
    for (size_t i = 2; i < count; i++)
        outline[i] = fan[3 * i - 4];
}

static bool cut_fan(rz_mesh_builder *builder, const rz_fan *fan, const cutter *with)
{
    const rz_channel *positions = &builder->channels[RZ_POSITION];
    read_outline(positions->indices + fan->first, fan->count, with->outline);
    for (size_t i = 0; i < fan->count; i++) {
        const float *position = &positions->values[3 * (size_t)with->outline[i]];
        if (isnan(position[0]))
            return true;
        for (int axis = 0; axis < 3; axis++)
            with->positions[3 * i + axis] = position[axis];
    }
    if (!rz_triangulate(with->positions, with->in_order, fan->count, with->triangles))
        return false;
    for (int attribute = 0; attribute < RZ_ATTRIBUTES; attribute++) {
        if (!builder->channels[attribute].indices)
            continue;
        uint32_t *indices = builder->channels[attribute].indices + fan->first;
        read_outline(indices, fan->count, with->outline);
        for (size_t i = 0; i < 3 * (fan->count - 2); i++)
            indices[i] = with->outline[with->triangles[i]];
    }
    return true;
}

static bool cut_polygons(rz_mesh_builder *builder)
{
    size_t most = 0;
    for (size_t i = 0; i < builder->fan_count; i++)
        most = builder->fans[i].count > most ? builder->fans[i].count : most;
    double *positions = rz_allocate(most, 3 * sizeof *positions);
    uint32_t *numbers = rz_allocate_zeroed(most, 5 * sizeof *numbers);
    bool ok = positions && numbers;
    for (size_t i = 0; ok && i < most; i++)
        numbers[i] = (uint32_t)i;
    for (size_t i = 0; ok && i < builder->fan_count; i++)
        ok = cut_fan(builder, &builder->fans[i],
                     &(cutter){positions, numbers, numbers + most, numbers + 2 * most});
    free(positions);
    free(numbers);
    return ok || rz_fail_memory(builder->reader->error);
}

static bool repair_uvs(rz_mesh_builder *builder)
{
    const rz_channel *channel = &builder->channels[RZ_UV];
    if (all_finite(channel->values, 2 * channel->count))
        return true;
    for (size_t i = 0; i < 2 * channel->count; i++)
        channel->values[i] = isfinite(channel->values[i]) ? channel->values[i] : 0;
    return note(builder, "texture coordinates that are not numbers are read as 0");
}

static bool repair_normals(rz_mesh_builder *builder)
{
    rz_channel *channel = &builder->channels[RZ_NORMAL];
    size_t bad = 0;
    for (size_t i = 0; i < channel->count; i++) {
        float *n = &channel->values[3 * i];
        if (fabsf(n[0] * n[0] + n[1] * n[1] + n[2] * n[2] - 1) < 0x1p-10F)
            continue;
        rz_vec3 unit = all_finite(n, 3) ? rz_unit((rz_vec3){n[0], n[1], n[2]}) : (rz_vec3){0};
        bad += rz_dot(unit, unit) == 0;
        n[0] = (float)unit.x;
        n[1] = (float)unit.y;
        n[2] = (float)unit.z;
    }
    if (bad == 0)
        return true;
    for (size_t i = 0; channel->indices && i < builder->corner_count; i++) {
        const float *n = channel->indices[i] == RZ_NO_INDEX
                             ? NULL
                             : &channel->values[3 * (size_t)channel->indices[i]];
        if (n && n[0] == 0 && n[1] == 0 && n[2] == 0)
            channel->indices[i] = RZ_NO_INDEX;
    }
    channel->per_position &= bad < channel->count;
    return note(builder, "normals that are zero or not numbers are ignored");
}

/* Most files use only 256 levels, so caching their sRGB decoding saves nearly every call. */
static void decode_colors(float *values, size_t count, float white, bool srgb)
{
    enum { MEMORY = 1024 };
    float encoded[MEMORY] = {0}, linear[MEMORY] = {0};
    for (size_t i = 0; i < 4 * count; i++) {
        float value = i % 4 == 3 || isnan(values[i]) ? 1 : (float)rz_clamp(values[i] / white, 0, 1);
        int slot = (int)(value * (MEMORY - 1));
        if (encoded[slot] != value) {
            encoded[slot] = value;
            linear[slot] = srgb && value < 1 ? (float)rz_srgb_to_linear(value) : value;
        }
        values[i] = linear[slot];
    }
}

static bool is_all_black(const rz_channel *colors)
{
    for (size_t i = 0; i < 4 * colors->count; i++)
        if (i % 4 != 3 && colors->values[i] != 0)
            return false;
    return colors->count > 0;
}

/* Programs that always write colours write zeros for a model that has none. */
static bool drop_black_colors(rz_mesh_builder *builder)
{
    rz_channel *colors = &builder->channels[RZ_COLOR];
    if (!rz_scene_rules(builder->reader->scene)->repairs_colors || !is_all_black(colors))
        return true;
    free(colors->values);
    free(colors->indices);
    *colors = (rz_channel){0};
    return note(builder, "its vertex or face colours are all black, so they are ignored");
}

static bool repair_colors(rz_mesh_builder *builder)
{
    const rz_channel *channel = &builder->channels[RZ_COLOR];
    bool bytes = false, translucent = false;
    for (size_t i = 0; i < channel->count; i++) {
        const float *color = &channel->values[4 * i];
        bytes |= color[0] >= 2 || color[1] >= 2 || color[2] >= 2;
        translucent |= color[3] != 1 && color[3] != 255;
    }
    decode_colors(channel->values, channel->count, bytes ? 255 : 1,
                  builder->reader->scene->image.srgb);
    return (!bytes || note(builder, "colours are read as running from 0 to 255")) &&
           (!translucent || note(builder, "the alpha of vertex and face colours is ignored"));
}

static bool repair_faces(rz_mesh_builder *builder)
{
    return !rz_scene_rules(builder->reader->scene)->repairs_faces ||
           (rz_separate_doubled_faces(builder) && rz_unify_winding(builder) &&
            rz_reconcile_normals(builder));
}

bool rz_mesh_builder_repair(rz_mesh_builder *builder)
{
    if (builder->short_faces > 0 &&
        !rz_reader_note(builder->reader, builder->path,
                        "faces or lines with too few corners are left out (%zu)",
                        builder->short_faces))
        return false;
    return place_positions(builder) && cut_polygons(builder) && repair_uvs(builder) &&
           repair_normals(builder) && drop_black_colors(builder) && repair_colors(builder) &&
           repair_faces(builder);
}
