/* Filling a draft. */
#include "formats/draft.h"

#include <stdlib.h>
#include <string.h>

static bool fail_memory(const rz_draft *draft)
{
    return rz_fail(draft->reader->error, RZ_ERROR_MEMORY, "%s: there is not enough memory for it",
                   draft->path);
}

bool rz_draft_add_position(rz_draft *draft, const double xyz[3])
{
    size_t used = 3 * draft->channels[RZ_POSITION].count;
    if (!rz_reserve(draft->precise, draft->precise_capacity, used + 3))
        return fail_memory(draft);
    for (int i = 0; i < 3; i++)
        draft->precise[used + i] = xyz[i];
    draft->channels[RZ_POSITION].count++;
    return true;
}

bool rz_draft_add_value(rz_draft *draft, rz_attribute attribute, const double *value)
{
    rz_channel *channel = &draft->channels[attribute];
    size_t width = rz_attribute_width(attribute), used = width * channel->count;
    if (!rz_reserve(channel->values, channel->capacity, used + width))
        return fail_memory(draft);
    for (size_t i = 0; i < width; i++)
        channel->values[used + i] = (float)value[i];
    channel->count++;
    return true;
}

bool rz_draft_index(rz_draft *draft, rz_attribute attribute)
{
    rz_channel *channel = &draft->channels[attribute];
    if (channel->indices)
        return true;
    if (!rz_grow(&channel->indices, &channel->index_capacity,
                 draft->channels[RZ_POSITION].index_capacity, sizeof *channel->indices))
        return fail_memory(draft);
    memset(channel->indices, 0xff, draft->corner_count * sizeof *channel->indices);
    return true;
}

static bool continues_run(const rz_draft *draft, rz_primitive primitive)
{
    if (draft->run_count == 0)
        return false;
    const rz_run *last = &draft->runs[draft->run_count - 1], *style = &draft->style;
    return last->primitive == primitive && last->name == style->name &&
           last->material == style->material && last->smoothing == style->smoothing;
}

static bool start_run(rz_draft *draft, rz_primitive primitive)
{
    if (draft->run_count > 0 && draft->runs[draft->run_count - 1].first == draft->corner_count)
        draft->run_count--;
    if (!rz_reserve(draft->runs, draft->run_capacity, draft->run_count + 1))
        return fail_memory(draft);
    draft->style.first = draft->corner_count;
    draft->style.primitive = primitive;
    draft->runs[draft->run_count++] = draft->style;
    return true;
}

/* Every channel of indices has at least the capacity of the first. */
static bool grow_indices(rz_draft *draft, size_t needed)
{
    for (int i = 0; i < RZ_ATTRIBUTES; i++) {
        rz_channel *channel = &draft->channels[i];
        if ((i == RZ_POSITION || channel->indices) &&
            !rz_reserve(channel->indices, channel->index_capacity, needed))
            return fail_memory(draft);
        needed = draft->channels[RZ_POSITION].index_capacity;
    }
    return true;
}

static inline bool make_room(rz_draft *draft, rz_primitive primitive, size_t count)
{
    size_t needed = draft->corner_count + count;
    return (continues_run(draft, primitive) || start_run(draft, primitive)) &&
           (needed < draft->channels[RZ_POSITION].index_capacity ||
            grow_indices(draft, needed + 1));
}

uint32_t *rz_draft_reserve(rz_draft *draft, rz_primitive primitive, size_t count)
{
    if (!make_room(draft, primitive, count))
        return NULL;
    return draft->channels[RZ_POSITION].indices + draft->corner_count;
}

bool rz_draft_add_in_order(rz_draft *draft, rz_primitive primitive, size_t first)
{
    size_t count = draft->channels[RZ_POSITION].count - first;
    uint32_t *indices = rz_draft_reserve(draft, primitive, count);
    if (!indices)
        return false;
    for (size_t i = 0; i < count; i++)
        indices[i] = (uint32_t)(first + i);
    draft->corner_count += count;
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

__attribute__((always_inline)) static inline bool
add_corners(rz_draft *draft, rz_primitive primitive, const rz_corner *corners, size_t count)
{
    if (count < (size_t)primitive) {
        draft->short_faces++;
        return true;
    }
    /* Some programs close a face by naming its first corner again. */
    if (primitive == RZ_TRIANGLES && count > 3 &&
        corners[count - 1].index[RZ_POSITION] == corners[0].index[RZ_POSITION])
        count--;
    size_t added = (count - primitive + 1) * primitive;
    if (!make_room(draft, primitive, added))
        return false;
    for (int i = 0; i < RZ_ATTRIBUTES; i++) {
        rz_channel *channel = &draft->channels[i];
        if (!channel->indices && !any_has(corners, count, i))
            continue;
        if (!channel->indices && !rz_draft_index(draft, i))
            return false;
        write_indices(channel->indices + draft->corner_count, primitive, corners, count, i);
    }
    if (primitive == RZ_TRIANGLES && count > 3) {
        if (!rz_reserve(draft->fans, draft->fan_capacity, draft->fan_count + 1))
            return fail_memory(draft);
        draft->fans[draft->fan_count++] = (rz_fan){draft->corner_count, count};
    }
    draft->corner_count += added;
    return true;
}

bool rz_draft_add(rz_draft *draft, rz_primitive primitive, const rz_corner *corners, size_t count)
{
    /* Most faces are triangles, for which the constants unroll every loop. */
    if (primitive == RZ_TRIANGLES && count == 3)
        return add_corners(draft, RZ_TRIANGLES, corners, 3);
    return add_corners(draft, primitive, corners, count);
}

void rz_draft_release(rz_draft *draft)
{
    for (int i = 0; i < RZ_ATTRIBUTES; i++) {
        free(draft->channels[i].values);
        free(draft->channels[i].indices);
    }
    free(draft->precise);
    free(draft->runs);
    free(draft->fans);
    *draft = (rz_draft){0};
}
