/* A `mesh` written out in the scene file. An array may stand for any of its lists. */
#include <stdlib.h>

#include "base/memory.h"
#include "formats/document/array.h"
#include "formats/scene/sections.h"
#include "scene/mesh/triangulate.h"

typedef struct mesh_reader {
    rz_scene_reader *r;
    const rz_value *map;
    rz_arena *arena;
    rz_mesh vertices; /* what all of the parts share */
    double *positions;
    uint32_t *corners, *cuts; /* of one face */
    size_t corner_capacity, cut_capacity;
    rz_mesh *meshes;
    uint32_t mesh_count;
} mesh_reader;

static bool is_array(const rz_value *list)
{
    return list && list->kind == RZ_VALUE_ARRAY;
}

static size_t length_of(const rz_value *list)
{
    return !list ? 0 : is_array(list) ? list->array->shape[0] : list->count;
}

static bool expect_rows(mesh_reader *m, const rz_value *list, size_t least, size_t most)
{
    return is_array(list) ? rz_expect_columns(list, least, most, m->r->error)
                          : rz_expect_list(list, m->r->error);
}

static bool read_row(mesh_reader *m, const rz_value *list, size_t row, size_t width,
                     double *numbers)
{
    return is_array(list) ? rz_read_row(list, row, 1, RZ_FINITE, numbers, m->r->error)
                          : rz_read_numbers(list->items[row], width, numbers, m->r->error);
}

static void *allocate(mesh_reader *m, size_t count, size_t size)
{
    void *memory = rz_arena_allocate(m->arena, count, size);
    if (!memory)
        (void)rz_fail_memory(m->r->error);
    return memory;
}

static bool read_positions(mesh_reader *m)
{
    rz_error *error = m->r->error;
    const rz_value *list = rz_get(m->map, "positions");
    size_t count = length_of(list);
    if (!rz_require(m->map, "positions", "a mesh", error) || !expect_rows(m, list, 3, 3) ||
        !rz_count_corners(m->r, list, count))
        return false;
    m->positions = rz_allocate(count, 3 * sizeof *m->positions);
    if (!m->positions)
        return rz_fail_memory(error);
    for (size_t i = 0; i < count; i++)
        if (!read_row(m, list, i, 3, m->positions + 3 * i))
            return false;
    return rz_mesh_set_positions(&m->vertices, m->positions, count, m->arena) ||
           rz_fail_memory(error);
}

static bool read_color(mesh_reader *m, const rz_value *list, size_t row, float *color)
{
    bool srgb = m->r->scene->image.srgb;
    double c[4] = {0, 0, 0, 1};
    if (!is_array(list))
        return rz_read_color(list->items[row], srgb, color, m->r->error);
    if (!rz_read_row(list, row, rz_array_white(list->array), RZ_FRACTION, c, m->r->error))
        return false;
    rz_store_color((rz_color){c[0], c[1], c[2], c[3]}, srgb, color, 4);
    return true;
}

/* A colour if `width` is 4. */
static bool read_floats(mesh_reader *m, const rz_value *list, size_t row, size_t width,
                        float *floats)
{
    double numbers[3] = {0};
    if (width == 4)
        return read_color(m, list, row, floats);
    if (!read_row(m, list, row, width, numbers))
        return false;
    for (size_t i = 0; i < width; i++)
        floats[i] = (float)numbers[i];
    return true;
}

static bool expect_one_for_each(mesh_reader *m, const rz_value *list, size_t width)
{
    uint32_t count = m->vertices.vertex_count;
    if (!is_array(list))
        return rz_expect_items(list, count, "items, one for each position", m->r->error);
    return expect_rows(m, list, width == 4 ? 3 : width, width) &&
           (length_of(list) == count ||
            rz_reject(m->r->error, list, "`%.60s` needs %u rows, one for each position, not %zu",
                      list->key, count, length_of(list)));
}

static bool read_attribute(mesh_reader *m, const char *key, size_t width, float **floats)
{
    const rz_value *list = rz_get(m->map, key);
    if (!list)
        return true;
    if (!expect_one_for_each(m, list, width))
        return false;
    *floats = allocate(m, length_of(list), width * sizeof **floats);
    for (size_t i = 0; *floats && i < length_of(list); i++)
        if (!read_floats(m, list, i, width, *floats + width * i))
            return false;
    return *floats != NULL;
}

static bool take_index(mesh_reader *m, const rz_value *value, double number, uint32_t *index)
{
    if (number != floor(number))
        return is_array(value)
                   ? rz_reject(m->r->error, value, "`%.60s` needs whole numbers, not %g",
                               value->key, number)
                   : rz_fail_expected(value, "whole numbers", m->r->error);
    if (number < 0 || number >= m->vertices.vertex_count)
        return rz_reject(m->r->error, value,
                         "the index %.15g is out of range: `positions` has %u, counted from 0",
                         number, m->vertices.vertex_count);
    *index = (uint32_t)number;
    return true;
}

static bool read_index(mesh_reader *m, const rz_value *list, size_t row, size_t column)
{
    const rz_value *value = list;
    double number;
    if (is_array(list)) {
        number = rz_element_at(list->array, row * list->array->shape[1] + column);
    } else {
        value = rz_is_scalar(list->items[row]) ? list->items[row] : list->items[row]->items[column];
        if (!rz_value_number(value, &number))
            number = NAN;
    }
    return take_index(m, value, number, &m->corners[column]);
}

static bool count_in_array(mesh_reader *m, const rz_value *list, rz_primitive primitive, bool chain,
                           size_t *count)
{
    if (!expect_rows(m, list, primitive, chain ? SIZE_MAX : primitive))
        return false;
    size_t made = length_of(list) * (list->array->shape[1] - primitive + 1);
    *count += made;
    return rz_count_corners(m->r, list, made * primitive);
}

/* Checks the shape of each item of the list at `key`, and adds up the primitives that they make.
 * A polygon, or a line through several positions, is a `chain` of them. */
static bool count_primitives(mesh_reader *m, const char *key, rz_primitive primitive, bool chain,
                             size_t *count)
{
    rz_error *error = m->r->error;
    const rz_value *list = rz_get(m->map, key);
    if (is_array(list))
        return count_in_array(m, list, primitive, chain, count);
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

static bool read_corners(mesh_reader *m, const rz_value *list, size_t row, size_t count)
{
    if (!rz_reserve(m->corners, m->corner_capacity, count) ||
        !rz_reserve(m->cuts, m->cut_capacity, 3 * count))
        return rz_fail_memory(m->r->error);
    for (size_t i = 0; i < count; i++)
        if (!read_index(m, list, row, i))
            return false;
    return true;
}

static bool add_item(mesh_reader *m, const rz_value *list, size_t row, rz_mesh *mesh)
{
    size_t width = mesh->primitive;
    size_t count = is_array(list)                   ? list->array->shape[1]
                   : rz_is_scalar(list->items[row]) ? 1
                                                    : list->items[row]->count;
    if (!read_corners(m, list, row, count))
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
    mesh->indices = allocate(m, count, primitive * sizeof *mesh->indices);
    return mesh->indices ? mesh : NULL;
}

static bool add_list(mesh_reader *m, const char *key, rz_mesh *mesh)
{
    const rz_value *list = rz_get(m->map, key);
    for (size_t i = 0; i < length_of(list); i++)
        if (!add_item(m, list, i, mesh))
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
                         rz_mesh meshes[RZ_MAX_MESH_PARTS], uint32_t *count, rz_arena *arena)
{
    mesh_reader m = {.r = r, .map = value, .arena = arena, .meshes = meshes};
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
