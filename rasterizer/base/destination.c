#include "base/destination.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

typedef struct walk {
    char *real; /* so far, with no slash at its end: "" is the top folder */
    char ahead[2 * PATH_MAX];
    char *rest; /* ends where `ahead` does, so that a link's text can be put before it */
    int links;
} walk;

static bool fail_with(int cause)
{
    errno = cause;
    return false;
}

static bool put_ahead(walk *w, const char *text, size_t length)
{
    if (length > (size_t)(w->rest - w->ahead))
        return fail_with(ENAMETOOLONG);
    w->rest = memcpy(w->rest - length, text, length);
    if (length > 0 && text[0] == '/')
        w->real[0] = '\0';
    return true;
}

static void go_up(walk *w)
{
    char *slash = strrchr(w->real, '/');
    if (slash)
        *slash = '\0';
}

static bool go_down(walk *w, const char *name, size_t length)
{
    char link[PATH_MAX], *end = w->real + strlen(w->real);
    if (length + 2 > (size_t)(w->real + PATH_MAX - end))
        return fail_with(ENAMETOOLONG);
    *end = '/';
    *(char *)mempcpy(end + 1, name, length) = '\0';
    ssize_t link_length = readlink(w->real, link, sizeof link);
    if (link_length < 0)
        return errno == EINVAL || errno == ENOENT || errno == ENOTDIR || errno == EACCES;
    *end = '\0';
    return ++w->links > MAX_LINKS ? fail_with(ELOOP) : put_ahead(w, link, (size_t)link_length);
}

bool rz_find_destination(const char *path, char real[PATH_MAX])
{
    walk w = {.real = real};
    w.rest = &w.ahead[sizeof w.ahead - 1];
    if ((path[0] != '/' && !getcwd(real, PATH_MAX)) || !put_ahead(&w, path, strlen(path)))
        return false;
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
    return true;
}
