/* Winding the faces of each smoothing group alike, or the normals that it adds up would cancel. */
#include "formats/model/mesh_builder/faces.h"

/* Says whether any was reversed. */
static bool unify_run(rz_mesh_builder *builder, size_t run, rz_winding_finder *finder)
{
    size_t first = builder->runs[run].first, corners = rz_run_end(builder, run) - first;
    rz_find_windings(finder, builder->channels[RZ_POSITION].indices + first, (uint32_t)corners);
    bool changed = false;
    for (size_t i = 0; i < corners / 3; i++) {
        if (finder->windings[i] == RZ_WINDING_REVERSED) {
            rz_reverse_triangle(builder, first + 3 * i);
            changed = true;
        }
    }
    return changed;
}

static bool needs_unifying(const rz_run *run)
{
    return run->primitive == RZ_TRIANGLES && run->smoothing != 0 && !run->is_doubled;
}

bool rz_unify_winding(rz_mesh_builder *builder)
{
    size_t run = 0, corners = builder->corner_count;
    while (run < builder->run_count && !needs_unifying(&builder->runs[run]))
        run++;
    if (run == builder->run_count || builder->channels[RZ_NORMAL].count > 0 ||
        corners > RZ_MOST_SEARCHED_CORNERS)
        return true;
    rz_winding_finder finder;
    bool ok = rz_winding_finder_begin(&finder, builder->channels[RZ_POSITION].count, corners);
    bool changed = false;
    for (; ok && run < builder->run_count; run++)
        if (needs_unifying(&builder->runs[run]))
            changed |= unify_run(builder, run, &finder);
    rz_winding_finder_release(&finder);
    if (!ok)
        return rz_fail_memory(builder->reader->error);
    return !changed || rz_note_face_repair(builder->reader, builder->path, RZ_REPAIRED_WINDING);
}
