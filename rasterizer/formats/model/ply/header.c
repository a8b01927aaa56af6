/* A PLY header: its elements, their properties, and what each of those means. */
#include <stdio.h>
#include <string.h>

#include "formats/model/ply/ply.h"

static bool read_type(rz_text *text, rz_word word, rz_ply_type *type)
{
    static const struct {
        const char *name, *sized_name;
        rz_ply_type type;
    } types[] = {
        {"char", "int8", {RZ_PLY_SIGNED, 1}},    {"uchar", "uint8", {RZ_PLY_UNSIGNED, 1}},
        {"short", "int16", {RZ_PLY_SIGNED, 2}},  {"ushort", "uint16", {RZ_PLY_UNSIGNED, 2}},
        {"int", "int32", {RZ_PLY_SIGNED, 4}},    {"uint", "uint32", {RZ_PLY_UNSIGNED, 4}},
        {"int64", "int64", {RZ_PLY_SIGNED, 8}},  {"uint64", "uint64", {RZ_PLY_UNSIGNED, 8}},
        {"float", "float32", {RZ_PLY_FLOAT, 4}}, {"double", "float64", {RZ_PLY_FLOAT, 8}},
    };
    for (size_t i = 0; i < RZ_COUNT(types); i++) {
        if (rz_word_is(word, types[i].name) || rz_word_is(word, types[i].sized_name)) {
            *type = types[i].type;
            return true;
        }
    }
    text->at = word.text;
    return rz_text_expected(text, "a type, such as \"float\" or \"uchar\"");
}

/* Sets the attribute and component that the property's name stands for. */
static bool find_component(rz_ply_property *property)
{
    static const struct {
        rz_attribute attribute;
        const char *names[4];
    } spellings[] = {
        {RZ_POSITION, {"x", "y", "z"}},
        {RZ_NORMAL, {"nx", "ny", "nz"}},
        {RZ_NORMAL, {"normal_x", "normal_y", "normal_z"}},
        {RZ_UV, {"s", "t"}},
        {RZ_UV, {"u", "v"}},
        {RZ_UV, {"texture_u", "texture_v"}},
        {RZ_UV, {"texture_s", "texture_t"}},
        {RZ_COLOR, {"red", "green", "blue", "alpha"}},
        {RZ_COLOR, {"r", "g", "b", "a"}},
        {RZ_COLOR, {"diffuse_red", "diffuse_green", "diffuse_blue", "diffuse_alpha"}},
        {RZ_COLOR, {"f_dc_0", "f_dc_1", "f_dc_2"}},
    };
    for (size_t i = 0; i < RZ_COUNT(spellings); i++) {
        for (int k = 0; k < 4 && spellings[i].names[k]; k++) {
            if (rz_word_is(property->name, spellings[i].names[k])) {
                property->attribute = spellings[i].attribute;
                property->component = k;
                return true;
            }
        }
    }
    return false;
}

static rz_ply_role role_of(const rz_ply_element *element, rz_ply_property *property)
{
    rz_word name = property->name;
    rz_ply_content content = element->content;
    if (content == RZ_PLY_OTHER)
        return RZ_PLY_IGNORED;
    if (property->count_type.size > 0) {
        if (content != RZ_PLY_VERTICES &&
            (rz_word_is(name, "vertex_indices") || rz_word_is(name, "vertex_index")))
            return RZ_PLY_INDICES;
        bool uvs = content == RZ_PLY_FACES && rz_word_is(name, "texcoord");
        return uvs ? RZ_PLY_CORNER_UVS : RZ_PLY_IGNORED;
    }
    if (content == RZ_PLY_EDGES && (rz_word_is(name, "vertex1") || rz_word_is(name, "vertex2")))
        return RZ_PLY_INDICES;
    if (content == RZ_PLY_FACES && rz_word_is(name, "texnumber"))
        return RZ_PLY_TEXTURE_NUMBER;
    bool wanted = find_component(property) &&
                  (content == RZ_PLY_VERTICES || property->attribute == RZ_COLOR) &&
                  !(element->components[property->attribute] >> property->component & 1);
    return wanted ? RZ_PLY_COMPONENT : RZ_PLY_IGNORED;
}

static void assign_role(rz_ply_element *element, rz_ply_property *property)
{
    property->role = role_of(element, property);
    if (property->role != RZ_PLY_COMPONENT)
        return;
    element->components[property->attribute] |= 1U << property->component;
    if (property->attribute == RZ_COLOR && property->type.kind != RZ_PLY_FLOAT) {
        property->type.kind = RZ_PLY_UNSIGNED;
        property->divisor = property->type.size == 2 ? 65535 : 255;
    }
}

static bool read_property(rz_ply *ply)
{
    rz_text *text = &ply->text;
    if (ply->element_count == 0)
        return rz_text_fail(text, "a property must come after an element");
    rz_ply_element *element = &ply->elements[ply->element_count - 1];
    rz_ply_property property = {.divisor = 1, .offset = element->least_row_size};
    rz_word word = rz_text_word(text);
    bool is_list = rz_word_is(word, "list");
    if ((is_list && !read_type(text, rz_text_word(text), &property.count_type)) ||
        !read_type(text, is_list ? rz_text_word(text) : word, &property.type))
        return false;
    property.name = rz_text_rest(text);
    bool is_harmonic =
        property.name.length > 5 && rz_word_is((rz_word){property.name.text, 5}, "f_dc_");
    if (!is_harmonic || rz_scene_rules(text->reader->scene)->repairs_colors)
        assign_role(element, &property);
    element->least_row_size += is_list ? property.count_type.size : property.type.size;
    element->list_count += is_list;
    if (!rz_reserve(element->properties, element->property_capacity, element->property_count + 1))
        return rz_fail_memory(text->reader->error);
    element->properties[element->property_count++] = property;
    return true;
}

static rz_ply_content content_of(rz_word name)
{
    static const char *const names[] = {[RZ_PLY_VERTICES] = "vertex", "face", "tristrips", "edge"};
    for (size_t i = RZ_PLY_VERTICES; i < RZ_COUNT(names); i++)
        if (rz_word_is(name, names[i]))
            return (rz_ply_content)i;
    return RZ_PLY_OTHER;
}

static bool read_element(rz_ply *ply)
{
    rz_text *text = &ply->text;
    rz_word name = rz_text_word(text);
    double count;
    if (rz_text_numbers(text, &count, 1) != 1)
        return rz_text_expected(text, "the element's count");
    if (!(count >= 0 && count <= RZ_MAX_PRIMITIVES) || count != (double)(size_t)count)
        return rz_text_fail(text, "the count must be a whole number up to the limit of %d",
                            RZ_MAX_PRIMITIVES);
    rz_ply_element element = {.name = name, .content = content_of(name), .count = (size_t)count};
    if (element.content == RZ_PLY_VERTICES && ply->vertex_count > 0)
        return rz_text_fail(text, "there is a second \"vertex\" element");
    if (element.content == RZ_PLY_VERTICES)
        ply->vertex_count = element.count;
    if (!rz_reserve(ply->elements, ply->element_capacity, ply->element_count + 1))
        return rz_fail_memory(text->reader->error);
    ply->elements[ply->element_count++] = element;
    return true;
}

static bool read_format(rz_ply *ply)
{
    rz_word word = rz_text_word(&ply->text);
    ply->big_endian = rz_word_is(word, "binary_big_endian");
    ply->binary = ply->big_endian || rz_word_is(word, "binary_little_endian");
    if (ply->binary || rz_word_is(word, "ascii"))
        return true;
    ply->text.at = word.text;
    return rz_text_expected(&ply->text, "ascii, binary_little_endian or binary_big_endian");
}

/* MeshLab names its textures in comments. */
static bool read_comment(rz_ply *ply)
{
    const char *at = ply->text.at + strspn(ply->text.at, " \t");
    if (!rz_word_is((rz_word){at, strcspn(at, " \t\r\n")}, "texturefile"))
        return true;
    rz_text_word(&ply->text);
    if (!rz_reserve(ply->texture_files, ply->texture_capacity, ply->texture_count + 1))
        return rz_fail_memory(ply->text.reader->error);
    ply->texture_files[ply->texture_count++] = rz_text_rest(&ply->text);
    return true;
}

static bool read_line(rz_ply *ply, rz_word keyword)
{
    if (rz_word_is(keyword, "property"))
        return read_property(ply);
    if (rz_word_is(keyword, "element"))
        return read_element(ply);
    if (rz_word_is(keyword, "format"))
        return read_format(ply);
    if (rz_word_is(keyword, "comment") || rz_word_is(keyword, "obj_info"))
        return read_comment(ply);
    /* Before the elements this is a comment that lacks its keyword. After them it may be a
     * misspelt property, without which every row would be misread. */
    if (ply->element_count == 0)
        return rz_reader_note(ply->text.reader, ply->builder.path,
                              "lines of the header that are not PLY are ignored");
    ply->text.at = keyword.text;
    return rz_text_expected(&ply->text, "\"property\", \"element\" or \"end_header\"");
}

/* Binary rows may begin with a line feed, so the header's own line end says how much to skip. */
static void skip_last_line_end(rz_ply *ply, bool lone_returns)
{
    const char *at = ply->text.at + strspn(ply->text.at, " \t");
    at += *at == '\r';
    at += *at == '\n' && !lone_returns;
    ply->text.at = at;
    ply->header_lines = ply->text.line++;
}

static bool check_length(const rz_ply *ply)
{
    /* In text, each number takes a digit and a blank, except perhaps the last. */
    size_t room = (size_t)(ply->text.end - ply->text.at) + !ply->binary;
    for (size_t i = 0; i < ply->element_count; i++) {
        const rz_ply_element *element = &ply->elements[i];
        size_t row = ply->binary ? element->least_row_size : 2 * element->property_count;
        if (row > 0 && element->count > room / row)
            return rz_fail(ply->text.reader->error, RZ_ERROR_INPUT,
                           "%s is too short for the %zu \"%.*s\" rows that its header counts",
                           ply->builder.path, element->count, RZ_WORD(element->name));
        room -= element->count * row;
    }
    return true;
}

/* An attribute that lacks a component is not read at all. */
static void drop_partial_attributes(rz_ply_element *element)
{
    for (int i = 0; i < RZ_ATTRIBUTES; i++) {
        unsigned needed = i == RZ_UV ? 3 : 7;
        if ((element->components[i] & needed) != needed)
            element->components[i] = 0;
    }
    for (size_t i = 0; i < element->property_count; i++) {
        rz_ply_property *property = &element->properties[i];
        if (property->role == RZ_PLY_COMPONENT && !element->components[property->attribute])
            property->role = RZ_PLY_IGNORED;
    }
}

/* One note covers all that a splat loses, and its normals are only zeros that hold a place. */
static bool holds_splats(const rz_ply_element *element)
{
    for (size_t i = 0; i < element->property_count; i++)
        if (element->properties[i].role == RZ_PLY_COMPONENT &&
            rz_word_is(element->properties[i].name, "f_dc_0"))
            return true;
    return false;
}

static bool note_ignored(const rz_ply *ply, const rz_ply_element *element)
{
    if (element->content == RZ_PLY_OTHER)
        return rz_reader_note(ply->text.reader, ply->builder.path,
                              "the element \"%.*s\" is ignored", RZ_WORD(element->name));
    if (holds_splats(element))
        return true;
    char list[200] = "";
    for (size_t i = 0, used = 0; i < element->property_count; i++) {
        const rz_ply_property *property = &element->properties[i];
        if (property->role != RZ_PLY_IGNORED)
            continue;
        bool full = used > sizeof list / 2;
        rz_word name = full ? (rz_word){"and more", 8} : property->name;
        used += (size_t)snprintf(list + used, sizeof list - used, "%s%.*s", used ? ", " : "",
                                 RZ_WORD(name));
        if (full)
            break;
    }
    return !list[0] || rz_reader_note(ply->text.reader, ply->builder.path,
                                      "these properties of each %.*s are ignored: %s",
                                      RZ_WORD(element->name), list);
}

static bool check_element(const rz_ply *ply, rz_ply_element *element)
{
    if (holds_splats(element))
        element->components[RZ_NORMAL] = 0;
    drop_partial_attributes(element);
    if (element->count == 0)
        return true;
    bool has_indices = false;
    for (size_t i = 0; i < element->property_count; i++)
        has_indices |= element->properties[i].role == RZ_PLY_INDICES;
    bool vertices = element->content == RZ_PLY_VERTICES;
    if (vertices ? !element->components[RZ_POSITION]
                 : element->content != RZ_PLY_OTHER && !has_indices)
        return rz_fail(ply->text.reader->error, RZ_ERROR_INPUT, "%s: the element \"%.*s\" lacks %s",
                       ply->builder.path, RZ_WORD(element->name),
                       vertices ? "one of the properties x, y and z" : "a list \"vertex_indices\"");
    return note_ignored(ply, element);
}

bool rz_ply_read_header(rz_ply *ply)
{
    rz_text *text = &ply->text;
    rz_text_find_word(text);
    const char *start = text->at;
    if (!rz_word_is(rz_text_word(text), "ply")) {
        text->at = start;
        return rz_text_expected(text, "\"ply\", with which a PLY file begins");
    }
    bool lone_returns = text->at[0] == '\r' && text->at[1] != '\n', has_format = false;
    for (;;) {
        if (!rz_text_next_line(text) || !rz_text_find_word(text))
            return rz_text_expected(text, "\"end_header\"");
        rz_word keyword = rz_text_word(text);
        if (rz_word_is(keyword, "end_header"))
            break;
        has_format |= rz_word_is(keyword, "format");
        if (!read_line(ply, keyword))
            return false;
    }
    if (!has_format)
        return rz_text_fail(text, "the header has no \"format\" line");
    skip_last_line_end(ply, lone_returns);
    bool ok = check_length(ply);
    for (size_t i = 0; ok && i < ply->element_count; i++)
        ok = check_element(ply, &ply->elements[i]);
    return ok;
}
