#include "base/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/memory.h"

bool rz_is_stream(const char *path)
{
    /* These may lead to a regular file, which the shell has opened and goes on using. */
    static const char *const descriptors[] = {"/dev/stdout", "/dev/stderr", "/dev/fd/",
                                              "/proc/self/fd/"};
    for (size_t i = 0; i < RZ_COUNT(descriptors); i++)
        if (strncmp(path, descriptors[i], strlen(descriptors[i])) == 0)
            return true;
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

int rz_open_stream(const char *path)
{
    return open(path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
}

/* 0, or the error's number. */
static int write_loop(int descriptor, const char *data, size_t size)
{
    while (size > 0) {
        ssize_t written = write(descriptor, data, size);
        if (written < 0 && errno != EINTR)
            return errno;
        if (written > 0) {
            data += written;
            size -= written;
        }
    }
    return 0;
}

bool rz_write_all(int descriptor, const void *data, size_t size)
{
    sigset_t fatal, before;
    sigemptyset(&fatal);
    sigaddset(&fatal, SIGPIPE);
    sigaddset(&fatal, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &fatal, &before);
    int cause = write_loop(descriptor, data, size);
    if (cause == EPIPE || cause == EFBIG)
        sigtimedwait(&fatal, NULL, &(struct timespec){0}); /* discards the signal that came too */
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = cause;
    return cause == 0;
}

bool rz_fail_to_write(const char *path, rz_error *error)
{
    const char *cause = errno == EPIPE     ? "its reader has closed the pipe"
                        : errno == ENOTDIR ? "part of the path is a file, not a folder"
                        : errno == EISDIR  ? "it is a folder"
                                           : strerror(errno);
    return rz_fail(error, errno == ENOMEM ? RZ_ERROR_MEMORY : RZ_ERROR_IO,
                   "%s: cannot be written: %s", path, cause);
}
