/* The body of a PLY file, row by row, in text or binary. */
#include "formats/model/ply/ply.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "formats/image/textures.h"
#include "formats/io/search.h"
#include "formats/model/format.h"

/* The row being read. */
typedef struct ply_row {
    rz_ply *ply;
    const rz_ply_element *element;
    size_t number;
    rz_corner *corners;
    size_t corner_count, corner_capacity;
    size_t first_uv;
    double color[4];

    rz_material *materials;                          /* one for each texture file */
    enum { UNSEEN, IGNORED, ARE_ROWS } spare_values; /* those left on a line after its row */
} ply_row;

RZ_PRINTF(2, 3) static bool fail_row(const ply_row *row, const char *format, ...)
{
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    const rz_text *text = &row->ply->text;
    if (!row->ply->binary)
        return rz_text_fail(text, "%.*s %zu of %zu: %s", RZ_WORD(row->element->name),
                            row->number + 1, row->element->count, cause);
    return rz_fail(text->reader->error, RZ_ERROR_INPUT, "%s: %.*s %zu of %zu: %s", text->file->path,
                   RZ_WORD(row->element->name), row->number + 1, row->element->count, cause);
}

static inline bool read_number(const ply_row *row, rz_ply_type type, double *value)
{
    rz_text *text = &row->ply->text;
    *value = 0;
    if (row->ply->binary ? (size_t)(text->end - text->at) < type.size
                         : !rz_text_has_more(text) && !rz_text_find_word(text))
        return fail_row(row, "the file ends here");
    if (!row->ply->binary)
        return rz_text_number(text, value) || rz_text_expected(text, "a number");
    *value = rz_ply_load((const uint8_t *)text->at, type, row->ply->big_endian);
    text->at += type.size;
    return true;
}

static bool add_corner(ply_row *row, double index)
{
    /* A strip starts afresh after a -1. */
    bool restarts = row->element->content == RZ_PLY_STRIPS && (index == -1 || index == UINT32_MAX);
    size_t count = row->ply->vertex_count;
    if (!restarts && !(index >= 0 && index < (double)count && index == (uint32_t)index))
        return fail_row(row, "there is no vertex %.10g: the file has %zu, counted from 0", index,
                        count);
    if (!rz_reserve(row->corners, row->corner_capacity, row->corner_count + 1))
        return rz_fail_memory(row->ply->text.reader->error);
    row->corners[row->corner_count++] = rz_corner_at(restarts ? RZ_NO_INDEX : (uint32_t)index);
    return true;
}

static bool read_list(ply_row *row, const rz_ply_property *property)
{
    rz_ply *ply = row->ply;
    double length, values[2];
    if (!read_number(row, property->count_type, &length))
        return false;
    if (!(length >= 0 && length <= (double)(ply->text.end - ply->text.at)) ||
        length != (double)(size_t)length)
        return fail_row(row, "a list of %.10g numbers cannot fit in the rest of the file", length);
    for (size_t i = 0; i < (size_t)length; i++) {
        if (!read_number(row, property->type, &values[i % 2]))
            return false;
        if (property->role == RZ_PLY_INDICES && !add_corner(row, values[i % 2]))
            return false;
        if (property->role == RZ_PLY_CORNER_UVS && i % 2 == 1 &&
            !rz_mesh_builder_add_value(&ply->builder, RZ_UV, values))
            return false;
    }
    return true;
}

static bool read_property(ply_row *row, const rz_ply_property *property)
{
    if (property->count_type.size > 0)
        return read_list(row, property);
    rz_ply *ply = row->ply;
    double value;
    if (!read_number(row, property->type, &value))
        return false;
    if (property->role == RZ_PLY_INDICES)
        return add_corner(row, value);
    if (property->role == RZ_PLY_TEXTURE_NUMBER) {
        bool known = value >= 0 && value < (double)ply->texture_count;
        ply->builder.style.material = known ? &row->materials[(size_t)value] : NULL;
    } else if (property->role == RZ_PLY_COMPONENT && row->element->content == RZ_PLY_VERTICES) {
        rz_ply_store(&ply->builder, property, row->number, value);
    } else if (property->role == RZ_PLY_COMPONENT) {
        row->color[property->component] = value / property->divisor;
    }
    return true;
}

static bool has_line_for_each_row(const rz_ply *ply)
{
    size_t rows = 0;
    for (size_t i = 0; i < ply->element_count; i++)
        rows += ply->elements[i].count;
    rz_text rest = ply->text;
    size_t last_line = rest.line;
    while (rz_text_next_line(&rest) && rz_text_find_word(&rest))
        last_line = rest.line;
    return last_line - ply->header_lines >= rows;
}

/* Values left on a row's line are the next row's, or else belong to undeclared properties. */
static bool end_text_row(ply_row *row, size_t first_line)
{
    rz_text *text = &row->ply->text;
    if (!rz_text_has_more(text))
        return true;
    if (row->spare_values == UNSEEN) {
        row->spare_values = has_line_for_each_row(row->ply) ? IGNORED : ARE_ROWS;
        if (row->spare_values == IGNORED &&
            !rz_reader_note(
                text->reader, text->file->path,
                "values that the header does not declare, first on line %zu, are ignored",
                text->line))
            return false;
    }
    if (row->spare_values == ARE_ROWS)
        return true;
    if (text->line != first_line) {
        text->line = first_line;
        return fail_row(row, "the line has fewer values than the header declares");
    }
    rz_text_next_line(text);
    return true;
}

static bool add_strips(const ply_row *row)
{
    const rz_corner *c = row->corners;
    for (size_t i = 0, length = 0; i < row->corner_count; i++) {
        length = c[i].index[RZ_POSITION] == RZ_NO_INDEX ? 0 : length + 1;
        if (length < 3)
            continue;
        rz_corner triangle[3] = {c[i - 1 - length % 2], c[i - 2 + length % 2], c[i]};
        uint32_t first = triangle[0].index[RZ_POSITION], second = triangle[1].index[RZ_POSITION];
        uint32_t third = triangle[2].index[RZ_POSITION];
        bool joins_strips = first == second || second == third || third == first;
        if (!joins_strips && !rz_mesh_builder_add(&row->ply->builder, RZ_TRIANGLES, triangle, 3))
            return false;
    }
    return true;
}

/* Points the corners at the values that the row added from `own` on, if it added any. */
static void index_attribute(ply_row *row, rz_attribute attribute, size_t own, size_t step)
{
    if (row->ply->builder.channels[attribute].count > own)
        for (size_t i = 0; i < row->corner_count; i++)
            row->corners[i].index[attribute] = (uint32_t)(own + step * i);
}

static bool add_primitive(ply_row *row)
{
    rz_mesh_builder *builder = &row->ply->builder;
    size_t uv_count = builder->channels[RZ_UV].count - row->first_uv;
    if (uv_count > 0 && uv_count != row->corner_count)
        return fail_row(row, "it has %zu corners, but texture coordinates for %zu",
                        row->corner_count, uv_count);
    size_t color = builder->channels[RZ_COLOR].count;
    if (row->element->components[RZ_COLOR] &&
        !rz_mesh_builder_add_value(builder, RZ_COLOR, row->color))
        return false;
    index_attribute(row, RZ_UV, row->first_uv, 1);
    index_attribute(row, RZ_COLOR, color, 0);
    if (row->element->content == RZ_PLY_STRIPS)
        return add_strips(row);
    rz_primitive primitive = row->element->content == RZ_PLY_EDGES ? RZ_LINES : RZ_TRIANGLES;
    return rz_mesh_builder_add(builder, primitive, row->corners, row->corner_count);
}

static bool read_row(ply_row *row)
{
    rz_ply *ply = row->ply;
    const rz_ply_element *element = row->element;
    row->corner_count = 0;
    row->first_uv = ply->builder.channels[RZ_UV].count;
    row->color[3] = 1;
    if (!ply->binary)
        rz_text_find_word(&ply->text);
    size_t first_line = ply->text.line;
    for (size_t i = 0; i < element->property_count; i++)
        if (!read_property(row, &element->properties[i]))
            return false;
    bool is_primitive = element->content != RZ_PLY_VERTICES && element->content != RZ_PLY_OTHER;
    return (!is_primitive || add_primitive(row)) && (ply->binary || end_text_row(row, first_line));
}

static bool read_element(ply_row *row, const rz_ply_element *element)
{
    if (element->count == 0 || element->property_count == 0 ||
        (element->content == RZ_PLY_VERTICES && rz_ply_copy_vertices(row->ply, element)) ||
        (element->content == RZ_PLY_FACES && rz_ply_copy_triangles(row->ply, element)))
        return true;
    row->element = element;
    for (row->number = 0; row->number < element->count; row->number++)
        if (!read_row(row))
            return false;
    return true;
}

/* Text may hold more digits than the type that it declares. */
static bool needs_doubles(const rz_ply *ply, const rz_ply_element *vertices)
{
    bool needed = !ply->binary;
    for (size_t i = 0; i < vertices->property_count; i++) {
        const rz_ply_property *property = &vertices->properties[i];
        if (property->role == RZ_PLY_COMPONENT && property->attribute == RZ_POSITION)
            needed |= property->type.size > (property->type.kind == RZ_PLY_FLOAT ? 4U : 2U);
    }
    return needed;
}

static bool reserve_vertices(rz_ply *ply, const rz_ply_element *vertices)
{
    rz_mesh_builder *builder = &ply->builder;
    for (int i = 0; i < RZ_ATTRIBUTES; i++) {
        if (!vertices->components[i])
            continue;
        rz_channel *channel = &builder->channels[i];
        size_t count = rz_attribute_width(i) * vertices->count;
        if (i == RZ_POSITION && needs_doubles(ply, vertices)
                ? !rz_reserve(builder->precise, builder->precise_capacity, count)
                : !rz_reserve(channel->values, channel->capacity, count))
            return rz_fail_memory(builder->reader->error);
        channel->count = vertices->count;
        channel->per_position = true;
        for (size_t alpha = 3; i == RZ_COLOR && alpha < count; alpha += 4)
            channel->values[alpha] = 1;
    }
    return true;
}

static bool make_materials(ply_row *row)
{
    rz_ply *ply = row->ply;
    rz_reader *reader = ply->text.reader;
    if (ply->texture_count == 0)
        return true;
    row->materials = rz_reader_allocate(reader, ply->texture_count, sizeof *row->materials);
    ply->builder.style.material = row->materials;
    for (size_t i = 0; row->materials && i < ply->texture_count; i++) {
        rz_material *material = &row->materials[i];
        *material = rz_material_default(reader->scene->image.srgb);
        material->name =
            rz_reader_text(reader, ply->texture_files[i].text, ply->texture_files[i].length);
        rz_texture_use use = {ply->builder.path, material, RZ_MAP_COLOR, .whitens = true};
        if (!material->name || !rz_use_texture_file(reader, &use, material->name))
            return false;
    }
    return row->materials != NULL;
}

/* Scanners save the same colours both ways, and multiplying the two would darken the model. */
static bool prefer_texture(rz_mesh_builder *builder, const rz_material *materials)
{
    rz_channel *colors = &builder->channels[RZ_COLOR];
    if (!materials || colors->count == 0 || builder->channels[RZ_UV].count == 0 ||
        !rz_can_find_file(builder->reader, builder->path, materials->name))
        return true;
    free(colors->values);
    free(colors->indices);
    *colors = (rz_channel){0};
    return rz_reader_note(builder->reader, builder->path,
                          "it has a texture, so its colours are ignored");
}

static bool note_spare_bytes(rz_ply *ply)
{
    rz_text *text = &ply->text;
    return !rz_text_find_word(text) ||
           rz_reader_note(text->reader, text->file->path,
                          "there is more after the last row that the header counts; it is ignored");
}

static bool read_body(rz_ply *ply)
{
    ply_row row = {.ply = ply};
    bool ok = make_materials(&row);
    for (size_t i = 0; ok && i < ply->element_count; i++)
        if (ply->elements[i].content == RZ_PLY_VERTICES && ply->elements[i].count > 0)
            ok = reserve_vertices(ply, &ply->elements[i]);
    for (size_t i = 0; ok && i < ply->element_count; i++)
        ok = read_element(&row, &ply->elements[i]);
    free(row.corners);
    return ok && note_spare_bytes(ply) && prefer_texture(&ply->builder, row.materials) &&
           rz_ply_repair_colors(ply) && rz_text_close(&ply->text) &&
           (ply->builder.corner_count > 0 ||
            rz_mesh_builder_add_in_order(&ply->builder, RZ_POINTS, 0));
}

static rz_graph *read_after_header(rz_ply *ply)
{
    rz_reader *reader = ply->text.reader;
    if (reader->names_only)
        return make_materials(&(ply_row){.ply = ply}) ? rz_empty_model(reader) : NULL;
    return read_body(ply) ? rz_mesh_builder_finish(&ply->builder) : NULL;
}

static rz_graph *read_model(rz_reader *reader, rz_file *file)
{
    if (rz_is_utf16(file) && !rz_file_decode_text(reader, file))
        return NULL;
    rz_ply ply = {.text = rz_text_open(reader, file),
                  .builder = {.reader = reader, .path = file->path}};
    rz_graph *graph = rz_ply_read_header(&ply) ? read_after_header(&ply) : NULL;
    rz_mesh_builder_release(&ply.builder);
    for (size_t i = 0; i < ply.element_count; i++)
        free(ply.elements[i].properties);
    free(ply.elements);
    free(ply.texture_files);
    return graph;
}

static rz_match recognize(const rz_file *file)
{
    return rz_word_is(rz_first_word(file), "ply") ? RZ_MATCH_KEYWORD : RZ_MATCH_NONE;
}

const rz_model_format rz_ply_format = {
    .name = "PLY",
    .extensions = (const char *const[]){"ply", NULL},
    .recognize = recognize,
    .read = read_model,
};
