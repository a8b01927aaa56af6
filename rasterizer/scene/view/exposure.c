#include "scene/view/exposure.h"

#include "scene/scene.h"

/* What a white surface that faces the lamp shows, at the middle of the box. A lamp within the box
 * is taken to be as far away as its corners. */
static double brightness_from(const rz_light *light, const rz_box *box)
{
    double energy = rz_max(light->energy.x, rz_max(light->energy.y, light->energy.z));
    if (light->type == RZ_LIGHT_DIRECTIONAL)
        return energy;
    if (light->type != RZ_LIGHT_POINT && light->type != RZ_LIGHT_SPOT)
        return 0;
    double distance = rz_max(rz_length(rz_subtract(light->position, rz_box_centre(box))),
                             rz_box_diagonal(box) / 2);
    bool reaches = distance > 0 && (light->range == 0 || distance < light->range);
    return reaches ? energy / (distance * distance) : 0;
}

static bool has_lit_surface(const rz_pose *pose)
{
    for (size_t i = 0; i < pose->instance_count; i++)
        if (pose->instances[i].material->shading != RZ_SHADING_UNLIT)
            return true;
    return false;
}

/* Lowering the whole image's exposure would leave black whatever the lamps do not reach. */
bool rz_fit_exposure(rz_scene *scene, rz_error *error)
{
    enum { BURNT = 4, WELL_LIT = 1, MOST_STOPS = 40 };
    const rz_pose *pose = &scene->start;
    if (!scene->fits_exposure || !has_lit_surface(pose))
        return true;
    const rz_box *box = scene->has_strays ? &scene->fitted_bounds : &pose->bounds;
    double brightness = 0;
    for (size_t i = 0; i < pose->light_count; i++)
        brightness += brightness_from(&pose->lights[i], box);
    if (!(brightness > BURNT))
        return true;
    for (; brightness > WELL_LIT && scene->lamp_stops > -MOST_STOPS; scene->lamp_stops--)
        brightness /= 2;
    if (!rz_scene_note(scene,
                       "%s: its own lights would burn it out, so their exposure is %d stops; --set "
                       "image.exposure=0 keeps them as they are",
                       rz_scene_path(scene), scene->lamp_stops))
        return rz_fail_memory(error);
    return rz_pose_scene(&scene->start, scene, 0, error);
}
