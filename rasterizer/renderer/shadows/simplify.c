/* An environment draws the scene many times over, into maps that show no fine detail. So a dense
 * mesh is first simplified, by merging the vertices in each cell of a grid. Rossignac and Borrel,
 * "Multi-resolution 3D Approximations for Rendering Complex Scenes", 1993. */
#include <stdlib.h>
#include <string.h>

#include "base/table.h"
#include "pipeline/state/occluders.h"
#include "renderer/shadows/shadows.h"

typedef struct grid {
    float low[3], cells_per_unit;
    uint32_t counts[3];
} grid;

static grid lay_grid(const rz_mesh *mesh, double cell)
{
    rz_vec3 low = mesh->bounds.low, n = rz_count_cells(mesh, cell);
    return (grid){{(float)low.x, (float)low.y, (float)low.z},
                  (float)(1 / cell),
                  {(uint32_t)n.x, (uint32_t)n.y, (uint32_t)n.z}};
}

static uint32_t cell_of(const grid *g, const float position[3])
{
    uint32_t cell = 0;
    for (int axis = 0; axis < 3; axis++) {
        float at = (position[axis] - g->low[axis]) * g->cells_per_unit,
              last = (float)(g->counts[axis] - 1);
        cell = cell * g->counts[axis] + (uint32_t)(at > 0 ? (at < last ? at : last) : 0);
    }
    return cell;
}

/* Numbers the cells that hold vertices, and sets each vertex's number. Returns how many there are.
 */
static uint32_t merge_vertices(const rz_mesh *mesh, const grid *g, uint32_t *cells,
                               uint32_t *merged)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        uint32_t *number = &cells[cell_of(g, &mesh->positions[3 * (size_t)i])];
        if (*number == 0)
            *number = ++count;
        merged[i] = *number - 1;
    }
    return count;
}

static bool average_positions(const rz_mesh *mesh, const uint32_t *merged, rz_mesh *simple,
                              rz_arena *arena)
{
    rz_rgba *sums = rz_allocate_zeroed(simple->vertex_count, sizeof *sums);
    simple->positions = rz_arena_allocate(arena, simple->vertex_count, 3 * sizeof(float));
    bool has_room = sums && simple->positions;
    for (size_t i = 0; has_room && i < mesh->vertex_count; i++) {
        const float *p = &mesh->positions[3 * i];
        sums[merged[i]] += (rz_rgba){p[0], p[1], p[2], 1};
    }
    for (size_t i = 0; has_room && i < simple->vertex_count; i++)
        for (int axis = 0; axis < 3; axis++)
            simple->positions[3 * i + axis] = sums[i][axis] / sums[i][3];
    free(sums);
    return has_room;
}

static bool keep_triangles(const rz_mesh *mesh, const uint32_t *merged, rz_mesh *simple,
                           rz_arena *arena)
{
    size_t count = 0, capacity = 0;
    uint32_t(*kept)[3] = NULL;
    for (const uint32_t *t = mesh->indices; t < mesh->indices + rz_mesh_corners(mesh); t += 3) {
        uint32_t a = merged[t[0]], b = merged[t[1]], c = merged[t[2]];
        if (!rz_reserve(kept, capacity, count + 1)) {
            free(kept);
            return false;
        }
        memcpy(kept[count], (uint32_t[]){a, b, c}, sizeof *kept);
        count += (a != b) & (b != c) & (c != a);
    }
    simple->indices = *kept;
    simple->primitive_count = count > 0 ? (uint32_t)count : 1;
    return rz_arena_adopt(arena, kept);
}

static const rz_mesh *simplify(const rz_mesh *mesh, const grid *g, rz_arena *arena)
{
    rz_mesh *simple = rz_arena_copy(
        arena, &(rz_mesh){.primitive = RZ_TRIANGLES, .origin = mesh->origin}, 1, sizeof *simple);
    uint32_t *cells =
        rz_allocate_zeroed((size_t)g->counts[0] * g->counts[1] * g->counts[2], sizeof *cells);
    uint32_t *merged = rz_allocate(mesh->vertex_count, sizeof *merged);
    bool made = simple && cells && merged;
    if (made) {
        simple->vertex_count = merge_vertices(mesh, g, cells, merged);
        made = average_positions(mesh, merged, simple, arena) &&
               keep_triangles(mesh, merged, simple, arena);
    }
    if (made)
        rz_mesh_finish(simple);
    free(cells);
    free(merged);
    return made ? simple : NULL;
}

/* Instances of about the same size share a result. */
static bool simplify_instance(rz_instance *instance, double cell, rz_table *done, rz_arena *arena)
{
    const rz_mesh *mesh = instance->mesh;
    struct {
        const rz_mesh *mesh;
        double cell;
    } key = {mesh, rz_occluder_cell(instance, cell)};
    if (key.cell == 0 || rz_shadow_opacity(instance) == 0)
        return true;
    grid g = lay_grid(mesh, key.cell);
    void **slot = rz_table_slot(done, &key, sizeof key);
    if (slot && !*slot)
        *slot = (void *)simplify(mesh, &g, arena);
    instance->mesh = slot ? *slot : NULL;
    return instance->mesh;
}

bool rz_simplify_occluders(rz_view_job *job, double cell)
{
    const rz_pose *pose = job->pose;
    rz_pose *simple = &job->lighting->occluders;
    rz_arena_release(&simple->arena);
    *simple = (rz_pose){.instance_count = pose->instance_count,
                        .primitive_count = pose->primitive_count,
                        .bounds = pose->bounds};
    simple->instances =
        rz_arena_copy(&simple->arena, pose->instances, pose->instance_count, sizeof(rz_instance));
    rz_table done = {0};
    bool made = simple->instances;
    for (size_t i = 0; made && i < simple->instance_count; i++)
        made = simplify_instance(&simple->instances[i], cell, &done, &simple->arena);
    rz_table_release(&done);
    return made || rz_fail_memory(job->error);
}
