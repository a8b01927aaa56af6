/* Resolves a path one name at a time, as path_resolution(7) describes. */
#include "base/destination.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/error.h"

typedef struct walk {
    char *real; /* so far, with no slash at its end: "" is the top folder */
    char ahead[2 * PATH_MAX];
    char *rest;        /* ends where `ahead` does, so that a link's text can be put before it */
    const char *typed; /* what is before this in `rest` is a link's text, not the caller's */
    int links;
    bool is_missing;  /* some name so far does not exist */
    bool is_dangling; /* as RZ_REFUSE_DANGLING means it */
} walk;

static bool put_ahead(walk *w, const char *text, size_t length)
{
    if (length > (size_t)(w->rest - w->ahead))
        return rz_fail_errno(ENAMETOOLONG);
    w->rest = memcpy(w->rest - length, text, length);
    if (length > 0 && text[0] == '/')
        w->real[0] = '\0';
    return true;
}

static void go_up(walk *w)
{
    w->is_dangling |= w->is_missing;
    char *slash = strrchr(w->real, '/');
    if (slash)
        *slash = '\0';
}

static bool go_down(walk *w, const char *name, size_t length)
{
    char link[PATH_MAX], *end = w->real + strlen(w->real);
    if (length + 2 > (size_t)(w->real + PATH_MAX - end))
        return rz_fail_errno(ENAMETOOLONG);
    *end = '/';
    *(char *)mempcpy(end + 1, name, length) = '\0';
    ssize_t link_length = readlink(w->real, link, sizeof link);
    if (link_length < 0 && errno == EINVAL) /* it exists, and is no link */
        return true;
    if (link_length < 0) {
        w->is_missing = true;
        w->is_dangling |= name < w->typed || errno != ENOENT;
        return errno == ENOENT || errno == ENOTDIR || errno == EACCES;
    }
    *end = '\0';
    if (w->rest > w->typed)
        w->typed = w->rest;
    return ++w->links > RZ_MAX_LINKS ? rz_fail_errno(ELOOP)
                                     : put_ahead(w, link, (size_t)link_length);
}

static bool resolve(const char *path, rz_link_rule rule, char real[PATH_MAX])
{
    walk w = {.real = real};
    w.rest = &w.ahead[sizeof w.ahead - 1];
    if ((path[0] != '/' && !getcwd(real, PATH_MAX)) || !put_ahead(&w, path, strlen(path)))
        return false;
    w.typed = w.rest;
    if (strcmp(real, "/") == 0)
        go_up(&w);
    while (*(w.rest += strspn(w.rest, "/"))) {
        const char *name = w.rest;
        size_t length = strcspn(name, "/");
        w.rest += length;
        if (length == 2 && memcmp(name, "..", 2) == 0)
            go_up(&w);
        else if ((length != 1 || name[0] != '.') && !go_down(&w, name, length))
            return false;
    }
    if (!real[0])
        memcpy(real, "/", 2);
    return rule == RZ_ALLOW_DANGLING || !w.is_dangling || rz_fail_errno(ENOENT);
}

bool rz_find_destination(const char *path, char real[PATH_MAX])
{
    return resolve(path, RZ_ALLOW_DANGLING, real);
}

bool rz_lies_within(const char *path, const char *folder, rz_link_rule rule, char *real)
{
    char unwanted[PATH_MAX], real_folder[PATH_MAX];
    real = real ? real : unwanted;
    if (!resolve(path, rule, real) || !resolve(folder, rule, real_folder))
        return false;
    size_t length = strcmp(real_folder, "/") == 0 ? 0 : strlen(real_folder);
    return strncmp(real, real_folder, length) == 0 && (real[length] == '/' || !real[length]);
}
