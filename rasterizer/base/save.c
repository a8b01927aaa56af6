/* Replacing a file whole or not at all. Each helper returns false with errno set. */
#include "base/save.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/destination.h"
#include "base/error.h"
#include "base/stream.h"

enum { MAX_ATTEMPTS = 1000 };

static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

/* The name to replace, so that a link to a file stays a link. Only the last part of the path is
 * followed: an absolute path could be too long, or pass through a folder that we may not search. */
static bool follow_links(const char *path, char target[PATH_MAX])
{
    if (snprintf(target, PATH_MAX, "%s", path) >= PATH_MAX)
        return rz_fail_errno(ENAMETOOLONG);
    for (int i = 0; i < RZ_MAX_LINKS; i++) {
        char link[PATH_MAX];
        ssize_t length = readlink(target, link, sizeof link);
        if (length <= 0)
            return true;
        size_t start = link[0] == '/' ? 0 : folder_length(target);
        if (start + length >= PATH_MAX)
            return rz_fail_errno(ENAMETOOLONG);
        memcpy(target + start, link, length);
        target[start + length] = '\0';
    }
    return rz_fail_errno(ELOOP);
}

static bool make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        bool exists = mkdir(path, 0777) == 0 || errno == EEXIST;
        *slash = '/';
        if (!exists)
            return false;
    }
    return true;
}

/* A new file beside the target, since a rename cannot leave its file system. */
static int create_temporary(const char *target, char *name, size_t room)
{
    for (int i = 0; i < MAX_ATTEMPTS; i++) {
        snprintf(name, room, "%.*s.rasterizer-%d-%d.tmp", (int)folder_length(target), target,
                 (int)getpid(), i);
        int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || (errno != EEXIST && (errno != ENOENT || !make_folders(name))))
            return descriptor;
    }
    return -1;
}

static bool write_and_close(int descriptor, const void *data, size_t size)
{
    if (rz_write_all(descriptor, data, size))
        return close(descriptor) == 0;
    int cause = errno;
    close(descriptor);
    return rz_fail_errno(cause);
}

static bool replace(const char *target, const void *data, size_t size)
{
    struct stat old;
    bool exists = stat(target, &old) == 0;
    if (exists && S_ISDIR(old.st_mode))
        return rz_fail_errno(EISDIR);
    if (exists && access(target, W_OK) != 0)
        return false;

    char temporary[PATH_MAX + 64];
    int descriptor = create_temporary(target, temporary, sizeof temporary);
    if (descriptor < 0)
        return false;
    if (exists)
        fchmod(descriptor, old.st_mode & 0777);
    if (write_and_close(descriptor, data, size) && rename(temporary, target) == 0)
        return true;
    int cause = errno;
    unlink(temporary);
    return rz_fail_errno(cause);
}

/* Signals are blocked while the temporary file exists, so that Ctrl-C cannot leave it behind. */
static bool replace_with_signals_blocked(const char *target, const void *data, size_t size)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int cause = replace(target, data, size) ? 0 : errno;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return cause == 0 || rz_fail_errno(cause);
}

static bool save(const char *path, const void *data, size_t size)
{
    if (rz_is_stream(path)) {
        int descriptor = rz_open_stream(path);
        return descriptor >= 0 && write_and_close(descriptor, data, size);
    }
    char target[PATH_MAX];
    return follow_links(path, target) && replace_with_signals_blocked(target, data, size);
}

bool rz_save_file(const char *path, const void *data, size_t size, rz_error *error)
{
    return save(path, data, size) || rz_fail_to_write(path, error);
}
