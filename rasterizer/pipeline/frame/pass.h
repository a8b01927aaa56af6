/* A pass draws one view into one rectangle. A frame is a pass for each shadow map, and for each
 * view a pass for its picture and one for its data; a very large one is drawn in several bands. */
#ifndef RZ_PIPELINE_FRAME_PASS_H
#define RZ_PIPELINE_FRAME_PASS_H

#include "pipeline/frame/lights.h"
#include "pipeline/frame/volume.h"
#include "pipeline/frame/work.h"
#include "scene/scene.h"

typedef enum rz_product { RZ_PRODUCT_PICTURE, RZ_PRODUCT_DATA, RZ_PRODUCT_SHADOW } rz_product;

/* Where the pixels go. Each buffer holds `region`. */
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

/* One build of the pipeline. */
typedef void rz_pipeline(rz_pass *pass);

struct rz_pass {
    /* What to draw. */
    const rz_pose *pose;
    rz_view view;
    size_t view_index;
    rz_volume volume;
    const rz_eye_light *lights;
    size_t light_count;
    unsigned lights_need; /* RZ_NEEDS_ bits */

    /* How. */
    rz_product product;
    rz_show show;
    int samples;
    float background[4]; /* multiplied by its alpha */
    bool srgb;
    rz_tonemap tonemap;
    float gain;              /* the exposure, as a factor */
    float nearest, farthest; /* the range of distances that RZ_SHOW_DEPTH spreads out */
    bool exhaustive;
    const rz_observer *observer;
    int watch_count; /* only a debugger sets these: see observe_watch.c */
    rz_watch watches[RZ_MAX_WATCHES];

    /* Where. Tiles are counted in rows from the area's top left. */
    rz_target target;
    rz_rect area;
    int tiles_across, tile_count;

    rz_pipeline *pipeline;
    rz_work *work;
    rz_pool *pool; /* NULL to stay on one thread */
    rz_stats *stats;

    /* Progress through the waves. */
    size_t visible_count, next_visible;
    uint32_t next_primitive;
    int wave; /* counted from 0 */
    bool last_wave, out_of_memory;
};

static inline bool rz_pass_is_lit(const rz_pass *pass)
{
    return pass->product == RZ_PRODUCT_PICTURE && pass->show == RZ_SHOW_COLOR;
}

/* Whether the map's filter depends on how large its texels appear. */
static inline bool rz_needs_level(const rz_map *map)
{
    return map->sampler.mipmaps != RZ_MIPMAPS_NONE ||
           map->sampler.minify_nearest != map->sampler.magnify_nearest;
}

/* Draws what the pass's viewport and its target's region share, and adds to its stats. */
bool rz_run_pass(rz_pass *pass, rz_error *error);

#endif
