/* STL, as text or binary. Facet normals are not read: the corners' order says the same, and is
 * right more often. */
#include <stdlib.h>

#include "formats/io/bytes.h"
#include "formats/io/text.h"
#include "formats/model/format.h"
#include "formats/model/mesh_builder/mesh_builder.h"
#include "formats/model/stl_colors.h"

enum { CORNERS_AT = 12 };

static uint64_t declared_size(const rz_file *file)
{
    if (file->size < RZ_STL_HEADER_SIZE)
        return UINT64_MAX;
    return RZ_STL_HEADER_SIZE +
           (uint64_t)RZ_STL_FACET_SIZE * rz_load_u32(file->data + RZ_STL_COUNT_AT);
}

/* Binary files often begin with "solid" too, but their count and numbers hold zero bytes. */
static bool is_text(const rz_file *file)
{
    enum { SAMPLE = 512 };
    if (declared_size(file) <= file->size && declared_size(file) > RZ_STL_HEADER_SIZE)
        return false;
    size_t length = file->size < SAMPLE ? file->size : SAMPLE;
    if (memmem(file->data, length, "vertex ", 7) || !memchr(file->data, 0, length))
        return true;
    return rz_is_utf16(file) && file->size > RZ_STL_HEADER_SIZE &&
           (file->data[RZ_STL_COUNT_AT + 2] || file->data[RZ_STL_COUNT_AT + 3]);
}

static bool count_facets(rz_reader *reader, const rz_file *file, size_t *count)
{
    if (file->size < RZ_STL_HEADER_SIZE)
        return rz_fail(reader->error, RZ_ERROR_INPUT, "%s is too short to be an STL file",
                       file->path);
    size_t room = (file->size - RZ_STL_HEADER_SIZE) / RZ_STL_FACET_SIZE;
    *count = rz_load_u32(file->data + RZ_STL_COUNT_AT);
    if (*count > room)
        return rz_fail(reader->error, RZ_ERROR_INPUT,
                       "%s is cut short: its header counts %zu triangles, but it has room for %zu",
                       file->path, *count, room);
    if (*count == 0 && room > 0 && (file->size - RZ_STL_HEADER_SIZE) % RZ_STL_FACET_SIZE == 0) {
        *count = room;
        return rz_reader_note(reader, file->path,
                              "the header counts no triangles, so all %zu that fit are read", room);
    }
    size_t spare = file->size - RZ_STL_HEADER_SIZE - *count * RZ_STL_FACET_SIZE;
    return spare == 0 || rz_reader_note(reader, file->path,
                                        "%zu bytes after the last triangle are ignored", spare);
}

static bool read_binary(rz_mesh_builder *builder, const rz_file *file)
{
    enum { DISCARD_STEP = 1 << 16 };
    size_t count;
    if (!count_facets(builder->reader, file, &count))
        return false;
    rz_channel *channel = &builder->channels[RZ_POSITION];
    channel->values = rz_allocate(count, 9 * sizeof *channel->values);
    if (!channel->values)
        return rz_fail_memory(builder->reader->error);
    unsigned attributes = 0;
    const uint8_t *facet = file->data + RZ_STL_HEADER_SIZE;
    for (size_t i = 0; i < count; i++, facet += RZ_STL_FACET_SIZE) {
        for (size_t k = 0; k < 9; k++)
            channel->values[9 * i + k] = rz_load_float(facet + CORNERS_AT + 4 * k);
        attributes |= rz_load_u16(facet + RZ_STL_ATTRIBUTE_AT);
        if (i > 0 && i % DISCARD_STEP == 0)
            rz_file_discard(file, facet - DISCARD_STEP * RZ_STL_FACET_SIZE, facet);
    }
    channel->count = 3 * count;
    return rz_stl_read_colors(builder, file->data, attributes) &&
           rz_mesh_builder_add_in_order(builder, RZ_TRIANGLES, 0);
}

typedef struct stl_text {
    rz_text text;
    rz_mesh_builder *builder;
    rz_corner *corners; /* of the facet being read */
    size_t corner_count, corner_capacity;
    bool in_solid;
} stl_text;

static bool read_vertex(stl_text *stl)
{
    double xyz[3];
    for (int i = 0; i < 3; i++)
        if (!rz_text_find_word(&stl->text) || !rz_text_number(&stl->text, &xyz[i]))
            return rz_text_expected(&stl->text, "three numbers after \"vertex\"");
    if (!rz_reserve(stl->corners, stl->corner_capacity, stl->corner_count + 1))
        return rz_fail_memory(stl->builder->reader->error);
    stl->corners[stl->corner_count++] =
        rz_corner_at((uint32_t)stl->builder->channels[RZ_POSITION].count);
    return rz_mesh_builder_add_position(stl->builder, xyz);
}

static bool close_facet(stl_text *stl)
{
    size_t count = stl->corner_count;
    stl->corner_count = 0;
    return count == 0 || rz_mesh_builder_add(stl->builder, RZ_TRIANGLES, stl->corners, count);
}

/* The name is the rest of the line, unless the facets follow on the same one. */
static bool read_name(stl_text *stl)
{
    rz_word name = rz_text_rest(&stl->text);
    const char *facets = memmem(name.text, name.length, "facet normal", 12);
    if (!facets)
        facets = memmem(name.text, name.length, "FACET NORMAL", 12);
    if (facets) {
        stl->text.at = facets;
        name.length = facets > name.text ? (size_t)(facets - name.text - 1) : 0;
    }
    stl->in_solid = true;
    stl->builder->style.name = NULL;
    if (name.length > 0)
        stl->builder->style.name = rz_reader_text(stl->builder->reader, name.text, name.length);
    return name.length == 0 || stl->builder->style.name;
}

static bool skip_numbers(rz_text *text)
{
    double ignored[4];
    rz_text_numbers(text, ignored, 4);
    return true;
}

static bool read_keyword(stl_text *stl)
{
    rz_word word = rz_text_word(&stl->text);
    if (rz_word_is(word, "vertex"))
        return read_vertex(stl);
    if (rz_word_is(word, "normal"))
        return skip_numbers(&stl->text);
    if (rz_word_is(word, "outer") || rz_word_is(word, "loop") || rz_word_is(word, "outerloop"))
        return true;
    if (rz_word_is(word, "facet") || rz_word_is(word, "endloop") || rz_word_is(word, "endfacet") ||
        rz_word_is(word, "end"))
        return close_facet(stl);
    if (rz_word_is(word, "solid"))
        return close_facet(stl) && read_name(stl);
    if (rz_word_is(word, "endsolid")) {
        rz_text_rest(&stl->text);
        stl->in_solid = false;
        return close_facet(stl);
    }
    if (rz_word_is(word, "color"))
        return skip_numbers(&stl->text) &&
               rz_reader_note(stl->builder->reader, stl->builder->path, "colours are ignored");
    stl->text.at = word.text;
    return rz_text_expected(&stl->text, "an STL keyword, such as \"facet\" or \"vertex\"");
}

static bool read_text(rz_mesh_builder *builder, rz_file *file)
{
    if (!rz_file_decode_text(builder->reader, file))
        return false;
    stl_text stl = {.text = rz_text_open(builder->reader, file), .builder = builder};
    bool ok = true;
    while (ok && rz_text_find_word(&stl.text))
        ok = read_keyword(&stl);
    if (ok && stl.corner_count > 0)
        ok = rz_text_fail(&stl.text, "the file ends in the middle of a facet");
    if (ok && stl.in_solid)
        ok = rz_reader_note(builder->reader, file->path,
                            "there is no \"endsolid\", so the file may be cut short");
    free(stl.corners);
    return ok && rz_text_close(&stl.text);
}

static rz_graph *read_model(rz_reader *reader, rz_file *file)
{
    if (reader->names_only)
        return rz_empty_model(reader);
    rz_mesh_builder builder = {.reader = reader, .path = file->path};
    bool ok = is_text(file) ? read_text(&builder, file) : read_binary(&builder, file);
    rz_graph *graph = ok ? rz_mesh_builder_finish(&builder) : NULL;
    rz_mesh_builder_release(&builder);
    return graph;
}

static rz_match recognize(const rz_file *file)
{
    if (declared_size(file) == file->size)
        return RZ_MATCH_SIZE;
    return rz_word_is(rz_first_word(file), "solid") ? RZ_MATCH_KEYWORD : RZ_MATCH_NONE;
}

const rz_model_format rz_stl_format = {
    .name = "STL",
    .extensions = (const char *const[]){"stl", NULL},
    .recognize = recognize,
    .read = read_model,
    .z_up = true,
    .has_free_header = true,
};
