/* A pass draws the scene once, through one camera, into one rectangle. This is all that the stages
 * are told. A frame is a list of passes: see renderer/frame.c. */
#ifndef RZ_PIPELINE_STATE_PASS_H
#define RZ_PIPELINE_STATE_PASS_H

#include <rasterizer/observe.h>

#include "base/rect.h"
#include "pipeline/state/lights.h"
#include "pipeline/state/view_volume.h"
#include "scene/scene.h"

typedef enum rz_pass_kind {
    RZ_PASS_PICTURE,
    RZ_PASS_DATA,   /* distances, normals and object ids */
    RZ_PASS_SHADOW, /* depths alone */
} rz_pass_kind;

/* Where the pixels go. Each buffer holds `region`, in rows from the top. */
typedef struct rz_target {
    rz_rect region;
    uint8_t *rgba;
    float *distances, *normals;
    uint32_t *ids;
    float *shadow; /* the z-buffer's own depths */
} rz_target;

/* What a debugger is waiting for: primitives first to last, at one pixel or, if x < 0, at any. */
typedef struct rz_watch {
    int32_t first, last;
    int x, y;
} rz_watch;

enum { RZ_MAX_WATCHES = 8 };

typedef struct rz_pass {
    /* What to draw. */
    const rz_pose *pose; /* the scene at one moment: a list of meshes, each placed in the world */
    rz_view view;        /* the view and projection matrices, and the viewport */
    size_t view_index;
    rz_view_volume volume;
    const rz_eye_light *lights;
    size_t light_count;
    unsigned lights_need; /* RZ_NEEDS_ bits */

    /* How. */
    rz_pass_kind kind;
    rz_show show;
    int samples; /* in each pixel: 1, 4 or 8 */
    rz_depth_buffer depth_buffer;
    float background[4]; /* premultiplied by its alpha */
    bool srgb;
    rz_tonemap tonemap;
    float gain;              /* the exposure, as a factor */
    float nearest, farthest; /* the range of distances that RZ_SHOW_DEPTH spreads out */
    bool exhaustive;         /* use the plain pipeline, even where a faster one could serve */

    /* Where. */
    rz_target target;
    rz_rect area; /* the pixels to draw, within both the viewport and the target's region */
    rz_stats *stats;

    /* Room for a draw of each of the pose's instances, and for the id that each begins with. */
    struct rz_draw *draws;
    uint32_t *first_ids;

    /* Who is looking on: see pipeline/hooks.h. Only a debugger sets the watches. */
    const rz_observer *observer;
    int watch_count;
    rz_watch watches[RZ_MAX_WATCHES];
} rz_pass;

/* Whether it draws materials under lights, rather than depths, normals or the like. */
static inline bool rz_pass_is_lit(const rz_pass *pass)
{
    return pass->kind == RZ_PASS_PICTURE && pass->show == RZ_SHOW_COLOR;
}

/* On an opaque background every pixel is opaque, so only red, green and blue are worked out. */
static inline int rz_pass_channels(const rz_pass *pass)
{
    return pass->background[3] < 1 ? 4 : 3;
}

/* Where pixel (x, y) of the image is in the target's buffers. */
static inline size_t rz_target_index(const rz_target *target, int x, int y)
{
    return (size_t)(y - target->region.y) * target->region.width + (x - target->region.x);
}

#endif
