#include "pipeline/state/occluders.h"

#include "math/elementary.h"
#include "scene/shaders/shaders.h"

enum { LEAST_TRIANGLES = 500, LEAST_CELLS = 6, MOST_CELLS = 1 << 22 };

rz_vec3 rz_count_cells(const rz_mesh *mesh, double cell)
{
    rz_vec3 size = rz_subtract(mesh->bounds.high, mesh->bounds.low);
    return (rz_vec3){floor(size.x / cell) + 1, floor(size.y / cell) + 1, floor(size.z / cell) + 1};
}

double rz_occluder_cell(const rz_instance *instance, double cell)
{
    const rz_mesh *mesh = instance->mesh;
    if (mesh->primitive != RZ_TRIANGLES || mesh->primitive_count < LEAST_TRIANGLES ||
        instance->material->alpha != RZ_ALPHA_OPAQUE || rz_discards(instance->material))
        return 0;
    double scale = 0;
    for (int axis = 0; axis < 3; axis++)
        scale = rz_max(rz_length(rz_column(&instance->world, axis)), scale);
    rz_vec3 size = rz_subtract(mesh->bounds.high, mesh->bounds.low);
    cell = rz_exp2(floor(4 * rz_log2(rz_clamp(cell / scale, 1e-30, 1e30))) / 4);
    cell = rz_min(cell, rz_max(size.x, rz_max(size.y, size.z)) / LEAST_CELLS);
    rz_vec3 n = rz_count_cells(mesh, cell);
    bool pays = cell > 1e-30 && n.x * n.y * n.z <= MOST_CELLS &&
                mesh->primitive_count >= 4 * (n.x * n.y + n.y * n.z + n.z * n.x);
    return pays ? cell : 0;
}
