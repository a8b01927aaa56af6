/* The public questions about a scene's settings and cameras. */
#include <math.h>
#include <string.h>

#include "base/descriptor.h"
#include "base/float_mode.h"
#include "math/elementary.h"
#include "scene/light/environment.h"
#include "scene/scene.h"

static void describe_environment(const rz_pose *pose, rz_scene_info *info)
{
    const rz_light *light = rz_find_environment_light(pose->lights, pose->light_count);
    if (!light || !light->environment)
        return;
    info->environment = light->environment->name;
    info->environment_width = light->environment->width;
    info->environment_height = light->environment->height;
}

void rz_scene_describe(const rz_scene *scene, rz_scene_info *info)
{
    bool is_posed = rz_scene_refresh(scene, NULL);
    rz_scene_info ours = {
        .version = scene->version,
        .width = scene->image.width,
        .height = scene->image.height,
        .samples = scene->image.samples,
        .opaque = scene->image.background[3] == 1,
        .frame_count = scene->frame_count,
        .fps = scene->fps,
        .view_count = rz_count_views(scene),
        .clip_planes = scene->clip_planes,
        .clip_plane_count = scene->clip_plane_count,
        .notes = scene->notes,
        .note_count = scene->note_count,
        .warning_count = scene->warning_count,
        .inputs = scene->inputs,
        .input_count = scene->input_count,
        .check = scene->check,
        .exposure = scene->image.exposure,
        .depth_buffer = scene->image.depth_buffer,
        .quality = scene->image.quality,
        .shows_environment = scene->image.shows_environment,
        .ground = scene->image.ground,
        .edges = scene->image.edges.on,
        .is_bare_model = scene->is_bare_model,
    };
    for (int c = 0; c < 4; c++) {
        double value = scene->image.background[c];
        ours.background[c] =
            (uint8_t)(255 * (c < 3 && scene->image.srgb ? rz_linear_to_srgb(value) : value) + 0.5);
    }
    if (is_posed)
        describe_environment(&scene->start, &ours);
    rz_descriptor_write(info, &ours, sizeof ours);
}

const char *rz_scene_object_name(const rz_scene *scene, uint32_t id)
{
    return id >= 1 && id <= scene->graph.node_count ? scene->graph.nodes[id - 1].name : NULL;
}

uint32_t rz_scene_find_object(const rz_scene *scene, const char *name)
{
    for (uint32_t i = 0; i < scene->graph.node_count; i++)
        if (scene->graph.nodes[i].name && strcmp(scene->graph.nodes[i].name, name) == 0)
            return i + 1;
    return 0;
}

bool rz_scene_object_matrix(const rz_scene *scene, uint32_t id, double time, rz_mat4 *world,
                            rz_error *error)
{
    if (!rz_check_object_id(scene, id, error))
        return false;
    if (!isfinite(time))
        return rz_fail(error, RZ_ERROR_INPUT, "the time must be finite");
    rz_float_mode mode = rz_float_mode_enter();
    bool ok = rz_node_world(&scene->graph, id - 1, time, world);
    rz_float_mode_leave(&mode);
    return ok || rz_fail_memory(error);
}

bool rz_scene_views(const rz_scene *scene, double time, double turn, rz_view *views,
                    rz_error *error)
{
    if (!isfinite(time) || !isfinite(turn))
        return rz_fail(error, RZ_ERROR_INPUT, "the time and the turn must be finite");
    rz_float_mode mode = rz_float_mode_enter();
    rz_pose pose = {0};
    bool ok =
        rz_scene_refresh(scene, error) &&
        (!scene->moves || rz_pose_scene(&pose, scene, time, error)) &&
        rz_resolve_views(scene, scene->moves ? &pose : &scene->start, time, turn, views, error);
    rz_pose_release(&pose);
    rz_float_mode_leave(&mode);
    return ok;
}
