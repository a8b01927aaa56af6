/* From a file to a tree of values. A bare model gets the tree of a scene that holds nothing else.
 */
#include "formats/scene/source.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/archive/gzip.h"
#include "formats/document/tree.h"
#include "formats/io/lfs.h"
#include "formats/io/paths.h"
#include "formats/model/formats.h"

static const rz_value *parse_yaml(rz_source *source, rz_reader *files, rz_document document)
{
    const rz_ignored_tag *tag = document.first_tag = &source->tag;
    const rz_value *root = rz_parse_yaml(&document, &source->values, files->error);
    if (!root || !tag->name[0])
        return root;
    char place[sizeof files->error->message];
    bool noted = rz_reader_note(
        files, rz_place_text(tag->place, place, sizeof place),
        "the YAML tag %s is unknown, so its value is read as if it had none", tag->name);
    return noted ? root : NULL;
}

void rz_source_blame_tag(const rz_source *source, rz_error *error)
{
    char place[sizeof error->message];
    if (!source->tag.name[0])
        return;
    size_t length = strlen(rz_place_text(source->tag.place, place, sizeof place));
    size_t used = strlen(error->message);
    if (strncmp(error->message, place, length) == 0 && error->message[length] == ':')
        snprintf(error->message + used, sizeof error->message - used,
                 "; the YAML tag %s is unknown, and does nothing", source->tag.name);
}

/* A text that begins with a brace is JSON if it parses as JSON; YAML can begin that way too. */
static const rz_value *parse(rz_source *source, rz_reader *files, rz_arrays arrays)
{
    rz_error *error = files->error;
    if (!rz_check_not_lfs_pointer(source->file.data, source->file.size, source->path, error) ||
        !rz_file_decode_text(files, &source->file))
        return NULL;
    rz_document document = {source->path, (const char *)source->file.data, source->file.size,
                            .is_file = true, .arrays = arrays};
    bool only_json = rz_path_has_extension(document.source, "json");
    if (only_json || document.text[strspn(document.text, " \t\r\n")] == '{') {
        const rz_value *root = rz_parse_json(&document, &source->values, error);
        if (root || only_json || error->status != RZ_ERROR_INPUT)
            return root;
    }
    return parse_yaml(source, files, document);
}

/* {objects: [{model: NAME}]} */
static const rz_value *bare_model_tree(rz_source *source, rz_reader *files)
{
    const char *path = source->path, *name = rz_path_base(path);
    rz_tree tree = {.arena = &source->values, .error = files->error};
    rz_place place = {.source = path};
    bool ok = rz_tree_begin(&tree, RZ_VALUE_MAP, place) &&
              rz_tree_scalar(&tree, RZ_VALUE_WORD, place, "objects", strlen("objects")) &&
              rz_tree_begin(&tree, RZ_VALUE_LIST, place) &&
              rz_tree_begin(&tree, RZ_VALUE_MAP, place) &&
              rz_tree_scalar(&tree, RZ_VALUE_WORD, place, "model", strlen("model")) &&
              rz_tree_scalar(&tree, RZ_VALUE_STRING, place, name, strlen(name)) &&
              rz_tree_end(&tree) && rz_tree_end(&tree) && rz_tree_end(&tree);
    return rz_tree_finish(&tree, ok);
}

static bool build_tree(rz_source *source, rz_reader *files, rz_arrays arrays)
{
    bool bare = rz_is_model(&source->file);
    const rz_value *root = bare ? bare_model_tree(source, files) : parse(source, files, arrays);
    if (!root)
        return false;
    if (root->kind != RZ_VALUE_MAP) {
        char formats[200];
        return rz_reject(files->error, root,
                         "%s: a scene file begins like `objects: [{shape: cube}]`, and a model is "
                         "an %s file",
                         rz_is_null(root) ? "this file is empty" : "this is not a scene",
                         rz_list_model_formats(formats, sizeof formats));
    }
    source->root = root;
    source->bare_objects = bare ? rz_get(root, "objects") : NULL;
    return true;
}

static bool apply_overrides(rz_source *source, rz_arrays arrays, rz_error *error)
{
    for (size_t i = 0; i < source->options.override_count; i++) {
        rz_override override = {.arena = &source->values, .error = error};
        if (!rz_parse_override(&override, source->options.overrides[i], arrays) ||
            !(source->root = rz_apply_override(&override, source->root, override.steps)))
            return false;
    }
    return true;
}

/* Copies the caller's strings. The first reading's arena lasts as long as the source. */
static bool keep_options(rz_load_options *options, rz_reader *files)
{
    const char **texts[] = {&options->root,      &options->background, &options->environment,
                            &options->animation, &options->variant,    &options->scene};
    for (size_t i = 0; i < RZ_COUNT(texts); i++)
        if (*texts[i] && !(*texts[i] = rz_reader_text(files, *texts[i], strlen(*texts[i]))))
            return false;
    options->overrides = NULL;
    options->arrays = NULL;
    options->override_count = options->array_count = 0;
    return true;
}

bool rz_source_open(rz_source *source, rz_reader *files, rz_named_bytes file)
{
    rz_arrays arrays = {source->options.arrays, source->options.array_count};
    if (!(file.bytes ? rz_file_from_bytes(files, file.name, file.bytes, file.size, &source->file)
                     : rz_file_read_argument(files, file.name, &source->file)))
        return false;
    source->path = files->scene->path = source->file.path;
    source->is_only_copy = files->input_count == 0;
    return rz_unpack_gzip(files, &source->file) && build_tree(source, files, arrays) &&
           apply_overrides(source, arrays, files->error) && keep_options(&source->options, files);
}

void rz_source_trim(rz_source *source)
{
    bool is_edited = source->purpose == RZ_LOAD_TO_EDIT;
    if (!is_edited || !source->bare_objects || !source->is_only_copy)
        rz_file_release(&source->file);
    if (is_edited)
        return;
    rz_arena_release(&source->values);
    source->root = NULL;
}

void rz_object_index_release(rz_object_index *index)
{
    rz_table_release(&index->nodes);
    rz_table_release(&index->names);
    free(index->slots);
    index->slots = NULL;
}

void rz_source_destroy(rz_source *source)
{
    rz_object_index_release(&source->index);
    rz_scene_reader_release(&source->reader);
    rz_assets_release(&source->assets);
    rz_arena_release(&source->values);
    rz_file_release(&source->file);
    free(source);
}
