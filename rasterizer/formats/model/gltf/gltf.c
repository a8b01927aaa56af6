/* A glTF 2.0 file as a whole: its container and its version. */
#include "formats/model/gltf/gltf.h"

#include <string.h>

#include "formats/io/bytes.h"
#include "formats/io/text.h"
#include "formats/model/format.h"

enum { GLB_HEADER_SIZE = 12, CHUNK_HEADER_SIZE = 8 };

static bool is_glb(const rz_file *file)
{
    return memcmp(file->data, "glTF", 4) == 0;
}

/* Finds the JSON chunk and the binary one. Chunks of other types are for extensions. */
static bool open_glb(rz_gltf *gltf, const rz_file *file, rz_bytes *json)
{
    rz_gltf_item top = rz_gltf_top(gltf);
    if (file->size < GLB_HEADER_SIZE + CHUNK_HEADER_SIZE)
        return rz_gltf_fail(top, "it is too short to be a GLB file");
    uint32_t version = rz_load_u32(file->data + 4);
    size_t size = rz_load_u32(file->data + 8);
    if (version != 2)
        return rz_gltf_fail(top, "it is GLB version %u, and only version 2 is read", version);
    if (size > file->size)
        return rz_gltf_fail(top, "it is cut short: there are %zu bytes of %zu", file->size, size);
    *json = (rz_bytes){0};
    for (size_t at = GLB_HEADER_SIZE; at + CHUNK_HEADER_SIZE <= size;) {
        const uint8_t *type = file->data + at + 4;
        rz_bytes chunk = {type + 4, rz_load_u32(file->data + at)};
        at += CHUNK_HEADER_SIZE + chunk.size;
        if (at > size)
            return rz_gltf_fail(top, "a chunk runs past the end of the file");
        if (!json->data && memcmp(type, "JSON", 4) == 0)
            *json = chunk;
        if (!gltf->binary_chunk.data && memcmp(type, "BIN", 4) == 0)
            gltf->binary_chunk = chunk;
    }
    if (size < file->size)
        rz_gltf_note(gltf, "%zu bytes after its last chunk are ignored", file->size - size);
    return json->data || rz_gltf_fail(top, "it has no JSON chunk");
}

static bool parse(rz_gltf *gltf, rz_bytes text)
{
    if (text.size >= 3 && memcmp(text.data, "\xef\xbb\xbf", 3) == 0)
        text = (rz_bytes){text.data + 3, text.size - 3};
    while (text.size > 0 && text.data[text.size - 1] == 0) /* padding that should be spaces */
        text.size--;
    rz_error *error = gltf->reader->error;
    rz_arena copy = {0};
    rz_document document = {gltf->path, (const char *)text.data, text.size, .is_file = true,
                            .is_generated = true};
    if (text.data[text.size] != 0) /* the next chunk follows, but the parser needs a zero byte */
        document.text = rz_arena_text(&copy, document.text, text.size);
    if (document.text)
        gltf->root = rz_parse_json(&document, &gltf->scratch, error);
    else
        (void)rz_fail_memory(error);
    rz_arena_release(&copy);
    return gltf->root != NULL;
}

static bool check_version(rz_gltf *gltf)
{
    rz_gltf_item top = rz_gltf_top(gltf), asset = rz_gltf_member(top, "asset");
    const char *version = rz_gltf_string(asset, "version", NULL);
    const char *least = rz_gltf_string(asset, "minVersion", "2.0");
    if (!version)
        return rz_gltf_fail(top, "it has no \"asset\" with a \"version\", so it is not glTF");
    if (version[0] != '2' || (version[1] != '.' && version[1] != '\0') || strcmp(least, "2.0") != 0)
        return rz_gltf_fail(top, "it needs glTF %.20s, and only 2.0 is read",
                            strcmp(least, "2.0") != 0 ? least : version);
    return !gltf->failed;
}

/* With one to spare, for the default material. */
static void *record_for_each(rz_gltf *gltf, const char *list, size_t size)
{
    size_t count = rz_gltf_length(rz_gltf_top(gltf), list) + 1;
    void *records = rz_arena_allocate(&gltf->scratch, count, size);
    if (!records && !gltf->failed)
        rz_gltf_check(gltf, rz_fail_memory(gltf->reader->error));
    return records;
}

static bool prepare(rz_gltf *gltf)
{
    gltf->buffers = record_for_each(gltf, "buffers", sizeof *gltf->buffers);
    gltf->accessors = record_for_each(gltf, "accessors", sizeof *gltf->accessors);
    gltf->decoded = record_for_each(gltf, "accessors", sizeof *gltf->decoded);
    gltf->unpacked_views = record_for_each(gltf, "bufferViews", sizeof *gltf->unpacked_views);
    gltf->requires_meshopt = rz_gltf_requires(gltf, "EXT_meshopt_compression");
    gltf->materials = record_for_each(gltf, "materials", sizeof *gltf->materials);
    gltf->meshes = record_for_each(gltf, "meshes", sizeof *gltf->meshes);
    gltf->skins = record_for_each(gltf, "skins", sizeof(const rz_skin *));
    gltf->node_numbers = record_for_each(gltf, "nodes", sizeof *gltf->node_numbers);
    gltf->graph = rz_gltf_allocate(rz_gltf_top(gltf), 1, sizeof *gltf->graph);
    if (gltf->graph)
        gltf->graph->path = gltf->path;
    return gltf->graph != NULL;
}

/* Every buffer and image counts as an input, even if it is unused, so that no output overwrites
 * it. */
static bool mention_files(rz_gltf *gltf, const char *list)
{
    const rz_value *items = rz_get(gltf->root, list);
    for (size_t i = 0; i < rz_json_length(items); i++) {
        const char *uri = rz_json_string(rz_get(rz_json_element(items, i), "uri"));
        if (!uri || rz_gltf_is_data_uri(uri))
            continue;
        const char *name = rz_gltf_file_name(gltf, uri);
        if (!name || !rz_file_mention(gltf->reader, gltf->path, name))
            return false;
    }
    return true;
}

static bool read_contents(rz_gltf *gltf)
{
    return (gltf->reader->names_only || (rz_gltf_read_choices(gltf) && rz_gltf_read_nodes(gltf) &&
                                         rz_gltf_read_animations(gltf))) &&
           mention_files(gltf, "buffers") && mention_files(gltf, "images");
}

static bool read_document(rz_gltf *gltf, rz_file *file)
{
    bool is_binary = is_glb(file);
    if (!is_binary && !rz_file_decode_text(gltf->reader, file))
        return false;
    rz_bytes json = {file->data, file->size};
    gltf->bytes_read += file->size;
    return (!is_binary || open_glb(gltf, file, &json)) && parse(gltf, json) &&
           check_version(gltf) && rz_gltf_check_extensions(gltf) && prepare(gltf) &&
           read_contents(gltf);
}

static rz_graph *read_model(rz_reader *reader, rz_file *file)
{
    rz_gltf gltf = {.reader = reader, .path = file->path};
    bool ok = read_document(&gltf, file);
    size_t buffer_count = rz_json_length(rz_get(gltf.root, "buffers"));
    for (size_t i = 0; gltf.buffers && i < buffer_count; i++)
        rz_file_release(&gltf.buffers[i]);
    rz_table_release(&gltf.geometries);
    rz_arena_release(&gltf.scratch);
    return ok ? gltf.graph : NULL;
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

/* Every glTF file has an "asset", and every scene file has "objects". */
static rz_match recognize_gltf(const rz_file *file)
{
    const char *text = rz_first_word(file).text;
    bool is_gltf =
        *text == '{' && has_outer_key(text, "\"asset\"") && !has_outer_key(text, "\"objects\"");
    return is_gltf ? RZ_MATCH_KEYWORD : RZ_MATCH_NONE;
}

static rz_match recognize_glb(const rz_file *file)
{
    return is_glb(file) ? RZ_MATCH_SIGNATURE : RZ_MATCH_NONE;
}

const rz_model_format rz_gltf_format = {
    .name = "glTF",
    .extensions = (const char *const[]){"gltf", NULL},
    .recognize = recognize_gltf,
    .read = read_model,
};

const rz_model_format rz_glb_format = {
    .name = "GLB",
    .extensions = (const char *const[]){"glb", NULL},
    .recognize = recognize_glb,
    .read = read_model,
};
