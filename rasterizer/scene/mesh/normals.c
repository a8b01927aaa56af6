/* Each face's normal is weighted by its angle at the vertex, which makes the sum independent of how
 * polygons were cut into triangles (Thurmer and Wuthrich, "Computing vertex normals from polygonal
 * facets", 1998). */
#include "scene/mesh/normals.h"

#include <stdlib.h>

#include "base/memory.h"
#include "math/elementary.h"
#include "math/vector.h"
#include "scene/mesh/vertices.h"

/* Radians, within 7e-5, which is plenty for a weight (Abramowitz and Stegun, "Handbook of
 * mathematical functions", 1964, formula 4.4.45). */
static double rough_arccos(double cosine)
{
    double x = rz_min(fabs(cosine), 1);
    double angle = sqrt(1 - x) * (1.5707288 + x * (-0.2121144 + x * (0.0742610 - x * 0.0187293)));
    return cosine < 0 ? RZ_PI - angle : angle;
}

bool rz_measure_face(const float *positions, const uint32_t corners[3], rz_face *face)
{
    double lengths[3];
    for (int i = 0; i < 3; i++) {
        face->edges[i] = rz_subtract(rz_vertex_vec3(positions, corners[(i + 1) % 3]),
                                     rz_vertex_vec3(positions, corners[i]));
        lengths[i] = rz_length(face->edges[i]);
    }
    rz_vec3 normal = rz_cross(face->edges[0], face->edges[1]);
    double length = rz_length(normal);
    if (!(length > 0))
        return false;
    face->normal = rz_scale(normal, 1 / length);
    for (int i = 0; i < 3; i++) {
        int before = (i + 2) % 3;
        double dot = rz_dot(face->edges[i], face->edges[before]);
        face->angles[i] = rough_arccos(-dot / (lengths[i] * lengths[before]));
    }
    return true;
}

void rz_add_face_normal(const float *positions, const uint32_t corners[3], const uint32_t slots[3],
                        rz_vec3 *sums)
{
    rz_face face;
    if (!rz_measure_face(positions, corners, &face))
        return;
    for (int i = 0; i < 3; i++)
        sums[slots[i]] = rz_add(sums[slots[i]], rz_scale(face.normal, face.angles[i]));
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

/* Vertices share a normal if they are equal in all the arrays. */
static bool average_faces(rz_mesh *mesh, const rz_vertex_array *arrays, size_t array_count,
                          rz_arena *arena)
{
    if (mesh->primitive != RZ_TRIANGLES)
        return true;
    uint32_t *welded = rz_weld_vertices(arrays, array_count, mesh->vertex_count);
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

bool rz_mesh_smooth_normals(rz_mesh *mesh, rz_arena *arena)
{
    return average_faces(mesh, &(rz_vertex_array){mesh->positions, 3}, 1, arena);
}

bool rz_mesh_follow_normals(rz_mesh *mesh, const rz_mesh *before, rz_arena *arena)
{
    const rz_vertex_array arrays[] = {{before->positions, 3}, {before->normals, 3}};
    return average_faces(mesh, arrays, RZ_COUNT(arrays), arena);
}
