/* The small sections: version, clip_planes, animation and check. */
#include <string.h>

#include "formats/io/number.h"
#include "formats/scene/sections.h"
#include "math/vector.h"

bool rz_read_version(rz_scene_reader *r, const rz_value *version)
{
    double number;
    if (version && rz_value_number(version, &number) && rz_version_is_too_new(number))
        return rz_fail_at(r->error, version->place, RZ_ERROR_UNSUPPORTED,
                          "this scene is of version %.20s, and rasterizer %s reads only up to "
                          "version %d; use a newer release",
                          version->text, rz_version(), RZ_NEWEST_VERSION);
    return rz_read_integer(version, RZ_OLDEST_VERSION, RZ_NEWEST_VERSION, &r->scene->version,
                           r->error);
}

bool rz_read_clip_planes(rz_scene_reader *r, const rz_value *planes)
{
    if (!rz_expect_list(planes, r->error))
        return false;
    for (size_t i = 0; planes && i < planes->count; i++) {
        const rz_value *plane = planes->items[i];
        double p[4] = {0};
        if (i == RZ_MAX_CLIP_PLANES)
            return rz_fail_at(r->error, plane->place, RZ_ERROR_LIMIT,
                              "there are too many clip planes; the limit is %d",
                              RZ_MAX_CLIP_PLANES);
        if (!rz_read_numbers(plane, 4, p, r->error))
            return false;
        if (p[0] == 0 && p[1] == 0 && p[2] == 0)
            return rz_reject(r->error, plane, "a plane's first three numbers cannot all be zero");
        r->scene->clip_planes[r->scene->clip_plane_count++] = (rz_vec4){p[0], p[1], p[2], p[3]};
    }
    return true;
}

/* A scene's own keys make it an animation. Those of its models only lengthen one. */
static double duration_of(const rz_scene_reader *r, bool declared)
{
    const rz_scene *scene = r->scene;
    double duration = rz_last_key_time(scene->graph.tracks, scene->graph.track_count);
    for (size_t i = 0; i < scene->camera_count; i++) {
        const rz_camera *camera = &scene->cameras[i];
        duration = rz_max(rz_last_key_time(camera->tracks, camera->track_count), duration);
    }
    for (size_t i = 0; (declared || duration > 0) && i < r->model_count; i++) {
        const rz_graph *model = scene->graph.nodes[r->model_objects[i]].model;
        duration = rz_max(rz_last_key_time(model->tracks, model->track_count), duration);
    }
    return duration;
}

bool rz_read_animation(rz_scene_reader *r, const rz_value *animation)
{
    rz_scene *scene = r->scene;
    if (!rz_expect_map(animation, RZ_SECTION_ANIMATION, r->error) ||
        !rz_read_number(rz_get(animation, "fps"), RZ_POSITIVE, &scene->fps, r->error))
        return false;
    /* Models keep times as floats, which may fall just short of the last frame's. */
    double duration = duration_of(r, animation || scene->is_bare_model), slack = 1e-3;
    if (animation || duration > 0)
        scene->frame_count = (int)rz_min(floor(duration * scene->fps + slack) + 1, RZ_MAX_FRAMES);

    const rz_value *frames = rz_get(animation, "frames");
    double number;
    if (frames && rz_value_number(frames, &number) && number > RZ_MAX_FRAMES)
        return rz_fail_at(r->error, frames->place, RZ_ERROR_LIMIT,
                          "there are too many frames; the limit is %d", RZ_MAX_FRAMES);
    return rz_read_integer(frames, 1, RZ_MAX_FRAMES, &scene->frame_count, r->error);
}

static bool read_max_pixels(const rz_value *value, rz_diff_options *options, rz_error *error)
{
    double number;
    if (!value)
        return true;
    const char *end = rz_parse_number(value->text, &number);
    if (end && strcmp(end, "%") == 0 && number >= 0 && number <= 100)
        options->max_percent = number;
    else if (end && !*end && number >= 0 && number <= UINT32_MAX && number == floor(number))
        options->max_pixels = (uint64_t)number;
    else
        return rz_fail_expected(value, "a count of pixels, or a share such as 0.5%", error);
    return true;
}

/* A list of rectangles, or just one. */
static bool read_ignore(rz_scene_reader *r, const rz_value *list, rz_diff_options *options)
{
    if (!rz_expect_list(list, r->error))
        return false;
    if (!list || list->count == 0)
        return true;
    bool single = rz_is_scalar(list->items[0]);
    options->ignore_count = single ? 1 : list->count;
    rz_rect *rects = rz_scene_allocate(r, options->ignore_count, sizeof *rects);
    options->ignore = rects;
    for (size_t i = 0; rects && i < options->ignore_count; i++)
        if (!rz_read_rect(single ? list : list->items[i], &rects[i], r->error))
            return false;
    return rects != NULL;
}

bool rz_read_check(rz_scene_reader *r, const rz_value *check)
{
    if (!check)
        return true;
    rz_diff_options *options = rz_scene_allocate(r, 1, sizeof *options);
    if (!options)
        return false;
    const rz_value *perceptual = rz_get(check, "perceptual"), *flip = rz_get(check, "flip");
    *options =
        (rz_diff_options){sizeof *options, .perceptual = perceptual != NULL, .flip = flip != NULL};
    r->scene->check = options;
    return rz_expect_map(check, RZ_SECTION_CHECK, r->error) &&
           rz_read_integer(rz_get(check, "tolerance"), 0, 255, &options->tolerance, r->error) &&
           read_max_pixels(rz_get(check, "max_pixels"), options, r->error) &&
           read_ignore(r, rz_get(check, "ignore"), options) &&
           rz_read_number(perceptual, RZ_FRACTION, &options->threshold, r->error) &&
           rz_read_number(flip, RZ_FRACTION, &options->max_flip, r->error);
}
