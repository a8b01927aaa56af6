/* The public face of the pipeline: checks what it is given, and poses the scene. */
#include "renderer/renderer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "accel/kernels.h"
#include "base/clock.h"
#include "base/descriptor.h"
#include "base/float_mode.h"
#include "renderer/frame.h"

static bool check_options(const rz_renderer_options *options, rz_error *error)
{
    if (options->threads < 0)
        return rz_fail(error, RZ_ERROR_INPUT, "the number of threads cannot be negative");
    if (!rz_isa_name(options->isa))
        return rz_fail(error, RZ_ERROR_INPUT, "%d is not an instruction set", (int)options->isa);
    if (!rz_isa_available(options->isa))
        return rz_fail(error, RZ_ERROR_UNSUPPORTED, "this CPU cannot run %s; its widest set is %s",
                       rz_isa_name(options->isa), rz_isa_name(rz_widest_isa()));
    return true;
}

rz_renderer *rz_renderer_create(const rz_renderer_options *options, rz_error *error)
{
    rz_renderer_options ours;
    if (!rz_descriptor_read(&ours, sizeof ours, options, "rz_renderer_options", error) ||
        !check_options(&ours, error))
        return NULL;
    rz_renderer *renderer = rz_allocate_zeroed(1, sizeof *renderer);
    rz_isa isa = ours.isa == RZ_ISA_WIDEST ? rz_widest_isa() : ours.isa;
    if (!renderer || !rz_runner_init(&renderer->runner, isa, ours.threads)) {
        rz_renderer_destroy(renderer);
        rz_fail_memory(error);
        return NULL;
    }
    return renderer;
}

void rz_renderer_destroy(rz_renderer *renderer)
{
    if (!renderer)
        return;
    rz_runner_release(&renderer->runner);
    rz_pose_release(&renderer->pose);
    rz_scratch_release(&renderer->light_memory);
    rz_scratch_release(&renderer->view_memory);
    rz_arena_release(&renderer->shader_arena);
    free(renderer->views);
    free(renderer);
}

static bool check_rect(const char *what, rz_rect rect, const rz_image_settings *image,
                       rz_error *error)
{
    if (rect.x >= 0 && rect.y >= 0 && rect.width > 0 && rect.height > 0 &&
        rect.width <= image->width - rect.x && rect.height <= image->height - rect.y)
        return true;
    return rz_fail(error, RZ_ERROR_INPUT,
                   "the %s %d,%d,%d,%d is empty or reaches outside the %dx%d image", what, rect.x,
                   rect.y, rect.width, rect.height, image->width, image->height);
}

static bool check_frame(const rz_scene *scene, rz_frame *frame, rz_error *error)
{
    if (frame->region.width == 0 && frame->region.height == 0)
        frame->region = (rz_rect){0, 0, scene->image.width, scene->image.height};
    if (!isfinite(frame->time) || !isfinite(frame->turn))
        return rz_fail(error, RZ_ERROR_INPUT, "a frame's time and turn must be finite");
    if ((unsigned)frame->show > RZ_SHOW_SHADOW)
        return rz_fail(error, RZ_ERROR_INPUT, "%d is not something to show", (int)frame->show);
    if (frame->view_count > 0 && !frame->views)
        return rz_fail(error, RZ_ERROR_INPUT, "the frame has a view_count but no views");
    return check_rect("region", frame->region, &scene->image, error);
}

static bool find_views(rz_renderer *renderer, const rz_scene *scene, const rz_pose *pose,
                       rz_frame *frame, rz_error *error)
{
    if (frame->view_count == 0) {
        frame->view_count = rz_count_views(scene);
        if (!rz_reserve(renderer->views, renderer->view_capacity, frame->view_count))
            return rz_fail_memory(error);
        frame->views = renderer->views;
        if (!rz_resolve_views(scene, pose, frame->time, frame->turn, renderer->views, error))
            return false;
    }
    for (size_t i = 0; i < frame->view_count; i++)
        if (!check_rect("viewport", frame->views[i].viewport, &scene->image, error))
            return false;
    if (frame->drawn_views)
        memmove(frame->drawn_views, frame->views, frame->view_count * sizeof *frame->views);
    return true;
}

static bool pose_and_draw(rz_renderer *renderer, const rz_scene *scene, rz_frame *frame,
                          rz_error *error)
{
    double start = rz_clock_ms();
    if (!rz_scene_refresh(scene, error))
        return false;
    bool is_start = !scene->moves || frame->time == 0;
    const rz_pose *pose = is_start ? &scene->start : &renderer->pose;
    if (!check_frame(scene, frame, error) ||
        (!is_start && !rz_pose_scene(&renderer->pose, scene, frame->time, error)) ||
        !find_views(renderer, scene, pose, frame, error))
        return false;
    *frame->stats = (rz_stats){.isa = renderer->runner.isa,
                               .threads = renderer->runner.work.worker_count,
                               .primitives = pose->primitive_count,
                               .pose_ms = rz_clock_ms() - start};
    return rz_draw_frame(renderer, scene, pose, frame, error);
}

bool rz_render(rz_renderer *renderer, const rz_scene *scene, const rz_frame *frame, rz_error *error)
{
    if (!renderer || !scene || !frame)
        return rz_fail(error, RZ_ERROR_INPUT, "rz_render needs a renderer, a scene and a frame");
    rz_frame ours;
    rz_observer observer;
    if (!rz_descriptor_read(&ours, sizeof ours, frame, "rz_frame", error) ||
        !rz_descriptor_read(&observer, sizeof observer, ours.observer, "rz_observer", error))
        return false;
    rz_stats stats, *wanted_stats = ours.stats;
    ours.stats = &stats;
    if (ours.observer)
        ours.observer = &observer;

    rz_float_mode saved = rz_float_mode_enter();
    bool drawn = pose_and_draw(renderer, scene, &ours, error);
    rz_float_mode_leave(&saved);
    if (drawn && wanted_stats)
        rz_descriptor_write(wanted_stats, &stats, sizeof stats);
    return drawn;
}
