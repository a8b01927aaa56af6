/* What every other header uses: versions, limits, errors and a few plain values.
 *
 * Errors. The library never prints or exits. A function that can fail returns false or NULL, and
 * fills the rz_error that is its last argument, which may be NULL. No other pointer may be NULL
 * unless its comment says so.
 *
 * Ownership. A function keeps no pointer that it is given. A handle or a struct that the library
 * allocates has its own rz_..._destroy; plain bytes are released with free().
 *
 * Threads. There is no global state, so any function may be called on any thread. What it takes by
 * const pointer may be in use on other threads too; anything else is for one thread at a time.
 *
 * Growth. Later 1.x releases add functions, values at the ends of enumerations, and fields at the
 * ends of two kinds of struct: those that the library allocates, and descriptors. A descriptor
 * begins with `struct_size`, which the caller sets to sizeof the struct; a field that an older
 * caller lacks takes its default, which keeps the older behaviour. All other structs are plain
 * values, and never change. */
#ifndef RASTERIZER_BASE_H
#define RASTERIZER_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Of these headers; rz_version() gives the library's. */
#define RZ_VERSION_MAJOR 1
#define RZ_VERSION_MINOR 0
#define RZ_VERSION_PATCH 0

#ifdef __cplusplus
#define RZ_BEGIN_DECLS extern "C" {
#define RZ_END_DECLS }
#else
#define RZ_BEGIN_DECLS
#define RZ_END_DECLS
#endif

#ifdef __GNUC__
#define RZ_API __attribute__((visibility("default")))
#else
#define RZ_API
#endif

RZ_BEGIN_DECLS

enum {
    RZ_SCENE_VERSION = 2, /* the newest scene `version` that this release reads */
    RZ_MAX_SIDE = 16384,  /* pixels a side, for images and textures */
    RZ_MAX_NESTING = 256,
    RZ_MAX_OBJECTS = 10000000,
    RZ_MAX_PRIMITIVES = 2147483647, /* triangles, lines and points in a frame */
    RZ_MAX_FRAMES = 1000000,
    RZ_MAX_CLIP_PLANES = 8,
    RZ_MAX_LIGHTS = 4096,
    RZ_MAX_SHADOW_LIGHTS = 256, /* each has maps of up to 24 MB */
    RZ_MAX_SAMPLES = 8,
};

typedef enum rz_status {
    RZ_OK,
    RZ_ERROR_INPUT,       /* a file or an argument is wrong */
    RZ_ERROR_LIMIT,       /* the input is past one of the limits above */
    RZ_ERROR_UNSUPPORTED, /* valid, but not something that this build or CPU can do */
    RZ_ERROR_IO,
    RZ_ERROR_MEMORY,
} rz_status;

typedef struct rz_error {
    rz_status status;
    char message[1020]; /* one line of UTF-8 that names the file and the cause */
} rz_error;

/* Pixels, counted from the image's top left. */
typedef struct rz_rect {
    int x, y, width, height;
} rz_rect;

/* The library's version, such as "1.0.0". */
RZ_API const char *rz_version(void);

RZ_END_DECLS
#endif
