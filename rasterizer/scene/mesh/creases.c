/* The corners round a position share a normal if a path across smooth edges joins them. A
 * union-find over the corners collects those groups. A corner also names a half-edge: the one from
 * it to the next corner of its triangle. */
#include "scene/mesh/creases.h"

#include <stdlib.h>

#include "base/memory.h"
#include "math/elementary.h"
#include "math/vector.h"
#include "scene/mesh/normals.h"
#include "scene/mesh/vertices.h"

typedef struct creaser {
    rz_mesh *mesh;
    uint32_t *welded;     /* for each vertex, the first at its position */
    float *face_normals;  /* zero for a triangle with no area */
    uint32_t *half_edges; /* a hash table by their two ends, of corners plus one */
    size_t table_size;
    uint32_t *groups; /* for each corner, an earlier one of its group, or itself */
} creaser;

static uint64_t ends_of(const creaser *c, uint32_t from, uint32_t to)
{
    return (uint64_t)c->welded[c->mesh->indices[from]] << 32 | c->welded[c->mesh->indices[to]];
}

/* The slot of the half-edge between the positions of these corners, or an empty one. */
static uint32_t *find_half_edge(const creaser *c, uint32_t from, uint32_t to)
{
    uint64_t ends = ends_of(c, from, to), hash = (ends ^ ends >> 29) * 0x9e3779b97f4a7c15U;
    for (size_t at = hash >> 32;; at++) {
        uint32_t *slot = &c->half_edges[at & (c->table_size - 1)];
        if (!*slot || ends_of(c, *slot - 1, rz_next_corner(*slot - 1)) == ends)
            return slot;
    }
}

static uint32_t find_group(uint32_t *groups, uint32_t corner)
{
    while (groups[corner] != corner)
        corner = groups[corner] = groups[groups[corner]];
    return corner;
}

static void join(uint32_t *groups, uint32_t a, uint32_t b)
{
    a = find_group(groups, a);
    b = find_group(groups, b);
    groups[a > b ? a : b] = a > b ? b : a;
}

/* Joins the corners at both ends of an edge to those of an earlier triangle across it. */
static void add_half_edge(creaser *c, uint32_t corner, double least_cosine)
{
    uint32_t next = rz_next_corner(corner), twin = *find_half_edge(c, next, corner);
    *find_half_edge(c, corner, next) = corner + 1;
    if (!twin)
        return;
    twin--;
    rz_vec3 ours = rz_vertex_vec3(c->face_normals, corner / 3);
    if (rz_dot(ours, rz_vertex_vec3(c->face_normals, twin / 3)) >= least_cosine) {
        join(c->groups, corner, rz_next_corner(twin));
        join(c->groups, next, twin);
    }
}

static void group_corners(creaser *c, double degrees)
{
    /* The slack treats all the edges of a 12-sided prism alike at 30 degrees, despite rounding. */
    double least_cosine = rz_cos(degrees) - 1e-6;
    uint32_t corners = (uint32_t)rz_mesh_corners(c->mesh);
    for (uint32_t i = 0; i < corners; i++)
        c->groups[i] = i;
    for (uint32_t first = 0; first < corners; first += 3) {
        rz_face face;
        if (!rz_measure_face(c->mesh->positions, &c->mesh->indices[first], &face))
            continue;
        rz_store_normals(&face.normal, 1, &c->face_normals[first]);
        for (uint32_t i = first; i < first + 3; i++)
            add_half_edge(c, i, least_cosine);
    }
    for (uint32_t i = 0; i < corners; i++)
        c->groups[i] = find_group(c->groups, i);
}

static bool set_normals(rz_mesh *mesh, const uint32_t *corner_groups, rz_arena *arena)
{
    mesh->normals = NULL;
    rz_vec3 *sums = rz_allocate_zeroed(rz_mesh_corners(mesh), sizeof *sums);
    uint32_t *groups = sums ? rz_split_vertices(mesh, corner_groups, arena) : NULL;
    if (groups)
        mesh->normals = rz_arena_allocate(arena, mesh->vertex_count, 3 * sizeof *mesh->normals);
    if (groups && mesh->normals) {
        for (size_t i = 0; i < rz_mesh_corners(mesh); i += 3)
            rz_add_face_normal(mesh->positions, &mesh->indices[i], &corner_groups[i], sums);
        for (size_t i = 0; i < mesh->vertex_count; i++)
            if (groups[i] != RZ_NO_GROUP)
                rz_store_normals(&sums[groups[i]], 1, &mesh->normals[3 * i]);
    }
    free(groups);
    free(sums);
    return mesh->normals != NULL;
}

bool rz_mesh_crease_normals(rz_mesh *mesh, double degrees, rz_arena *arena)
{
    if (mesh->primitive != RZ_TRIANGLES || degrees >= RZ_NO_CREASES)
        return rz_mesh_smooth_normals(mesh, arena);
    if (!rz_mesh_can_split(mesh))
        return false;
    size_t corners = rz_mesh_corners(mesh);
    creaser c = {.mesh = mesh, .table_size = 2};
    while (c.table_size < 2 * corners)
        c.table_size *= 2;
    c.welded = rz_weld_vertices(&(rz_vertex_array){mesh->positions, 3}, 1, mesh->vertex_count);
    c.face_normals = rz_allocate_zeroed(corners, sizeof *c.face_normals);
    c.half_edges = rz_allocate_zeroed(c.table_size, sizeof *c.half_edges);
    c.groups = rz_allocate(corners, sizeof *c.groups);
    bool ok = c.welded && c.face_normals && c.half_edges && c.groups;
    if (ok)
        group_corners(&c, degrees);
    free(c.welded);
    free(c.face_normals);
    free(c.half_edges);
    ok = ok && set_normals(mesh, c.groups, arena);
    free(c.groups);
    return ok;
}
