/* Finding the member of a ZIP archive that a model in it names. */
#include <string.h>

#include "formats/archive/zip.h"
#include "formats/io/paths.h"

/* With forward slashes, and no empty, `.` or `..` steps. */
static rz_path normalized(const char *name)
{
    rz_path path;
    size_t used = 0;
    for (size_t length; *(name += strspn(name, "/\\")); name += length) {
        length = strcspn(name, "/\\");
        if (length == 2 && strncmp(name, "..", 2) == 0) {
            while (used > 0 && path.text[--used] != '/')
                continue;
        } else if ((length > 1 || *name != '.') && used + length + 2 <= sizeof path.text) {
            path.text[used++] = '/';
            memcpy(path.text + used, name, length);
            used += length;
        }
    }
    path.text[used] = '\0';
    return path;
}

static void fold_case(char *text)
{
    for (; *text; text++)
        if (*text >= 'A' && *text <= 'Z')
            *text += 'a' - 'A';
}

/* Of members that share a key, the first is kept. */
static bool add_key(rz_table *table, const char *key, const rz_zip_member *member)
{
    void **slot = rz_table_slot(table, key, strlen(key));
    if (slot && !*slot)
        *slot = (void *)member;
    return slot != NULL;
}

bool rz_zip_index(rz_zip *zip, const rz_zip_member *member)
{
    rz_path key = normalized(member->name);
    if (!add_key(&zip->by_name, key.text, member))
        return false;
    fold_case(key.text);
    return add_key(&zip->by_folded_name, key.text, member) &&
           add_key(&zip->by_folded_base, rz_path_base(key.text), member);
}

const rz_zip_member *rz_zip_find(const rz_zip *zip, const char *path, bool *is_exact)
{
    size_t prefix = strlen(zip->file->path);
    rz_path key = normalized(strncmp(path, zip->file->path, prefix) == 0 ? path + prefix : path);
    const rz_zip_member *member = rz_table_find(&zip->by_name, key.text, strlen(key.text));
    *is_exact = member != NULL;
    fold_case(key.text);
    if (!member)
        member = rz_table_find(&zip->by_folded_name, key.text, strlen(key.text));
    const char *base = rz_path_base(key.text);
    return member ? member : rz_table_find(&zip->by_folded_base, base, strlen(base));
}

bool rz_zip_read_path(rz_reader *reader, rz_zip *zip, const char *path, rz_file *file)
{
    bool is_exact;
    const rz_zip_member *member = rz_zip_find(zip, path, &is_exact);
    if (!member)
        return rz_fail(reader->error, RZ_ERROR_IO, "cannot open %s: it is not in the archive",
                       path);
    return (is_exact || rz_reader_note(reader, zip->file->path, "there is no %s, so %s is used",
                                       path, member->name)) &&
           rz_zip_read(reader, zip, member, file);
}
