/* glTF's seven primitive modes, as lists of points, lines or triangles. */
#include "formats/model/gltf/gltf.h"

typedef enum mode {
    POINTS,
    LINES,
    LINE_LOOP,
    LINE_STRIP,
    TRIANGLES,
    TRIANGLE_STRIP,
    TRIANGLE_FAN,
} mode;

static size_t count_primitives(mode kind, rz_primitive primitive, size_t count)
{
    if (count < (size_t)primitive)
        return 0;
    if (kind == POINTS || kind == LINES || kind == TRIANGLES)
        return count / primitive;
    return kind == LINE_LOOP ? count : count - primitive + 1;
}

static void unroll(mode kind, const uint32_t *chain, size_t length, const rz_mesh *mesh)
{
    uint32_t *out = mesh->indices;
    for (size_t i = 0; i < mesh->primitive_count; i++) {
        if (mesh->primitive == RZ_LINES) {
            *out++ = chain[i];
            *out++ = chain[i + 1 < length ? i + 1 : 0];
        } else if (kind == TRIANGLE_STRIP) {
            *out++ = chain[i];
            *out++ = chain[i + 1 + i % 2];
            *out++ = chain[i + 2 - i % 2];
        } else {
            *out++ = chain[i + 1];
            *out++ = chain[i + 2];
            *out++ = chain[0];
        }
    }
}

static uint32_t *read_chain(rz_gltf_item primitive, size_t vertex_count, size_t *length)
{
    rz_gltf_item accessor = rz_gltf_follow(primitive, "indices", "accessors");
    if (accessor.json)
        return rz_gltf_read_indices(accessor, length);
    *length = vertex_count;
    uint32_t *chain = rz_gltf_allocate(primitive, vertex_count, sizeof *chain);
    for (size_t i = 0; chain && i < vertex_count; i++)
        chain[i] = (uint32_t)i;
    return chain;
}

/* Primitives often share one large accessor, and each should cost only its own part of it. */
static size_t narrow(rz_gltf_item primitive, uint32_t *chain, size_t length, rz_mesh *mesh)
{
    uint32_t low = UINT32_MAX, high = 0;
    for (size_t i = 0; i < length; i++) {
        low = chain[i] < low ? chain[i] : low;
        high = chain[i] > high ? chain[i] : high;
    }
    if (high >= mesh->vertex_count) {
        rz_gltf_error(primitive, "an index is %u, but there are %u vertices", high,
                      mesh->vertex_count);
        return 0;
    }
    for (size_t i = 0; low > 0 && i < length; i++)
        chain[i] -= low;
    mesh->vertex_count = high - low + 1;
    return low;
}

size_t rz_gltf_read_topology(rz_gltf_item primitive, rz_mesh *mesh)
{
    size_t number = rz_gltf_size(primitive, "mode", TRIANGLES), length = 0;
    if (number > TRIANGLE_FAN)
        rz_gltf_error(primitive, "\"mode\" is %zu, but must be from 0 to 6", number);
    uint32_t *chain = read_chain(primitive, mesh->vertex_count, &length);
    if (!chain)
        return 0;
    mode kind = (mode)number;
    mesh->primitive = kind == POINTS ? RZ_POINTS : kind < TRIANGLES ? RZ_LINES : RZ_TRIANGLES;
    mesh->primitive_count = (uint32_t)count_primitives(kind, mesh->primitive, length);
    bool is_list = kind == POINTS || kind == LINES || kind == TRIANGLES;
    if (mesh->primitive_count == 0 || (is_list && length % mesh->primitive))
        rz_gltf_note(primitive.gltf, "vertices too few to make a triangle or line are left out");
    if (mesh->primitive_count == 0)
        return 0;

    size_t first = narrow(primitive, chain, length, mesh);
    mesh->indices = is_list ? chain
                            : rz_gltf_allocate(primitive, mesh->primitive_count,
                                               mesh->primitive * sizeof *chain);
    if (!is_list && mesh->indices)
        unroll(kind, chain, length, mesh);
    return first;
}
