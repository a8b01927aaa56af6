/* In the manner of MikkTSpace, which most normal maps are baked for. Each triangle's tangent is
 * projected onto the plane of a corner's normal and weighted by the angle there. Corners are merged
 * if they agree in position, normal, coordinates and handedness. */
#include "scene/mesh/tangents.h"

#include <stdlib.h>

#include "base/memory.h"
#include "math/vector.h"
#include "scene/mesh/normals.h"
#include "scene/mesh/vertices.h"

/* A group is twice a welded vertex, plus one if its triangles' texture is mirrored. */
typedef struct tangent_sums {
    uint32_t *welded;
    uint32_t *corner_groups;
    rz_vec3 *sums; /* for each group */
} tangent_sums;

typedef struct uv_step {
    double u, v;
} uv_step;

static uv_step step_between(const rz_mesh *mesh, const rz_tangent_source *source, size_t from,
                            size_t to)
{
    const float *uvs = mesh->uvs[source->uv_set], (*m)[2] = source->transform;
    double u = (double)uvs[2 * to] - uvs[2 * from], v = (double)uvs[2 * to + 1] - uvs[2 * from + 1];
    return (uv_step){m[0][0] * u + m[0][1] * v, m[1][0] * u + m[1][1] * v};
}

/* A unit vector, or zero. */
static rz_vec3 across_normal(rz_vec3 direction, rz_vec3 normal)
{
    normal = rz_unit(normal);
    return rz_unit(rz_subtract(direction, rz_scale(normal, rz_dot(direction, normal))));
}

/* A triangle with no area, in space or in the texture, takes the tangents of its neighbours. */
static void add_triangle(const rz_mesh *mesh, const rz_tangent_source *source, size_t first,
                         tangent_sums *t)
{
    const uint32_t *corners = &mesh->indices[first];
    uint32_t *groups = &t->corner_groups[first];
    groups[0] = groups[1] = groups[2] = RZ_NO_GROUP;
    uv_step to_1 = step_between(mesh, source, corners[0], corners[1]);
    uv_step to_2 = step_between(mesh, source, corners[0], corners[2]);
    double area = to_1.u * to_2.v - to_2.u * to_1.v;
    rz_face face;
    if (!(fabs(area) > 0) || !rz_measure_face(mesh->positions, corners, &face))
        return;
    /* The direction in which u grows. edges[2] runs from corner 2 back to corner 0. */
    rz_vec3 along = rz_add(rz_scale(face.edges[0], to_2.v), rz_scale(face.edges[2], to_1.v));
    along = rz_scale(along, area < 0 ? -1 : 1);
    bool mirrored = (area < 0) != mesh->uvs_from_top;
    for (int i = 0; i < 3; i++) {
        groups[i] = 2 * t->welded[corners[i]] + mirrored;
        rz_vec3 tangent = across_normal(along, rz_vertex_vec3(mesh->normals, corners[i]));
        t->sums[groups[i]] = rz_add(t->sums[groups[i]], rz_scale(tangent, face.angles[i]));
    }
}

/* Where the coordinates give no direction, any one in the surface will do. */
static rz_vec3 any_tangent(rz_vec3 normal)
{
    rz_vec3 axis = fabs(normal.x) > fabs(normal.z) ? (rz_vec3){0, 0, 1} : (rz_vec3){1, 0, 0};
    return across_normal(axis, normal);
}

static bool set_tangents(rz_mesh *mesh, const tangent_sums *t, rz_arena *arena)
{
    uint32_t *groups = rz_split_vertices(mesh, t->corner_groups, arena);
    mesh->tangents =
        groups ? rz_arena_allocate(arena, mesh->vertex_count, 4 * sizeof *mesh->tangents) : NULL;
    for (size_t i = 0; mesh->tangents && i < mesh->vertex_count; i++) {
        uint32_t group = groups[i] == RZ_NO_GROUP ? 2 * t->welded[i] : groups[i];
        rz_vec3 sum = t->sums[group];
        if (!(rz_dot(sum, sum) > 1e-18))
            sum = any_tangent(rz_vertex_vec3(mesh->normals, i));
        rz_store_normals(&sum, 1, &mesh->tangents[4 * i]);
        mesh->tangents[4 * i + 3] = group % 2 ? -1 : 1;
    }
    free(groups);
    return mesh->tangents != NULL;
}

bool rz_mesh_can_have_tangents(const rz_mesh *mesh, const rz_tangent_source *source)
{
    return mesh->primitive == RZ_TRIANGLES && mesh->normals && mesh->uvs[source->uv_set] &&
           rz_mesh_can_split(mesh);
}

bool rz_mesh_smooth_tangents(rz_mesh *mesh, const rz_tangent_source *source, rz_arena *arena)
{
    const rz_vertex_array arrays[] = {
        {mesh->positions, 3}, {mesh->normals, 3}, {mesh->uvs[source->uv_set], 2}};
    size_t corners = rz_mesh_corners(mesh);
    tangent_sums t;
    t.welded = rz_weld_vertices(arrays, RZ_COUNT(arrays), mesh->vertex_count);
    t.corner_groups = rz_allocate(corners, sizeof *t.corner_groups);
    t.sums = rz_allocate_zeroed(mesh->vertex_count, 2 * sizeof *t.sums);
    bool ok = t.welded && t.corner_groups && t.sums;
    for (size_t first = 0; ok && first < corners; first += 3)
        add_triangle(mesh, source, first, &t);
    ok = ok && set_tangents(mesh, &t, arena);
    free(t.welded);
    free(t.corner_groups);
    free(t.sums);
    return ok;
}
