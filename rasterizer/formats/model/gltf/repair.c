/* Repairs to the faces of a glTF mesh. The format says exactly how each side is drawn, and artists
 * rely on it for leaves, hair and outlines. So only what cannot have been meant is changed. */
#include <string.h>

#include "formats/image/textures.h"
#include "formats/model/face_repairs.h"
#include "formats/model/gltf/gltf.h"
#include "math/vector.h"
#include "scene/mesh/normals.h"
#include "scene/mesh/twins.h"
#include "scene/mesh/winding.h"

static void note(rz_gltf *gltf, rz_face_repair repair)
{
    rz_gltf_check(gltf, rz_note_face_repair(gltf->reader, gltf->path, repair));
}

static void *copy_of(rz_gltf_item item, const void *given, size_t count, size_t size)
{
    void *copy = rz_gltf_allocate(item, count, size);
    return copy ? memcpy(copy, given, count * size) : NULL;
}

static bool shows_both_sides(const rz_part *part)
{
    return part->mesh->primitive == RZ_TRIANGLES && part->material->cull == RZ_CULL_NONE;
}

/* ---- Doubled faces ---- */

/* How many of the corners have twins. */
static size_t count_twins(const uint8_t *sides, size_t corners)
{
    size_t count = 0;
    for (size_t i = 0; i < corners; i++)
        count += sides[i] != RZ_SINGLE;
    return count;
}

/* A mesh of those triangles that have twins, or of those that have none. */
static const rz_mesh *select_faces(rz_gltf_item item, const rz_mesh *given, const uint8_t *sides,
                                   bool twins)
{
    rz_mesh *mesh = copy_of(item, given, 1, sizeof *mesh);
    uint32_t *indices = rz_gltf_allocate(item, rz_mesh_corners(given), sizeof *indices);
    if (!mesh || !indices)
        return given;
    size_t count = 0;
    for (size_t i = 0; i < rz_mesh_corners(given); i++)
        if ((sides[i] != RZ_SINGLE) == twins)
            indices[count++] = given->indices[i];
    mesh->indices = indices;
    mesh->primitive_count = (uint32_t)(count / 3);
    rz_mesh_finish(mesh);
    return mesh;
}

/* Appends the part's single faces as they were, and its twins with their backs culled. */
static void split_part(rz_gltf_item item, rz_part part, const uint8_t *sides, rz_gltf_mesh *whole)
{
    size_t corners = rz_mesh_corners(part.mesh), twins = count_twins(sides, corners);
    if (twins < corners)
        whole->parts[whole->part_count++] = (rz_part){
            twins ? select_faces(item, part.mesh, sides, false) : part.mesh, part.material};
    rz_material *one_sided = twins ? copy_of(item, part.material, 1, sizeof *one_sided) : NULL;
    if (!one_sided)
        return;
    one_sided->cull = RZ_CULL_BACK;
    whole->parts[whole->part_count++] = (rz_part){
        twins < corners ? select_faces(item, part.mesh, sides, true) : part.mesh, one_sided};
}

static void split_parts(rz_gltf_item item, const uint8_t *sides, rz_gltf_mesh *whole)
{
    const rz_part *given = whole->parts, *end = given + whole->part_count;
    rz_part *parts = rz_gltf_allocate(item, 2 * (size_t)whole->part_count, sizeof *parts);
    /* Materials are copied, so they must have their textures first. */
    if (!parts || !rz_gltf_check(item.gltf, rz_decode_textures(item.gltf->reader)))
        return;
    whole->parts = parts;
    for (whole->part_count = 0; given < end; given++) {
        if (shows_both_sides(given)) {
            split_part(item, *given, sides, whole);
            sides += rz_mesh_corners(given->mesh);
        } else {
            parts[whole->part_count++] = *given;
        }
    }
    note(item.gltf, RZ_REPAIRED_TWINS);
}

/* The corners of the parts that show both sides; 0 if a face would look like its twin anyway. */
static size_t count_searched_corners(const rz_gltf_mesh *whole)
{
    size_t corners = 0;
    bool could_differ = false;
    for (const rz_part *part = whole->parts; part < whole->parts + whole->part_count; part++) {
        if (!shows_both_sides(part))
            continue;
        corners += rz_mesh_corners(part->mesh);
        could_differ |=
            part->material != whole->parts->material || part->mesh->uvs[0] || part->mesh->colors;
    }
    return could_differ ? corners : 0;
}

static void find_twins(const rz_gltf_mesh *whole, rz_twin_finder *finder)
{
    size_t first = 0;
    for (const rz_part *part = whole->parts; part < whole->parts + whole->part_count; part++)
        for (size_t i = 0; shows_both_sides(part) && i < rz_mesh_corners(part->mesh); i += 3) {
            rz_twin_finder_add(finder, part->mesh->positions, &part->mesh->indices[i], first, 3);
            first += 3;
        }
}

static void separate_twins(rz_gltf_item item, rz_gltf_mesh *whole)
{
    /* In the whole file, which otherwise loads far faster than it could be searched. */
    enum { MOST_CORNERS = 3 << 18 };
    enum { LEAST_SHARE = 10 }; /* fewer are only where solid parts touch */
    rz_gltf *gltf = item.gltf;
    size_t corners = count_searched_corners(whole);
    if (corners == 0 || gltf->searched_corners + corners > MOST_CORNERS)
        return;
    gltf->searched_corners += corners;
    rz_twin_finder finder;
    if (rz_gltf_check(gltf, rz_twin_finder_begin(&finder, corners) ||
                                rz_fail_memory(gltf->reader->error)))
        find_twins(whole, &finder);
    if (finder.found && LEAST_SHARE * count_twins(finder.sides, corners) >= corners)
        split_parts(item, finder.sides, whole);
    rz_twin_finder_release(&finder);
}

/* ---- Normals against the winding ---- */

/* As long as twice its area. */
static rz_vec3 face_normal(const rz_mesh *mesh, const uint32_t corners[3])
{
    rz_vec3 first = rz_vertex_vec3(mesh->positions, corners[0]);
    return rz_cross(rz_subtract(rz_vertex_vec3(mesh->positions, corners[1]), first),
                    rz_subtract(rz_vertex_vec3(mesh->positions, corners[2]), first));
}

static bool is_opposed(const rz_mesh *mesh, const uint32_t corners[3], rz_vec3 face)
{
    for (int k = 0; k < 3; k++)
        if (!(rz_dot(rz_vertex_vec3(mesh->normals, corners[k]), face) < 0))
            return false;
    return true;
}

/* The share of the area whose normals oppose the winding, from a sample of the triangles. */
static double opposed_share(const rz_mesh *mesh)
{
    enum { SAMPLES = 1024 };
    double area = 0, opposed = 0;
    size_t step = (mesh->primitive_count / SAMPLES) | 1; /* odd, for both halves of quads */
    for (size_t i = 0; i < mesh->primitive_count; i += step) {
        rz_vec3 face = face_normal(mesh, &mesh->indices[3 * i]);
        area += rz_length(face);
        opposed += is_opposed(mesh, &mesh->indices[3 * i], face) ? rz_length(face) : 0;
    }
    return area > 0 ? opposed / area : 0;
}

static const rz_mesh *reverse_opposed_faces(rz_gltf_item item, const rz_mesh *given)
{
    rz_mesh *mesh = copy_of(item, given, 1, sizeof *mesh);
    uint32_t *indices = copy_of(item, given->indices, rz_mesh_corners(given), sizeof *indices);
    if (!mesh || !indices)
        return given;
    for (uint32_t *corners = indices; corners < indices + rz_mesh_corners(given); corners += 3)
        if (is_opposed(mesh, corners, face_normal(mesh, corners)))
            rz_reverse_corners(corners);
    mesh->indices = indices;
    note(item.gltf, RZ_REPAIRED_FACES);
    return mesh;
}

static const rz_mesh *negate_normals(rz_gltf_item item, const rz_mesh *given)
{
    size_t count = 3 * (size_t)given->vertex_count;
    rz_mesh *mesh = copy_of(item, given, 1, sizeof *mesh);
    float *normals = rz_gltf_allocate(item, count, sizeof *normals);
    if (!mesh || !normals)
        return given;
    for (size_t i = 0; i < count; i++)
        normals[i] = -given->normals[i];
    mesh->normals = normals;
    note(item.gltf, RZ_REPAIRED_NORMALS);
    return mesh;
}

/* With its backs culled, a face's winding decides what is seen, so that is kept. */
static void reconcile_normals(rz_gltf_item item, rz_part *part)
{
    const double some = 0.05, nearly_all = 0.9;
    const rz_mesh *mesh = part->mesh;
    if (mesh->primitive != RZ_TRIANGLES || !mesh->normals ||
        part->material->shading == RZ_SHADING_UNLIT || part->material->alpha != RZ_ALPHA_OPAQUE)
        return;
    double share = opposed_share(mesh);
    if (shows_both_sides(part) && share > some)
        part->mesh = reverse_opposed_faces(item, mesh);
    else if (share > nearly_all && mesh->target_count == 0)
        part->mesh = negate_normals(item, mesh);
}

void rz_gltf_repair_faces(rz_gltf_item item, rz_gltf_mesh *whole)
{
    if (item.gltf->failed || !rz_scene_rules(item.gltf->reader->scene)->repairs_faces)
        return;
    separate_twins(item, whole);
    for (uint32_t i = 0; !item.gltf->failed && i < whole->part_count; i++)
        reconcile_normals(item, &whole->parts[i]);
}
