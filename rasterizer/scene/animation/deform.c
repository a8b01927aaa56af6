#include "scene/animation/deform.h"

#include <float.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/memory.h"
#include "math/vector.h"

typedef struct vertex {
    rz_vec3 position, normal, tangent;
} vertex;

static rz_vec3 load(const float *array, size_t index, size_t stride)
{
    if (!array)
        return (rz_vec3){0, 0, 0};
    return (rz_vec3){array[index * stride], array[index * stride + 1], array[index * stride + 2]};
}

static void store_direction(float *to, rz_vec3 direction)
{
    rz_vec3 unit = isfinite(rz_dot(direction, direction)) ? rz_unit(direction) : (rz_vec3){0, 0, 0};
    to[0] = (float)unit.x;
    to[1] = (float)unit.y;
    to[2] = (float)unit.z;
}

static uint32_t weights_in_use(const rz_mesh *mesh, const rz_deformation *by)
{
    uint32_t count = by->weight_count < mesh->target_count ? by->weight_count : mesh->target_count;
    while (count && by->weights[count - 1] == 0)
        count--;
    return count;
}

static vertex morph(const rz_mesh *mesh, size_t index, const double *weights, uint32_t count)
{
    vertex v = {rz_add(mesh->origin, load(mesh->positions, index, 3)),
                load(mesh->normals, index, 3), load(mesh->tangents, index, 4)};
    for (uint32_t i = 0; i < count; i++) {
        const rz_morph_target *target = &mesh->targets[i];
        if (weights[i] == 0)
            continue;
        v.position = rz_add(v.position, rz_scale(load(target->positions, index, 3), weights[i]));
        v.normal = rz_add(v.normal, rz_scale(load(target->normals, index, 3), weights[i]));
        v.tangent = rz_add(v.tangent, rz_scale(load(target->tangents, index, 3), weights[i]));
    }
    return v;
}

/* Linear blend skinning (Magnenat-Thalmann, Laperriere and Thalmann, "Joint-dependent local
 * deformations for hand animation and object grasping", 1988): the weighted mean of a vertex's
 * joint matrices. It divides by the sum, since quantised weights rarely add up to exactly 1. */
static rz_mat4 blend_joints(const rz_mesh *mesh, size_t index, const rz_mat4 *joints)
{
    const uint16_t *numbers = mesh->joints + index * mesh->influences;
    const float *weights = mesh->weights + index * mesh->influences;
    double total = 0;
    for (uint32_t i = 0; i < mesh->influences; i++)
        total += weights[i];
    if (!(total > 0))
        return rz_mat4_identity();

    rz_mat4 blend = {{{0}, {0}, {0}, {0, 0, 0, 1}}};
    for (uint32_t i = 0; i < mesh->influences; i++) {
        double share = weights[i] / total;
        for (int r = 0; share != 0 && r < 3; r++)
            for (int c = 0; c < 4; c++)
                blend.m[r][c] += share * joints[numbers[i]].m[r][c];
    }
    return blend;
}

/* The inverse transpose, up to a positive factor: its columns are cross products of m's. */
static rz_vec3 carry_normal(const rz_mat4 *m, rz_vec3 n)
{
    rz_vec3 a = rz_column(m, 0), b = rz_column(m, 1), c = rz_column(m, 2), bc = rz_cross(b, c);
    rz_vec3 sum = rz_add(rz_add(rz_scale(bc, n.x), rz_scale(rz_cross(c, a), n.y)),
                         rz_scale(rz_cross(a, b), n.z));
    return rz_dot(a, bc) < 0 ? rz_scale(sum, -1) : sum;
}

static vertex skin(vertex v, const rz_mat4 *m)
{
    return (vertex){rz_transform_point(m, v.position), carry_normal(m, v.normal),
                    rz_transform_direction(m, v.tangent)};
}

static bool is_skinned(const rz_mesh *mesh, const rz_deformation *by)
{
    return by->joints && mesh->influences && mesh->joints && mesh->weights;
}

/* False if a vertex leaves the range of floats. */
static bool move_vertices(const rz_mesh *mesh, const rz_deformation *by, rz_mesh *posed,
                          double *positions)
{
    uint32_t weight_count = weights_in_use(mesh, by);
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        vertex v = morph(mesh, i, by->weights, weight_count);
        if (is_skinned(mesh, by)) {
            rz_mat4 blend = blend_joints(mesh, i, by->joints);
            v = skin(v, &blend);
        }
        if (!(fabs(v.position.x) + fabs(v.position.y) + fabs(v.position.z) < FLT_MAX))
            return false;
        positions[3 * i] = v.position.x;
        positions[3 * i + 1] = v.position.y;
        positions[3 * i + 2] = v.position.z;
        if (posed->normals)
            store_direction(posed->normals + 3 * i, v.normal);
        if (posed->tangents)
            store_direction(posed->tangents + 4 * i, v.tangent);
    }
    return true;
}

/* The copy shares every array that deforming does not change. */
static rz_mesh *copy_mesh(const rz_mesh *mesh, rz_arena *arena)
{
    rz_mesh *copy = rz_arena_copy(arena, mesh, 1, sizeof *mesh);
    size_t count = mesh->vertex_count;
    if (!copy)
        return NULL;
    copy->clusters = NULL;
    if (mesh->normals && !(copy->normals = rz_arena_allocate(arena, count, 3 * sizeof(float))))
        return NULL;
    if (mesh->tangents &&
        !(copy->tangents = rz_arena_copy(arena, mesh->tangents, count, 4 * sizeof(float))))
        return NULL;
    return copy;
}

static bool fill_mesh(const rz_mesh *mesh, const rz_deformation *by, rz_mesh *posed,
                      double *positions, rz_arena *arena, rz_error *error)
{
    if (!move_vertices(mesh, by, posed, positions))
        return rz_fail(error, RZ_ERROR_INPUT,
                       "its skin or morph weights move a vertex too far to draw");
    if (!rz_mesh_set_positions(posed, positions, mesh->vertex_count, arena))
        return rz_fail_memory(error);
    rz_mesh_finish(posed);
    return true;
}

const rz_mesh *rz_deform(const rz_mesh *mesh, const rz_deformation *by, rz_arena *arena,
                         rz_error *error)
{
    if (!is_skinned(mesh, by) && !weights_in_use(mesh, by))
        return mesh;
    rz_mesh *posed = copy_mesh(mesh, arena);
    double *positions = rz_allocate(mesh->vertex_count, 3 * sizeof *positions);
    bool done = posed && positions ? fill_mesh(mesh, by, posed, positions, arena, error)
                                   : rz_fail_memory(error);
    free(positions);
    return done ? posed : NULL;
}
