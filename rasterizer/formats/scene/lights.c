#include "formats/scene/sections.h"
#include "math/vector.h"

static bool read_cone(const rz_value *value, rz_light_desc *desc, rz_error *error)
{
    const rz_value *inner = rz_get(value, "inner_angle");
    return rz_read_number(rz_get(value, "angle"), RZ_SPOT_ANGLES, &desc->angle, error) &&
           rz_read_number(inner, RZ_NOT_NEGATIVE, &desc->inner_angle, error) &&
           (!inner || desc->inner_angle <= desc->angle ||
            rz_fail_expected(inner, "to be within `angle`", error));
}

static bool read_light(rz_scene_reader *r, const rz_value *value, rz_light *light)
{
    rz_error *error = r->error;
    int type = RZ_LIGHT_AMBIENT;
    if (!rz_expect_map(value, RZ_SECTION_LIGHT, error) ||
        !rz_require(value, "type", "a light", error) ||
        !rz_read_choice(rz_get(value, "type"), rz_light_type_names, &type, error) ||
        !rz_expect_map(value, RZ_SECTION_AMBIENT_LIGHT + type, error))
        return false;

    const char *title = rz_section_title(RZ_SECTION_AMBIENT_LIGHT + type);
    bool spot = type == RZ_LIGHT_SPOT;
    rz_light_desc desc = rz_light_defaults();
    desc.type = type;
    desc.direction = rz_scale(r->scene->up, -1);
    if (((spot || type == RZ_LIGHT_POINT) && !rz_require(value, "position", title, error)) ||
        ((spot || type == RZ_LIGHT_DIRECTIONAL) && !rz_require(value, "direction", title, error)) ||
        !rz_read_direction(rz_get(value, "direction"), &desc.direction, error) ||
        !rz_read_typed_color(rz_get(value, "color"), &desc.color, error) ||
        !rz_read_number(rz_get(value, "intensity"), RZ_NOT_NEGATIVE, &desc.intensity, error) ||
        !rz_read_number(rz_get(value, "softness"), RZ_SOFTNESSES, &desc.softness, error) ||
        !rz_read_number(rz_get(value, "rotate"), RZ_FINITE, &desc.rotate, error) ||
        !read_cone(value, &desc, error) ||
        !rz_read_vec3(rz_get(value, "position"), &desc.position, error) ||
        !rz_read_bool(rz_get(value, "shadows"), &desc.shadows, error))
        return false;
    *light = rz_light_from(&desc, r->scene->image.srgb);
    return true;
}

static bool read_image(rz_scene_reader *r, const rz_value *value, rz_light *light)
{
    return !value || rz_find_environment(r, r->scene->path, value, &light->environment);
}

static rz_light environment_with_shadows(const rz_scene *scene)
{
    rz_light_desc desc = rz_light_defaults();
    desc.type = RZ_LIGHT_ENVIRONMENT;
    desc.direction = rz_scale(scene->up, -1);
    desc.shadows = true;
    return rz_light_from(&desc, scene->image.srgb);
}

bool rz_read_lights(rz_scene_reader *r, const rz_value *lights, const char *environment)
{
    rz_scene *scene = r->scene;
    size_t count = lights ? lights->count : 0;
    if (!lights && !environment)
        return true;
    if (!rz_expect_list(lights, r->error) ||
        !(scene->lights = rz_scene_allocate(r, count + 1, sizeof *scene->lights)))
        return false;
    scene->has_lights_key = true;
    rz_light *replaced = NULL; /* its own image need not exist */
    for (size_t i = 0; i < count; i++) {
        rz_light *light = &scene->lights[scene->light_count++];
        if (!read_light(r, lights->items[i], light))
            return false;
        if (environment && !replaced && light->type == RZ_LIGHT_ENVIRONMENT)
            replaced = light;
        else if (!read_image(r, rz_get(lights->items[i], "image"), light))
            return false;
    }
    if (environment && !replaced) {
        replaced = &scene->lights[scene->light_count++];
        *replaced = environment_with_shadows(scene);
    }
    rz_value option = {.kind = RZ_VALUE_STRING, .text = environment};
    return !environment || rz_find_environment(r, "", &option, &replaced->environment);
}
