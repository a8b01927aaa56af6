#include "formats/model/formats.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/suggest.h"
#include "formats/io/paths.h"
#include "formats/model/format.h"

static const rz_model_format *const formats[] = {
    &rz_obj_format, &rz_stl_format,    &rz_ply_format, &rz_gltf_format, &rz_glb_format,
    &rz_3mf_format, &rz_assimp_format, &rz_amf_format, &rz_zip_format,
};

/* Formats that people often have and that we do not read. Such a file is refused as a model, rather
 * than as a scene file with bad YAML. */
static const char *const unread_extensions[] = {
    "blend", "usd", "usdz", "usda", "usdc", "step", "stp", "iges", "igs", "wrl",
    "abc",   "dwg", "3dm",  "skp",  "max",  "c4d",  "vox", "las",  "laz", "e57",
    "drc",   "ktx", "ktx2", "7z",   "rar",  "tar",  "tgz", NULL};

static const char *const scene_extensions[] = {"yaml", "yml", NULL};

const char *rz_list_model_formats(char *text, size_t room)
{
    const char *names[RZ_COUNT(formats) + 1] = {0};
    for (size_t i = 0, count = 0; i < RZ_COUNT(formats); i++)
        if (!formats[i]->is_archive)
            names[count++] = formats[i]->name;
    return rz_list_words(names, text, room);
}

static bool is_listed(const char *path, const char *const *extensions)
{
    for (; *extensions; extensions++)
        if (rz_path_has_extension(path, *extensions))
            return true;
    return false;
}

/* The file's name, less any ".gz". */
static rz_path unpacked_name(const rz_file *file)
{
    rz_path name;
    const char *base = rz_path_base(file->path);
    size_t length = strlen(base) - (rz_path_has_extension(base, "gz") ? strlen(".gz") : 0);
    snprintf(name.text, sizeof name.text, "%.*s", (int)length, base);
    return name;
}

static bool has_any_extension(const rz_file *file, const char *const *extensions)
{
    return is_listed(unpacked_name(file).text, extensions);
}

rz_model_rank rz_rank_model(const char *path)
{
    for (size_t i = 0; i < RZ_COUNT(formats); i++)
        if (!formats[i]->is_archive && is_listed(path, formats[i]->extensions))
            return formats[i]->is_converted ? RZ_CONVERTED_MODEL : RZ_NATIVE_MODEL;
    return RZ_NO_MODEL;
}

bool rz_names_unread_format(const char *path)
{
    return is_listed(path, unread_extensions);
}

static const rz_model_format *format_by_name(const rz_file *file)
{
    for (size_t i = 0; i < RZ_COUNT(formats); i++)
        if (has_any_extension(file, formats[i]->extensions))
            return formats[i];
    return NULL;
}

rz_name_guess rz_guess_by_name(const char *path)
{
    static const char *const not_models[] = {"ktx", "ktx2", "7z", "rar", "tar", "tgz", NULL};
    const rz_file file = {.path = path};
    if (format_by_name(&file))
        return RZ_NAMES_MODEL;
    return has_any_extension(&file, unread_extensions) && !has_any_extension(&file, not_models)
               ? RZ_NAMES_UNREAD_MODEL
               : RZ_NAMES_OTHER;
}

typedef struct guess {
    const rz_model_format *format; /* NULL if none matches */
    rz_match match;
} guess;

static guess format_by_contents(const rz_file *file)
{
    guess best = {NULL, RZ_MATCH_NONE};
    for (size_t i = 0; i < RZ_COUNT(formats); i++) {
        rz_match match = formats[i]->recognize ? formats[i]->recognize(file) : RZ_MATCH_NONE;
        if (match > best.match)
            best = (guess){formats[i], match};
    }
    return best;
}

bool rz_is_model(const rz_file *file)
{
    if (has_any_extension(file, scene_extensions))
        return false;
    return format_by_name(file) || has_any_extension(file, unread_extensions) ||
           format_by_contents(file).format;
}

/* What the file is, if it is something that a download often leaves in place of a model. */
static const char *describe_non_model(const rz_file *file)
{
    static const char *const signatures[][2] = {
        {"version https://git-lfs", "a Git LFS pointer, not the model; run \"git lfs pull\""},
        {"<!DOCTYPE", "a web page, not the model"},
        {"<!doctype", "a web page, not the model"},
        {"<html", "a web page, not the model"},
        {"\x1f\x8b", "compressed with gzip a second time; unpack it first"},
    };
    if (file->size == 0)
        return "empty, with no model in it";
    const char *start = (const char *)file->data;
    start += strspn(start, "\r\n");
    for (size_t i = 0; i < RZ_COUNT(signatures); i++)
        if (strncmp(start, signatures[i][0], strlen(signatures[i][0])) == 0)
            return signatures[i][1];
    return NULL;
}

static bool is_misnamed(const rz_file *file, const rz_model_format *named, guess contents)
{
    if (!named || !contents.format || named->read == contents.format->read ||
        (named->is_package && contents.format->is_archive))
        return false;
    /* A keyword in a binary file's free-text header is no evidence. Only binary files hold a zero
     * byte. */
    return !(named->has_free_header && contents.match == RZ_MATCH_COMMON_WORD &&
             memchr(file->data, 0, file->size));
}

/* NULL on failure. */
static const rz_model_format *choose_format(rz_reader *reader, const rz_file *file)
{
    const rz_model_format *named = format_by_name(file);
    guess contents = format_by_contents(file);
    bool is_known = contents.match >= RZ_MATCH_SIZE || has_any_extension(file, unread_extensions);
    const char *non_model = is_known ? NULL : describe_non_model(file);
    if (non_model) {
        rz_error_set(reader->error, RZ_ERROR_INPUT, "%s is %s", file->path, non_model);
        return NULL;
    }
    /* USDZ is a ZIP archive too. */
    if (!named && (!contents.format ||
                   (contents.format->is_archive && has_any_extension(file, unread_extensions)))) {
        char names[200];
        rz_list_model_formats(names, sizeof names);
        if (has_any_extension(file, unread_extensions))
            rz_error_set(reader->error, RZ_ERROR_UNSUPPORTED,
                         "%s is not an %s model, and %s files are not read; export it as one of "
                         "those",
                         file->path, names, strrchr(unpacked_name(file).text, '.'));
        else
            rz_error_set(reader->error, RZ_ERROR_UNSUPPORTED,
                         "%s is not an %s model; export it as one of those", file->path, names);
        return NULL;
    }
    if (named && named->may_be_zipped && contents.format == &rz_zip_format)
        return contents.format;
    if (!is_misnamed(file, named, contents))
        return named ? named : contents.format;
    bool noted = rz_reader_note(reader, file->path,
                                "it is read by its contents, which do not match its extension");
    return noted ? contents.format : NULL;
}

static bool check_offer(rz_reader *reader, const rz_file *file, const char *kind,
                        const char *choice, const rz_alternatives *offered)
{
    return !choice || offered->count > 0 || reader->names_only ||
           rz_fail(reader->error, RZ_ERROR_INPUT, "%s has no %ss, so none is `%.60s`", file->path,
                   kind, choice);
}

rz_graph *rz_read_any_format(rz_reader *reader, rz_file *file, rz_model_choices choices)
{
    reader->choices = choices;
    const rz_model_format *format = choose_format(reader, file);
    rz_graph *graph = format ? format->read(reader, file) : NULL;
    if (!graph || !check_offer(reader, file, "variant", choices.variant, &graph->variants) ||
        !check_offer(reader, file, "scene", choices.scene, &graph->scenes))
        return NULL;
    if (!format->is_archive)
        graph->z_up = format->z_up;
    return graph;
}
