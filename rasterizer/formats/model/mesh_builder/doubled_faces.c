/* Faces that are doubled back to back would fight for each pixel, and draw stripes. */
#include <stdlib.h>
#include <string.h>

#include "formats/image/textures.h"
#include "formats/model/mesh_builder/faces.h"
#include "scene/mesh/twins.h"
#include "scene/pointer_map.h"

static void match_all(const rz_mesh_builder *builder, rz_twin_finder *finder)
{
    const rz_channel *positions = &builder->channels[RZ_POSITION];
    size_t fan = 0;
    for (size_t run = 0; run < builder->run_count; run++) {
        size_t at = builder->runs[run].first, end = rz_run_end(builder, run);
        while (builder->runs[run].primitive == RZ_TRIANGLES && at < end) {
            bool is_polygon = fan < builder->fan_count && builder->fans[fan].first == at;
            size_t count = is_polygon ? 3 * (builder->fans[fan++].count - 2) : 3;
            rz_twin_finder_add(finder, positions->values, positions->indices + at, at, count);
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
        for (int which = RZ_SINGLE; which < RZ_SIDES; which++)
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
    size_t counts[RZ_SIDES] = {0}, first = builder->runs[index].first;
    for (size_t i = first; i < rz_run_end(builder, index); i++)
        counts[sides[i]]++;
    for (int which = RZ_SINGLE; which < RZ_SIDES; first += counts[which++]) {
        if (counts[which] == 0)
            continue;
        rz_run run = builder->runs[index];
        run.first = first;
        run.is_doubled = which != RZ_SINGLE;
        if (which == RZ_SECOND_TWIN && run.smoothing != 0)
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
    rz_run *runs = rz_allocate(RZ_SIDES * builder->run_count, sizeof *runs), *next = runs;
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
    rz_twin_finder finder;
    bool ok = rz_twin_finder_begin(&finder, builder->corner_count);
    if (ok)
        match_all(builder, &finder);
    else
        (void)rz_fail_memory(builder->reader->error);
    /* Materials are copied, so they must have their textures first. */
    if (finder.found)
        ok = rz_decode_textures(builder->reader) && regroup(builder, finder.sides) &&
             rz_note_face_repair(builder->reader, builder->path, RZ_REPAIRED_TWINS);
    rz_twin_finder_release(&finder);
    return ok;
}
