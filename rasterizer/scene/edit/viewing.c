/* Changing lights and cameras. */
#include <stdlib.h>

#include "base/memory.h"
#include "scene/builder/builder.h"
#include "scene/edit/editing.h"

void rz_drop_light_changes(rz_editing *editing)
{
    for (size_t i = 0; i < editing->light_count; i++)
        rz_arena_release(&editing->light_arenas[i]);
    free(editing->lights);
    free(editing->light_arenas);
    editing->lights = NULL;
    editing->light_arenas = NULL;
    editing->light_count = editing->light_capacity = editing->light_arena_capacity = 0;
}

/* Moves the scene's lights to `editing`, with room for one more. */
static bool take_over_lights(rz_scene *scene)
{
    rz_editing *e = scene->editing;
    size_t count = scene->light_count;
    bool had_them = e->lights != NULL;
    if (!rz_grow(&e->light_arenas, &e->light_arena_capacity, count + 1, sizeof(rz_arena)) ||
        !rz_grow(&e->lights, &e->light_capacity, count + 1, sizeof(rz_light)))
        return false;
    for (size_t i = 0; !had_them && i < count; i++) {
        e->lights[i] = scene->lights[i];
        e->light_arenas[i] = (rz_arena){0};
    }
    e->light_arenas[count] = (rz_arena){0};
    e->light_count = count;
    scene->lights = e->lights;
    return true;
}

bool rz_light_edit_is_safe(const rz_light *old, const rz_light *light)
{
    return light->type == old->type && light->shadows <= old->shadows;
}

static bool replace_light(rz_scene *scene, size_t index, rz_light light, rz_error *error)
{
    size_t count = scene->light_count;
    bool had_key = scene->has_lights_key;
    rz_light old = index < count ? scene->lights[index] : light;
    scene->lights[index] = light;
    scene->light_count += index == count;
    scene->has_lights_key = true;
    rz_mark_stale(scene, RZ_STALE_POSE);
    if ((index < count && rz_light_edit_is_safe(&old, &light)) ||
        rz_try_edit(scene, RZ_STALE_POSE, error))
        return true;
    scene->lights[index] = old;
    scene->light_count = count;
    scene->has_lights_key = had_key;
    return false;
}

bool rz_scene_set_light(rz_scene *scene, size_t index, const rz_light_desc *desc, rz_error *error)
{
    if (index > scene->light_count)
        return rz_fail(error, RZ_ERROR_INPUT,
                       "there is no light %zu: the scene has %zu, counted from 0", index,
                       scene->light_count);
    if (!take_over_lights(scene))
        return rz_fail_memory(error);
    rz_builder *draft = rz_draft_begin(scene);
    rz_builder_add_light(draft, desc);
    rz_light light = draft && draft->scene->light_count ? draft->scene->lights[0] : (rz_light){0};
    rz_arena arena = {0};
    if (!rz_draft_end(draft, "light", index, &arena, error))
        return false;
    bool keeps_image =
        light.type == RZ_LIGHT_ENVIRONMENT && !light.environment && index < scene->light_count;
    if (keeps_image)
        light.environment = scene->lights[index].environment;
    bool done = replace_light(scene, index, light, error);
    rz_editing *editing = scene->editing;
    editing->light_count = scene->light_count;
    if (done && !keeps_image) {
        rz_arena_release(&editing->light_arenas[index]);
        editing->light_arenas[index] = arena;
    } else {
        rz_arena_release(&arena);
    }
    return done;
}

bool rz_scene_set_camera(rz_scene *scene, size_t index, const rz_camera_desc *desc, rz_error *error)
{
    if (index >= scene->camera_count)
        return rz_fail(error, RZ_ERROR_INPUT,
                       "there is no camera %zu: the scene has %zu, counted from 0", index,
                       scene->camera_count);
    rz_builder *draft = rz_draft_begin(scene);
    rz_builder_add_camera(draft, desc);
    rz_camera camera =
        draft && draft->scene->camera_count ? draft->scene->cameras[0] : rz_camera_default();
    if (!rz_draft_end(draft, "camera", index, NULL, error))
        return false;
    camera.place = "the new camera";
    camera.is_replaced = true;

    rz_camera given = scene->given_cameras[index], settled = scene->cameras[index];
    rz_box bounds = scene->fitted_bounds;
    scene->given_cameras[index] = scene->cameras[index] = camera;
    if (rz_try_edit(scene, given.track_count ? RZ_STALE_POSE : RZ_STALE_CAMERAS, error))
        return true;
    scene->given_cameras[index] = given;
    scene->cameras[index] = settled;
    scene->fitted_bounds = bounds;
    return false;
}

bool rz_scene_hold_cameras(rz_scene *scene, bool hold, rz_error *error)
{
    if (hold && !rz_scene_refresh(scene, error))
        return false;
    scene->holds_cameras = hold;
    if (!hold)
        rz_mark_stale(scene, RZ_STALE_CAMERAS);
    return true;
}
