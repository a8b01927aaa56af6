/* The public questions about a scene's settings and cameras. */
#include "scene/describe.h"

#include <math.h>

#include "base/descriptor.h"
#include "base/float_mode.h"
#include "scene/scene.h"

const char *const rz_shading_names[] = {"phong", "unlit", "lambert", "pbr", NULL};
const char *const rz_alpha_names[] = {"opaque", "mask", "blend", NULL};

void rz_scene_describe(const rz_scene *scene, rz_scene_info *info)
{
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
        .inputs = scene->inputs,
        .input_count = scene->input_count,
        .check = scene->check,
    };
    rz_descriptor_write(info, &ours, sizeof ours);
}

const char *rz_scene_object_name(const rz_scene *scene, uint32_t id)
{
    return id >= 1 && id <= scene->graph.node_count ? scene->graph.nodes[id - 1].name : NULL;
}

bool rz_scene_views(const rz_scene *scene, double time, double turn, rz_view *views,
                    rz_error *error)
{
    if (!isfinite(time) || !isfinite(turn))
        return rz_fail(error, RZ_ERROR_INPUT, "the time and the turn must be finite");
    rz_float_mode mode = rz_float_mode_enter();
    rz_pose pose = {0};
    bool ok =
        (!scene->moves || rz_pose_scene(&pose, scene, time, error)) &&
        rz_resolve_views(scene, scene->moves ? &pose : &scene->start, time, turn, views, error);
    rz_pose_release(&pose);
    rz_float_mode_leave(&mode);
    return ok;
}
