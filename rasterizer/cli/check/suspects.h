/* Naming the objects behind a change, given only the old picture and the new scene. */
#ifndef RZ_CLI_CHECK_SUSPECTS_H
#define RZ_CLI_CHECK_SUSPECTS_H

#include <rasterizer/rasterizer.h>

#include "base/arena.h"

typedef struct suspect {
    uint32_t id;
    const char *name;   /* or NULL */
    const char *within; /* the name of the group or model that it is part of, or NULL */
    uint64_t pixels;    /* changed ones that show it; 0 if it only used to cover some */
} suspect;

/* Zeroed, it is empty. */
typedef struct suspects {
    suspect *items; /* those with most pixels first */
    size_t count;
    uint64_t background_pixels; /* changed ones that now show no object */
    rz_arena arena;
} suspects;

/* The two pictures have one size, and some pixel changed. */
typedef struct changed_frame {
    rz_renderer *renderer;
    const rz_scene *scene;
    const rz_frame *frame; /* without buffers */
    const rz_image *golden, *actual;
    const rz_diff *diff;
} changed_frame;

bool find_suspects(const changed_frame *changes, suspects *found, rz_error *error);
void release_suspects(suspects *found);

#endif
