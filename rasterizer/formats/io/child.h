/* A helper program, and a socket to its standard input. It is started without fork, handlers or
 * signals to the host, so any thread of any program may use one. */
#ifndef RZ_FORMATS_IO_CHILD_H
#define RZ_FORMATS_IO_CHILD_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

typedef struct rz_child {
    pid_t id;
    int socket;
    double patience; /* milliseconds that may still be spent waiting for it */
    bool has_gone;
} rz_child;

/* Sets errno on failure. What it prints is discarded. */
bool rz_child_start(rz_child *child, const char *program, const char *argument);

/* Sets its limits in all, though never above the host's own. */
void rz_child_limit(const rz_child *child, size_t memory, size_t cpu_seconds);

/* False if it has gone, or the patience has run out. */
bool rz_child_send(rz_child *child, const void *data, size_t size);
bool rz_child_receive(rz_child *child, void *data, size_t size);

/* Ends it if need be. Returns whether it had run out of time. */
bool rz_child_stop(rz_child *child);

#endif
