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
    RZ_PASS_BACKDROP,  /* the picture before tone mapping, for glass to show */
    RZ_PASS_OCCLUSION, /* how much of an environment reaches each pixel */
    RZ_PASS_GROUND,    /* how much light the scene takes from the ground */
    RZ_PASS_DATA,      /* distances, normals and object ids */
    RZ_PASS_DEPTH,     /* depths alone */
    RZ_PASS_SHADOW,    /* the same, of what casts shadows */
} rz_pass_kind;

/* Where the pixels go. Each buffer holds `region`, in rows from the top. */
typedef struct rz_target {
    rz_rect region;
    uint8_t *rgba;
    rz_rgba *linear; /* in place of `rgba`, for a pass whose colours are not for a display */
    float *distances, *normals;
    uint32_t *ids;
    float *depths; /* the z-buffer's own */
} rz_target;

/* The shadow on the unseen floor of `image.ground`. */
typedef struct rz_ground {
    const float *shadow; /* from 0 for none to 1, in `size` rows of `size` */
    int size;
    float from_ndc[3][3]; /* takes (x, y, 1) to (column, row, 1), times a positive number */
    rz_rect pixels;       /* no others are shadowed */
} rz_ground;

/* What is behind glass, over the whole viewport. Every image has the size of the first. */
typedef struct rz_backdrop {
    rz_hdr_image colors;     /* the scene without its glass, with mipmaps */
    rz_hdr_image with_backs; /* the same with the far side of each glass; only `best` has levels */

    /* Only if some glass is solid: the depths that go with `colors`, and the normals and distances
     * of the nearest far side, as an RZ_PASS_DATA gives them. */
    const float *depths, *exit_normals, *exit_distances;
} rz_backdrop;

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
    rz_eye_light *lights;
    size_t light_count;
    const rz_eye_light *sky; /* the environment that is the background, or NULL */

    /* What earlier passes have drawn, besides the lights' maps. Each may be NULL. */
    const rz_ground *ground;
    const rz_backdrop *backdrop;
    const rz_target *neighbours; /* depths, by which points without normals are shaded */

    /* How. */
    rz_pass_kind kind;
    unsigned lights_need; /* RZ_NEEDS_ bits */
    rz_show show;
    int samples; /* in each pixel: 1, 4 or 8 */
    rz_quality quality;
    rz_depth_buffer depth_buffer;
    float least_opacity;   /* of what casts a shadow */
    float background[4];   /* premultiplied by its alpha */
    float behind_glass[4]; /* the same, even in a backdrop, whose own background is empty */
    bool exhaustive;       /* use the plain pipeline, even where a faster one could serve */
    bool srgb;
    rz_tonemap tonemap;
    float gain;              /* the exposure, as a factor */
    float nearest, farthest; /* the range of distances that RZ_SHOW_DEPTH spreads out */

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
    return (pass->kind == RZ_PASS_PICTURE && pass->show == RZ_SHOW_COLOR) ||
           pass->kind == RZ_PASS_BACKDROP;
}

/* Whether each sample is shaded by itself, which is supersampling rather than MSAA. */
static inline bool rz_pass_shades_samples(const rz_pass *pass)
{
    return pass->quality == RZ_QUALITY_BEST && pass->samples > 1 && pass->kind == RZ_PASS_PICTURE;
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
