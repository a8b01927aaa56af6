/* Model-view and projection: from the mesh's own space to clip space, by one matrix.
 *
 * Each corner of each triangle is transformed, though most vertices belong to six. On the lanes
 * that costs less than storing transformed vertices and fetching them again. */
#include "pipeline/geometry.h"

/* A line repeats its end as a third corner, and a point is all three. */
INLINED void gather_corners(const float *positions, const uint32_t *indices, int corners,
                            vec3 to[3])
{
#pragma GCC unroll 3
    for (int corner = 0; corner < 3; corner++)
        to[corner] = xyz(gather((records){positions, 3 * sizeof *positions,
                                          &indices[rz_min_int(corner, corners - 1)], corners}));
}

void rz_transform(rz_triangles *restrict triangles, uint32_t first, int count)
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
    vec3 positions[3];
    if (draw->mesh->primitive == RZ_TRIANGLES)
        gather_corners(draw->mesh->positions, indices, 3, positions);
    else
        gather_corners(draw->mesh->positions, indices, (int)corners, positions);
#pragma GCC unroll 3
    for (int corner = 0; corner < 3; corner++)
        triangles->clip[corner] = project(draw->to_clip, positions[corner]);
    ints numbers = draw->clusters ? load_ints(&draw->clusters->numbers[first])
                                  : lane_numbers() + (int32_t)first;
    triangles->id = numbers + (int32_t)draw->first_id;
    triangles->live = first_lanes(count);
    triangles->flags = splat_int(0);
}
