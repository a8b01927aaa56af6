#include "scene/camera.h"

#include <math.h>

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
