#include "renderer/views.h"

#include <string.h>

#include "math/elementary.h"
#include "math/vector.h"
#include "renderer/run_pass.h"

static bool place_lights(rz_renderer *renderer, rz_pass *pass)
{
    if (!rz_reserve(renderer->lights, renderer->light_capacity, pass->pose->light_count))
        return false;
    pass->lights = renderer->lights;
    pass->light_count = pass->pose->light_count;
    for (size_t i = 0; i < pass->light_count; i++)
        pass->lights_need |= rz_light_to_eye(&pass->pose->lights[i], &renderer->shadows[i],
                                             &pass->view.view, &renderer->lights[i]);
    return true;
}

/* From the objects' boxes rather than the pixels, so that a region matches the whole image. */
static void find_distance_range(rz_pass *pass)
{
    rz_box box = rz_box_empty();
    for (size_t i = 0; i < pass->pose->instance_count; i++)
        for (int corner = 0; corner < 8; corner++)
            rz_box_include(
                &box, rz_transform_point(&pass->view.view,
                                         rz_instance_corner(&pass->pose->instances[i], corner)));
    pass->nearest = (float)rz_clamp(-box.high.z, pass->volume.parallel ? -1e37 : 0, 1e37);
    pass->farthest = (float)rz_clamp(-box.low.z, -1e37, 1e37);
}

/* Views need not cover the image. What they leave is drawn as a view of nothing. */
static bool draw_backdrop(const rz_frame_job *job, rz_pass pass)
{
    const rz_frame *frame = job->frame;
    for (size_t i = 0; i < frame->view_count; i++) {
        rz_rect covered = rz_rect_overlap(frame->views[i].viewport, frame->region);
        if (memcmp(&covered, &frame->region, sizeof covered) == 0)
            return true;
    }
    pass.pose = &(rz_pose){0};
    pass.view.viewport = frame->region;
    pass.observer = NULL;
    return rz_run_pass(job->renderer, &pass, job->error);
}

static bool draw_view(const rz_frame_job *job, rz_pass pass, size_t index)
{
    const rz_scene *scene = job->scene;
    pass.view = job->frame->views[index];
    pass.view_index = index;
    if (!rz_view_volume_init(&pass.volume, &pass.view, scene->clip_planes, scene->clip_plane_count,
                             job->error))
        return false;
    if (rz_pass_is_lit(&pass) && !place_lights(job->renderer, &pass))
        return rz_fail_memory(job->error);
    if (pass.show == RZ_SHOW_DEPTH)
        find_distance_range(&pass);
    return rz_run_pass(job->renderer, &pass, job->error);
}

/* Where views overlap, a later one covers an earlier one, background and all. */
static bool draw_views(const rz_frame_job *job, const rz_pass *pass)
{
    if (rz_needs_plain_pipeline(job->renderer, pass)) {
        pass->stats->isa = RZ_ISA_SCALAR;
        pass->stats->threads = 1;
    }
    if (!draw_backdrop(job, *pass))
        return false;
    for (size_t i = 0; i < job->frame->view_count; i++)
        if (!draw_view(job, *pass, i))
            return false;
    return true;
}

/* A picture of a buffer holds its numbers as they are: one sample, no sRGB, and black around. */
bool rz_draw_picture(const rz_frame_job *job)
{
    const rz_image_settings *image = &job->scene->image;
    const rz_frame *frame = job->frame;
    bool is_buffer = frame->show != RZ_SHOW_COLOR && frame->show != RZ_SHOW_WIREFRAME;
    rz_pass pass = {.pose = job->pose,
                    .kind = RZ_PASS_PICTURE,
                    .show = frame->show,
                    .samples = is_buffer ? 1 : image->samples,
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
    return draw_views(job, &pass);
}

bool rz_draw_data(const rz_frame_job *job)
{
    const rz_frame *frame = job->frame;
    rz_stats uncounted = {0};
    rz_pass pass = {.pose = job->pose,
                    .kind = RZ_PASS_DATA,
                    .samples = 1,
                    .depth_buffer = job->scene->image.depth_buffer,
                    .exhaustive = frame->exhaustive,
                    .target = {.region = frame->region,
                               .distances = frame->depth,
                               .normals = frame->normals,
                               .ids = frame->ids},
                    .stats = frame->rgba ? &uncounted : frame->stats};
    return draw_views(job, &pass);
}
