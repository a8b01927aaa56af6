/* Projection matrices. Each is worked out in OpenGL's convention, and then flipped if need be. */
#include "math/elementary.h"
#include "math/vector.h"

/* Near and far as distances in front of the eye, whichever convention they were given in. */
static rz_depth_range as_distances(rz_depth_range depth)
{
    if (depth.convention == RZ_CONVENTION_SIGNED)
        return (rz_depth_range){-depth.near, -depth.far, RZ_CONVENTION_OPENGL};
    return depth;
}

static rz_mat4 in_convention(const rz_mat4 *opengl, rz_convention convention)
{
    return convention == RZ_CONVENTION_SIGNED ? rz_projection_flip_depth(opengl) : *opengl;
}

/* All that perspective lenses share: w = -z, and the pseudodepth a z + b. */
static rz_mat4 pinhole_matrix(double x_scale, double y_scale, double x_skew, double y_skew,
                              rz_depth_range depth)
{
    double n = as_distances(depth).near, f = as_distances(depth).far;
    double a = isinf(f) ? -1 : -(f + n) / (f - n);
    double b = isinf(f) ? -2 * n : -2 * n * (f / (f - n));
    rz_mat4 m = {{{x_scale, 0, x_skew, 0}, {0, y_scale, y_skew, 0}, {0, 0, a, b}, {0, 0, -1, 0}}};
    return in_convention(&m, depth.convention);
}

rz_mat4 rz_projection_frustum(rz_sides sides, rz_depth_range depth)
{
    double n = as_distances(depth).near;
    double width = sides.right - sides.left, height = sides.top - sides.bottom;
    return pinhole_matrix(2 * n / width, 2 * n / height, (sides.right + sides.left) / width,
                          (sides.top + sides.bottom) / height, depth);
}

rz_mat4 rz_projection_perspective(double fovy, double aspect, rz_depth_range depth)
{
    double cotangent = rz_cos(fovy / 2) / rz_sin(fovy / 2);
    return pinhole_matrix(cotangent / aspect, cotangent, 0, 0, depth);
}

/* A calibrated pinhole camera. The half pixel moves the origin from the first pixel's centre to its
 * corner. */
rz_mat4 rz_projection_intrinsics(rz_intrinsics pinhole, rz_depth_range depth)
{
    return pinhole_matrix(2 * pinhole.fx / pinhole.width, 2 * pinhole.fy / pinhole.height,
                          1 - 2 * (pinhole.cx + 0.5) / pinhole.width,
                          2 * (pinhole.cy + 0.5) / pinhole.height - 1, depth);
}

bool rz_projection_to_intrinsics(const rz_mat4 *projection, rz_intrinsics *pinhole)
{
    const double *x = projection->m[0], *y = projection->m[1], *w = projection->m[3];
    if (x[1] != 0 || x[3] != 0 || y[0] != 0 || y[3] != 0 || w[0] != 0 || w[1] != 0 || w[3] != 0 ||
        !(w[2] < 0))
        return false;
    pinhole->fx = x[0] / -w[2] * pinhole->width / 2;
    pinhole->fy = y[1] / -w[2] * pinhole->height / 2;
    pinhole->cx = (1 + x[2] / w[2]) * pinhole->width / 2 - 0.5;
    pinhole->cy = (1 - y[2] / w[2]) * pinhole->height / 2 - 0.5;
    return true;
}

rz_mat4 rz_projection_ortho(rz_sides sides, rz_depth_range depth)
{
    double n = as_distances(depth).near, f = as_distances(depth).far;
    double width = sides.right - sides.left, height = sides.top - sides.bottom;
    rz_mat4 m = {{{2 / width, 0, 0, 0 - (sides.right + sides.left) / width},
                  {0, 2 / height, 0, 0 - (sides.top + sides.bottom) / height},
                  {0, 0, -2 / (f - n), 0 - (f + n) / (f - n)},
                  {0, 0, 0, 1}}};
    return in_convention(&m, depth.convention);
}

rz_mat4 rz_projection_oblique(rz_sides sides, rz_depth_range depth, rz_shear shear)
{
    rz_mat4 ortho = rz_projection_ortho(sides, depth);
    rz_mat4 h = {{{1, 0, shear.cot_theta, shear.plane * shear.cot_theta},
                  {0, 1, shear.cot_phi, shear.plane * shear.cot_phi},
                  {0, 0, 1, 0},
                  {0, 0, 0, 1}}};
    return rz_mat4_multiply(&ortho, &h);
}

rz_shear rz_shear_from_angles(double theta, double phi, double plane)
{
    return (rz_shear){rz_cos(theta) / rz_sin(theta), rz_cos(phi) / rz_sin(phi), plane};
}

rz_shear rz_shear_cavalier(double plane)
{
    return (rz_shear){-sqrt(0.5), -sqrt(0.5), plane};
}

rz_shear rz_shear_cabinet(double plane)
{
    return (rz_shear){-sqrt(0.125), -sqrt(0.125), plane};
}

/* Grows a span to hold the sheared box, whose near and far faces are moved furthest. It never
 * shrinks. */
static void widen(double *low, double *high, double at_near, double at_far)
{
    *low += rz_min(0, rz_min(at_near, at_far));
    *high += rz_max(0, rz_max(at_near, at_far));
}

rz_sides rz_sides_widen(rz_sides sides, rz_depth_range depth, rz_shear shear)
{
    double near = shear.plane - as_distances(depth).near;
    double far = shear.plane - as_distances(depth).far;
    widen(&sides.left, &sides.right, near * shear.cot_theta, far * shear.cot_theta);
    widen(&sides.bottom, &sides.top, near * shear.cot_phi, far * shear.cot_phi);
    return sides;
}

rz_mat4 rz_projection_shift(const rz_mat4 *projection, double x, double y)
{
    rz_mat4 shift = rz_mat4_translation((rz_vec3){x, y, 0});
    return rz_mat4_multiply(&shift, projection);
}

rz_mat4 rz_projection_flip_depth(const rz_mat4 *projection)
{
    rz_mat4 flipped = *projection;
    for (int c = 0; c < 4; c++)
        flipped.m[2][c] = 0 - projection->m[2][c];
    return flipped;
}

rz_mat4 rz_viewport_matrix(rz_rect viewport, int image_height)
{
    double half_width = viewport.width / 2.0, half_height = viewport.height / 2.0;
    return (rz_mat4){{{half_width, 0, 0, viewport.x + half_width},
                      {0, half_height, 0, (double)image_height - viewport.y - half_height},
                      {0, 0, 0.5, 0.5},
                      {0, 0, 0, 1}}};
}
