/* A frame as a list of passes: the shadow maps, then each view's picture and data. */
#include <string.h>

#include "base/clock.h"
#include "math/elementary.h"
#include "math/vector.h"
#include "pipeline/frame/renderer.h"
#include "pipeline/frame/shadow_maps.h"
#include "pipeline/pipeline.h"

static bool draw_shadow_maps(rz_renderer *renderer, const rz_scene *scene, const rz_pass *common,
                             rz_error *error)
{
    double start = rz_clock_ms();
    const rz_pose *pose = common->pose;
    if (!rz_reserve(renderer->shadows, renderer->shadow_capacity, pose->light_count) ||
        !rz_reserve(renderer->lights, renderer->light_capacity, pose->light_count))
        return rz_fail_memory(error);
    for (size_t i = 0; i < pose->light_count; i++) {
        if (i == renderer->shadow_count)
            renderer->shadows[renderer->shadow_count++] = (rz_shadow_map){0};
        if (!rz_draw_shadow_map(common, scene, &pose->lights[i], &renderer->shadows[i], error))
            return false;
    }
    common->stats->shadows_ms = rz_clock_ms() - start;
    return true;
}

static void place_lights(rz_renderer *renderer, rz_pass *pass)
{
    pass->lights = renderer->lights;
    pass->light_count = pass->pose->light_count;
    for (size_t i = 0; i < pass->light_count; i++)
        pass->lights_need |= rz_light_to_eye(&pass->pose->lights[i], &renderer->shadows[i],
                                             &pass->view.view, &renderer->lights[i]);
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

/* The pictures of buffers hold their numbers as they are: one sample, no sRGB, black around them.
 */
static rz_pass picture_pass(const rz_pass *common, const rz_scene *scene, const rz_frame *frame)
{
    const rz_image_settings *image = &scene->image;
    bool is_buffer = frame->show != RZ_SHOW_COLOR && frame->show != RZ_SHOW_WIREFRAME;
    rz_pass pass = *common;
    pass.show = frame->show;
    pass.samples = is_buffer ? 1 : image->samples;
    pass.srgb = image->srgb && !is_buffer;
    pass.tonemap = image->tonemap;
    pass.gain = (float)rz_exp2(rz_clamp(image->exposure, -100, 100));
    for (int c = 0; c < 3; c++)
        pass.background[c] = is_buffer ? 0 : image->background[c] * image->background[3];
    pass.background[3] = image->background[3];
    pass.target = (rz_target){.region = frame->region, .rgba = frame->rgba};
    pass.observer = frame->observer;
    return pass;
}

static rz_pass data_pass(const rz_pass *common, const rz_frame *frame, rz_stats *uncounted)
{
    rz_pass pass = *common;
    pass.product = RZ_PRODUCT_DATA;
    pass.samples = 1;
    pass.target = (rz_target){.region = frame->region,
                              .distances = frame->depth,
                              .normals = frame->normals,
                              .ids = frame->ids};
    pass.stats = frame->rgba ? uncounted : frame->stats;
    return pass;
}

/* Views need not cover the image. What they leave is drawn as a view of nothing. */
static bool draw_backdrop(const rz_pass *model, const rz_frame *frame, rz_error *error)
{
    for (size_t i = 0; i < frame->view_count; i++) {
        rz_rect covered = rz_rect_overlap(frame->views[i].viewport, frame->region);
        if (memcmp(&covered, &frame->region, sizeof covered) == 0)
            return true;
    }
    rz_pass pass = *model;
    pass.pose = &(rz_pose){0};
    pass.view.viewport = frame->region;
    pass.observer = NULL;
    return rz_run_pass(&pass, error);
}

/* Where views overlap, a later one covers an earlier one, background and all. */
static bool draw_views(rz_renderer *renderer, const rz_scene *scene, const rz_frame *frame,
                       rz_pass model, rz_error *error)
{
    if (!draw_backdrop(&model, frame, error))
        return false;
    for (size_t i = 0; i < frame->view_count; i++) {
        rz_pass pass = model;
        pass.view = frame->views[i];
        pass.view_index = i;
        if (!rz_volume_init(&pass.volume, &pass.view, scene->clip_planes, scene->clip_plane_count,
                            error))
            return false;
        if (rz_pass_is_lit(&pass))
            place_lights(renderer, &pass);
        if (pass.show == RZ_SHOW_DEPTH)
            find_distance_range(&pass);
        if (!rz_run_pass(&pass, error))
            return false;
    }
    return true;
}

bool rz_draw_frame(rz_renderer *renderer, const rz_scene *scene, const rz_pose *pose,
                   const rz_frame *frame, rz_error *error)
{
    rz_pass common = {.pose = pose,
                      .exhaustive = frame->exhaustive && !frame->observer,
                      .pipeline = rz_pipeline_for(renderer->isa),
                      .work = &renderer->work,
                      .stats = frame->stats};
    if (frame->rgba && frame->show == RZ_SHOW_COLOR &&
        !draw_shadow_maps(renderer, scene, &common, error))
        return false;

    rz_pass picture = picture_pass(&common, scene, frame);
    picture.exhaustive = frame->exhaustive;
    picture.pipeline = rz_pipeline_for(frame->stats->isa);
    if (frame->rgba && !draw_views(renderer, scene, frame, picture, error))
        return false;

    rz_stats uncounted = {0};
    bool wants_data = frame->depth || frame->normals || frame->ids;
    return !wants_data ||
           draw_views(renderer, scene, frame, data_pass(&common, frame, &uncounted), error);
}
