#include "formats/scene/options.h"

#include <string.h>

#include "formats/scene/sections.h"
#include "math/vector.h"

bool rz_check_load_options(const rz_load_options *o, rz_error *error)
{
    if (o->width < 0 || o->width > RZ_MAX_SIDE || o->height < 0 || o->height > RZ_MAX_SIDE)
        return rz_fail(error, RZ_ERROR_LIMIT,
                       "the image cannot be %dx%d; the limit is %d pixels a side", o->width,
                       o->height, RZ_MAX_SIDE);
    if (o->samples != 0 && o->samples != 1 && o->samples != 4 && o->samples != 8)
        return rz_fail(error, RZ_ERROR_INPUT, "a pixel has 1, 4 or 8 samples, not %d", o->samples);
    if ((unsigned)o->quality > RZ_QUALITY_BEST)
        return rz_fail(error, RZ_ERROR_INPUT, "the quality is %d, which is no rz_quality",
                       (int)o->quality);
    if (!isfinite(o->azimuth) || !isfinite(o->elevation) || !isfinite(rz_length(o->up)))
        return rz_fail(error, RZ_ERROR_INPUT, "the orbit's angles and up must be finite");
    if (!isfinite(o->still_time))
        return rz_fail(error, RZ_ERROR_INPUT, "the still's time must be finite");
    if (!isfinite(o->zoom) || o->zoom < 0)
        return rz_fail(error, RZ_ERROR_INPUT, "the zoom must be a number above 0");
    return true;
}

void rz_apply_up(rz_scene *scene, const rz_load_options *options)
{
    if (rz_length(options->up) > 0)
        scene->up = rz_unit(options->up);
}

static bool set_background(rz_image_settings *image, const char *text, rz_arena *scratch,
                           rz_error *error)
{
    rz_document document = {"--background", text, .size = strlen(text)};
    rz_value value = {.place.source = document.source, .kind = RZ_VALUE_WORD, .text = text};
    const rz_value *color = text[0] == '[' ? rz_parse_yaml(&document, scratch, error) : &value;
    value.key = "background";
    return color && rz_read_background(color, image, error);
}

/* Scales both edges, so that viewports that touched still touch. */
static void scale_span(int *start, int *length, int from, int to)
{
    int end = ((*start + *length) * to + from / 2) / from;
    *start = (*start * to + from / 2) / from;
    if (*start == to)
        --*start;
    *length = end > *start ? end - *start : 1;
}

/* Intrinsics count pixels, so at another size they would show more or less of the scene. False if
 * memory runs out. */
static bool resize_intrinsics(rz_scene *scene, rz_camera *camera)
{
    rz_rect viewport = rz_camera_viewport(camera, scene->image.width, scene->image.height);
    if (!scene->has_size_key)
        return scene->is_bare_model ||
               rz_scene_remark(scene, camera->place,
                               "the scene states no `size`, so `intrinsics` counts the pixels of "
                               "--size");
    if (!rz_scene_rules(scene)->scales_intrinsics)
        return rz_scene_note(scene,
                             "%s: `intrinsics` is for %dx%d, so --size crops or widens the view; "
                             "`version: 2` scales it with the image",
                             camera->place, viewport.width, viewport.height);
    camera->lens.sensor[0] = viewport.width;
    camera->lens.sensor[1] = viewport.height;
    return true;
}

static bool resize(rz_scene *scene, int width, int height)
{
    if (width == scene->image.width && height == scene->image.height)
        return true;
    for (size_t i = 0; i < scene->camera_count; i++) {
        rz_rect *viewport = &scene->cameras[i].viewport;
        if (scene->cameras[i].lens.type == RZ_LENS_INTRINSICS &&
            !resize_intrinsics(scene, &scene->cameras[i]))
            return false;
        if (viewport->width) {
            scale_span(&viewport->x, &viewport->width, scene->image.width, width);
            scale_span(&viewport->y, &viewport->height, scene->image.height, height);
        }
    }
    scene->image.width = width;
    scene->image.height = height;
    return true;
}

/* Keeps only what suits any distance: the kind of lens, its field of view and its shear. */
static rz_lens refitted(const rz_lens *old)
{
    rz_lens lens = rz_lens_default();
    if (old->type == RZ_LENS_FRUSTUM || old->type == RZ_LENS_MATRIX)
        return lens;
    if (old->type == RZ_LENS_ORTHO || old->type == RZ_LENS_OBLIQUE) {
        lens.type = old->type;
        lens.cot_theta = old->cot_theta;
        lens.cot_phi = old->cot_phi;
        return lens;
    }
    rz_lens kept = *old;
    kept.near = lens.near;
    kept.far = lens.far;
    return kept;
}

static void put_in_orbit(rz_camera *camera, const rz_load_options *options)
{
    rz_camera orbiting = rz_camera_default();
    orbiting.place = camera->place;
    orbiting.placement = RZ_PLACEMENT_ORBIT;
    orbiting.azimuth = options->azimuth;
    orbiting.elevation = options->elevation;
    rz_lens lens = rz_camera_at(camera, 0).lens; /* since its keys go */
    orbiting.lens = refitted(&lens);
    orbiting.convention = camera->convention;
    orbiting.separation = camera->separation;
    orbiting.viewport = camera->viewport;
    *camera = orbiting;
}

static void adjust_camera(rz_camera *camera, const rz_load_options *options)
{
    if (options->orbit)
        put_in_orbit(camera, options);
    if (options->ortho && camera->lens.type != RZ_LENS_ORTHO) {
        camera->lens = rz_lens_default();
        camera->lens.type = RZ_LENS_ORTHO;
    }
    if (options->zoom > 0)
        camera->zoom *= options->zoom;
}

bool rz_apply_load_options(rz_scene *scene, const rz_load_options *options, rz_arena *scratch,
                           rz_error *error)
{
    rz_image_settings *image = &scene->image;
    if (!resize(scene, options->width ? options->width : image->width,
                options->height ? options->height : image->height))
        return rz_fail_memory(error);
    if (options->samples)
        image->samples = options->samples;
    if (options->quality != RZ_QUALITY_AUTO) {
        image->quality = options->quality;
        scene->has_quality_key = true;
    }
    image->edges.on |= options->edges;
    for (size_t i = 0; i < scene->camera_count; i++)
        adjust_camera(&scene->cameras[i], options);
    scene->turntable = options->turntable;
    scene->is_still = options->still;
    scene->still_time = options->still_time;
    return !options->background || set_background(image, options->background, scratch, error);
}
