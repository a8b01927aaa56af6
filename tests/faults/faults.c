/* Linked into a program to make one thing go wrong in it. FAULT="KIND N" strikes the Nth event:
 *
 *   allocation   it fails, whether it is ours, a library's or libc's
 *   exhaustion   it fails, and so does every later one
 *   thread       it cannot be started, nor can any later one
 *   disk         a call that makes, writes, closes or renames a file finds the disk full
 *   interrupt    Ctrl-C arrives just before such a call
 *
 * The last line on standard error is then "faults: EVENTS LEAKED-BLOCKS". */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The linker's --wrap=NAME sends our own calls to wrapped_NAME. */
#define WRAP(type, name, parameters)                         \
    type real_##name parameters __asm__("__real_" #name);    \
    type wrapped_##name parameters __asm__("__wrap_" #name); \
    type wrapped_##name parameters

/* The allocator behind ours is the sanitizer's if there is one, or else glibc's. */
#define BEHIND(type, name, parameters)                                                      \
    __attribute__((weak)) type sanitized_##name parameters __asm__("__interceptor_" #name); \
    type plain_##name parameters __asm__("__libc_" #name)
#define NEXT(name) (sanitized_##name ? sanitized_##name : plain_##name)

/* These run before a sanitizer has started. */
#define EARLY __attribute__((no_sanitize("address", "thread", "undefined")))

BEHIND(void *, malloc, (size_t));
BEHIND(void *, calloc, (size_t, size_t));
BEHIND(void *, realloc, (void *, size_t));
BEHIND(void *, memalign, (size_t, size_t));
BEHIND(void, free, (void *));
void release_libc_memory(void) __asm__("__libc_freeres");

typedef enum kind { NONE, ALLOCATION, EXHAUSTION, THREAD, DISK, INTERRUPT, KINDS } kind;

static kind chosen;
static long victim;
static atomic_long events, blocks;

/* False while a sanitizer sets a thread up, when it could not survive a fault. */
static _Thread_local bool is_exposed;

/* A library that is loaded on demand stays loaded, so what dlopen allocates is no leak. */
static _Thread_local bool is_loading;
static void *_Atomic lasting[1024];
static atomic_uint lasting_count;

EARLY static bool strikes(kind event)
{
    if (event != chosen || !is_exposed || is_loading)
        return false;
    long number = ++events;
    return number == victim || (victim && number > victim && event != ALLOCATION);
}

EARLY static bool allocation_fails(void)
{
    if (!strikes(ALLOCATION) && !strikes(EXHAUSTION))
        return false;
    errno = ENOMEM;
    return true;
}

EARLY static void *counted(void *block)
{
    if (is_loading)
        lasting[lasting_count++ % 1024] = block;
    else
        blocks += block != NULL;
    return block;
}

EARLY static void uncount(const void *block)
{
    for (unsigned i = 0; i < lasting_count && i < 1024; i++)
        if (lasting[i] == block) {
            lasting[i] = NULL;
            return;
        }
    blocks--;
}

EARLY void *malloc(size_t size)
{
    return allocation_fails() ? NULL : counted(NEXT(malloc)(size));
}

EARLY void *calloc(size_t nmemb, size_t size)
{
    return allocation_fails() ? NULL : counted(NEXT(calloc)(nmemb, size));
}

EARLY void *aligned_alloc(size_t alignment, size_t size)
{
    return allocation_fails() ? NULL : counted(NEXT(memalign)(alignment, size));
}

EARLY void *realloc(void *ptr, size_t size)
{
    if (!ptr)
        return malloc(size);
    if (allocation_fails())
        return NULL;
    uncount(ptr);
    return counted(NEXT(realloc)(ptr, size));
}

EARLY void free(void *ptr)
{
    if (ptr)
        uncount(ptr);
    NEXT(free)(ptr);
}

typedef struct launch {
    void *(*run)(void *);
    void *argument;
} launch;

static void *run_exposed(void *argument)
{
    launch start = *(launch *)argument;
    is_exposed = true;
    void *result = start.run(start.argument);
    is_exposed = false;
    return result;
}

WRAP(int, pthread_create,
     (pthread_t * thread, const pthread_attr_t *attributes, void *(*run)(void *), void *argument))
{
    static launch launches[256];
    static atomic_uint count;
    launch *start = &launches[count++ % 256];
    *start = (launch){run, argument};
    return strikes(THREAD) ? EAGAIN : real_pthread_create(thread, attributes, run_exposed, start);
}

WRAP(void *, dlopen, (const char *file, int flags))
{
    is_loading = true;
    void *handle = real_dlopen(file, flags);
    is_loading = false;
    return handle;
}

static bool disk_is_full(void)
{
    if (strikes(INTERRUPT))
        kill(getpid(), SIGINT);
    if (!strikes(DISK))
        return false;
    errno = ENOSPC;
    return true;
}

WRAP(int, open64, (const char *path, int flags, ...))
{
    if (!(flags & O_CREAT))
        return real_open64(path, flags);
    va_list rest;
    va_start(rest, flags);
    mode_t mode = va_arg(rest, mode_t);
    va_end(rest);
    return disk_is_full() ? -1 : real_open64(path, flags, mode);
}

/* Every long write is cut short, as any may be, so that a fault can fall in a file's middle. */
WRAP(ssize_t, write, (int descriptor, const void *data, size_t size))
{
    return disk_is_full() ? -1 : real_write(descriptor, data, size > 64 ? size * 7 / 8 : size);
}

WRAP(int, close, (int descriptor))
{
    bool writes = (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY;
    return real_close(descriptor) != 0 || (writes && disk_is_full()) ? -1 : 0;
}

WRAP(int, rename, (const char *from, const char *to))
{
    return disk_is_full() ? -1 : real_rename(from, to);
}

static void choose_fault(const char *fault)
{
    static const char *const names[KINDS] = {"",       "allocation", "exhaustion",
                                             "thread", "disk",       "interrupt"};
    for (kind k = ALLOCATION; fault && k < KINDS; k++)
        if (strncmp(fault, names[k], strlen(names[k])) == 0) {
            victim = strtol(fault + strlen(names[k]), NULL, 10);
            chosen = k;
        }
}

WRAP(int, main, (int argc, char **argv))
{
    signal(SIGINT, SIG_DFL); /* a shell starts a background job with it ignored */
    choose_fault(getenv("FAULT"));
    is_exposed = true;
    int status = real_main(argc, argv);
    chosen = NONE;
    /* A sanitizer allocates behind our back, and finds leaks itself. */
    if (!sanitized_malloc)
        release_libc_memory();
    long leaked = sanitized_malloc ? 0 : blocks;
    dprintf(STDERR_FILENO, "faults: %ld %ld\n", (long)events, leaked);
    return status;
}
