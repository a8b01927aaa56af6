/* OBJ's smoothing groups: faces without normals share one at each position, within their group. */
#include <stdlib.h>

#include "formats/model/mesh_builder/mesh_builder.h"
#include "scene/mesh/normals.h"

/* One normal for each smoothing group at each position, in a list that starts at the position. */
typedef struct smoother {
    uint32_t *newest; /* a normal's number plus one, or 0 */
    struct shared_normal {
        uint32_t group, older;
    } * links;
    rz_vec3 *sums;
    size_t count, link_capacity, sum_capacity;
} smoother;

static bool find_normal(smoother *normals, uint32_t position, uint32_t group, uint32_t *number)
{
    enum { LONGEST_SEARCH = 64 };
    uint32_t at = normals->count > 0 ? normals->newest[position] : 0;
    for (int i = 0; at && i < LONGEST_SEARCH; i++, at = normals->links[at - 1].older) {
        *number = at - 1;
        if (normals->links[at - 1].group == group)
            return true;
    }
    if (!rz_reserve(normals->links, normals->link_capacity, normals->count + 1) ||
        !rz_reserve(normals->sums, normals->sum_capacity, normals->count + 1))
        return false;
    *number = (uint32_t)normals->count++;
    normals->links[*number] = (struct shared_normal){group, normals->newest[position]};
    normals->sums[*number] = (rz_vec3){0};
    normals->newest[position] = *number + 1;
    return true;
}

static bool smooth_run(rz_mesh_builder *builder, size_t run, smoother *normals)
{
    const rz_channel *positions = &builder->channels[RZ_POSITION],
                     *given = &builder->channels[RZ_NORMAL];
    for (size_t i = builder->runs[run].first; i < rz_run_end(builder, run); i += 3) {
        uint32_t *indices = &given->indices[i], slots[3];
        if (indices[0] != RZ_NO_INDEX && indices[1] != RZ_NO_INDEX && indices[2] != RZ_NO_INDEX)
            continue;
        for (int k = 0; k < 3; k++) {
            if (!find_normal(normals, positions->indices[i + k], builder->runs[run].smoothing,
                             &slots[k]))
                return false;
            indices[k] = (uint32_t)given->count + slots[k];
        }
        rz_add_face_normal(positions->values, &positions->indices[i], slots, normals->sums);
    }
    return true;
}

static bool is_smooth(const rz_run *run)
{
    return run->smoothing != 0 && run->primitive == RZ_TRIANGLES;
}

bool rz_mesh_builder_smooth(rz_mesh_builder *builder)
{
    size_t run = 0;
    while (run < builder->run_count && !is_smooth(&builder->runs[run]))
        run++;
    if (run == builder->run_count)
        return true;
    smoother normals = {0};
    normals.newest =
        rz_allocate_zeroed(builder->channels[RZ_POSITION].count, sizeof *normals.newest);
    bool ok = normals.newest && rz_mesh_builder_index(builder, RZ_NORMAL);
    for (; ok && run < builder->run_count; run++)
        ok = !is_smooth(&builder->runs[run]) || smooth_run(builder, run, &normals);

    rz_channel *channel = &builder->channels[RZ_NORMAL];
    ok = ok && rz_reserve(channel->values, channel->capacity, 3 * (channel->count + normals.count));
    if (ok && normals.count > 0) {
        rz_store_normals(normals.sums, normals.count, &channel->values[3 * channel->count]);
        channel->count += normals.count;
    }
    free(normals.newest);
    free(normals.links);
    free(normals.sums);
    return ok || rz_fail_memory(builder->reader->error);
}
