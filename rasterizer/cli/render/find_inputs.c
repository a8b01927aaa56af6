/* From the arguments of `render` to a list of files, and the names of their outputs. */
#include <errno.h>
#include <string.h>

#include "base/memory.h"
#include "cli/files/walk.h"
#include "cli/render/batch.h"
#include "formats/model/formats.h"

static const char *keep_text(batch *b, const char *text)
{
    return rz_arena_text(&b->arena, text, strlen(text));
}

/* `below` ends with the file's name. Its folders are kept in the name of the outputs. */
static batch_item *add_item(batch *b, const char *path, const char *below, rz_error *error)
{
    char stem[NAME_MAX + 1], name[PATH_MAX + NAME_MAX + 1];
    input_stem(path, stem);
    snprintf(name, sizeof name, "%.*s%s", (int)(rz_path_base(below) - below), below, stem);
    batch_item item = {.path = keep_text(b, path), .name = keep_text(b, name)};
    if (!item.path || !item.name || !rz_reserve(b->items, b->capacity, b->count + 1)) {
        (void)rz_fail_memory(error);
        return NULL;
    }
    b->items[b->count] = item;
    return &b->items[b->count++];
}

/* Adds an item that has failed for the reason in `error`. */
static bool add_failure(batch *b, const char *path, rz_error *error)
{
    batch_item *item = error->status == RZ_ERROR_MEMORY ? NULL : add_item(b, path, path, error);
    if (item)
        fail_item(b, item, error);
    return item != NULL;
}

static bool take_file(void *context, const char *path, const char *below, rz_error *error)
{
    batch *b = context;
    struct stat facts;
    bool is_special = stat(path, &facts) == 0 && !S_ISREG(facts.st_mode);
    if (is_special && S_ISDIR(facts.st_mode))
        rz_error_set(error, RZ_ERROR_IO, "cannot search %s: %s", path, strerror(EACCES));
    else if (rz_guess_by_name(path) == RZ_NAMES_OTHER)
        return true;
    else if (is_special) /* a pipe that was only found might never be written to */
        rz_error_set(error, RZ_ERROR_INPUT, "%s is not a regular file", path);
    else
        return add_item(b, path, below, error) != NULL;
    return add_failure(b, path, error);
}

/* A file that is not read, such as chair.blend, is no failure beside its export, chair.glb. */
static bool drop_sources_of_exports(batch *b, size_t first, rz_error *error)
{
    rz_table exported = {0};
    bool ok = true;
    for (const batch_item *item = b->items + first; ok && item < b->items + b->count; item++)
        ok = rz_guess_by_name(item->path) != RZ_NAMES_MODEL ||
             rz_table_set(&exported, item->name, strlen(item->name), b);
    size_t kept = first;
    for (const batch_item *item = b->items + first; item < b->items + b->count; item++)
        if (item->is_done || rz_guess_by_name(item->path) == RZ_NAMES_MODEL ||
            !rz_table_find(&exported, item->name, strlen(item->name)))
            b->items[kept++] = *item;
    b->count = kept;
    rz_table_release(&exported);
    return ok || rz_fail_memory(error);
}

static bool add_folder(batch *b, const char *folder, rz_error *error)
{
    size_t first = b->count;
    walk how = {.visit = take_file,
                .context = b,
                .visits_unreadable = true,
                .root = b->flags->input.load.root};
    if (!walk_folder(&how, folder, error))
        return add_failure(b, folder, error);
    if (b->count > first)
        return drop_sources_of_exports(b, first, error);
    rz_error_set(error, RZ_ERROR_INPUT,
                 "there is no model below %s; to draw scene files, name them, as in %s%s*.yaml",
                 folder, folder, separator_after(folder));
    return add_failure(b, folder, error);
}

/* In one folder, cube.obj and cube.stl would both be cube.png. */
static bool find_namesakes(batch *b, rz_error *error)
{
    rz_table firsts = {0};
    bool ok = true;
    for (batch_item *item = b->items; ok && item < b->items + b->count; item++) {
        if (item->is_done)
            continue;
        item->namesake = rz_table_find(&firsts, item->name, strlen(item->name));
        ok = item->namesake || rz_table_set(&firsts, item->name, strlen(item->name), item);
    }
    rz_table_release(&firsts);
    return ok || rz_fail_memory(error);
}

bool find_inputs(batch *b, char *const *arguments, int count, rz_error *error)
{
    for (int i = 0; i < count; i++) {
        const char *path = arguments[i];
        if (is_folder(path) ? !add_folder(b, path, error)
                            : !add_item(b, path, rz_path_base(path), error))
            return false;
    }
    for (int kind = 0; kind < OUTPUT_KINDS; kind++)
        if (folder_for(b->flags, kind))
            return find_namesakes(b, error);
    return true;
}
