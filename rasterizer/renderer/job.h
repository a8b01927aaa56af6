/* What the steps that draw one view share. frame.c lists them. */
#ifndef RZ_JOB_H
#define RZ_JOB_H

#include "math/vector.h"
#include "renderer/renderer.h"

typedef struct rz_points {
    const rz_vec3 *each; /* in world space */
    size_t count;
    double pad; /* what they stand for may be this much larger on every side */
} rz_points;

enum { RZ_MAX_FOCUS = 4 };

/* Where the camera looks: nested sets of the points that it sees, from those that it sees closest.
 */
typedef struct rz_focus {
    int count; /* 0 if maps that cover the whole scene will do */
    rz_points sets[RZ_MAX_FOCUS];
} rz_focus;

/* A shadow map or a set of patches' maps, in world space. */
typedef struct rz_cascade {
    int count, size; /* of its faces or patches */
    float *depths;
    const rz_mat4 *to_clip;
    double texel;            /* a texel's width, where w is 1 */
    float nearest, margin;   /* as in rz_shadow_map */
    const rz_patch *patches; /* an environment's */
    double cell;             /* by which their meshes were simplified */
    rz_box box;              /* the points that those serve; empty for all */
} rz_cascade;

typedef struct rz_light_maps {
    int cascade_count;
    rz_cascade *cascades;
} rz_light_maps;

/* What the frame knows of its shadows. It is kept from view to view unless a focus went into it. */
typedef struct rz_lighting {
    bool serves_any_view;
    rz_light_maps *maps; /* for each of the pose's lights */
    rz_pose occluders;   /* a simpler pose, if an environment has needed one */
} rz_lighting;

typedef struct rz_view_job {
    rz_renderer *renderer;
    const rz_scene *scene;
    const rz_pose *pose;
    const rz_frame *frame;
    rz_error *error;
    rz_lighting *lighting;

    rz_points casters;        /* the corners of their boxes, without the floor's */
    const rz_instance *floor; /* or NULL: see shadows/casters.c */
    rz_focus focus;
    rz_pass pass; /* the last one. Each step before it adds what it has drawn. */
} rz_view_job;

static inline bool rz_fail_shadow_memory(rz_error *error)
{
    return rz_fail_memory_for(error, "a shadow map; try shadows on fewer lights");
}

/* Like rz_scratch_take, but they set the error. */
static inline void *rz_take_for_view(const rz_view_job *job, size_t count, size_t size)
{
    void *memory = rz_scratch_take(&job->renderer->view_memory, count, size);
    if (!memory)
        (void)rz_fail_memory_for(job->error, "the buffers of a view; try a smaller image");
    return memory;
}

static inline void *rz_take_for_lights(const rz_view_job *job, size_t count, size_t size)
{
    void *memory = rz_scratch_take(&job->renderer->light_memory, count, size);
    if (!memory)
        (void)rz_fail_shadow_memory(job->error);
    return memory;
}

static inline bool rz_job_run(const rz_view_job *job, rz_pass *pass)
{
    return rz_check_outcome(rz_run_pass(&job->renderer->runner, pass), job->error);
}

static inline bool rz_has_ground(const rz_view_job *job)
{
    return job->scene->image.ground && job->scene->image.quality > RZ_QUALITY_FAST;
}

/* The longer side of the image, by which the lights' maps are sized. */
static inline int rz_image_side(const rz_view_job *job)
{
    return rz_max_int(job->scene->image.width, job->scene->image.height);
}

/* The nearest whole number of tiles, within the limits. */
static inline int rz_map_size(double wanted, int least, int most)
{
    return (int)(rz_clamp(wanted, least, most) / RZ_TILE + 0.5) * RZ_TILE;
}

/* The steps, in their order. Each does nothing if the view has no need of it. */
bool rz_run_vertex_shaders(rz_view_job *job);
bool rz_draw_light_maps(rz_view_job *job);
bool rz_place_lights(rz_view_job *job);
bool rz_light_from_floor(rz_view_job *job);
bool rz_cache_occlusion(rz_view_job *job);
bool rz_draw_ground(rz_view_job *job);
bool rz_add_edges(rz_view_job *job);
bool rz_draw_backdrop(rz_view_job *job);
bool rz_draw_neighbours(rz_view_job *job);
bool rz_draw_shadow_picture(rz_view_job *job);

#endif
