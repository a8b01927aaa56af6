#include "scene/mesh/mesh.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "math/vector.h"

/* A mesh this many times its own size from the origin has lost 8 of a float's 24 bits. */
enum { FAR_RATIO = 256 };

/* x, y, z and a spare lane, which reads the next position or the slack. */
typedef float point __attribute__((vector_size(16)));
typedef int32_t point_bits __attribute__((vector_size(16)));

typedef struct extent {
    point low, high;
} extent;

static inline point either(point_bits first, point a, point b)
{
    return (point)(((point_bits)a & first) | ((point_bits)b & ~first));
}

static inline void extend(extent *box, const rz_mesh *mesh, size_t vertex)
{
    point p;
    memcpy(&p, &mesh->positions[3 * vertex], sizeof p);
    box->low = either(p < box->low, p, box->low);
    box->high = either(p > box->high, p, box->high);
}

/* Of the vertices that `indices` names, or without it of the first `count`. */
static inline rz_box box_around(const rz_mesh *mesh, const uint32_t *indices, size_t count)
{
    /* Two boxes, so that no comparison waits for the one before. */
    extent even = {(point){0} + INFINITY, (point){0} - INFINITY}, odd = even;
    for (size_t i = 0; i < count; i += 2) {
        size_t next = i + 1 < count ? i + 1 : i;
        extend(&even, mesh, indices ? indices[i] : i);
        extend(&odd, mesh, indices ? indices[next] : next);
    }
    point low = either(odd.low < even.low, odd.low, even.low);
    point high = either(odd.high > even.high, odd.high, even.high);
    if (low[0] > high[0])
        return rz_box_empty();
    /* Adding 0 turns -0 into 0, so that the order of the vertices makes no difference. */
    return (rz_box){{low[0] + 0.0, low[1] + 0.0, low[2] + 0.0},
                    {high[0] + 0.0, high[1] + 0.0, high[2] + 0.0}};
}

bool *rz_mesh_find_used(const rz_mesh *mesh)
{
    bool *used = rz_allocate_zeroed(mesh->vertex_count, sizeof *used);
    const uint32_t *index = mesh->indices, *end = index + rz_mesh_corners(mesh);
#pragma GCC unroll 8
    for (; used && index < end; index++)
        used[*index] = true;
    return used;
}

/* A typical vertex is indexed six times, so if all are in use it is faster to bound the vertex
 * array than to follow the indices. */
static bool is_known_to_use_all(const rz_mesh *mesh)
{
    enum { FEWEST_WORTH_ASKING = 1024 };
    if (mesh->vertex_count < FEWEST_WORTH_ASKING || rz_mesh_corners(mesh) < mesh->vertex_count)
        return false;
    bool *used = rz_mesh_find_used(mesh);
    bool uses_all = used && !memchr(used, false, mesh->vertex_count);
    free(used);
    return uses_all;
}

void rz_mesh_finish(rz_mesh *mesh)
{
    mesh->uses_all_vertices = is_known_to_use_all(mesh);
    mesh->bounds = mesh->uses_all_vertices ? box_around(mesh, NULL, mesh->vertex_count)
                                           : box_around(mesh, mesh->indices, rz_mesh_corners(mesh));
}

static double longest_side(rz_vec3 v)
{
    return rz_max(fabs(v.x), rz_max(fabs(v.y), fabs(v.z)));
}

rz_vec3 rz_mesh_origin_for(const rz_box *box)
{
    if (rz_box_is_empty(box))
        return (rz_vec3){0};
    rz_vec3 center = rz_box_centre(box);
    double size = longest_side(rz_subtract(box->high, box->low));
    if (!(longest_side(center) > FAR_RATIO * size))
        return (rz_vec3){0};
    if (size == 0)
        return center;
    /* A multiple of a power of two, so that subtracting it is exact. */
    int exponent;
    frexp(size, &exponent);
    double step = ldexp(1, exponent);
    return (rz_vec3){floor(center.x / step + 0.5) * step, floor(center.y / step + 0.5) * step,
                     floor(center.z / step + 0.5) * step};
}

bool rz_mesh_set_positions(rz_mesh *mesh, const double *positions, uint32_t vertex_count,
                           rz_arena *arena)
{
    float *stored = rz_arena_allocate(arena, vertex_count, 3 * sizeof *stored);
    if (!stored)
        return false;
    size_t count = 3 * (size_t)vertex_count;
    rz_box box = rz_box_empty();
    for (size_t i = 0; i < count; i += 3)
        rz_box_include(&box, (rz_vec3){positions[i], positions[i + 1], positions[i + 2]});
    mesh->origin = rz_mesh_origin_for(&box);

    const double origin[3] = {mesh->origin.x, mesh->origin.y, mesh->origin.z};
    for (size_t i = 0; i < count; i++)
        stored[i] = rz_to_float(positions[i] - origin[i % 3]);
    mesh->positions = stored;
    mesh->vertex_count = vertex_count;
    return true;
}
