/* A face's signature is a sum over its edges, in which reversing an edge negates its term. So the
 * diagonals of a polygon cancel, however it was cut, and its reversed twin has the negated sum. */
#include <stdlib.h>
#include <string.h>

#include "formats/image/textures.h"
#include "formats/model/mesh_builder/faces.h"
#include "scene/pointer_map.h"

typedef enum side { SINGLE, FIRST_TWIN, SECOND_TWIN, SIDES } side;

typedef struct face {
    uint64_t signature;    /* 0 in an empty slot */
    uint32_t first, count; /* corners */
} face;

typedef struct matcher {
    face *slots;
    size_t mask;
    uint8_t *sides; /* at each corner */
    bool found;
} matcher;

/* SplitMix64's finalizer. */
static uint64_t scramble(uint64_t x)
{
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return x ^ x >> 31;
}

static uint64_t hash_position(const rz_channel *positions, size_t corner)
{
    const float *p = &positions->values[3 * (size_t)positions->indices[corner]];
    uint32_t bits[3];
    memcpy(bits, (float[]){p[0] + 0.0F, p[1] + 0.0F, p[2] + 0.0F}, sizeof bits); /* no -0 */
    return scramble(scramble(((uint64_t)bits[0] << 32 | bits[1]) + 1) + bits[2]);
}

static uint64_t signature_of(const rz_channel *positions, size_t first, size_t count)
{
    uint64_t sum = 0;
    for (size_t at = first; at < first + count; at += 3) {
        uint64_t a[3], b[3];
        for (size_t k = 0; k < 3; k++) {
            a[k] = hash_position(positions, at + k);
            b[k] = scramble(a[k]);
        }
        sum += a[0] * (b[1] - b[2]) + a[1] * (b[2] - b[0]) + a[2] * (b[0] - b[1]);
    }
    return sum;
}

static void match(matcher *m, face given)
{
    enum { LONGEST_SEARCH = 64 };
    uint64_t reversed = 0 - given.signature;
    size_t start = scramble(given.signature < reversed ? given.signature : reversed);
    for (size_t i = 0; given.signature != 0 && i < LONGEST_SEARCH; i++) {
        face *slot = &m->slots[(start + i) & m->mask];
        if (slot->signature == 0)
            *slot = given;
        if (slot->signature == given.signature)
            return;
        if (slot->signature == reversed) {
            memset(m->sides + slot->first, FIRST_TWIN, slot->count);
            memset(m->sides + given.first, SECOND_TWIN, given.count);
            m->found = true;
            return;
        }
    }
}

static void match_all(const rz_mesh_builder *builder, matcher *m)
{
    size_t fan = 0;
    for (size_t run = 0; run < builder->run_count; run++) {
        size_t at = builder->runs[run].first, end = rz_run_end(builder, run);
        while (builder->runs[run].primitive == RZ_TRIANGLES && at < end) {
            bool is_polygon = fan < builder->fan_count && builder->fans[fan].first == at;
            size_t count = is_polygon ? 3 * (builder->fans[fan++].count - 2) : 3;
            match(m, (face){signature_of(&builder->channels[RZ_POSITION], at, count), (uint32_t)at,
                            (uint32_t)count});
            at += count;
        }
    }
}

/* Sorts each run's corners by side, keeping their order otherwise. */
static void sort_corners(const rz_mesh_builder *builder, const uint8_t *sides, uint32_t *indices,
                         uint32_t *scratch)
{
    size_t count = 0;
    for (size_t run = 0; run < builder->run_count; run++)
        for (int which = SINGLE; which < SIDES; which++)
            for (size_t i = builder->runs[run].first; i < rz_run_end(builder, run); i++)
                if (sides[i] == which)
                    scratch[count++] = indices[i];
    memcpy(indices, scratch, count * sizeof *indices);
}

static const rz_material *one_sided(rz_reader *reader, const rz_material *given,
                                    rz_pointer_map *copies)
{
    rz_material **copy = rz_pointer_map_record(copies, given, sizeof(rz_material *));
    if (copy && !*copy) {
        rz_material material = given ? *given : rz_material_default(reader->scene->image.srgb);
        material.cull = RZ_CULL_BACK;
        *copy = rz_arena_copy(&reader->scene->arena, &material, 1, sizeof material);
    }
    return copy ? *copy : NULL;
}

/* Appends a run for each side that the run has. Twins are smoothed apart, or they would cancel. */
static bool split_run(const rz_mesh_builder *builder, size_t index, const uint8_t *sides,
                      rz_pointer_map *copies, rz_run **next)
{
    size_t counts[SIDES] = {0}, first = builder->runs[index].first;
    for (size_t i = first; i < rz_run_end(builder, index); i++)
        counts[sides[i]]++;
    for (int which = SINGLE; which < SIDES; first += counts[which++]) {
        if (counts[which] == 0)
            continue;
        rz_run run = builder->runs[index];
        run.first = first;
        run.is_doubled = which != SINGLE;
        if (which == SECOND_TWIN && run.smoothing != 0)
            run.smoothing = ~run.smoothing;
        if (run.is_doubled)
            run.material = one_sided(builder->reader, run.material, copies);
        if (run.is_doubled && !run.material)
            return false;
        *(*next)++ = run;
    }
    return true;
}

static bool regroup(rz_mesh_builder *builder, const uint8_t *sides)
{
    uint32_t *scratch = rz_allocate(builder->corner_count, sizeof *scratch);
    rz_run *runs = rz_allocate(SIDES * builder->run_count, sizeof *runs), *next = runs;
    rz_pointer_map copies = {0};
    bool ok = scratch && runs;
    for (int i = 0; ok && i < RZ_ATTRIBUTES; i++)
        if (builder->channels[i].indices)
            sort_corners(builder, sides, builder->channels[i].indices, scratch);
    for (size_t i = 0; ok && i < builder->run_count; i++)
        ok = split_run(builder, i, sides, &copies, &next);
    rz_pointer_map_release(&copies);
    free(scratch);
    free(builder->runs);
    builder->runs = runs;
    builder->run_count = builder->run_capacity = ok ? (size_t)(next - runs) : 0;
    return ok || rz_fail_memory(builder->reader->error);
}

static bool twins_could_differ(const rz_mesh_builder *builder)
{
    bool differ = builder->channels[RZ_UV].count > 0 || builder->channels[RZ_COLOR].count > 0;
    bool has_faces = false;
    for (const rz_run *run = builder->runs; run < builder->runs + builder->run_count; run++) {
        differ |= run->material != builder->runs->material || run->smoothing != 0;
        has_faces |= run->primitive == RZ_TRIANGLES;
    }
    return differ && has_faces;
}

bool rz_separate_doubled_faces(rz_mesh_builder *builder)
{
    if (builder->corner_count > RZ_MOST_SEARCHED_CORNERS || !twins_could_differ(builder))
        return true;
    size_t capacity = 4;
    while (capacity < builder->corner_count / 2)
        capacity *= 2;
    matcher m = {.slots = rz_allocate_zeroed(capacity, sizeof *m.slots),
                 .mask = capacity - 1,
                 .sides = rz_allocate_zeroed(builder->corner_count, 1)};
    bool ok = m.slots && m.sides;
    if (ok)
        match_all(builder, &m);
    else
        (void)rz_fail_memory(builder->reader->error);
    /* Materials are copied, so they must have their textures first. */
    if (m.found)
        ok = rz_decode_textures(builder->reader) && regroup(builder, m.sides) &&
             rz_reader_note(
                 builder->reader, builder->path,
                 "faces that are doubled back to back are each drawn from the front only");
    free(m.slots);
    free(m.sides);
    return ok;
}
