#include "scene/camera/camera.h"

#include <math.h>

#include "base/error.h"
#include "math/vector.h"

rz_lens rz_lens_default(void)
{
    return (rz_lens){
        .near = NAN,
        .far = NAN,
        .fovy = NAN,
        .aspect = NAN,
        .left = NAN,
        .right = NAN,
        .bottom = NAN,
        .top = NAN,
        .height = NAN,
        .fx = NAN,
        .fy = NAN,
        .cx = NAN,
        .cy = NAN,
        .cot_theta = NAN,
        .cot_phi = NAN,
        .plane = NAN,
        .matrix = rz_mat4_identity(),
    };
}

rz_camera rz_camera_default(void)
{
    const rz_vec3 left_out = {NAN, NAN, NAN};
    return (rz_camera){
        .eye = left_out,
        .target = left_out,
        .up = left_out,
        .normal = left_out,
        .rotation = rz_mat4_identity(),
        .azimuth = NAN,
        .elevation = NAN,
        .distance = NAN,
        .view = rz_mat4_identity(),
        .model_object = RZ_NO_NODE,
        .model_node = RZ_NO_NODE,
        .lens = rz_lens_default(),
        .zoom = 1,
        .focus = NAN,
    };
}

static void play(rz_camera *camera, const rz_track *track, double time)
{
    switch (track->property) {
    case RZ_PROPERTY_TRANSLATION:
        camera->eye = rz_track_vector(track, time);
        break;
    case RZ_PROPERTY_ROTATION:
        camera->rotation = rz_rotation_from_quat(rz_track_rotation(track, time));
        break;
    case RZ_PROPERTY_TARGET:
        camera->target = rz_track_vector(track, time);
        break;
    case RZ_PROPERTY_UP:
        camera->up = rz_track_vector(track, time);
        break;
    case RZ_PROPERTY_NORMAL:
        camera->normal = rz_track_vector(track, time);
        break;
    case RZ_PROPERTY_AZIMUTH:
        rz_track_sample(track, time, &camera->azimuth);
        break;
    case RZ_PROPERTY_ELEVATION:
        rz_track_sample(track, time, &camera->elevation);
        break;
    case RZ_PROPERTY_DISTANCE:
        rz_track_sample(track, time, &camera->distance);
        break;
    case RZ_PROPERTY_VIEW:
        rz_track_sample(track, time, (double *)camera->view.m);
        break;
    case RZ_PROPERTY_FX:
        rz_track_sample(track, time, &camera->lens.fx);
        break;
    case RZ_PROPERTY_FY:
        rz_track_sample(track, time, &camera->lens.fy);
        break;
    case RZ_PROPERTY_CX:
        rz_track_sample(track, time, &camera->lens.cx);
        break;
    case RZ_PROPERTY_CY:
        rz_track_sample(track, time, &camera->lens.cy);
        break;
    case RZ_PROPERTY_SCALE:
    case RZ_PROPERTY_WEIGHTS:
        break;
    }
}

rz_camera rz_camera_at(const rz_camera *camera, double time)
{
    rz_camera moved = *camera;
    for (size_t i = 0; i < camera->track_count; i++)
        play(&moved, &camera->tracks[i], time);
    return moved;
}

bool rz_camera_is_placed_by_target(const rz_camera *camera)
{
    bool needs_eye =
        camera->placement == RZ_PLACEMENT_NORMAL || camera->placement == RZ_PLACEMENT_ROTATE;
    return camera->placement == RZ_PLACEMENT_ORBIT || (needs_eye && isnan(camera->eye.x));
}

double rz_camera_target_distance(const rz_camera *camera)
{
    if (camera->placement == RZ_PLACEMENT_LOOK_AT)
        return rz_length(rz_subtract(camera->eye, camera->target));
    return rz_camera_is_placed_by_target(camera) ? camera->distance : NAN;
}

rz_rect rz_camera_viewport(const rz_camera *camera, int image_width, int image_height)
{
    rz_rect viewport = camera->viewport;
    if (viewport.width == 0)
        viewport = (rz_rect){0, 0, image_width, image_height};
    if (camera->separation != 0)
        viewport.width /= 2;
    return viewport;
}

void rz_camera_locate(const rz_camera *camera, double time, rz_error *error)
{
    if (camera->track_count)
        rz_error_prefix(error, "at time %g, ", time);
    rz_error_prefix(error, "%s: ", camera->place);
}
