/* Model-view and projection: from the mesh's own space to clip space, by one matrix.
 *
 * Each corner of each triangle is transformed, though most vertices belong to six. On the lanes
 * that costs less than storing transformed vertices and fetching them again. */
#include "pipeline/geometry.h"

void rz_transform(rz_triangles *triangles, uint32_t first, int count)
{
    const rz_draw *draw = triangles->draw;
    int corners = (int)draw->mesh->primitive;
    const uint32_t *indices = &draw->mesh->indices[(size_t)first * corners];

    /* Idle lanes get vertex 0. */
    uint32_t padded[3 * LANES];
    if (count < LANES) {
        for (int i = 0; i < 3 * LANES; i += LANES)
            store_ints((int32_t *)&padded[i], splat_int(0));
        indices = memcpy(padded, indices, sizeof *indices * count * corners);
    }
    for (int corner = 0; corner < 3; corner++) {
        /* A line repeats its end as a third corner, and a point is all three. */
        const uint32_t *index = &indices[rz_min_int(corner, corners - 1)];
        vec3 position =
            xyz(gather((records){draw->mesh->positions, 3 * sizeof(float), index, corners}));
        triangles->clip[corner] = project(draw->to_clip, position);
    }
    triangles->live = first_lanes(count);
    triangles->id = lane_numbers() + (int32_t)(draw->first_id + first);
    triangles->flags = splat_int(0);
}
