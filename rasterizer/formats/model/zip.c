/* A ZIP archive that holds one model and its files. */
#include "formats/archive/zip.h"

#include <string.h>

#include "formats/model/format.h"
#include "formats/model/formats.h"

/* NULL on failure. */
static const rz_zip_member *find_model(const rz_zip *zip, rz_error *error)
{
    rz_model_rank best = RZ_CONVERTED_MODEL;
    for (size_t i = 0; i < zip->count; i++)
        if (rz_rank_model(zip->members[i].name) == RZ_NATIVE_MODEL)
            best = RZ_NATIVE_MODEL;
    const rz_zip_member *model = NULL, *unread = NULL;
    for (const rz_zip_member *member = zip->members; member < zip->members + zip->count; member++) {
        if (rz_names_unread_format(member->name))
            unread = member;
        if (rz_rank_model(member->name) != best)
            continue;
        if (model) {
            rz_error_set(
                error, RZ_ERROR_INPUT,
                "%s holds several models, such as %.200s and %.200s; unpack it and name one",
                zip->file->path, model->name, member->name);
            return NULL;
        }
        model = member;
    }
    char names[200];
    if (!model)
        rz_error_set(error, RZ_ERROR_INPUT, "%s holds no %s model%s%.200s", zip->file->path,
                     rz_list_model_formats(names, sizeof names),
                     unread ? ", and cannot be read for its " : "", unread ? unread->name : "");
    return model;
}

static rz_graph *read_member(rz_reader *reader, rz_zip *zip)
{
    const rz_zip_member *member = find_model(zip, reader->error);
    rz_file file;
    if (!member || !rz_zip_read(reader, zip, member, &file))
        return NULL;
    reader->archive = zip;
    rz_graph *model = rz_read_any_format(reader, &file, reader->choices);
    reader->archive = NULL;
    rz_file_release(&file);
    return model;
}

static bool is_3mf(const rz_zip *zip)
{
    bool is_exact;
    return rz_zip_find(zip, "3D/3dmodel.model", &is_exact) && is_exact;
}

static rz_graph *read_zip(rz_reader *reader, rz_file *file)
{
    if (reader->archive) {
        rz_error_set(reader->error, RZ_ERROR_UNSUPPORTED,
                     "%s is an archive within an archive; unpack it first", file->path);
        return NULL;
    }
    rz_zip zip;
    rz_graph *model = NULL;
    if (rz_zip_open(&zip, file, reader->error))
        model = is_3mf(&zip) ? rz_3mf_format.read(reader, file) : read_member(reader, &zip);
    rz_zip_close(&zip);
    return model;
}

static rz_match recognize(const rz_file *file)
{
    return memcmp(file->data, "PK\3\4", 4) == 0 ? RZ_MATCH_SIGNATURE : RZ_MATCH_NONE;
}

const rz_model_format rz_zip_format = {
    .name = "ZIP",
    .extensions = (const char *const[]){"zip", "zae", NULL},
    .recognize = recognize,
    .read = read_zip,
    .is_archive = true,
};
