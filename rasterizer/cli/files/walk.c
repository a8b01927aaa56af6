#include "cli/files/walk.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/destination.h"
#include "base/table.h"
#include "cli/files/paths.h"
#include "cli/terminal/console.h"

typedef struct walker {
    const walk *how;
    const char *top;
    rz_table entered; /* by device and inode */
    rz_error *error;
} walker;

static bool walk_below(walker *w, const char *folder);

/* A link into the tree would only give its files a second name, and a link to a folder above the
 * tree would make a cycle. */
static bool is_worth_following(const walker *w, const char *link)
{
    if (rz_lies_within(link, w->top, RZ_REFUSE_DANGLING, NULL) ||
        rz_lies_within(w->top, link, RZ_REFUSE_DANGLING, NULL))
        return false;
    if (!w->how->root || rz_lies_within(link, w->how->root, RZ_REFUSE_DANGLING, NULL))
        return true;
    warning("%s leads outside %s, so it is not searched", link, w->how->root);
    return false;
}

static bool mark_entered(walker *w, const struct stat *folder, bool *is_new)
{
    uint64_t identity[] = {folder->st_dev, folder->st_ino};
    void **slot = rz_table_slot(&w->entered, identity, sizeof identity);
    if (!slot)
        return rz_fail_memory(w->error);
    *is_new = !*slot;
    *slot = w;
    return true;
}

static bool visit(const walker *w, const char *path)
{
    const char *below = path + strlen(w->top) + strlen(separator_after(w->top));
    return w->how->visit(w->how->context, path, below, w->error);
}

static bool take_entry(walker *w, const char *folder, const char *name)
{
    char path[PATH_MAX];
    struct stat target, entry;
    if (!join_path(folder, name, path, w->error))
        return false;
    if (stat(path, &target) != 0 || !S_ISDIR(target.st_mode) ||
        (w->how->visits_unreadable && access(path, R_OK | X_OK) != 0))
        return visit(w, path);
    if (lstat(path, &entry) == 0 && S_ISLNK(entry.st_mode) && !is_worth_following(w, path))
        return true;
    bool is_new;
    return mark_entered(w, &target, &is_new) && (!is_new || walk_below(w, path));
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool walk_below(walker *w, const char *folder)
{
    struct dirent **entries;
    int count = scandir(folder, &entries, is_visible, by_name);
    if (count < 0)
        return rz_fail(w->error, RZ_ERROR_IO, "cannot search %s: %s", folder, strerror(errno));
    bool ok = true;
    for (int i = 0; i < count; i++) {
        ok = ok && take_entry(w, folder, entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    return ok;
}

bool walk_folder(const walk *how, const char *top, rz_error *error)
{
    walker w = {.how = how, .top = top, .error = error};
    struct stat skipped;
    bool is_new;
    bool ok =
        (!how->skip || stat(how->skip, &skipped) != 0 || mark_entered(&w, &skipped, &is_new)) &&
        walk_below(&w, top);
    rz_table_release(&w.entered);
    return ok;
}
