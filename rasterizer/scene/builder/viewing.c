/* Adding lights, clip planes and cameras. Finishing judges each camera as a whole. */
#include <stdio.h>

#include "base/memory.h"
#include "math/vector.h"
#include "scene/builder/builder.h"
#include "scene/light/environment.h"

static bool check_light(rz_builder *builder, const rz_light_desc *desc)
{
    return rz_check_choice(builder, "type", desc->type, RZ_LIGHT_ENVIRONMENT) &&
           rz_check_color(builder, "color", desc->color) &&
           rz_check_number(builder, "intensity", desc->intensity, RZ_NOT_NEGATIVE) &&
           rz_check_vector(builder, "position", desc->position) &&
           rz_check_direction(builder, "direction", desc->direction) &&
           rz_check_number(builder, "angle", desc->angle, RZ_SPOT_ANGLES) &&
           rz_check_number(builder, "softness", desc->softness, RZ_SOFTNESSES) &&
           rz_check_number(builder, "rotate", desc->rotate, RZ_FINITE) &&
           (desc->inner_angle == RZ_AUTO ||
            rz_check_number(builder, "inner_angle", desc->inner_angle, RZ_BETWEEN(0, desc->angle)));
}

static bool take_image(rz_builder *builder, const rz_light_desc *desc, rz_light *light)
{
    if (!desc->image)
        return true;
    if (desc->type != RZ_LIGHT_ENVIRONMENT)
        return rz_refuse(builder, "image is for a light of type RZ_LIGHT_ENVIRONMENT");
    if (!rz_check_number(builder, "image_width", desc->image_width, RZ_BETWEEN(1, RZ_MAX_SIDE)) ||
        !rz_check_number(builder, "image_height", desc->image_height,
                         RZ_BETWEEN(1, RZ_MAX_ENVIRONMENT_HEIGHT)))
        return false;
    light->environment = rz_environment_new(desc->image, desc->image_width, desc->image_height,
                                            "image", &builder->scene->arena);
    return light->environment || rz_fail_memory(&builder->error);
}

static bool add_light(rz_builder *builder, const void *desc)
{
    rz_scene *scene = builder->scene;
    if (!check_light(builder, desc))
        return false;
    rz_light light = rz_light_from(desc, scene->image.srgb);
    if (!take_image(builder, desc, &light))
        return false;
    if (!rz_reserve(scene->lights, builder->light_capacity, scene->light_count + 1))
        return rz_fail_memory(&builder->error);
    scene->lights[scene->light_count++] = light;
    scene->has_lights_key = true;
    return true;
}

void rz_builder_add_light(rz_builder *builder, const rz_light_desc *desc)
{
    if (!builder)
        return;
    rz_light_desc defaults = rz_light_defaults();
    rz_addition addition = {"light",   "rz_light_desc", sizeof *desc, builder->scene->light_count,
                            add_light, &defaults};
    rz_builder_add(builder, &addition, desc);
}

static bool add_clip_plane(rz_builder *builder, const void *argument)
{
    const rz_vec4 *plane = argument;
    rz_scene *scene = builder->scene;
    if (scene->clip_plane_count == RZ_MAX_CLIP_PLANES)
        return rz_fail(&builder->error, RZ_ERROR_LIMIT, "the limit is %d planes",
                       RZ_MAX_CLIP_PLANES);
    if (!rz_check_direction(builder, "its normal", rz_xyz(*plane)) ||
        !rz_check_number(builder, "w", plane->w, RZ_FINITE))
        return false;
    scene->clip_planes[scene->clip_plane_count++] = *plane;
    return true;
}

void rz_builder_add_clip_plane(rz_builder *builder, rz_vec4 plane)
{
    if (!builder)
        return;
    rz_addition addition = {.noun = "clip plane",
                            .count = (size_t)builder->scene->clip_plane_count,
                            .add = add_clip_plane};
    rz_builder_add(builder, &addition, &plane);
}

/* These two leave what is left out as rz_camera_default has it. */
static bool take_number(rz_builder *builder, const char *field, double number, double *taken)
{
    if (number == RZ_AUTO)
        return true;
    *taken = number;
    return rz_check_number(builder, field, number, RZ_FINITE);
}

static bool take_vector(rz_builder *builder, const char *field, rz_vec3 vector, rz_vec3 *taken)
{
    if (vector.x == RZ_AUTO)
        return true;
    *taken = vector;
    return rz_check_vector(builder, field, vector);
}

static bool take_placement(rz_builder *builder, const rz_camera_desc *desc, rz_camera *camera)
{
    if (desc->view) {
        camera->placement = RZ_PLACEMENT_MATRIX;
        camera->view = *desc->view;
        return rz_check_matrix(builder, "view", desc->view);
    }
    if (!take_vector(builder, "target", desc->target, &camera->target) ||
        !take_vector(builder, "up", desc->up, &camera->up))
        return false;
    if (desc->eye.x != RZ_AUTO)
        return take_vector(builder, "eye", desc->eye, &camera->eye);
    camera->placement = RZ_PLACEMENT_ORBIT;
    return take_number(builder, "orbit.azimuth", desc->orbit.azimuth, &camera->azimuth) &&
           take_number(builder, "orbit.elevation", desc->orbit.elevation, &camera->elevation) &&
           take_number(builder, "orbit.distance", desc->orbit.distance, &camera->distance);
}

static bool take_lens(rz_builder *builder, const rz_camera_desc *desc, rz_camera *camera)
{
    rz_lens *lens = &camera->lens;
    if (!rz_check_choice(builder, "depth.convention", desc->depth.convention, RZ_CONVENTION_SIGNED))
        return false;
    camera->convention = desc->depth.convention;
    if (desc->projection) {
        lens->type = RZ_LENS_MATRIX;
        lens->matrix = *desc->projection;
        return rz_check_matrix(builder, "projection", desc->projection);
    }
    lens->type = desc->parallel ? RZ_LENS_ORTHO : RZ_LENS_PERSPECTIVE;
    if (isinf(desc->depth.far))
        lens->far = desc->depth.far;
    else if (!take_number(builder, "depth.far", desc->depth.far, &lens->far))
        return false;
    return take_number(builder, "depth.near", desc->depth.near, &lens->near) &&
           (desc->parallel ? take_number(builder, "height", desc->height, &lens->height)
                           : take_number(builder, "fovy", desc->fovy, &lens->fovy));
}

static bool check_viewport(rz_builder *builder, rz_rect rect)
{
    const rz_image_settings *image = &builder->scene->image;
    bool whole = rect.width == 0 && rect.height == 0;
    bool fits = rect.x >= 0 && rect.y >= 0 && rect.width > 0 && rect.height > 0 &&
                rect.width <= image->width - rect.x && rect.height <= image->height - rect.y;
    return whole || fits ||
           rz_refuse(builder, "viewport {%d, %d, %d, %d} is empty or leaves the %dx%d image",
                     rect.x, rect.y, rect.width, rect.height, image->width, image->height);
}

static bool add_camera(rz_builder *builder, const void *argument)
{
    const rz_camera_desc *desc = argument;
    rz_scene *scene = builder->scene;
    char place[32];
    snprintf(place, sizeof place, "camera %zu", scene->camera_count + 1);
    rz_camera camera = rz_camera_default();
    camera.place = place;
    camera.viewport = desc->viewport;
    if (!check_viewport(builder, desc->viewport) || !take_placement(builder, desc, &camera) ||
        !take_lens(builder, desc, &camera) || !rz_builder_keep_name(builder, &camera.place))
        return false;
    if (!rz_reserve(scene->cameras, builder->camera_capacity, scene->camera_count + 1))
        return rz_fail_memory(&builder->error);
    scene->cameras[scene->camera_count++] = camera;
    return true;
}

void rz_builder_add_camera(rz_builder *builder, const rz_camera_desc *desc)
{
    if (!builder)
        return;
    rz_camera_desc defaults = rz_camera_defaults();
    rz_addition addition = {"camera",     "rz_camera_desc",
                            sizeof *desc, builder->scene->camera_count,
                            add_camera,   &defaults};
    rz_builder_add(builder, &addition, desc);
}
