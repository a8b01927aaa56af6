/* From the scene's cameras, at one moment, to the matrices and viewports that are drawn. */
#include "math/vector.h"
#include "scene/camera/lens.h"
#include "scene/scene.h"
#include "scene/view/placement.h"

size_t rz_count_views(const rz_scene *scene)
{
    size_t count = 0;
    for (size_t i = 0; i < scene->camera_count; i++)
        count += scene->cameras[i].separation != 0 ? 2 : 1;
    return count;
}

static void include_in_eye_space(rz_box *contents, const rz_box *box, const rz_mat4 *view)
{
    for (int corner = 0; corner < 8 && !rz_box_is_empty(box); corner++)
        rz_box_include(contents, rz_transform_point(view, rz_box_corner(box, corner)));
}

/* A vertex shader may move the scene anywhere, so a fitted near and far leave it room. With a near
 * that is any closer, the floats of gl_Position could not tell far from near. */
static rz_box with_room_to_move(rz_box contents, bool is_parallel)
{
    double room = 2 * rz_box_diagonal(&contents);
    contents.low.z -= room;
    contents.high.z += room;
    if (!is_parallel)
        contents.high.z = rz_min(contents.high.z, 1e-5 * contents.low.z);
    return contents;
}

/* Left out, it is the distance of the target, or else of the middle of the scene. */
static double stereo_focus(const rz_camera *camera, const rz_box *contents)
{
    double focus = isnan(camera->focus) ? rz_camera_target_distance(camera) : camera->focus;
    if (isnan(focus) && !rz_box_is_empty(contents))
        focus = -rz_box_centre(contents).z;
    return focus > 0 ? focus : INFINITY;
}

/* Off-axis stereo: moves the eye sideways, and shears its frustum so that the two eyes' frusta
 * coincide at the focus distance. */
static void step_aside(rz_view *view, double step, double focus)
{
    rz_mat4 shear = rz_mat4_identity();
    shear.m[0][2] = -step / focus;
    view->view.m[0][3] -= step;
    view->projection = rz_mat4_multiply(&view->projection, &shear);
}

static void shift_and_zoom(rz_mat4 *projection, const rz_camera *camera)
{
    rz_mat4 shifted = rz_projection_shift(projection, camera->shift[0], camera->shift[1]);
    rz_mat4 zoom = rz_mat4_scaling((rz_vec3){camera->zoom, camera->zoom, 1});
    *projection = rz_mat4_multiply(&zoom, &shifted);
}

static bool resolve_camera(const rz_scene *scene, const rz_pose *pose, const rz_camera *camera,
                           double time, double turn, rz_view *views, rz_error *error)
{
    rz_view view = {
        .viewport = rz_camera_viewport(camera, scene->image.width, scene->image.height),
        .convention = camera->convention,
    };
    if (!rz_camera_view_matrix(camera, scene, time, turn, &view.view, error))
        return false;

    /* The whole animation counts too, so that a widened volume keeps its size. */
    rz_box contents = rz_box_empty();
    include_in_eye_space(&contents, &pose->bounds, &view.view);
    include_in_eye_space(&contents, &scene->fitted_bounds, &view.view);
    rz_box reach = pose->has_vertex_shaders
                       ? with_room_to_move(contents, rz_lens_is_parallel(&camera->lens))
                       : contents;
    view.projection = rz_lens_projection(camera, view.viewport, &reach);
    shift_and_zoom(&view.projection, camera);
    if (!rz_mat4_is_finite(&view.projection))
        return rz_fail(error, RZ_ERROR_INPUT,
                       "the camera's projection overflows; use less extreme numbers");

    views[0] = view;
    if (camera->separation != 0) {
        views[1] = view;
        views[1].viewport.x += view.viewport.width;
        step_aside(&views[0], -camera->separation / 2, stereo_focus(camera, &contents));
        step_aside(&views[1], camera->separation / 2, stereo_focus(camera, &contents));
    }
    return true;
}

bool rz_resolve_views(const rz_scene *scene, const rz_pose *pose, double time, double turn,
                      rz_view *views, rz_error *error)
{
    for (size_t i = 0; i < scene->camera_count; i++) {
        rz_camera camera = rz_camera_at(&scene->cameras[i], time);
        if (!resolve_camera(scene, pose, &camera, time, turn, views, error)) {
            rz_camera_locate(&camera, time, error);
            return false;
        }
        views += camera.separation != 0 ? 2 : 1;
    }
    return true;
}
