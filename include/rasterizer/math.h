/* The mathematics of viewing, as plain functions of plain values.
 *
 * Space is right-handed with y up, and a camera looks down -z. Vectors are columns, so
 * clip = P * V * M * p. Matrices are stored as rows: m[row][column]. Angles are in degrees.
 * Under the default rounding mode, every function gives the same bits on every machine.
 * One that returns false leaves its result alone. */
#ifndef RASTERIZER_MATH_H
#define RASTERIZER_MATH_H

#include <rasterizer/base.h>

RZ_BEGIN_DECLS

typedef struct rz_vec3 {
    double x, y, z;
} rz_vec3;

/* A homogeneous point, or the plane that keeps the points p with dot(plane, p) >= 0. */
typedef struct rz_vec4 {
    double x, y, z, w;
} rz_vec4;

typedef struct rz_quat {
    double x, y, z, w;
} rz_quat;

typedef struct rz_mat4 {
    double m[4][4];
} rz_mat4;

/* An axis-aligned box; empty when low.x > high.x. */
typedef struct rz_box {
    rz_vec3 low, high;
} rz_box;

/* ---- Matrices ---- */

RZ_API rz_mat4 rz_mat4_identity(void);
RZ_API rz_mat4 rz_mat4_translation(rz_vec3 offset);
RZ_API rz_mat4 rz_mat4_scaling(rz_vec3 factors);
RZ_API rz_mat4 rz_mat4_multiply(const rz_mat4 *a, const rz_mat4 *b);
RZ_API rz_mat4 rz_mat4_transpose(const rz_mat4 *m);
RZ_API rz_vec4 rz_mat4_apply(const rz_mat4 *m, rz_vec4 v);

/* T * R * S: scales, then rotates, then translates. */
RZ_API rz_mat4 rz_mat4_placement(rz_vec3 translation, const rz_mat4 *rotation, rz_vec3 scale);

/* False if m is singular. */
RZ_API bool rz_mat4_invert(const rz_mat4 *m, rz_mat4 *inverse);

/* ---- Planes and normals ---- */

/* The plane (n, -n.p), which passes through `point` and keeps the side that `normal` points to. */
RZ_API rz_vec4 rz_plane_tangent(rz_vec3 point, rz_vec3 normal);

/* Carries a plane through any matrix, projective too, by the inverse transpose: what it gives for
 * p, the result gives for m * p. False if m is singular. */
RZ_API bool rz_plane_transform(const rz_mat4 *m, rz_vec4 plane, rz_vec4 *result);

/* The unit normal, after m and the divide by w, of a surface that has `normal` at `point`. The
 * point matters only if m is projective. False if m is singular or sends the point to infinity. */
RZ_API bool rz_normal_transform(const rz_mat4 *m, rz_vec3 point, rz_vec3 normal, rz_vec3 *result);

/* ---- Rotations ----
 *
 * A positive angle turns counter-clockwise, seen from the tip of the axis. Every form converts to
 * and from a matrix, and so to every other. Right angles about x, y and z give exact matrices.
 * Axes and quaternions may have any length; a zero one means no rotation. */

typedef struct rz_axis_angle {
    rz_vec3 axis;
    double angle;
} rz_axis_angle;

/* Ry(yaw) * Rx(pitch) * Rz(roll). */
typedef struct rz_attitude {
    double yaw, pitch, roll;
} rz_attitude;

/* Spells the product from left to right: RZ_ORDER_ZXY is Rz * Rx * Ry. */
typedef enum rz_order {
    RZ_ORDER_XYZ,
    RZ_ORDER_XZY,
    RZ_ORDER_YXZ,
    RZ_ORDER_YZX,
    RZ_ORDER_ZXY,
    RZ_ORDER_ZYX,
} rz_order;

RZ_API rz_mat4 rz_rotation_from_axis_angle(rz_axis_angle turn);
RZ_API rz_mat4 rz_rotation_from_quat(rz_quat q);
RZ_API rz_mat4 rz_rotation_from_attitude(rz_attitude attitude);

/* angles.x is the angle about x, and so on, whatever the order. */
RZ_API rz_mat4 rz_rotation_from_euler(rz_vec3 angles, rz_order order);

/* These read the upper left 3x3, which must be a rotation. The axis has unit length, and its angle
 * is from 0 to 180. The quaternion has unit length and w >= 0. */
RZ_API rz_axis_angle rz_rotation_to_axis_angle(const rz_mat4 *rotation);
RZ_API rz_quat rz_rotation_to_quat(const rz_mat4 *rotation);

/* The middle angle of the product is from -90 to 90. At either end (gimbal lock) the other two
 * turn about one axis: then the last is 0, and the first holds the whole turn. */
RZ_API rz_attitude rz_rotation_to_attitude(const rz_mat4 *rotation);
RZ_API rz_vec3 rz_rotation_to_euler(const rz_mat4 *rotation, rz_order order);

/* Turns by b and then by a, like the product of their matrices. */
RZ_API rz_quat rz_quat_multiply(rz_quat a, rz_quat b);

/* From a at t = 0 to b at t = 1, at a steady rate and the short way round. Has unit length. */
RZ_API rz_quat rz_quat_slerp(rz_quat a, rz_quat b, double t);

/* ---- View matrices: world space to eye space ---- */

/* The classical VRP, VPN and VUP. With n = unit(normal), u = unit(up x n) and v = n x u, the rows
 * are (u, -u.eye), (v, -v.eye) and (n, -n.eye). False if `normal` or `up` is zero, or if they lie
 * along one line. */
RZ_API bool rz_view_from_normal(rz_vec3 eye, rz_vec3 normal, rz_vec3 up, rz_mat4 *view);

/* gluLookAt: the same, with normal = eye - target. */
RZ_API bool rz_view_look_at(rz_vec3 eye, rz_vec3 target, rz_vec3 up, rz_mat4 *view);

/* A camera that looked down -z, turned by `rotation` and moved to `eye`. */
RZ_API rz_mat4 rz_view_from_rotation(rz_vec3 eye, const rz_mat4 *rotation);

typedef struct rz_orbit {
    double azimuth, elevation, distance;
} rz_orbit;

/* With +y up, azimuth 0 looks from +z and 90 from +x. Any other `up` tips that whole frame over
 * the short way, so with +z up, azimuth 0 looks from -y. Every elevation is allowed. */
RZ_API rz_mat4 rz_view_orbit(rz_vec3 target, rz_vec3 up, rz_orbit orbit);

/* From a matrix whose eye space has x right, y down and z forward. It also converts back. */
RZ_API rz_mat4 rz_view_from_opencv(const rz_mat4 *extrinsics);

/* ---- Projection matrices: eye space to clip space ----
 *
 * These are the formulas alone: a volume with no width, height or depth gives infinities. */

/* What near and far mean in a projection matrix. Both give the same picture. */
typedef enum rz_convention {
    RZ_CONVENTION_OPENGL, /* distances, which map to z = -1 and +1 */
    RZ_CONVENTION_SIGNED, /* eye-space z values, which map to z = +1 and -1 */
} rz_convention;

/* Under a perspective lens, far may be infinite. */
typedef struct rz_depth_range {
    double near, far;
    rz_convention convention;
} rz_depth_range;

/* The sides of a view volume, in eye space, where they meet the near plane. */
typedef struct rz_sides {
    double left, right, bottom, top;
} rz_sides;

/* A calibrated pinhole as OpenCV states it, in pixels: the first pixel's centre is (0, 0). */
typedef struct rz_intrinsics {
    double fx, fy, cx, cy;
    double width, height;
} rz_intrinsics;

/* Maps x to x + (z + plane) cot_theta and y to y + (z + plane) cot_phi. `plane` is the distance
 * of the projection plane, under either convention. */
typedef struct rz_shear {
    double cot_theta, cot_phi, plane;
} rz_shear;

/* glFrustum, gluPerspective and glOrtho. */
RZ_API rz_mat4 rz_projection_frustum(rz_sides sides, rz_depth_range depth);
RZ_API rz_mat4 rz_projection_perspective(double fovy, double aspect, rz_depth_range depth);
RZ_API rz_mat4 rz_projection_ortho(rz_sides sides, rz_depth_range depth);

RZ_API rz_mat4 rz_projection_intrinsics(rz_intrinsics pinhole, rz_depth_range depth);

/* The reverse, for the `width` and `height` that the pinhole has already. False if the matrix is
 * not that of a pinhole without skew, as a parallel lens's is not. */
RZ_API bool rz_projection_to_intrinsics(const rz_mat4 *projection, rz_intrinsics *pinhole);

/* The orthographic matrix times the shear. */
RZ_API rz_mat4 rz_projection_oblique(rz_sides sides, rz_depth_range depth, rz_shear shear);

/* In the presets depth recedes up and to the right at 45 degrees, at full and at half length. */
RZ_API rz_shear rz_shear_from_angles(double theta, double phi, double plane);
RZ_API rz_shear rz_shear_cavalier(double plane);
RZ_API rz_shear rz_shear_cabinet(double plane);

/* Sides with which an oblique projection keeps the whole unsheared box in view. */
RZ_API rz_sides rz_sides_widen(rz_sides sides, rz_depth_range depth, rz_shear shear);

/* Adds x and y to normalised device coordinates: a shifted lens. */
RZ_API rz_mat4 rz_projection_shift(const rz_mat4 *projection, double x, double y);

/* The same projection in the other convention: diag(1, 1, -1, 1) * P. */
RZ_API rz_mat4 rz_projection_flip_depth(const rz_mat4 *projection);

/* From normalised device coordinates to the window, whose origin is the image's bottom left and
 * whose z runs from 0 to 1. Like every rz_rect, `viewport` is counted from the top left. */
RZ_API rz_mat4 rz_viewport_matrix(rz_rect viewport, int image_height);

RZ_END_DECLS
#endif
