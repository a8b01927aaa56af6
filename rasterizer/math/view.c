/* View matrices. Each way to place a camera comes down to its eye and its frame u, v, n. */
#include "math/vector.h"

/* Below this sine between `up` and the view axis, rounding would decide which way is right. */
#define PARALLEL 1e-12

static rz_mat4 view_from_frame(rz_vec3 eye, rz_vec3 u, rz_vec3 v, rz_vec3 n)
{
    return (rz_mat4){{{u.x, u.y, u.z, 0 - rz_dot(u, eye)},
                      {v.x, v.y, v.z, 0 - rz_dot(v, eye)},
                      {n.x, n.y, n.z, 0 - rz_dot(n, eye)},
                      {0, 0, 0, 1}}};
}

bool rz_view_from_normal(rz_vec3 eye, rz_vec3 normal, rz_vec3 up, rz_mat4 *view)
{
    rz_vec3 n = rz_direction(normal), across = rz_cross(rz_direction(up), n);
    if (!(rz_length(across) > PARALLEL))
        return false;
    rz_vec3 u = rz_unit(across);
    *view = view_from_frame(eye, u, rz_cross(n, u), n);
    return true;
}

bool rz_view_look_at(rz_vec3 eye, rz_vec3 target, rz_vec3 up, rz_mat4 *view)
{
    return rz_view_from_normal(eye, rz_subtract(eye, target), up, view);
}

rz_mat4 rz_view_from_rotation(rz_vec3 eye, const rz_mat4 *rotation)
{
    return view_from_frame(eye, rz_column(rotation, 0), rz_column(rotation, 1),
                           rz_column(rotation, 2));
}

/* The smallest rotation that takes +y to `up`; for -y, half a turn about x. */
static rz_mat4 tip_towards(rz_vec3 up)
{
    up = rz_direction(up);
    if (up.x == 0 && up.z == 0 && up.y < 0)
        return rz_rotation_from_quat((rz_quat){1, 0, 0, 0});
    return rz_rotation_from_quat((rz_quat){up.z, 0, -up.x, 1 + up.y});
}

rz_mat4 rz_view_orbit(rz_vec3 target, rz_vec3 up, rz_orbit orbit)
{
    rz_mat4 tip = tip_towards(up);
    rz_mat4 turn = rz_rotation_from_attitude((rz_attitude){orbit.azimuth, -orbit.elevation, 0});
    rz_mat4 rotation = rz_mat4_multiply(&tip, &turn);
    rz_mat4 view = rz_view_from_rotation(target, &rotation);
    view.m[2][3] -= orbit.distance;
    return view;
}

rz_mat4 rz_view_from_opencv(const rz_mat4 *extrinsics)
{
    rz_mat4 half_turn = rz_mat4_scaling((rz_vec3){1, -1, -1});
    return rz_mat4_multiply(&half_turn, extrinsics);
}
