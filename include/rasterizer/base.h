/* What every other header uses: versions, limits, errors and a few plain values.
 *
 * The library has no global state, and never prints or exits. A function that can fail returns
 * false or NULL and fills the rz_error that is its last argument, which may be NULL.
 *
 * A descriptor begins with `struct_size`, which the caller sets to sizeof the struct. Later
 * releases add fields only at the end, and read those that an older caller lacks as zero. */
#ifndef RASTERIZER_BASE_H
#define RASTERIZER_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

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
    RZ_SCENE_VERSION = 1, /* the newest scene `version` that this release reads */
    RZ_MAX_SIDE = 16384,  /* pixels a side, for images and textures */
    RZ_MAX_NESTING = 256,
    RZ_MAX_OBJECTS = 10000000,
    RZ_MAX_PRIMITIVES = 2147483647, /* triangles, lines and points in a frame */
    RZ_MAX_FRAMES = 1000000,
    RZ_MAX_CLIP_PLANES = 8,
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
