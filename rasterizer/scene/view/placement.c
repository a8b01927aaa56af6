#include "scene/view/placement.h"

#include "math/vector.h"
#include "scene/scene.h"

#define refuse(error, ...) rz_fail(error, RZ_ERROR_INPUT, __VA_ARGS__)

static bool is_zero(rz_vec3 v)
{
    return v.x == 0 && v.y == 0 && v.z == 0;
}

static bool view_from_normal(rz_vec3 eye, rz_vec3 normal, rz_vec3 up, rz_mat4 *view,
                             rz_error *error)
{
    if (is_zero(normal))
        return refuse(
            error,
            "the camera's normal is zero; point it out of the camera's back, as in [0, 0, 1]");
    if (rz_view_from_normal(eye, normal, up, view))
        return true;
    return refuse(
        error, "the camera's up lies along its line of sight; choose an up across it, such as %s",
        fabs(rz_direction(normal).y) > 0.5 ? "[0, 0, -1]" : "[0, 1, 0]");
}

static bool view_from_target(const rz_camera *camera, rz_mat4 *view, rz_error *error)
{
    rz_vec3 normal = rz_subtract(camera->eye, camera->target);
    if (is_zero(normal))
        return refuse(
            error,
            "the camera's eye is on its target, so it looks nowhere; move the eye or the target");
    return view_from_normal(camera->eye, normal, camera->up, view, error);
}

static bool view_from_matrix(const rz_camera *camera, rz_mat4 *view, rz_error *error)
{
    rz_vec4 last = rz_row(&camera->view, 3);
    rz_mat4 inverse;
    if (!is_zero(rz_xyz(last)) || last.w != 1)
        return refuse(error, "the last row of the camera's view must be [0, 0, 0, 1]; if the "
                             "matrix is written as columns, transpose it");
    if (!rz_mat4_invert(&camera->view, &inverse))
        return refuse(error, "the camera's view has no inverse; give it three independent axes");
    *view = camera->opencv_axes ? rz_view_from_opencv(&camera->view) : camera->view;
    return true;
}

const rz_graph *rz_camera_model(const rz_camera *camera, const rz_scene *scene)
{
    return camera->model_object == RZ_NO_NODE ? &scene->graph
                                              : scene->graph.nodes[camera->model_object].model;
}

/* As glTF says, the node's scale is left out. */
static bool view_from_model(const rz_camera *camera, const rz_scene *scene, double time,
                            rz_mat4 *view, rz_error *error)
{
    rz_mat4 object = rz_mat4_identity(), node;
    if ((camera->model_object != RZ_NO_NODE &&
         !rz_node_world(&scene->graph, camera->model_object, time, &object)) ||
        !rz_node_world(rz_camera_model(camera, scene), camera->model_node, time, &node))
        return rz_fail_memory(error);
    rz_mat4 world = rz_mat4_multiply(&object, &node);
    return rz_view_from_normal(rz_column(&world, 3), rz_column(&world, 2), rz_column(&world, 1),
                               view) ||
           refuse(error,
                  "the model's camera is scaled to nothing; give its node a scale other than 0");
}

/* A camera that is placed by its target is left on that target; the caller moves it back. */
static bool orient(const rz_camera *camera, const rz_scene *scene, double time, rz_mat4 *view,
                   rz_error *error)
{
    rz_vec3 eye = rz_camera_is_placed_by_target(camera) ? camera->target : camera->eye;
    switch (camera->placement) {
    case RZ_PLACEMENT_LOOK_AT:
        return view_from_target(camera, view, error);
    case RZ_PLACEMENT_NORMAL:
        return view_from_normal(eye, camera->normal, camera->up, view, error);
    case RZ_PLACEMENT_ROTATE:
        *view = rz_view_from_rotation(eye, &camera->rotation);
        return true;
    case RZ_PLACEMENT_ORBIT:
        *view = rz_view_orbit(eye, camera->up, (rz_orbit){camera->azimuth, camera->elevation, 0});
        return true;
    case RZ_PLACEMENT_MATRIX:
        return view_from_matrix(camera, view, error);
    default:
        return view_from_model(camera, scene, time, view, error);
    }
}

static rz_vec3 pivot(const rz_camera *camera, const rz_scene *scene)
{
    if (camera->placement == RZ_PLACEMENT_LOOK_AT || rz_camera_is_placed_by_target(camera))
        return camera->target;
    return scene->start.instance_count ? rz_box_centre(&scene->start.bounds) : (rz_vec3){0, 0, 0};
}

/* Orbiting the camera by an angle is the same as rotating the world by its negative. */
static rz_mat4 carry_round(const rz_mat4 *view, rz_vec3 centre, rz_vec3 axis, double turn)
{
    rz_mat4 rotation = rz_rotation_from_axis_angle((rz_axis_angle){axis, -turn});
    rz_vec3 offset = rz_subtract(centre, rz_transform_direction(&rotation, centre));
    rz_mat4 about_centre = rz_mat4_placement(offset, &rotation, (rz_vec3){1, 1, 1});
    return rz_mat4_multiply(view, &about_centre);
}

bool rz_camera_view_matrix(const rz_camera *camera, const rz_scene *scene, double time, double turn,
                           rz_mat4 *view, rz_error *error)
{
    if (is_zero(camera->up))
        return refuse(error, "the camera's up is zero; give it a direction, such as [0, 1, 0]");
    if (!orient(camera, scene, time, view, error))
        return false;
    if (rz_camera_is_placed_by_target(camera)) {
        if (!(camera->distance > 0))
            return refuse(error,
                          "the orbit's distance must be above 0; leave it out to have it fitted");
        view->m[0][3] -= camera->pan[0];
        view->m[1][3] -= camera->pan[1];
        view->m[2][3] -= camera->distance;
    }
    if (fmod(turn, 360) != 0)
        *view = carry_round(view, pivot(camera, scene), camera->up, turn);
    return rz_mat4_is_finite(view) ||
           refuse(error, "the camera's view matrix overflows; use smaller numbers");
}
