/* Filling a builder. */
#include "formats/model/mesh_builder/mesh_builder.h"

#include <stdlib.h>
#include <string.h>

static bool fail_memory(const rz_mesh_builder *builder)
{
    return rz_fail(builder->reader->error, RZ_ERROR_MEMORY, "%s: there is not enough memory for it",
                   builder->path);
}

bool rz_mesh_builder_add_position(rz_mesh_builder *builder, const double xyz[3])
{
    size_t used = 3 * builder->channels[RZ_POSITION].count;
    if (!rz_reserve(builder->precise, builder->precise_capacity, used + 3))
        return fail_memory(builder);
    for (int i = 0; i < 3; i++)
        builder->precise[used + i] = xyz[i];
    builder->channels[RZ_POSITION].count++;
    return true;
}

bool rz_mesh_builder_add_value(rz_mesh_builder *builder, rz_attribute attribute,
                               const double *value)
{
    rz_channel *channel = &builder->channels[attribute];
    size_t width = rz_attribute_width(attribute), used = width * channel->count;
    if (!rz_reserve(channel->values, channel->capacity, used + width))
        return fail_memory(builder);
    for (size_t i = 0; i < width; i++)
        channel->values[used + i] = (float)value[i];
    channel->count++;
    return true;
}

bool rz_mesh_builder_index(rz_mesh_builder *builder, rz_attribute attribute)
{
    rz_channel *channel = &builder->channels[attribute];
    if (channel->indices)
        return true;
    if (!rz_grow(&channel->indices, &channel->index_capacity,
                 builder->channels[RZ_POSITION].index_capacity, sizeof *channel->indices))
        return fail_memory(builder);
    memset(channel->indices, 0xff, builder->corner_count * sizeof *channel->indices);
    return true;
}

static bool continues_run(const rz_mesh_builder *builder, rz_primitive primitive)
{
    if (builder->run_count == 0)
        return false;
    const rz_run *last = &builder->runs[builder->run_count - 1], *style = &builder->style;
    return last->primitive == primitive && last->name == style->name &&
           last->material == style->material && last->smoothing == style->smoothing;
}

static bool start_run(rz_mesh_builder *builder, rz_primitive primitive)
{
    if (builder->run_count > 0 &&
        builder->runs[builder->run_count - 1].first == builder->corner_count)
        builder->run_count--;
    if (!rz_reserve(builder->runs, builder->run_capacity, builder->run_count + 1))
        return fail_memory(builder);
    builder->style.first = builder->corner_count;
    builder->style.primitive = primitive;
    builder->runs[builder->run_count++] = builder->style;
    return true;
}

/* Every channel of indices has at least the capacity of the first. */
static bool grow_indices(rz_mesh_builder *builder, size_t needed)
{
    for (int i = 0; i < RZ_ATTRIBUTES; i++) {
        rz_channel *channel = &builder->channels[i];
        if ((i == RZ_POSITION || channel->indices) &&
            !rz_reserve(channel->indices, channel->index_capacity, needed))
            return fail_memory(builder);
        needed = builder->channels[RZ_POSITION].index_capacity;
    }
    return true;
}

static inline bool make_room(rz_mesh_builder *builder, rz_primitive primitive, size_t count)
{
    size_t needed = builder->corner_count + count;
    return (continues_run(builder, primitive) || start_run(builder, primitive)) &&
           (needed < builder->channels[RZ_POSITION].index_capacity ||
            grow_indices(builder, needed + 1));
}

uint32_t *rz_mesh_builder_reserve(rz_mesh_builder *builder, rz_primitive primitive, size_t count)
{
    if (!make_room(builder, primitive, count))
        return NULL;
    return builder->channels[RZ_POSITION].indices + builder->corner_count;
}

bool rz_mesh_builder_add_in_order(rz_mesh_builder *builder, rz_primitive primitive, size_t first)
{
    size_t count = builder->channels[RZ_POSITION].count - first;
    uint32_t *indices = rz_mesh_builder_reserve(builder, primitive, count);
    if (!indices)
        return false;
    for (size_t i = 0; i < count; i++)
        indices[i] = (uint32_t)(first + i);
    builder->corner_count += count;
    return true;
}

static inline void write_indices(uint32_t *out, rz_primitive primitive, const rz_corner *corners,
                                 size_t count, int attribute)
{
    for (size_t i = primitive - 1; i < count; i++) {
        if (primitive == RZ_TRIANGLES)
            *out++ = corners[0].index[attribute];
        if (primitive != RZ_POINTS)
            *out++ = corners[i - 1].index[attribute];
        *out++ = corners[i].index[attribute];
    }
}

static inline bool any_has(const rz_corner *corners, size_t count, int attribute)
{
    uint32_t all = RZ_NO_INDEX;
    for (size_t i = 0; i < count; i++)
        all &= corners[i].index[attribute];
    return all != RZ_NO_INDEX;
}

__attribute__((always_inline)) static inline bool add_corners(rz_mesh_builder *builder,
                                                              rz_primitive primitive,
                                                              const rz_corner *corners,
                                                              size_t count)
{
    if (count < (size_t)primitive) {
        builder->short_faces++;
        return true;
    }
    /* Some programs close a face by naming its first corner again. */
    if (primitive == RZ_TRIANGLES && count > 3 &&
        corners[count - 1].index[RZ_POSITION] == corners[0].index[RZ_POSITION])
        count--;
    size_t added = (count - primitive + 1) * primitive;
    if (!make_room(builder, primitive, added))
        return false;
    for (int i = 0; i < RZ_ATTRIBUTES; i++) {
        rz_channel *channel = &builder->channels[i];
        if (!channel->indices && !any_has(corners, count, i))
            continue;
        if (!channel->indices && !rz_mesh_builder_index(builder, i))
            return false;
        write_indices(channel->indices + builder->corner_count, primitive, corners, count, i);
    }
    if (primitive == RZ_TRIANGLES && count > 3) {
        if (!rz_reserve(builder->fans, builder->fan_capacity, builder->fan_count + 1))
            return fail_memory(builder);
        builder->fans[builder->fan_count++] = (rz_fan){builder->corner_count, count};
    }
    builder->corner_count += added;
    return true;
}

bool rz_mesh_builder_add(rz_mesh_builder *builder, rz_primitive primitive, const rz_corner *corners,
                         size_t count)
{
    /* Most faces are triangles, for which the constants unroll every loop. */
    if (primitive == RZ_TRIANGLES && count == 3)
        return add_corners(builder, RZ_TRIANGLES, corners, 3);
    return add_corners(builder, primitive, corners, count);
}

void rz_mesh_builder_release(rz_mesh_builder *builder)
{
    for (int i = 0; i < RZ_ATTRIBUTES; i++) {
        free(builder->channels[i].values);
        free(builder->channels[i].indices);
    }
    free(builder->precise);
    free(builder->runs);
    free(builder->fans);
    *builder = (rz_mesh_builder){0};
}
