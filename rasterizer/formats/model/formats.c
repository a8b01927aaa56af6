/* Telling the model formats apart, from each other and from what is no model. */
#include "formats/model/formats.h"

#include <string.h>

#include "base/memory.h"
#include "formats/io/paths.h"
#include "formats/io/text.h"
#include "formats/model/model.h"

typedef rz_graph *format_reader(rz_reader *reader, rz_file *file);

static format_reader *reader_by_name(const rz_file *file)
{
    if (rz_path_has_extension(file->path, "obj"))
        return rz_read_obj;
    if (rz_path_has_extension(file->path, "stl"))
        return rz_read_stl;
    if (rz_path_has_extension(file->path, "ply"))
        return rz_read_ply;
    return rz_path_has_extension(file->path, "gltf") || rz_path_has_extension(file->path, "glb")
               ? rz_read_gltf
               : NULL;
}

/* The closing quote of the JSON string that opens at `at`, or the end of the text. */
static const char *end_of_string(const char *at)
{
    for (at++; *(at += strcspn(at, "\"\\")) == '\\';)
        at += at[1] ? 2 : 1;
    return at;
}

/* Whether the outermost object of a JSON text has the key, which is given in its quotes. */
static bool has_outer_key(const char *at, const char *key)
{
    for (ptrdiff_t depth = 0; *(at += strcspn(at, "{}\"")); at += *at != '\0') {
        if (*at != '"') {
            depth += *at == '{' ? 1 : -1;
            continue;
        }
        bool matches = depth == 1 && strncmp(at, key, strlen(key)) == 0;
        at = end_of_string(at);
        if (matches && at[1 + strspn(at + 1, " \t\r\n")] == ':')
            return true;
    }
    return false;
}

/* Every glTF file has the one key, and every scene file the other. */
static bool is_gltf_text(const char *text)
{
    return has_outer_key(text, "\"asset\"") && !has_outer_key(text, "\"objects\"");
}

static format_reader *reader_by_contents(const rz_file *file)
{
    static const char *const obj_keywords[] = {"v", "vn", "vt", "o", "g", "s", "mtllib", "usemtl"};
    if (memcmp(file->data, "glTF", 4) == 0)
        return rz_read_gltf;
    if (rz_is_binary_stl(file))
        return rz_read_stl;
    rz_text text = rz_text_open(NULL, file);
    rz_text_find_word(&text);
    if (*text.at == '{')
        return is_gltf_text(text.at) ? rz_read_gltf : NULL;
    rz_word first = rz_text_word(&text);
    if (rz_word_is(first, "ply"))
        return rz_read_ply;
    if (rz_word_is(first, "solid"))
        return rz_read_stl;
    for (size_t i = 0; i < RZ_COUNT(obj_keywords); i++)
        if (rz_word_is(first, obj_keywords[i]))
            return rz_read_obj;
    return NULL;
}

/* The name of a format that people often have and that we do not read, or NULL. */
static const char *foreign_format(const rz_file *file)
{
    static const char *const extensions[] = {"fbx",  "dae",  "3ds",  "3mf", "blend", "usd", "usdz",
                                             "usda", "usdc", "step", "stp", "iges",  "igs", "off"};
    for (size_t i = 0; i < RZ_COUNT(extensions); i++)
        if (rz_path_has_extension(file->path, extensions[i]))
            return extensions[i];
    return NULL;
}

bool rz_is_model(const rz_file *file)
{
    if (rz_path_has_extension(file->path, "yaml") || rz_path_has_extension(file->path, "yml"))
        return false;
    return reader_by_name(file) || foreign_format(file) || reader_by_contents(file);
}

/* What a file is, if it is one of the things that arrive in place of a model. */
static const char *describe_impostor(const rz_file *file)
{
    static const char *const signatures[][2] = {
        {"version https://git-lfs", "a Git LFS pointer, not the model; run \"git lfs pull\""},
        {"<!DOCTYPE", "a web page, not the model"},
        {"<!doctype", "a web page, not the model"},
        {"<html", "a web page, not the model"},
        {"PK\3\4", "a ZIP archive; unpack it first"},
        {"\x1f\x8b", "compressed with gzip; unpack it first"},
    };
    if (file->size == 0)
        return "empty, with no model in it";
    const char *start = (const char *)file->data;
    start += strspn(start, "\r\n");
    for (size_t i = 0; i < RZ_COUNT(signatures) && !rz_is_binary_stl(file); i++)
        if (strncmp(start, signatures[i][0], strlen(signatures[i][0])) == 0)
            return signatures[i][1];
    return NULL;
}

const rz_graph *rz_read_any_format(rz_reader *reader, rz_file *file)
{
    const char *impostor = foreign_format(file) ? NULL : describe_impostor(file);
    if (impostor) {
        rz_error_set(reader->error, RZ_ERROR_INPUT, "%s is %s", file->path, impostor);
        return NULL;
    }
    format_reader *by_name = reader_by_name(file), *by_contents = reader_by_contents(file);
    if (!by_name && !by_contents) {
        rz_error_set(reader->error, RZ_ERROR_UNSUPPORTED,
                     "%s is not an OBJ, STL, PLY, glTF or GLB model; export it as one of those",
                     file->path);
        return NULL;
    }
    /* A binary STL's header is free text, which may begin like anything else. */
    bool misnamed = by_name && by_contents && by_name != by_contents &&
                    !(by_name == rz_read_stl && by_contents == rz_read_obj &&
                      memchr(file->data, 0, file->size));
    if (misnamed && !rz_reader_note(reader, file->path,
                                    "it is read by its contents, which do not match its extension"))
        return NULL;
    return (by_name && !misnamed ? by_name : by_contents)(reader, file);
}
