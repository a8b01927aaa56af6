#include "formats/io/search.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/utf8.h"
#include "formats/archive/zip.h"

static bool is_usable(rz_reader *reader, const char *path)
{
    struct stat facts;
    rz_path real;
    if (reader->root && !rz_path_confine(reader, path, &real))
        return false;
    return stat(path, &facts) == 0 && !S_ISDIR(facts.st_mode);
}

/* The next character, in lower case if it is a capital of ASCII or Latin-1. */
static uint32_t next_folded(const char **text)
{
    const uint8_t *at = (const uint8_t *)*text;
    uint32_t code;
    *text += rz_decode_character(at, &code);
    bool capital = (code >= 'A' && code <= 'Z') || (code >= 0xc0 && code <= 0xde && code != 0xd7);
    return capital ? code + 0x20 : code;
}

/* A key of the reader's `listings`: a folder's identity, then a name in one letter case. With no
 * name, it marks the folder as listed. */
typedef struct listing_key {
    uint64_t device, inode;
    uint32_t name[NAME_MAX];
} listing_key;

/* Returns the key's length. */
static size_t make_key(const struct stat *folder, const char *name, listing_key *key)
{
    key->device = folder->st_dev;
    key->inode = folder->st_ino;
    size_t count = 0;
    while (*name && count < NAME_MAX)
        key->name[count++] = next_folded(&name);
    return offsetof(listing_key, name) + count * sizeof *key->name;
}

static const char *find_spelling(const rz_reader *reader, const struct stat *folder,
                                 const char *name)
{
    listing_key key;
    size_t length = make_key(folder, name, &key);
    return rz_table_find(&reader->listings, &key, length);
}

static bool add_spelling(rz_reader *reader, const struct stat *folder, const char *name)
{
    listing_key key;
    size_t length = make_key(folder, name, &key);
    void **slot = rz_table_slot(&reader->listings, &key, length);
    if (slot && (!*slot || strcmp(name, *slot) < 0))
        *slot = (void *)rz_arena_text(&reader->scratch, name, strlen(name));
    return slot && *slot;
}

/* Each folder is read once, however many names are looked for in it. */
static void list_folder(rz_reader *reader, const char *path, const struct stat *folder)
{
    if (find_spelling(reader, folder, ""))
        return;
    DIR *listing = opendir(path);
    if (!listing) {
        reader->search_was_cut_short |= errno == ENOMEM;
        return;
    }
    bool ok = add_spelling(reader, folder, "");
    for (const struct dirent *item; ok && (item = readdir(listing));)
        ok = add_spelling(reader, folder, item->d_name);
    closedir(listing);
    reader->search_was_cut_short |= !ok;
}

/* Respells the last part of `path` as its folder has it; of several, the first in byte order. */
static bool respell_base(rz_reader *reader, rz_path *path)
{
    struct stat facts;
    if (stat(path->text, &facts) == 0)
        return true;
    rz_path folder;
    if (!rz_path_try_join(path->text, ".", &folder) || stat(folder.text, &facts) != 0)
        return false;
    list_folder(reader, folder.text, &facts);
    const char *spelling = find_spelling(reader, &facts, rz_path_base(path->text));
    return spelling && rz_path_try_join(folder.text, spelling, path);
}

/* Follows `name` down from the folder of `referrer`, in any letter case. */
static bool follow_loosely(rz_reader *reader, const char *referrer, const char *name, rz_path *path)
{
    if (!rz_path_try_join(referrer, "", path))
        return false;
    for (name += strspn(name, "/"); *name; name += strspn(name, "/")) {
        size_t used = strlen(path->text), length = strcspn(name, "/");
        const char *slash = used && path->text[used - 1] != '/' ? "/" : "";
        if (used + length + 2 > sizeof path->text)
            return false;
        snprintf(path->text + used, sizeof path->text - used, "%s%.*s", slash, (int)length, name);
        if (!respell_base(reader, path))
            return false;
        name += length;
    }
    return is_usable(reader, path->text);
}

typedef enum outcome { MISSING, AS_WRITTEN, REPAIRED } outcome;

static outcome search(rz_reader *reader, const char *referrer, const char *name, rz_path *path)
{
    enum { MOST_FOLDERS = 32 };
    if (rz_path_try_join(referrer, name, path) && is_usable(reader, path->text))
        return AS_WRITTEN;
    rz_path slashed, usual;
    if (!rz_path_try_join("", name, &slashed))
        return MISSING;
    for (char *c = slashed.text; (c = strchr(c, '\\'));)
        *c = '/';
    if (rz_path_try_join(referrer, slashed.text, path) && is_usable(reader, path->text))
        return AS_WRITTEN;

    const char *tail = slashed.text;
    for (int i = 0; tail && i < MOST_FOLDERS; i++, tail = strchr(tail + 1, '/'))
        if (!*tail || follow_loosely(reader, referrer, tail, path))
            return *tail ? REPAIRED : MISSING;
    static const char *const usual_folders[] = {"textures/", "../textures/"};
    for (size_t i = 0; i < RZ_COUNT(usual_folders); i++)
        if (rz_path_try_join(usual_folders[i], rz_path_base(slashed.text), &usual) &&
            follow_loosely(reader, referrer, usual.text, path))
            return REPAIRED;
    return MISSING;
}

typedef struct search_result {
    outcome found;
    char path[];
} search_result;

/* A name is looked for both to protect the file and to read it, and a search may list several
 * folders, so its result is remembered. */
static outcome search_once(rz_reader *reader, const char *referrer, const char *name, rz_path *path)
{
    /* The key is the referrer's folder, a zero byte, and the name. */
    rz_path key;
    int length = snprintf(key.text, sizeof key.text, "%.*s%c%s",
                          (int)(rz_path_base(referrer) - referrer), referrer, '\0', name);
    if (length < 0 || (size_t)length >= sizeof key.text)
        return search(reader, referrer, name, path);
    search_result *result = rz_table_find(&reader->searches, key.text, (size_t)length);
    if (result) {
        memcpy(path->text, result->path, strlen(result->path) + 1);
        return result->found;
    }
    outcome found = search(reader, referrer, name, path);
    size_t size = found == MISSING ? 0 : strlen(path->text);
    result = rz_arena_allocate(&reader->scratch, 1, sizeof *result + size + 1);
    if (result) {
        result->found = found;
        memcpy(result->path, path->text, size);
    }
    reader->search_was_cut_short |=
        !result || !rz_table_set(&reader->searches, key.text, (size_t)length, result);
    return found;
}

bool rz_find_file(rz_reader *reader, const char *referrer, const char *name, rz_path *path)
{
    outcome found = search_once(reader, referrer, name, path);
    if (found == MISSING)
        return rz_path_join(reader, referrer, name, path);
    return found == AS_WRITTEN ||
           rz_reader_note(reader, referrer, "there is no %s, so %s is used", name, path->text);
}

bool rz_look_for_file(rz_reader *reader, const char *referrer, const char *name, rz_path *path)
{
    return search_once(reader, referrer, name, path) != MISSING;
}

bool rz_can_find_file(rz_reader *reader, const char *referrer, const char *name)
{
    rz_path path;
    bool is_exact;
    if (reader->archive)
        return rz_path_join(reader, referrer, name, &path) &&
               rz_zip_find(reader->archive, path.text, &is_exact);
    return rz_look_for_file(reader, referrer, name, &path);
}
