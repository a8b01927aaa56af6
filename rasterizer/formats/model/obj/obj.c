/* Wavefront OBJ: polygons, lines and points. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/io/bytes.h"
#include "formats/model/format.h"
#include "formats/model/mesh_builder/mesh_builder.h"
#include "formats/model/obj/mtl.h"

enum { INDEXED_ATTRIBUTES = RZ_NORMAL + 1, MOST_UNKNOWN_KEYWORDS = 8, MOST_DIGITS = 18 };

static const char *const attribute_names[] = {"vertex", "texture coordinate", "normal"};

typedef struct obj_file {
    rz_text text;
    rz_mesh_builder builder;
    rz_mtl_set materials;
    rz_corner *corners; /* of the face being read */
    size_t corner_capacity;
    const char *object_name;
    rz_table unknown_keywords;

    /* A face may name what comes later, so the furthest such index is checked at the end. */
    struct {
        uint64_t index;
        size_t line;
    } furthest[INDEXED_ATTRIBUTES];
    /* The first line with a negative index before any value of the attribute. That is an error
     * unless the file has no such values at all. */
    size_t early_lines[INDEXED_ATTRIBUTES];
    bool has_zero_indices;
} obj_file;

static bool expect_line_end(rz_text *text)
{
    return !rz_text_has_more(text) || rz_text_expected(text, "the end of the line");
}

static bool pad_colors(rz_mesh_builder *builder, size_t count)
{
    static const double white[4] = {NAN, NAN, NAN, 1};
    builder->channels[RZ_COLOR].per_position = true;
    while (builder->channels[RZ_COLOR].count < count)
        if (!rz_mesh_builder_add_value(builder, RZ_COLOR, white))
            return false;
    return true;
}

/* x y z, then either a weight, which only curves use, or r g b and perhaps alpha. */
static bool read_position(obj_file *obj)
{
    double values[7];
    values[6] = 1;
    int count = rz_text_numbers(&obj->text, values, 7);
    if (count < 3 || count == 5)
        return rz_text_expected(&obj->text, "a number, for x y z or x y z r g b");
    if (count >= 6 && !(pad_colors(&obj->builder, obj->builder.channels[RZ_POSITION].count) &&
                        rz_mesh_builder_add_value(&obj->builder, RZ_COLOR, &values[3])))
        return false;
    return rz_mesh_builder_add_position(&obj->builder, values) && expect_line_end(&obj->text);
}

static bool read_value(obj_file *obj, rz_attribute attribute, int least)
{
    double values[3] = {0};
    if (rz_text_numbers(&obj->text, values, 3) < least)
        return rz_text_expected(&obj->text, "a number");
    return rz_mesh_builder_add_value(&obj->builder, attribute, values) &&
           expect_line_end(&obj->text);
}

static bool resolve_odd_index(obj_file *obj, int attribute, bool negative, uint64_t number,
                              uint32_t *index)
{
    size_t count = obj->builder.channels[attribute].count;
    if (number == 0 && attribute == RZ_POSITION)
        return rz_text_fail(&obj->text, "there is no vertex 0: they are counted from 1");
    if (negative && number > count && (count > 0 || attribute == RZ_POSITION))
        return rz_text_fail(&obj->text, "there is no %s -%llu: only %zu come before this line",
                            attribute_names[attribute], (unsigned long long)number, count);
    if (negative && number > count && !obj->early_lines[attribute])
        obj->early_lines[attribute] = obj->text.line;
    obj->has_zero_indices |= number == 0;
    if (number > count && number > obj->furthest[attribute].index) {
        obj->furthest[attribute].index = number;
        obj->furthest[attribute].line = obj->text.line;
    }
    *index = (uint32_t)(negative && number > 0 ? count - number : number - 1);
    return true;
}

/* Up to seven digits are read at once, as the bytes of one word. The file's slack allows the load.
 */
static inline const char *read_index(const char *at, uint64_t *number)
{
    const uint64_t ones = 0x0101010101010101;
    uint64_t word = rz_load_u64((const uint8_t *)at) ^ '0' * ones;
    uint64_t not_digits = ((word + (0x80 - 10) * ones) | word) & 0x80 * ones;
    int count = not_digits ? __builtin_ctzll(not_digits) / 8 : 0;
    if (count == 0) {
        for (*number = 0; rz_is_digit(*at); at++)
            *number = *number * 10 + (uint64_t)(*at - '0');
        return at;
    }
    word <<= 64 - 8 * count;
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;   /* pairs */
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff; /* fours */
    *number = (uint32_t)(word * 10000 + (word >> 32));
    return at + count;
}

/* Reads v, v/vt, v//vn or v/vt/vn. */
static inline bool read_corner(obj_file *obj, rz_corner *corner)
{
    const char *at = obj->text.at;
    *corner = rz_corner_at(RZ_NO_INDEX);
    for (int attribute = 0; attribute < INDEXED_ATTRIBUTES; attribute++, at++) {
        bool negative = *at == '-', has_sign = negative || *at == '+';
        const char *digits = __builtin_expect(has_sign, false) ? at + 1 : at;
        uint64_t number;
        at = read_index(digits, &number);
        if (at - digits > MOST_DIGITS || (at == digits && (has_sign || attribute == RZ_POSITION)))
            break;
        if (!negative && number - 1 < obj->builder.channels[attribute].count)
            corner->index[attribute] = (uint32_t)(number - 1);
        else if (at > digits &&
                 !resolve_odd_index(obj, attribute, negative, number, &corner->index[attribute]))
            return false;
        if (*at == '/')
            continue;
        if (!rz_is_space(*at) && !strchr("#\\\xc2", *at))
            break;
        obj->text.at = at;
        return true;
    }
    return rz_text_expected(&obj->text, "a corner, such as 1, 1/2, 1//3 or 1/2/3");
}

/* The commonest face is three known vertices, one space apart. Any other is left unread. */
static bool read_plain_triangle(obj_file *obj, rz_corner corners[3])
{
    const char *at = obj->text.at;
    for (int i = 0; i < 3; i++) {
        if (*at++ != ' ')
            return false;
        uint64_t number;
        const char *end = read_index(at, &number);
        if (end - at > MOST_DIGITS || number - 1 >= obj->builder.channels[RZ_POSITION].count)
            return false;
        corners[i] = rz_corner_at((uint32_t)(number - 1));
        at = end;
    }
    if (!rz_is_line_end(*at))
        return false;
    obj->text.at = at;
    return true;
}

static bool read_element(obj_file *obj, rz_primitive primitive)
{
    rz_corner three[3];
    if (read_plain_triangle(obj, three))
        return rz_mesh_builder_add(&obj->builder, primitive, three, 3);
    size_t count = 0;
    for (; rz_text_has_more(&obj->text); count++) {
        if (!rz_reserve(obj->corners, obj->corner_capacity, count + 1))
            return rz_fail_memory(obj->builder.reader->error);
        if (!read_corner(obj, &obj->corners[count]))
            return false;
    }
    return rz_mesh_builder_add(&obj->builder, primitive, obj->corners, count);
}

/* Programs write these where a name is needed and there is none. */
static bool is_nameless(rz_word name)
{
    return name.length == 0 || rz_word_is(name, "(null)");
}

/* Faces take the name of their group, or without one that of their object. */
static bool read_name(obj_file *obj, bool is_object)
{
    rz_word name = rz_text_rest(&obj->text);
    const char **current = &obj->builder.style.name;
    if (is_nameless(name) || (!is_object && obj->object_name && rz_word_is(name, "default"))) {
        *current = is_object ? NULL : obj->object_name;
    } else if (!*current || strlen(*current) != name.length ||
               memcmp(*current, name.text, name.length) != 0) {
        *current = rz_reader_text(obj->builder.reader, name.text, name.length);
        if (!*current)
            return false;
    }
    if (is_object)
        obj->object_name = *current;
    return true;
}

static bool read_material(obj_file *obj)
{
    rz_word name = rz_text_rest(&obj->text);
    obj->builder.style.material = is_nameless(name) ? NULL : rz_mtl_use(&obj->materials, name);
    return is_nameless(name) || obj->builder.style.material;
}

static void read_smoothing(obj_file *obj)
{
    double group;
    if (rz_text_numbers(&obj->text, &group, 1) == 1)
        obj->builder.style.smoothing = group >= 0 && group <= UINT32_MAX ? (uint32_t)group : 1;
    else
        obj->builder.style.smoothing = rz_word_is(rz_text_word(&obj->text), "on");
}

static bool ignore_statement(obj_file *obj, rz_word keyword)
{
    rz_table *seen = &obj->unknown_keywords;
    if (seen->count == MOST_UNKNOWN_KEYWORDS || rz_table_find(seen, keyword.text, keyword.length))
        return true;
    if (!rz_table_set(seen, keyword.text, keyword.length, obj))
        return rz_fail_memory(obj->builder.reader->error);
    return rz_reader_note(obj->builder.reader, obj->builder.path,
                          "\"%.*s\" statements, first on line %zu, are ignored", RZ_WORD(keyword),
                          obj->text.line);
}

/* A vertex that went unread would shift the number of every later one. */
static bool is_run_together(rz_word keyword)
{
    size_t letters = strspn(keyword.text, "vtnfVTNF");
    return letters > 0 && letters < 3 && letters < keyword.length &&
           strchr("0123456789+-.,", keyword.text[letters]);
}

static bool read_other_statement(obj_file *obj, rz_word keyword)
{
    if (rz_word_is(keyword, "l") || rz_word_is(keyword, "p"))
        return read_element(obj, rz_word_is(keyword, "l") ? RZ_LINES : RZ_POINTS);
    if (rz_word_is(keyword, "o") || rz_word_is(keyword, "g"))
        return read_name(obj, rz_word_is(keyword, "o"));
    if (rz_word_is(keyword, "usemtl"))
        return read_material(obj);
    if (rz_word_is(keyword, "mtllib"))
        return rz_mtl_read_libraries(&obj->materials, &obj->text);
    if (rz_word_is(keyword, "s")) {
        read_smoothing(obj);
        return true;
    }
    if (is_run_together(keyword))
        return rz_text_fail(&obj->text, "\"%.*s\" needs a space after its keyword",
                            RZ_WORD(keyword));
    return ignore_statement(obj, keyword);
}

static bool read_statement(obj_file *obj)
{
    /* Nearly every line begins with one letter and a space. */
    rz_word keyword = {obj->text.at, 1};
    if (keyword.text[1] == ' ')
        obj->text.at++;
    else
        keyword = rz_text_word(&obj->text);
    char first = (char)(keyword.text[0] | 0x20), second = (char)(keyword.text[1] | 0x20);
    if (keyword.length == 1 && first == 'v')
        return read_position(obj);
    if (first == 'f' && (keyword.length == 1 || (keyword.length == 2 && second == 'o')))
        return read_element(obj, RZ_TRIANGLES);
    if (keyword.length == 2 && first == 'v' && (second == 't' || second == 'n'))
        return second == 't' ? read_value(obj, RZ_UV, 1) : read_value(obj, RZ_NORMAL, 3);
    return read_other_statement(obj, keyword);
}

static bool check_indices(obj_file *obj)
{
    for (int i = 0; i < INDEXED_ATTRIBUTES; i++) {
        rz_channel *channel = &obj->builder.channels[i];
        if (obj->early_lines[i] && channel->count > 0) {
            obj->text.line = obj->early_lines[i];
            return rz_text_fail(&obj->text,
                                "a negative index counts back, but no %s comes before this line",
                                attribute_names[i]);
        }
        if (obj->furthest[i].index <= channel->count)
            continue;
        obj->text.line = obj->furthest[i].line;
        if (i == RZ_POSITION || channel->count > 0)
            return rz_text_fail(&obj->text, "there is no %s %llu: the file has %zu",
                                attribute_names[i], (unsigned long long)obj->furthest[i].index,
                                channel->count);
        free(channel->indices);
        *channel = (rz_channel){0};
        if (!rz_reader_note(obj->builder.reader, obj->builder.path,
                            "faces name a %s, but the file has none", attribute_names[i]))
            return false;
    }
    return !obj->has_zero_indices ||
           rz_reader_note(obj->builder.reader, obj->builder.path,
                          "a texture coordinate or normal numbered 0 is read as none");
}

/* A file of vertices alone is a point cloud. */
static bool add_loose_points(rz_mesh_builder *builder)
{
    size_t count = builder->channels[RZ_POSITION].count;
    if (builder->corner_count > 0 || count == 0)
        return true;
    builder->channels[RZ_NORMAL].per_position = builder->channels[RZ_NORMAL].count == count;
    return rz_mesh_builder_add_in_order(builder, RZ_POINTS, 0);
}

static bool finish_materials(obj_file *obj)
{
    const rz_material *implied;
    if (!rz_mtl_resolve(&obj->materials, &implied))
        return false;
    for (size_t i = 0; implied && i < obj->builder.run_count; i++)
        obj->builder.runs[i].material = implied;
    return true;
}

/* Reserves generously from the file's size: untouched pages cost nothing, while reallocating an
 * array loses its huge pages. */
static bool reserve_for_size(rz_mesh_builder *builder, size_t size)
{
    if (!rz_reserve(builder->precise, builder->precise_capacity, size / 20 + 3))
        return rz_fail_memory(builder->reader->error);
    return rz_mesh_builder_reserve(builder, RZ_TRIANGLES, size / 8) != NULL;
}

static bool read_obj(obj_file *obj)
{
    rz_mesh_builder *builder = &obj->builder;
    if (!reserve_for_size(builder, obj->text.file->size))
        return false;
    do {
        if (rz_text_has_more(&obj->text) && !read_statement(obj))
            return false;
    } while (rz_text_next_line(&obj->text));
    if (builder->channels[RZ_COLOR].count > 0 &&
        !pad_colors(builder, builder->channels[RZ_POSITION].count))
        return false;
    return check_indices(obj) && rz_text_close(&obj->text) && add_loose_points(builder) &&
           finish_materials(obj);
}

/* Only "mtllib" and "usemtl" decide which files are read, so a line without an m can be skipped,
 * unless a backslash joins it to the next. The count of lines is not kept. */
static void skip_geometry(rz_text *text)
{
    const char *at = text->at + strcspn(text->at, "mM\\");
    while (at > text->at && at[-1] != '\n' && at[-1] != '\r')
        at--;
    text->at = at;
}

static rz_graph *read_only_materials(obj_file *obj)
{
    do {
        skip_geometry(&obj->text);
        if (rz_text_has_more(&obj->text) && !read_statement(obj))
            return NULL;
    } while (rz_text_next_line(&obj->text));
    return finish_materials(obj) ? rz_empty_model(obj->builder.reader) : NULL;
}

static rz_graph *read_model(rz_reader *reader, rz_file *file)
{
    if (!rz_file_decode_text(reader, file))
        return NULL;
    obj_file obj = {.text = rz_text_open(reader, file),
                    .builder = {.reader = reader, .path = file->path},
                    .materials = {.reader = reader, .obj_path = file->path}};
    rz_graph *graph = reader->names_only ? read_only_materials(&obj)
                      : read_obj(&obj)   ? rz_mesh_builder_finish(&obj.builder)
                                         : NULL;
    rz_mesh_builder_release(&obj.builder);
    rz_mtl_release(&obj.materials);
    rz_table_release(&obj.unknown_keywords);
    free(obj.corners);
    return graph;
}

static rz_match recognize(const rz_file *file)
{
    static const char *const openers[] = {"v", "vn", "vt", "o", "g", "s", "mtllib", "usemtl"};
    rz_word first = rz_first_word(file);
    for (size_t i = 0; i < RZ_COUNT(openers); i++)
        if (rz_word_is(first, openers[i]))
            return RZ_MATCH_COMMON_WORD;
    return RZ_MATCH_NONE;
}

const rz_model_format rz_obj_format = {
    .name = "OBJ",
    .extensions = (const char *const[]){"obj", NULL},
    .recognize = recognize,
    .read = read_model,
};
