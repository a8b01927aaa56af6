/* Planes and normals. A plane q holds the points with q . p = 0. For that to stay true when p
 * becomes M p, q must go through the inverse transpose of M. */
#include "math/vector.h"

rz_vec4 rz_plane_tangent(rz_vec3 point, rz_vec3 normal)
{
    return (rz_vec4){normal.x, normal.y, normal.z, 0 - rz_dot(normal, point)};
}

bool rz_plane_transform(const rz_mat4 *m, rz_vec4 plane, rz_vec4 *result)
{
    rz_mat4 inverse;
    if (!rz_mat4_invert(m, &inverse))
        return false;
    rz_mat4 inverse_transpose = rz_mat4_transpose(&inverse);
    *result = rz_mat4_apply(&inverse_transpose, plane);
    return true;
}

bool rz_normal_transform(const rz_mat4 *m, rz_vec3 point, rz_vec3 normal, rz_vec3 *result)
{
    rz_vec4 plane;
    double w = rz_dot4(rz_row(m, 3), rz_point(point));
    if (w == 0 || !rz_plane_transform(m, rz_plane_tangent(point, normal), &plane))
        return false;
    /* Dividing by a negative w swaps the plane's two sides. */
    *result = rz_direction(rz_scale(rz_xyz(plane), w < 0 ? -1 : 1));
    return true;
}
