/* glTF meshes: each primitive's vertex attributes, morph targets and skin weights. */
#include <stdio.h>

#include "base/memory.h"
#include "formats/model/gltf/gltf.h"
#include "math/vector.h"

/* The part of a primitive's accessors that its indices use. */
typedef struct vertex_range {
    size_t first, count, total;
} vertex_range;

typedef struct attribute_name {
    char text[32];
} attribute_name;

static attribute_name numbered(const char *semantic, size_t set)
{
    attribute_name name;
    snprintf(name.text, sizeof name.text, "%s_%zu", semantic, set);
    return name;
}

static rz_gltf_floats read_range(rz_gltf_item attributes, const char *key, vertex_range range,
                                 size_t least, size_t most)
{
    rz_gltf_floats floats = rz_gltf_read_floats(attributes, key, least, most);
    if (!floats.values)
        return floats;
    if (floats.count < range.total) {
        rz_gltf_error(attributes, "%s has %zu elements, but there are %zu vertices", key,
                      floats.count, range.total);
        return (rz_gltf_floats){0};
    }
    floats.values += floats.width * range.first;
    return floats;
}

static float *read_attribute(rz_gltf_item attributes, const char *key, vertex_range range,
                             size_t width)
{
    return read_range(attributes, key, range, width, width).values;
}

static float *read_colors(rz_gltf_item attributes, vertex_range range)
{
    rz_gltf_floats given = read_range(attributes, "COLOR_0", range, 3, 4);
    float *colors =
        given.values ? rz_gltf_allocate(attributes, range.count, 4 * sizeof *colors) : NULL;
    for (size_t i = 0; colors && i < range.count; i++)
        for (size_t k = 0; k < 4; k++)
            colors[4 * i + k] =
                k < given.width ? (float)rz_clamp(given.values[given.width * i + k], 0, 1) : 1;
    return colors;
}

static void read_targets(rz_gltf_item primitive, vertex_range range, rz_mesh *mesh)
{
    size_t count = rz_gltf_length(primitive, "targets");
    mesh->targets = count ? rz_gltf_allocate(primitive, count, sizeof *mesh->targets) : NULL;
    for (size_t i = 0; mesh->targets && i < count; i++) {
        rz_gltf_item item = rz_gltf_element(primitive, "targets", i);
        rz_morph_target *target = &mesh->targets[mesh->target_count++];
        target->positions = read_attribute(item, "POSITION", range, 3);
        target->normals = mesh->normals ? read_attribute(item, "NORMAL", range, 3) : NULL;
        target->tangents = mesh->tangents ? read_attribute(item, "TANGENT", range, 3) : NULL;
        if (rz_gltf_has(item, "COLOR_0") || rz_gltf_has(item, "TEXCOORD_0") ||
            rz_gltf_has(item, "TEXCOORD_1"))
            rz_gltf_note(item.gltf, "morphing of colours and texture coordinates is ignored");
    }
}

/* A joint with no weight may be any number, so it becomes 0. */
static void read_influence_set(rz_gltf_item attributes, size_t set, vertex_range range,
                               rz_mesh *mesh)
{
    rz_gltf_require(attributes, numbered("WEIGHTS", set).text);
    const float *joints = read_attribute(attributes, numbered("JOINTS", set).text, range, 4);
    const float *weights = read_attribute(attributes, numbered("WEIGHTS", set).text, range, 4);
    for (size_t i = 0; joints && weights && i < 4 * range.count; i++) {
        if (!(weights[i] > 0))
            continue;
        size_t at = i / 4 * mesh->influences + 4 * set + i % 4;
        mesh->joints[at] = (uint16_t)rz_clamp(joints[i], 0, UINT16_MAX);
        mesh->weights[at] = weights[i];
    }
}

static void read_influences(rz_gltf_item attributes, vertex_range range, rz_mesh *mesh)
{
    size_t sets = 0;
    while (rz_gltf_has(attributes, numbered("JOINTS", sets).text))
        sets++;
    if (sets == 0)
        return;
    mesh->influences = (uint32_t)(4 * sets);
    mesh->joints = rz_gltf_allocate(attributes, range.count, 4 * sets * sizeof *mesh->joints);
    mesh->weights = rz_gltf_allocate(attributes, range.count, 4 * sets * sizeof *mesh->weights);
    for (size_t set = 0; mesh->joints && mesh->weights && set < sets; set++)
        read_influence_set(attributes, set, range, mesh);
}

static rz_mesh *read_geometry(rz_gltf_item primitive, const attribute_name uvs[RZ_UV_SETS])
{
    rz_gltf_item attributes = rz_gltf_member(primitive, "attributes");
    rz_gltf_decode_draco(primitive);
    rz_gltf_floats positions = rz_gltf_read_floats(attributes, "POSITION", 3, 3);
    if (positions.repaired)
        rz_gltf_error(primitive, "a position is NaN or infinite");
    rz_mesh *mesh = rz_gltf_allocate(primitive, 1, sizeof *mesh);
    if (!mesh || !positions.values)
        return NULL;
    mesh->vertex_count = (uint32_t)positions.count;
    vertex_range range = {.first = rz_gltf_read_topology(primitive, mesh),
                          .total = positions.count};
    range.count = mesh->vertex_count;
    if (primitive.gltf->failed || mesh->primitive_count == 0)
        return NULL;

    mesh->positions = positions.values + 3 * range.first;
    mesh->normals = read_attribute(attributes, "NORMAL", range, 3);
    mesh->tangents = mesh->normals ? read_attribute(attributes, "TANGENT", range, 4) : NULL;
    for (int i = 0; i < RZ_UV_SETS; i++)
        mesh->uvs[i] = read_attribute(attributes, uvs[i].text, range, 2);
    mesh->uvs_from_top = true;
    mesh->colors = read_colors(attributes, range);
    read_targets(primitive, range, mesh);
    read_influences(attributes, range, mesh);
    rz_mesh_finish(mesh);
    return mesh;
}

/* Primitives that differ only in material share one mesh. NULL if there is nothing to draw. */
static const rz_mesh *find_geometry(rz_gltf_item primitive, const rz_gltf_material *look)
{
    rz_gltf *gltf = primitive.gltf;
    rz_gltf_item attributes = rz_gltf_member(primitive, "attributes");
    attribute_name uvs[RZ_UV_SETS] = {numbered("TEXCOORD", look->uv_sets[0])};
    if (look->reads_uvs[1])
        uvs[1] = numbered("TEXCOORD", look->uv_sets[1]);
    if (!rz_gltf_has(attributes, "POSITION")) {
        rz_gltf_note(gltf, "a primitive without positions is left out");
        return NULL;
    }
    if (rz_gltf_has(primitive, "targets") || rz_gltf_has(attributes, "JOINTS_0"))
        return read_geometry(primitive, uvs);

    const char *names[] = {"POSITION", "NORMAL", "TANGENT", uvs[0].text, uvs[1].text, "COLOR_0"};
    size_t key[RZ_COUNT(names) + 2] = {rz_gltf_size(primitive, "indices", SIZE_MAX),
                                       rz_gltf_size(primitive, "mode", SIZE_MAX)};
    for (size_t i = 0; i < RZ_COUNT(names); i++)
        key[2 + i] = rz_gltf_size(attributes, names[i], SIZE_MAX);
    void **known = rz_table_slot(&gltf->geometries, key, sizeof key);
    if (!known) {
        rz_gltf_check(gltf, rz_fail_memory(gltf->reader->error));
        return NULL;
    }
    if (!*known)
        *known = read_geometry(primitive, uvs);
    return *known;
}

static const rz_mesh *moved_to(rz_gltf_item item, const rz_mesh *given, rz_vec3 origin)
{
    rz_mesh *mesh = rz_gltf_allocate(item, 1, sizeof *mesh);
    float *positions = rz_gltf_allocate(item, given->vertex_count, 3 * sizeof *positions);
    if (!mesh || !positions)
        return given;
    const double offset[3] = {origin.x, origin.y, origin.z};
    for (size_t i = 0; i < 3 * (size_t)given->vertex_count; i++)
        positions[i] = rz_to_float(given->positions[i] - offset[i % 3]);
    *mesh = *given;
    mesh->positions = positions;
    mesh->origin = origin;
    rz_mesh_finish(mesh);
    return mesh;
}

/* All the parts get one origin, so that they still meet exactly. */
static void recenter(rz_gltf_item item, rz_gltf_mesh *whole)
{
    rz_box box = rz_box_empty();
    for (uint32_t i = 0; i < whole->part_count; i++) {
        rz_box_include(&box, whole->parts[i].mesh->bounds.low);
        rz_box_include(&box, whole->parts[i].mesh->bounds.high);
    }
    rz_vec3 origin = rz_mesh_origin_for(&box);
    for (uint32_t i = 0; rz_dot(origin, origin) > 0 && i < whole->part_count; i++)
        whole->parts[i].mesh = moved_to(item, whole->parts[i].mesh, origin);
}

static void add_part(rz_gltf_mesh *whole, const rz_mesh *mesh, const rz_material *material)
{
    whole->parts[whole->part_count++] = (rz_part){mesh, material};
    whole->vertex_count += mesh->vertex_count;
    if (mesh->target_count > whole->target_count)
        whole->target_count = mesh->target_count;
    for (size_t i = 0; i < (size_t)mesh->vertex_count * mesh->influences; i++)
        if (mesh->joints[i] >= whole->joints_needed)
            whole->joints_needed = mesh->joints[i] + 1U;
}

const rz_gltf_mesh *rz_gltf_read_mesh(rz_gltf_item item)
{
    rz_gltf *gltf = item.gltf;
    rz_gltf_mesh *whole = &gltf->meshes[item.index];
    if (whole->parts)
        return whole;
    size_t count = rz_gltf_length(item, "primitives");
    whole->name = rz_gltf_name(item);
    whole->parts = rz_gltf_allocate(item, count, sizeof *whole->parts);
    for (size_t i = 0; whole->parts && !gltf->failed && i < count; i++) {
        rz_gltf_item primitive = rz_gltf_element(item, "primitives", i);
        const rz_gltf_material *look = rz_gltf_read_material(rz_gltf_chosen_material(primitive));
        const rz_mesh *mesh = look ? find_geometry(primitive, look) : NULL;
        if (mesh && !gltf->failed)
            add_part(whole, mesh, look->material);
    }
    rz_gltf_repair_faces(item, whole);
    if (whole->parts)
        recenter(item, whole);
    return gltf->failed ? NULL : whole;
}
