/* A frame draws each view's picture, and then its data. Each is a list of steps, of which most draw
 * a pass that the last one reads. The lists are in rz_draw_frame. */
#include "renderer/frame.h"

#include <string.h>

#include "math/elementary.h"
#include "math/vector.h"
#include "renderer/job.h"

typedef bool step(rz_view_job *job);

/* From the objects' boxes rather than the pixels, so that a region matches the whole image. */
static bool find_distance_range(rz_view_job *job)
{
    rz_pass *pass = &job->pass;
    rz_box box = rz_box_empty();
    for (size_t i = 0; pass->show == RZ_SHOW_DEPTH && i < pass->pose->instance_count; i++)
        for (int corner = 0; corner < 8; corner++)
            rz_box_include(
                &box, rz_transform_point(&pass->view.view,
                                         rz_instance_corner(&pass->pose->instances[i], corner)));
    pass->nearest = (float)rz_clamp(-box.high.z, pass->volume.parallel ? -1e37 : 0, 1e37);
    pass->farthest = (float)rz_clamp(-box.low.z, -1e37, 1e37);
    return true;
}

static bool draw_last_pass(rz_view_job *job)
{
    return rz_job_run(job, &job->pass);
}

/* Views need not cover the image. What they leave is drawn as a view of nothing. */
static bool draw_uncovered(rz_view_job job)
{
    const rz_frame *frame = job.frame;
    for (size_t i = 0; i < frame->view_count; i++) {
        rz_rect covered = rz_rect_overlap(frame->views[i].viewport, frame->region);
        if (memcmp(&covered, &frame->region, sizeof covered) == 0)
            return true;
    }
    job.pass.pose = &(rz_pose){0};
    job.pass.view.viewport = frame->region;
    job.pass.observer = NULL;
    return draw_last_pass(&job);
}

/* `steps` ends with NULL. */
static bool draw_view(rz_view_job job, size_t index, step *const steps[])
{
    job.pass.view = job.frame->views[index];
    job.pass.view_index = index;
    rz_scratch_rewind(&job.renderer->view_memory);
    if (!rz_view_volume_init(&job.pass.volume, &job.pass.view, job.scene->clip_planes,
                             job.scene->clip_plane_count, job.error))
        return false;
    bool is_seen =
        !rz_rect_is_empty(rz_rect_overlap(job.pass.view.viewport, job.pass.target.region));
    for (; *steps && (is_seen || job.pass.show == RZ_SHOW_SHADOW); steps++)
        if (!(*steps)(&job) || !rz_check_shader_fault(&job.renderer->shader_fault, job.error))
            return false;
    return true;
}

/* Where views overlap, a later one covers an earlier one, background and all. */
static bool draw_views(rz_view_job job, rz_pass pass, step *const steps[])
{
    job.pass = pass;
    if (pass.show == RZ_SHOW_SHADOW)
        return draw_view(job, 0, steps);
    if (pass.stats && rz_needs_plain_pipeline(&job.renderer->runner, &pass)) {
        pass.stats->isa = RZ_ISA_SCALAR;
        pass.stats->threads = 1;
    }
    if (!draw_uncovered(job))
        return false;
    for (size_t i = 0; i < job.frame->view_count; i++)
        if (!draw_view(job, i, steps))
            return false;
    return true;
}

/* A picture of a buffer holds its numbers as they are: one sample, no sRGB, and black around. */
static rz_pass picture_pass(const rz_view_job *job)
{
    const rz_image_settings *image = &job->scene->image;
    const rz_frame *frame = job->frame;
    bool is_buffer = frame->show != RZ_SHOW_COLOR && frame->show != RZ_SHOW_WIREFRAME;
    rz_pass pass = {.pose = job->pose,
                    .kind = RZ_PASS_PICTURE,
                    .show = frame->show,
                    .samples = is_buffer ? 1 : image->samples,
                    .quality = frame->show == RZ_SHOW_COLOR ? image->quality : RZ_QUALITY_FAST,
                    .depth_buffer = image->depth_buffer,
                    .srgb = image->srgb && !is_buffer,
                    .tonemap = image->tonemap,
                    .gain = (float)rz_exp2(rz_clamp(image->exposure, -100, 100)),
                    .exhaustive = frame->exhaustive,
                    .target = {.region = frame->region, .rgba = frame->rgba},
                    .stats = frame->stats,
                    .observer = frame->observer};
    for (int c = 0; c < 3; c++)
        pass.background[c] = is_buffer ? 0 : image->background[c] * image->background[3];
    pass.background[3] = image->background[3];
    memcpy(pass.behind_glass, pass.background, sizeof pass.background);
    return pass;
}

static rz_pass data_pass(const rz_view_job *job)
{
    const rz_frame *frame = job->frame;
    return (rz_pass){.pose = job->pose,
                     .kind = RZ_PASS_DATA,
                     .samples = 1,
                     .depth_buffer = job->scene->image.depth_buffer,
                     .exhaustive = frame->exhaustive,
                     .target = {.region = frame->region,
                                .distances = frame->depth,
                                .normals = frame->normals,
                                .ids = frame->ids},
                     .stats = frame->rgba ? NULL : frame->stats};
}

bool rz_draw_frame(rz_renderer *renderer, const rz_scene *scene, const rz_pose *pose,
                   const rz_frame *frame, rz_error *error)
{
    static step *const lit[] = {
        rz_run_vertex_shaders, /* of the materials that bring their own */
        rz_draw_light_maps,    /* the scene as each light sees it */
        rz_place_lights,       /* in the view's eye space */
        rz_light_from_floor,   /* what a floor sends back of an environment */
        rz_cache_occlusion,    /* how much of an environment reaches each pixel */
        rz_draw_ground,        /* the shadow under the scene */
        rz_add_edges,          /* as lines in the pose */
        rz_draw_backdrop,      /* what is behind glass */
        rz_draw_neighbours,    /* the depths that shade a point cloud */
        draw_last_pass,        NULL,
    };
    static step *const shadow[] = {rz_run_vertex_shaders, rz_draw_light_maps,
                                   rz_draw_shadow_picture, NULL};
    static step *const buffer[] = {rz_run_vertex_shaders, find_distance_range, draw_last_pass,
                                   NULL};

    renderer->shader_fault.is_set = false;
    rz_lighting lighting = {0};
    rz_view_job job = {renderer, scene, pose, frame, error, &lighting, .focus = {0}};
    step *const *picture = frame->show == RZ_SHOW_COLOR    ? lit
                           : frame->show == RZ_SHOW_SHADOW ? shadow
                                                           : buffer;
    bool wants_data = frame->depth || frame->normals || frame->ids;
    bool drawn = (!frame->rgba || draw_views(job, picture_pass(&job), picture)) &&
                 (!wants_data || draw_views(job, data_pass(&job), buffer));
    rz_arena_release(&lighting.occluders.arena);
    rz_scratch_trim(&renderer->light_memory);
    rz_scratch_trim(&renderer->view_memory);
    return drawn;
}
