#include "formats/io/child.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/error.h"

/* This and the next return an error number, or 0. */
static int spawn_with(pid_t *id, char *const *arguments, const posix_spawn_file_actions_t *files)
{
    posix_spawnattr_t attributes;
    int cause = posix_spawnattr_init(&attributes);
    if (cause)
        return cause;
    /* The calling thread may block or ignore the signal that enforces the time limit. */
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigaddset(&signals, SIGXCPU);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    cause = posix_spawn(id, arguments[0], files, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    return cause;
}

static int spawn(pid_t *id, char *const *arguments, int input)
{
    posix_spawn_file_actions_t files;
    int cause = posix_spawn_file_actions_init(&files);
    if (cause)
        return cause;
    cause = posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    for (int output = STDOUT_FILENO; !cause && output <= STDERR_FILENO; output++)
        cause = posix_spawn_file_actions_addopen(&files, output, "/dev/null", O_WRONLY, 0);
    if (!cause)
        cause = spawn_with(id, arguments, &files);
    posix_spawn_file_actions_destroy(&files);
    return cause;
}

bool rz_child_start(rz_child *child, const char *program, const char *argument)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return false;
    *child = (rz_child){.socket = ends[0]};
    int cause = spawn(&child->id, (char *[]){(char *)program, (char *)argument, NULL}, ends[1]);
    close(ends[1]);
    if (cause)
        close(ends[0]);
    return !cause || rz_fail_errno(cause);
}

static void set_limit(const rz_child *child, int resource, rlim_t most)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0)
        return;
    limit.rlim_cur = most < limit.rlim_cur ? most : limit.rlim_cur;
    prlimit(child->id, resource, &limit, NULL);
}

void rz_child_limit(const rz_child *child, size_t memory, size_t cpu_seconds)
{
    set_limit(child, RLIMIT_AS, memory);
    set_limit(child, RLIMIT_CPU, cpu_seconds);
    set_limit(child, RLIMIT_CORE, 0);
}

static bool transfer(rz_child *child, char *data, size_t size, short direction)
{
    enum { LONGEST_WAIT_MS = 1000 };
    while (size > 0 && child->patience > 0 && !child->has_gone) {
        double start = rz_clock_ms();
        poll(&(struct pollfd){child->socket, direction, 0}, 1, LONGEST_WAIT_MS);
        /* However long the host was suspended, it counts as one wait. */
        double waited = rz_clock_ms() - start;
        child->patience -= waited < LONGEST_WAIT_MS ? waited : LONGEST_WAIT_MS;
        ssize_t done = direction == POLLOUT
                           ? send(child->socket, data, size, MSG_DONTWAIT | MSG_NOSIGNAL)
                           : recv(child->socket, data, size, MSG_DONTWAIT);
        if (done > 0) {
            data += done;
            size -= (size_t)done;
        }
        child->has_gone = done == 0 || (done < 0 && (errno == EPIPE || errno == ECONNRESET));
    }
    return size == 0;
}

bool rz_child_send(rz_child *child, const void *data, size_t size)
{
    return transfer(child, (char *)data, size, POLLOUT);
}

bool rz_child_receive(rz_child *child, void *data, size_t size)
{
    return transfer(child, data, size, POLLIN);
}

/* A host that reaps every child leaves no status, and frees the id of one that has gone. */
bool rz_child_stop(rz_child *child)
{
    if (!child->has_gone)
        kill(child->id, SIGKILL);
    close(child->socket);
    int status = 0;
    while (waitpid(child->id, &status, 0) < 0 && errno == EINTR)
        continue;
    return child->patience <= 0 || (WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU);
}
