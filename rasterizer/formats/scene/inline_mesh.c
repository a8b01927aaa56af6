/* A `mesh` written out in the scene file. */
#include <stdlib.h>

#include "base/memory.h"
#include "formats/scene/sections.h"
#include "scene/mesh/triangulate.h"

typedef struct mesh_reader {
    rz_scene_reader *r;
    const rz_value *map;
    rz_mesh vertices; /* what all of the parts share */
    double *positions;
    uint32_t *corners, *cuts; /* of one face */
    size_t corner_capacity, cut_capacity;
    rz_mesh *meshes;
    uint32_t mesh_count;
} mesh_reader;

static bool read_positions(mesh_reader *m)
{
    rz_error *error = m->r->error;
    const rz_value *list = rz_get(m->map, "positions");
    if (!rz_require(m->map, "positions", "a mesh", error) || !rz_expect_list(list, error) ||
        !rz_count_corners(m->r, list, list->count))
        return false;
    m->positions = rz_allocate(list->count, 3 * sizeof *m->positions);
    if (!m->positions)
        return rz_fail_memory(error);
    for (size_t i = 0; i < list->count; i++)
        if (!rz_read_numbers(list->items[i], 3, m->positions + 3 * i, error))
            return false;
    m->vertices.vertex_count = list->count;
    return rz_mesh_set_positions(&m->vertices, m->positions, list->count, &m->r->scene->arena) ||
           rz_fail_memory(error);
}

/* A colour if `width` is 4. */
static bool read_floats(mesh_reader *m, const rz_value *value, size_t width, float *floats)
{
    double numbers[3] = {0};
    if (width == 4)
        return rz_read_color(value, m->r->scene->image.srgb, floats, m->r->error);
    if (!rz_read_numbers(value, width, numbers, m->r->error))
        return false;
    for (size_t i = 0; i < width; i++)
        floats[i] = (float)numbers[i];
    return true;
}

static bool read_attribute(mesh_reader *m, const char *key, size_t width, float **floats)
{
    const rz_value *list = rz_get(m->map, key);
    if (!list)
        return true;
    if (!rz_expect_items(list, m->vertices.vertex_count, "items, one for each position",
                         m->r->error))
        return false;
    *floats = rz_scene_allocate(m->r, list->count, width * sizeof **floats);
    for (size_t i = 0; *floats && i < list->count; i++)
        if (!read_floats(m, list->items[i], width, *floats + width * i))
            return false;
    return *floats != NULL;
}

static bool read_index(mesh_reader *m, const rz_value *value, uint32_t *index)
{
    double number;
    if (!rz_value_number(value, &number) || number != floor(number))
        return rz_fail_expected(value, "whole numbers", m->r->error);
    if (number < 0 || number >= m->vertices.vertex_count)
        return rz_reject(m->r->error, value,
                         "the index %.20s is out of range: `positions` has %u, counted from 0",
                         value->text, m->vertices.vertex_count);
    *index = (uint32_t)number;
    return true;
}

/* Checks the shape of each item of the list at `key`, and adds up the primitives that they make.
 * A polygon, or a line through several positions, is a `chain` of them. */
static bool count_primitives(mesh_reader *m, const char *key, rz_primitive primitive, bool chain,
                             size_t *count)
{
    rz_error *error = m->r->error;
    const rz_value *list = rz_get(m->map, key);
    if (!rz_expect_list(list, error))
        return false;
    for (size_t i = 0; list && i < list->count; i++) {
        const rz_value *item = list->items[i];
        bool bare_point = primitive == RZ_POINTS && rz_is_scalar(item);
        bool long_chain = chain && item->kind == RZ_VALUE_LIST && item->count > primitive;
        if (!bare_point && !long_chain &&
            !rz_expect_items(item, primitive, chain ? "or more indices" : "indices", error))
            return false;
        size_t made = long_chain ? item->count - primitive + 1 : 1;
        *count += made;
        if (!rz_count_corners(m->r, list, made * primitive))
            return false;
    }
    return true;
}

static bool read_corners(mesh_reader *m, const rz_value *item, size_t count)
{
    if (!rz_reserve(m->corners, m->corner_capacity, count) ||
        !rz_reserve(m->cuts, m->cut_capacity, 3 * count))
        return rz_fail_memory(m->r->error);
    for (size_t i = 0; i < count; i++)
        if (!read_index(m, rz_is_scalar(item) ? item : item->items[i], &m->corners[i]))
            return false;
    return true;
}

static bool add_item(mesh_reader *m, const rz_value *item, rz_mesh *mesh)
{
    size_t count = rz_is_scalar(item) ? 1 : item->count, width = mesh->primitive;
    if (!read_corners(m, item, count))
        return false;
    bool polygon = mesh->primitive == RZ_TRIANGLES && count > 3;
    if (polygon && !rz_triangulate(m->positions, m->corners, count, m->cuts))
        return rz_fail_memory(m->r->error);
    for (size_t i = 0; i + width <= count; i++, mesh->primitive_count++)
        for (size_t k = 0; k < width; k++)
            mesh->indices[width * mesh->primitive_count + k] =
                m->corners[polygon ? m->cuts[3 * i + k] : i + k];
    return true;
}

static rz_mesh *begin_mesh(mesh_reader *m, rz_primitive primitive, size_t count)
{
    rz_mesh *mesh = &m->meshes[m->mesh_count++];
    *mesh = m->vertices;
    mesh->primitive = primitive;
    mesh->indices = rz_scene_allocate(m->r, count, primitive * sizeof *mesh->indices);
    return mesh->indices ? mesh : NULL;
}

static bool add_list(mesh_reader *m, const char *key, rz_mesh *mesh)
{
    const rz_value *list = rz_get(m->map, key);
    for (size_t i = 0; list && i < list->count; i++)
        if (!add_item(m, list->items[i], mesh))
            return false;
    return true;
}

/* Either key may be "", which no map has. */
static bool read_part(mesh_reader *m, rz_primitive primitive, const char *singles,
                      const char *chains)
{
    size_t count = 0;
    if (!count_primitives(m, singles, primitive, false, &count) ||
        !count_primitives(m, chains, primitive, true, &count))
        return false;
    if (count == 0)
        return true;
    rz_mesh *mesh = begin_mesh(m, primitive, count);
    return mesh && add_list(m, singles, mesh) && add_list(m, chains, mesh);
}

static bool take_in_threes(mesh_reader *m)
{
    uint32_t count = m->vertices.vertex_count;
    if (count % 3)
        return rz_reject(m->r->error, rz_get(m->map, "positions"),
                         "%u positions do not make whole triangles; add `triangles`, `polygons`, "
                         "`lines` or `points` to say how they join",
                         count);
    if (count == 0)
        return true;
    if (!rz_count_corners(m->r, m->map, count))
        return false;
    rz_mesh *mesh = begin_mesh(m, RZ_TRIANGLES, count / 3);
    if (!mesh)
        return false;
    mesh->primitive_count = count / 3;
    for (uint32_t i = 0; i < count; i++)
        mesh->indices[i] = i;
    return true;
}

static bool read_parts(mesh_reader *m)
{
    if (!rz_get(m->map, "triangles") && !rz_get(m->map, "polygons") && !rz_get(m->map, "lines") &&
        !rz_get(m->map, "points"))
        return take_in_threes(m);
    return read_part(m, RZ_TRIANGLES, "triangles", "polygons") &&
           read_part(m, RZ_LINES, "", "lines") && read_part(m, RZ_POINTS, "points", "");
}

bool rz_read_inline_mesh(rz_scene_reader *r, const rz_value *value,
                         rz_mesh meshes[RZ_MAX_MESH_PARTS], uint32_t *count)
{
    mesh_reader m = {.r = r, .map = value, .meshes = meshes};
    bool ok = rz_expect_map(value, RZ_SECTION_MESH, r->error) && read_positions(&m) &&
              read_attribute(&m, "normals", 3, &m.vertices.normals) &&
              read_attribute(&m, "uvs", 2, &m.vertices.uvs[0]) &&
              read_attribute(&m, "colors", 4, &m.vertices.colors) && read_parts(&m);
    for (uint32_t i = 0; ok && i < m.mesh_count; i++)
        rz_mesh_finish(&meshes[i]);
    *count = m.mesh_count;
    free(m.positions);
    free(m.corners);
    free(m.cuts);
    return ok;
}
