/* Model-view and projection: from the mesh's own space to clip space, by one matrix.
 *
 * Each corner of each triangle is transformed, though most vertices belong to six. On the lanes
 * that costs less than storing transformed vertices and fetching them again. */
#include "pipeline/geometry.h"

INLINED vec3 position_of(const rz_mesh *mesh, const uint32_t *indices, int corner)
{
    const size_t size = 3 * sizeof(float);
    if (mesh->primitive == RZ_TRIANGLES)
        return xyz(gather((records){mesh->positions, size, &indices[corner], 3}));
    /* A line repeats its end as a third corner, and a point is all three. */
    int corners = (int)mesh->primitive;
    return xyz(gather(
        (records){mesh->positions, size, &indices[rz_min_int(corner, corners - 1)], corners}));
}

void rz_transform(rz_triangles *triangles, uint32_t first, int count)
{
    const rz_draw *draw = triangles->draw;
    size_t corners = draw->mesh->primitive;
    const uint32_t *indices =
        (draw->clusters ? draw->clusters->indices : draw->mesh->indices) + first * corners;

    /* Idle lanes get vertex 0. */
    uint32_t padded[3 * LANES];
    if (count < LANES) {
        for (int i = 0; i < 3 * LANES; i += LANES)
            store_ints((int32_t *)&padded[i], splat_int(0));
        indices = memcpy(padded, indices, sizeof *indices * count * corners);
    }
    for (int corner = 0; corner < 3; corner++) {
        vec3 position = position_of(draw->mesh, indices, corner);
        triangles->clip[corner] = project(draw->to_clip, position);
    }
    ints numbers = draw->clusters ? load_ints(&draw->clusters->numbers[first])
                                  : lane_numbers() + (int32_t)first;
    triangles->id = numbers + (int32_t)draw->first_id;
    triangles->live = first_lanes(count);
    triangles->flags = splat_int(0);
}
