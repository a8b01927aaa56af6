#include "scene/mesh/clusters.h"

#include <stdlib.h>

#include "base/memory.h"
#include "math/morton.h"
#include "math/vector.h"

enum {
    AXIS_BITS = 6,
    CELLS = 1 << 3 * AXIS_BITS,
    LEAST_PRIMITIVES = 16 * RZ_CLUSTER_PRIMITIVES,
    LEAST_DRAWN = 2 * CELLS, /* the sort clears a table of CELLS, whatever the mesh's size */
};

static rz_vec3 vertex_of(const rz_mesh *mesh, uint32_t index)
{
    const float *p = &mesh->positions[(size_t)3 * index];
    return (rz_vec3){p[0], p[1], p[2]};
}

static uint32_t cell_along(double coordinate)
{
    return (uint32_t)rz_clamp(coordinate, 0, (1 << AXIS_BITS) - 1);
}

/* The grid cell of each primitive's first corner, numbered along the Z-order curve (Morton, "A
 * computer oriented geodetic data base and a new technique in file sequencing", 1966). */
static void find_cells(const rz_mesh *mesh, uint32_t *cells)
{
    rz_vec3 size = rz_subtract(mesh->bounds.high, mesh->bounds.low);
    double scale = (1 << AXIS_BITS) / rz_max(size.x, rz_max(size.y, size.z));
    for (size_t i = 0; i < mesh->primitive_count; i++) {
        rz_vec3 p = rz_scale(
            rz_subtract(vertex_of(mesh, mesh->indices[i * mesh->primitive]), mesh->bounds.low),
            scale);
        cells[i] = rz_morton(cell_along(p.x), cell_along(p.y), cell_along(p.z));
    }
}

static bool sort_by_cell(const rz_mesh *mesh, int32_t *numbers)
{
    uint32_t *cells = rz_allocate(mesh->primitive_count, sizeof *cells);
    uint32_t *starts = rz_allocate_zeroed(CELLS + 1, sizeof *starts);
    bool has_memory = cells && starts;
    if (has_memory) {
        find_cells(mesh, cells);
        for (uint32_t i = 0; i < mesh->primitive_count; i++)
            starts[cells[i] + 1]++;
        for (int cell = 0; cell < CELLS; cell++)
            starts[cell + 1] += starts[cell];
        for (uint32_t i = 0; i < mesh->primitive_count; i++)
            numbers[starts[cells[i]]++] = (int32_t)i;
    }
    free(cells);
    free(starts);
    return has_memory;
}

bool rz_clusters_pay_off(const rz_mesh *mesh, uint64_t draws)
{
    return mesh->primitive_count >= LEAST_PRIMITIVES && draws >= RZ_CLUSTER_LEAST_DRAWS &&
           draws * mesh->primitive_count >= LEAST_DRAWN;
}

bool rz_cluster_mesh(rz_mesh *mesh, rz_arena *arena)
{
    size_t count = (mesh->primitive_count + RZ_CLUSTER_PRIMITIVES - 1) / RZ_CLUSTER_PRIMITIVES;
    size_t corners = mesh->primitive;
    rz_clusters *clusters = rz_arena_allocate(arena, 1, sizeof *clusters);
    if (!clusters)
        return false;
    clusters->indices = rz_arena_allocate(arena, mesh->primitive_count, corners * sizeof(uint32_t));
    clusters->numbers = rz_arena_allocate(arena, count * RZ_CLUSTER_PRIMITIVES, sizeof(int32_t));
    clusters->boxes = rz_arena_allocate(arena, count, sizeof(rz_box));
    if (!clusters->indices || !clusters->numbers || !clusters->boxes ||
        !sort_by_cell(mesh, clusters->numbers))
        return false;

    for (size_t i = 0; i < mesh->primitive_count; i++) {
        rz_box *box = &clusters->boxes[i / RZ_CLUSTER_PRIMITIVES];
        if (i % RZ_CLUSTER_PRIMITIVES == 0)
            *box = rz_box_empty();
        for (size_t corner = 0; corner < corners; corner++) {
            uint32_t index = mesh->indices[clusters->numbers[i] * corners + corner];
            clusters->indices[i * corners + corner] = index;
            rz_box_include(box, vertex_of(mesh, index));
        }
    }
    mesh->clusters = clusters;
    return true;
}
