#include "scene/camera/lens.h"

#include <string.h>

#include "base/error.h"
#include "math/vector.h"

#define refuse(error, ...) rz_fail(error, RZ_ERROR_INPUT, __VA_ARGS__)

/* The ratio of a fitted near to far when the eye is inside the scene. Our floating-point depth
 * buffer loses no precision to so small a near. */
#define NEAREST 1e-7

static double given_or(double value, double otherwise)
{
    return isnan(value) ? otherwise : value;
}

bool rz_lens_is_parallel(const rz_lens *lens)
{
    if (lens->type == RZ_LENS_MATRIX)
        return lens->matrix.m[3][2] == 0;
    return lens->type == RZ_LENS_ORTHO || lens->type == RZ_LENS_OBLIQUE;
}

static int sides_given(const rz_lens *lens)
{
    return !isnan(lens->left) + !isnan(lens->right) + !isnan(lens->bottom) + !isnan(lens->top);
}

bool rz_lens_lacks_size(const rz_lens *lens)
{
    return lens->type != RZ_LENS_MATRIX && rz_lens_is_parallel(lens) && !sides_given(lens) &&
           isnan(lens->height);
}

static rz_depth_range distances(const rz_lens *lens, rz_convention convention)
{
    double sign = convention == RZ_CONVENTION_SIGNED ? -1 : 1;
    double far = lens->far == INFINITY ? INFINITY : sign * lens->far;
    return (rz_depth_range){sign * lens->near, far, RZ_CONVENTION_OPENGL};
}

rz_depth_range rz_lens_distances(const rz_camera *camera)
{
    return distances(&camera->lens, camera->convention);
}

/* ---- Checks. Each comparison is false for NaN, and so passes what was left out. ---- */

static bool check_depth(const rz_lens *lens, rz_convention convention, rz_error *error)
{
    rz_depth_range range = distances(lens, convention);
    bool parallel = rz_lens_is_parallel(lens), is_signed = convention == RZ_CONVENTION_SIGNED;
    if (isinf(range.near))
        return refuse(error, "near cannot be infinite; give it a number, or leave it out");
    if (!parallel && (range.near <= 0 || range.far <= 0))
        return refuse(
            error, "%s must be %s; leave it out to have it fitted",
            range.near <= 0 ? "near" : "far",
            is_signed
                ? "below 0 under a perspective lens, since `convention: signed` makes it an "
                  "eye-space z"
                : "above 0 under a perspective lens, since it is a distance in front of the eye");
    if (parallel && isinf(range.far))
        return refuse(
            error, "far cannot be infinite under a parallel lens; leave it out to have it fitted");
    if (range.near == range.far)
        return refuse(error,
                      "near and far are equal, which leaves no depth; move far further away");
    if (range.near > range.far)
        return refuse(error, "near is beyond far; swap them, so that near is the %s",
                      is_signed ? "greater, as `convention: signed` asks" : "smaller");
    return true;
}

static bool check_sides(const rz_lens *lens, rz_error *error)
{
    int given = sides_given(lens);
    if (given < 4 && (given || lens->type == RZ_LENS_FRUSTUM))
        return refuse(error, "the lens needs all of left, right, bottom and top%s",
                      lens->type == RZ_LENS_FRUSTUM ? "" : ", or height in their place");
    if (given && !isnan(lens->height))
        return refuse(error,
                      "height stands for left, right, bottom and top; give it or them, not both");
    if (lens->left == lens->right)
        return refuse(error, "left and right are equal, which leaves no width; move them apart");
    if (lens->bottom == lens->top)
        return refuse(error, "bottom and top are equal, which leaves no height; move them apart");
    if (lens->height <= 0)
        return refuse(error, "the lens's height must be above 0; leave it out to have it fitted");
    if (isinf(lens->cot_theta) || isinf(lens->cot_phi))
        return refuse(error, "theta and phi cannot be 0 or 180, where the projectors never meet "
                             "the plane; 90 means no shear");
    return true;
}

static bool check_shape(const rz_lens *lens, rz_error *error)
{
    switch (lens->type) {
    case RZ_LENS_DEFAULT:
    case RZ_LENS_PERSPECTIVE:
        if (lens->fovy <= 0 || lens->fovy >= 180)
            return refuse(error, "fovy must be between 0 and 180 degrees; 45 is usual");
        return !(lens->aspect <= 0) ||
               refuse(error, "aspect must be above 0; leave it out to use the viewport's");
    case RZ_LENS_INTRINSICS:
        if (lens->fx <= 0 || lens->fy <= 0 || (isnan(lens->fx) && isnan(lens->fy)))
            return refuse(error,
                          "intrinsics needs fx and fy, the focal lengths in pixels, above 0");
        return true;
    default:
        return check_sides(lens, error);
    }
}

static bool has_inverse(const rz_mat4 *matrix)
{
    rz_mat4 inverse;
    return rz_mat4_invert(matrix, &inverse);
}

/* The lens's matrix with its z row replaced, so that the picture is the same but almost nothing is
 * clipped by depth. Under perspective, z / w goes from -1 where w is 0.01 to 1 at infinity. Under a
 * parallel lens, it spans that range within 1000 units of the eye. */
static rz_mat4 with_depth_row(const rz_lens *lens, rz_convention convention)
{
    rz_mat4 matrix = lens->matrix;
    const double *w = matrix.m[3];
    const double parallel[4] = {0, 0, -w[3] / 1000, 0},
                 perspective[4] = {w[0], w[1], w[2], w[3] - 0.02};
    memcpy(matrix.m[2], rz_lens_is_parallel(lens) ? parallel : perspective, sizeof matrix.m[2]);
    return convention == RZ_CONVENTION_SIGNED ? rz_projection_flip_depth(&matrix) : matrix;
}

bool rz_lens_check(const rz_lens *lens, rz_convention convention, rz_error *error)
{
    if (lens->type != RZ_LENS_MATRIX)
        return check_shape(lens, error) && check_depth(lens, convention, error);
    rz_mat4 repaired = with_depth_row(lens, convention);
    return has_inverse(&lens->matrix) || has_inverse(&repaired) ||
           refuse(error, "the camera's projection has no inverse, and loses more than depth; give "
                         "it four independent rows");
}

bool rz_lens_check_keeps_depth(const rz_lens *lens, rz_convention convention, rz_error *error)
{
    if (lens->type != RZ_LENS_MATRIX || has_inverse(&lens->matrix))
        return true;
    rz_mat4 repaired = with_depth_row(lens, convention);
    rz_vec4 z = rz_row(&repaired, 2);
    return refuse(error,
                  "the camera's projection has no inverse: depth is lost, so the z-buffer cannot "
                  "tell what is in front. "
                  "To draw, make its third row [%.15g, %.15g, %.15g, %.15g]; `trace --point` and "
                  "`trace --camera` take it as it is",
                  z.x, z.y, z.z, z.w);
}

/* ---- Matrices ---- */

static rz_depth_range fit_parallel_depth(rz_depth_range given, const rz_box *contents)
{
    double nearest = -contents->high.z, farthest = -contents->low.z;
    double size = rz_length(rz_subtract(contents->high, contents->low));
    double margin = size > 0 ? 0.05 * size + 1e-4 * fabs(farthest) : 1 + fabs(farthest);
    double near = given_or(given.near, rz_min(given.far, nearest) - margin);
    double far = given_or(given.far, rz_max(near, farthest) + margin);
    return (rz_depth_range){near, far, RZ_CONVENTION_OPENGL};
}

static rz_depth_range fit_perspective_depth(rz_depth_range given, const rz_box *contents)
{
    double nearest = -contents->high.z, farthest = -contents->low.z;
    if (farthest <= 0) /* all is behind the eye, so any range will do */
        farthest = nearest < 0 ? -nearest : 1;
    nearest = rz_max(nearest, NEAREST * farthest);
    double near = given_or(given.near, 0.9 * rz_min(given.far, nearest));
    double far = given_or(given.far, 1.1 * rz_max(near, farthest));
    return (rz_depth_range){near, far, RZ_CONVENTION_OPENGL};
}

static rz_depth_range fit_depth(const rz_camera *camera, const rz_box *contents)
{
    static const rz_box nothing = {{0, 0, -100}, {0, 0, -1}};
    if (rz_box_is_empty(contents))
        contents = &nothing;
    return rz_lens_is_parallel(&camera->lens)
               ? fit_parallel_depth(rz_lens_distances(camera), contents)
               : fit_perspective_depth(rz_lens_distances(camera), contents);
}

/* With near left out, the sides are those at distance 1. */
static rz_mat4 frustum(const rz_lens *lens, rz_depth_range depth)
{
    double scale = isnan(lens->near) ? depth.near : 1;
    rz_sides sides = {scale * lens->left, scale * lens->right, scale * lens->bottom,
                      scale * lens->top};
    return rz_projection_frustum(sides, depth);
}

static rz_mat4 pinhole(const rz_lens *lens, rz_rect viewport, rz_depth_range depth)
{
    double width = lens->sensor[0] ? lens->sensor[0] : viewport.width;
    double height = lens->sensor[1] ? lens->sensor[1] : viewport.height;
    rz_intrinsics intrinsics = {
        .fx = given_or(lens->fx, lens->fy),
        .fy = given_or(lens->fy, lens->fx),
        .cx = given_or(lens->cx, (width - 1) / 2),
        .cy = given_or(lens->cy, (height - 1) / 2),
        .width = width,
        .height = height,
    };
    return rz_projection_intrinsics(intrinsics, depth);
}

static rz_mat4 parallel(const rz_camera *camera, double aspect, rz_depth_range depth)
{
    const rz_lens *lens = &camera->lens;
    double top = lens->height / 2;
    rz_sides sides = isnan(top) ? (rz_sides){lens->left, lens->right, lens->bottom, lens->top}
                                : (rz_sides){-top * aspect, top * aspect, -top, top};
    if (lens->type == RZ_LENS_ORTHO)
        return rz_projection_ortho(sides, depth);

    double plane = given_or(lens->plane, given_or(rz_camera_target_distance(camera), 0));
    rz_shear shear = {lens->cot_theta, lens->cot_phi, plane};
    if (lens->widen)
        sides = rz_sides_widen(sides, depth, shear);
    return rz_projection_oblique(sides, depth, shear);
}

static rz_mat4 opengl_projection(const rz_camera *camera, rz_rect viewport, rz_depth_range depth)
{
    const rz_lens *lens = &camera->lens;
    double aspect = (double)viewport.width / viewport.height;
    switch (lens->type) {
    case RZ_LENS_FRUSTUM:
        return frustum(lens, depth);
    case RZ_LENS_INTRINSICS:
        return pinhole(lens, viewport, depth);
    case RZ_LENS_ORTHO:
    case RZ_LENS_OBLIQUE:
        return parallel(camera, aspect, depth);
    default:
        return rz_projection_perspective(lens->fovy, given_or(lens->aspect, aspect), depth);
    }
}

static void keep_width_in_view(const rz_lens *lens, rz_rect viewport, rz_mat4 *projection)
{
    double aspect = (double)viewport.width / viewport.height;
    for (int axis = 0; aspect < lens->least_aspect && axis < 2; axis++)
        projection->m[axis][axis] *= aspect / lens->least_aspect;
}

rz_mat4 rz_lens_projection(const rz_camera *camera, rz_rect viewport, const rz_box *contents)
{
    if (camera->lens.type == RZ_LENS_MATRIX)
        return camera->lens.matrix;
    rz_mat4 projection = opengl_projection(camera, viewport, fit_depth(camera, contents));
    keep_width_in_view(&camera->lens, viewport, &projection);
    return camera->convention == RZ_CONVENTION_SIGNED ? rz_projection_flip_depth(&projection)
                                                      : projection;
}
