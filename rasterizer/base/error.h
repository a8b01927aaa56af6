/* Filling in an rz_error. */
#ifndef RZ_BASE_ERROR_H
#define RZ_BASE_ERROR_H

#include <errno.h>

#include <rasterizer/base.h>

#define RZ_PRINTF(text, first) __attribute__((format(printf, text, first)))

/* Control characters and broken UTF-8 in the message become '?', so it is safe on a terminal. */
RZ_PRINTF(3, 4) void rz_error_set(rz_error *error, rz_status status, const char *format, ...);

/* Puts context, such as "scene.yaml:3:5: ", before the message that is already there. */
RZ_PRINTF(2, 3) void rz_error_prefix(rz_error *error, const char *format, ...);

/* For `return rz_fail(...)`. A macro, so that compilers and analysers see that it is false. */
#define rz_fail(error, status, ...) (rz_error_set(error, status, __VA_ARGS__), rz_failure())
#define rz_fail_memory(error) rz_fail(error, RZ_ERROR_MEMORY, "there is not enough memory")
/* `what` goes on to say how to need less, if it can. */
#define rz_fail_memory_for(error, what) \
    rz_fail(error, RZ_ERROR_MEMORY, "there is not enough memory for %s", what)

static inline bool rz_failure(void)
{
    return false;
}

/* The same for a function that reports as system calls do: sets errno and returns false. */
static inline bool rz_fail_errno(int cause)
{
    errno = cause;
    return false;
}

/* Replaces, in place, each byte of a control character or of broken UTF-8 with '?'. */
void rz_make_printable(char *text);

#endif
