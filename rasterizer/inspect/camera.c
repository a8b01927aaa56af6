/* trace --camera */
#include "inspect/trace.h"
#include "math/vector.h"

typedef struct camera_frame {
    rz_vec3 eye, u, v, n;
    rz_quat quaternion;
    rz_axis_angle turn;
    rz_attitude attitude;
} camera_frame;

/* V's rows are u, v and n. The camera's own rotation has them as its columns. */
static camera_frame frame_of(const rz_mat4 *view)
{
    rz_mat4 inverse = rz_mat4_identity();
    rz_mat4_invert(view, &inverse);
    rz_vec3 u = rz_unit(rz_xyz(rz_row(view, 0))), v = rz_unit(rz_xyz(rz_row(view, 1))),
            n = rz_unit(rz_xyz(rz_row(view, 2)));
    rz_mat4 rotation = {{{u.x, v.x, n.x}, {u.y, v.y, n.y}, {u.z, v.z, n.z}, {0, 0, 0, 1}}};
    return (camera_frame){
        .eye = rz_transform_point(&inverse, (rz_vec3){0, 0, 0}),
        .u = u,
        .v = v,
        .n = n,
        .quaternion = rz_rotation_to_quat(&rotation),
        .turn = rz_rotation_to_axis_angle(&rotation),
        .attitude = rz_rotation_to_attitude(&rotation),
    };
}

json_t *camera_json(const rz_view *view)
{
    camera_frame f = frame_of(&view->view);
    rz_quat q = f.quaternion;
    return json_pack(
        "{so so so ss so so so so so so so so so so}", "view", matrix_json(&view->view),
        "projection", matrix_json(&view->projection), "viewport", rect_json(view->viewport),
        "convention", view->convention == RZ_CONVENTION_SIGNED ? "signed" : "opengl", "eye",
        vec3_json(f.eye), "u", vec3_json(f.u), "v", vec3_json(f.v), "n", vec3_json(f.n),
        "quaternion", vec4_json((rz_vec4){q.x, q.y, q.z, q.w}), "axis", vec3_json(f.turn.axis),
        "angle", number_json(f.turn.angle), "yaw", number_json(f.attitude.yaw), "pitch",
        number_json(f.attitude.pitch), "roll", number_json(f.attitude.roll));
}

static double tidy_angle(double degrees)
{
    return fabs(degrees) < 1e-10 ? 0 : degrees;
}

static void print_rotation(FILE *out, const camera_frame *f)
{
    rz_quat q = f->quaternion;
    fputs("\nThe rotation that gives this camera from one that looks down -z, three ways\n", out);
    fprintf(out, "  rotate: {yaw: %g, pitch: %g, roll: %g}\n  rotate: {axis: ",
            tidy_angle(f->attitude.yaw), tidy_angle(f->attitude.pitch),
            tidy_angle(f->attitude.roll));
    print_vec3(out, f->turn.axis);
    fprintf(out, ", angle: %g}\n  rotate: {quaternion: ", tidy_angle(f->turn.angle));
    print_list(out, (double[]){q.x, q.y, q.z, q.w}, 4);
    fputs("}\n", out);
}

void print_camera(FILE *out, const rz_view *view, const rz_scene_info *info)
{
    camera_frame f = frame_of(&view->view);
    fputs("The camera's frame, in world space\n", out);
    print_vec3_row(out, "eye", f.eye, "where it stands");
    print_vec3_row(out, "u", f.u, "its right");
    print_vec3_row(out, "v", f.v, "its up");
    print_vec3_row(out, "n", f.n, "out of its back");

    fputs("\nV, from world space to eye space: rows (u, -u.eye), (v, -v.eye), (n, -n.eye)\n", out);
    print_matrix(out, &view->view);
    if (!keeps_depth(view))
        fputs("\nP, from eye space to clip space: it has no inverse, so depth is lost\n", out);
    else
        fprintf(out, "\nP, from eye space to clip space: after the divide by w, near is z = %s\n",
                view->convention == RZ_CONVENTION_SIGNED ? "+1 and far -1" : "-1 and far +1");
    print_matrix(out, &view->projection);

    rz_rect r = view->viewport;
    rz_mat4 window = rz_viewport_matrix(r, info->height);
    fprintf(out,
            "\nThe viewport [%d, %d, %d, %d], from normalised device coordinates to the window\n",
            r.x, r.y, r.width, r.height);
    print_matrix(out, &window);
    print_rotation(out, &f);
}
