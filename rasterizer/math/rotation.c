/* Rotation matrices, to and from each other form. */
#include "math/elementary.h"
#include "math/quaternion.h"
#include "math/vector.h"

/* The axes of each rz_order, from left to right. */
static const int order_axes[6][3] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                     {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};

_Static_assert(RZ_ORDER_XYZ == 0 && RZ_ORDER_ZYX == 5, "order_axes is indexed by rz_order");

/* Below this cosine of the middle angle, the other two axes coincide to within rounding, and only
 * the sum or difference of their angles can be found. */
#define GIMBAL_LOCK 1e-14

/* Rodrigues' rotation formula: cos I + sin [a]x + (1 - cos) a a^T. */
rz_mat4 rz_rotation_from_axis_angle(rz_axis_angle turn)
{
    rz_mat4 m = rz_mat4_identity();
    rz_vec3 unit = rz_direction(turn.axis);
    if (rz_dot(unit, unit) == 0)
        return m;
    double a[3] = {unit.x, unit.y, unit.z}, sine = rz_sin(turn.angle), cosine = rz_cos(turn.angle);
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        double shared = a[j] * a[k] * (1 - cosine);
        m.m[i][i] = a[i] * a[i] + (1 - a[i] * a[i]) * cosine;
        m.m[k][j] = shared + a[i] * sine + 0; /* adding 0 turns -0 into 0 */
        m.m[j][k] = shared - a[i] * sine + 0;
    }
    return m;
}

/* Dividing by the squared length, though it is nearly 1, is what makes right angles exact. */
rz_mat4 rz_rotation_from_quat(rz_quat q)
{
    q = rz_quat_unit(q);
    double v[3] = {q.x, q.y, q.z};
    double norm = (q.x * q.x + q.y * q.y) + (q.z * q.z + q.w * q.w);
    rz_mat4 m = rz_mat4_identity();
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        m.m[i][i] = 1 - 2 * (v[j] * v[j] + v[k] * v[k]) / norm;
        m.m[k][j] = 2 * (v[j] * v[k] + v[i] * q.w) / norm + 0;
        m.m[j][k] = 2 * (v[j] * v[k] - v[i] * q.w) / norm + 0;
    }
    return m;
}

static rz_mat4 rotation_about(int axis, double angle)
{
    return rz_rotation_from_axis_angle((rz_axis_angle){{axis == 0, axis == 1, axis == 2}, angle});
}

rz_mat4 rz_rotation_from_euler(rz_vec3 angles, rz_order order)
{
    const double by_axis[3] = {angles.x, angles.y, angles.z};
    rz_mat4 product = rz_mat4_identity();
    for (int i = 0; i < 3; i++) {
        int axis = order_axes[order][i];
        rz_mat4 factor = rotation_about(axis, by_axis[axis]);
        product = rz_mat4_multiply(&product, &factor);
    }
    return product;
}

rz_mat4 rz_rotation_from_attitude(rz_attitude attitude)
{
    return rz_rotation_from_euler((rz_vec3){attitude.pitch, attitude.yaw, attitude.roll},
                                  RZ_ORDER_YXZ);
}

/* Shepperd, "Quaternion from Rotation Matrix", 1978. Sums of entries give the quaternion times any
 * one of its components, and the largest component gives the most precise result. */
rz_quat rz_rotation_to_quat(const rz_mat4 *rotation)
{
    const double(*m)[4] = rotation->m;
    double trace = m[0][0] + m[1][1] + m[2][2];
    int i = m[1][1] > m[0][0] ? 1 : 0;
    if (m[2][2] > m[i][i])
        i = 2;
    if (trace >= m[i][i])
        return rz_quat_unit(
            (rz_quat){m[2][1] - m[1][2], m[0][2] - m[2][0], m[1][0] - m[0][1], 1 + trace});

    int j = (i + 1) % 3, k = (i + 2) % 3;
    double v[3], w = m[k][j] - m[j][k], sign = w < 0 ? -1 : 1;
    v[i] = 1 + m[i][i] - m[j][j] - m[k][k];
    v[j] = m[i][j] + m[j][i];
    v[k] = m[i][k] + m[k][i];
    return rz_quat_unit((rz_quat){sign * v[0] + 0, sign * v[1] + 0, sign * v[2] + 0, fabs(w)});
}

rz_axis_angle rz_rotation_to_axis_angle(const rz_mat4 *rotation)
{
    rz_quat q = rz_rotation_to_quat(rotation);
    rz_vec3 v = {q.x, q.y, q.z};
    if (rz_length(v) == 0)
        return (rz_axis_angle){{0, 1, 0}, 0};
    return (rz_axis_angle){rz_direction(v), 2 * rz_atan2(rz_length(v), q.w)};
}

/* Day, "Extracting Euler Angles from a Rotation Matrix", 2012. The first angle comes from what is
 * left once the last is undone, so it absorbs the last one's error near gimbal lock. */
rz_vec3 rz_rotation_to_euler(const rz_mat4 *rotation, rz_order order)
{
    const double(*m)[4] = rotation->m;
    int i = order_axes[order][0], j = order_axes[order][1], k = order_axes[order][2];
    double parity = j == (i + 1) % 3 ? 1 : -1, angles[3];
    double cosine = sqrt(m[i][i] * m[i][i] + m[i][j] * m[i][j]);
    bool locked = cosine < GIMBAL_LOCK;
    angles[j] = rz_atan2(parity * m[i][k], locked ? 0 : cosine);
    angles[k] = locked ? 0 : rz_atan2(-parity * m[i][j], m[i][i]);

    rz_mat4 undo = rotation_about(k, -angles[k]), rest = rz_mat4_multiply(rotation, &undo);
    angles[i] = rz_atan2(parity * rest.m[k][j], rest.m[j][j]);
    return (rz_vec3){angles[0], angles[1], angles[2]};
}

rz_attitude rz_rotation_to_attitude(const rz_mat4 *rotation)
{
    rz_vec3 angles = rz_rotation_to_euler(rotation, RZ_ORDER_YXZ);
    return (rz_attitude){.yaw = angles.y, .pitch = angles.x, .roll = angles.z};
}
