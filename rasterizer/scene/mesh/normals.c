/* Each face's normal is weighted by its angle at the vertex, which makes the sum independent of how
 * polygons were cut into triangles (Thurmer and Wuthrich, "Computing vertex normals from polygonal
 * facets", 1998). */
#include "scene/mesh/normals.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "math/elementary.h"
#include "math/vector.h"

/* Radians, within 7e-5, which is plenty for a weight (Abramowitz and Stegun, "Handbook of
 * mathematical functions", 1964, formula 4.4.45). */
static double rough_arccos(double cosine)
{
    double x = rz_min(fabs(cosine), 1);
    double angle = sqrt(1 - x) * (1.5707288 + x * (-0.2121144 + x * (0.0742610 - x * 0.0187293)));
    return cosine < 0 ? RZ_PI - angle : angle;
}

void rz_add_face_normal(const float *positions, const uint32_t corners[3], const uint32_t slots[3],
                        rz_vec3 *sums)
{
    rz_vec3 edges[3];
    double lengths[3];
    for (int i = 0; i < 3; i++) {
        const float *from = &positions[3 * (size_t)corners[i]];
        const float *to = &positions[3 * (size_t)corners[(i + 1) % 3]];
        edges[i] =
            rz_subtract((rz_vec3){to[0], to[1], to[2]}, (rz_vec3){from[0], from[1], from[2]});
        lengths[i] = rz_length(edges[i]);
    }
    rz_vec3 normal = rz_cross(edges[0], edges[1]);
    double length = rz_length(normal);
    if (!(length > 0))
        return;
    normal = rz_scale(normal, 1 / length);
    for (int i = 0; i < 3; i++) {
        int before = (i + 2) % 3;
        double cosine = -rz_dot(edges[i], edges[before]) / (lengths[i] * lengths[before]);
        sums[slots[i]] = rz_add(sums[slots[i]], rz_scale(normal, rough_arccos(cosine)));
    }
}

void rz_store_normals(const rz_vec3 *sums, size_t count, float *normals)
{
    for (size_t i = 0; i < count; i++) {
        /* Faces that lie back to back cancel, and leave only rounding noise. */
        rz_vec3 normal = rz_dot(sums[i], sums[i]) > 1e-18 ? rz_unit(sums[i]) : (rz_vec3){0};
        normals[3 * i] = (float)normal.x;
        normals[3 * i + 1] = (float)normal.y;
        normals[3 * i + 2] = (float)normal.z;
    }
}

static uint64_t hash_position(const float *position)
{
    uint64_t hash = 0;
    for (int axis = 0; axis < 3; axis++) {
        float value = position[axis] == 0 ? 0 : position[axis]; /* -0 is 0 */
        uint32_t bits;
        memcpy(&bits, &value, sizeof bits);
        hash = (hash ^ bits) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32;
    }
    return hash;
}

static bool same_position(const float *a, const float *b)
{
    return a[0] == b[0] && a[1] == b[1] && a[2] == b[2];
}

/* For each vertex, the first one at the same position. */
static uint32_t *weld_by_position(const rz_mesh *mesh)
{
    size_t size = 2;
    while (size < 2 * (size_t)mesh->vertex_count)
        size *= 2;
    uint32_t *slots = rz_allocate_zeroed(size, sizeof *slots); /* a vertex plus one */
    uint32_t *welded = slots ? rz_allocate(mesh->vertex_count, sizeof *welded) : NULL;
    for (size_t i = 0; welded && i < mesh->vertex_count; i++) {
        const float *position = &mesh->positions[3 * i];
        size_t at = hash_position(position) & (size - 1);
        while (slots[at] && !same_position(position, &mesh->positions[3 * (size_t)(slots[at] - 1)]))
            at = (at + 1) & (size - 1);
        if (!slots[at])
            slots[at] = (uint32_t)i + 1;
        welded[i] = slots[at] - 1;
    }
    free(slots);
    return welded;
}

bool rz_mesh_smooth_normals(rz_mesh *mesh, rz_arena *arena)
{
    if (mesh->primitive != RZ_TRIANGLES)
        return true;
    uint32_t *welded = weld_by_position(mesh);
    rz_vec3 *sums = rz_allocate_zeroed(mesh->vertex_count, sizeof *sums);
    float *normals = rz_arena_allocate(arena, mesh->vertex_count, 3 * sizeof *normals);
    bool ok = welded && sums && normals;
    if (ok) {
        for (size_t i = 0; i < mesh->primitive_count; i++) {
            const uint32_t *corners = &mesh->indices[3 * i];
            uint32_t slots[3] = {welded[corners[0]], welded[corners[1]], welded[corners[2]]};
            rz_add_face_normal(mesh->positions, corners, slots, sums);
        }
        for (size_t i = 0; i < mesh->vertex_count; i++)
            rz_store_normals(&sums[welded[i]], 1, &normals[3 * i]);
        mesh->normals = normals;
    }
    free(welded);
    free(sums);
    return ok;
}
