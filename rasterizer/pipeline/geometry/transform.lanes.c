/* The vertex stage: from the mesh's own space to clip space, by the model-view-projection matrix.
 *
 * There is no cache of transformed vertices. Each triangle transforms its own three corners, though
 * most vertices belong to six: with SIMD that costs less than storing and fetching them. */
#include "pipeline/geometry/triangles.h"

/* Vertex fetch: looks each corner up in the index buffer, and then in a vertex buffer of `width`
 * floats. A line repeats its end as a third corner, and a point is all three. */
INLINED void fetch_corners(const float *vertices, int width, const uint32_t *indices, int corners,
                           vec4 to[3])
{
#pragma GCC unroll 3
    for (int corner = 0; corner < 3; corner++)
        to[corner] = gather((records){vertices, width * sizeof *vertices,
                                      &indices[rz_min_int(corner, corners - 1)], corners});
}

INLINED void transform_corners(const rz_draw *draw, const uint32_t *indices, int corners,
                               vec4 clip[3])
{
    if (draw->clip) { /* a vertex shader has done it already */
        fetch_corners(*draw->clip, 4, indices, corners, clip);
        return;
    }
    vec4 positions[3];
    fetch_corners(draw->mesh->positions, 3, indices, corners, positions);
#pragma GCC unroll 3
    for (int corner = 0; corner < 3; corner++)
        clip[corner] = project(draw->to_clip, xyz(positions[corner]));
}

void rz_transform(rz_triangles *restrict triangles, uint32_t first, int count)
{
    const rz_draw *draw = triangles->draw;
    size_t corners = draw->mesh->primitive; /* the enum counts them */
    const uint32_t *indices = draw->indices + first * corners;

    /* Lanes past the last primitive get vertex 0. */
    uint32_t padded[3 * LANES];
    if (count < LANES) {
        for (int i = 0; i < 3 * LANES; i += LANES)
            store_ints((int32_t *)&padded[i], splat_int(0));
        indices = memcpy(padded, indices, sizeof *indices * count * corners);
    }
    /* The same call twice, so that triangles get a copy that is compiled for the constant. */
    if (corners == 3)
        transform_corners(draw, indices, 3, triangles->clip);
    else
        transform_corners(draw, indices, (int)corners, triangles->clip);

    ints numbers =
        draw->numbers ? load_ints(&draw->numbers[first]) : lane_numbers() + (int32_t)first;
    triangles->id = numbers + (int32_t)draw->first_id;
    triangles->live = first_lanes(count);
    triangles->flags = splat_int(0);
}
