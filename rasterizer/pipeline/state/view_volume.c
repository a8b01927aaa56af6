#include "pipeline/state/view_volume.h"

#include "base/error.h"
#include "math/vector.h"

static rz_vec4 combine(rz_vec4 a, double factor, rz_vec4 b)
{
    return (rz_vec4){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z,
                     a.w + factor * b.w};
}

/* A plane is a row vector, so it goes through a matrix's inverse from the left. */
static rz_vec4 transform_plane(rz_vec4 plane, const rz_mat4 *inverse)
{
    rz_mat4 transposed = rz_mat4_transpose(inverse);
    return rz_mat4_apply(&transposed, plane);
}

static bool try_depth_row(rz_view_volume *volume, rz_vec4 row)
{
    double *z = volume->to_clip.m[2];
    z[0] = row.x;
    z[1] = row.y;
    z[2] = row.z;
    z[3] = row.w;
    return rz_mat4_invert(&volume->to_clip, &volume->from_clip);
}

/* `nearer` is the projection's z row, signed so that it grows towards the eye. */
static bool choose_depth_row(rz_view_volume *volume, rz_vec4 nearer)
{
    rz_vec3 axis = rz_unit(rz_xyz(nearer));
    rz_vec4 along_axis = {axis.x, axis.y, axis.z, 0};
    /* The fallback is for a raw matrix that has a perspective divide but no eye point. */
    return try_depth_row(volume, volume->parallel ? along_axis : (rz_vec4){0, 0, 0, 1}) ||
           try_depth_row(volume, nearer);
}

/* Whether right, up and towards the eye make a left-handed frame, which also works for a projection
 * that turns the camera. A parallel lens that only reverses depth, as the identity does, keeps
 * OpenGL's winding. */
static bool is_mirrored(const rz_view_volume *volume)
{
    const rz_mat4 *m = &volume->to_clip;
    rz_vec3 facing = rz_cross(rz_xyz(rz_row(m, 0)), rz_xyz(rz_row(m, 1)));
    if (volume->parallel)
        return rz_dot(facing, rz_xyz(rz_row(m, 2))) < 0 && facing.z < 0;
    return rz_dot(facing, rz_xyz(rz_row(m, 3))) > 0;
}

/* Scaled so that near and far read as `w >= near`, a test that floats make without rounding. */
static void add_plane(rz_view_volume *volume, rz_vec4 plane)
{
    double along = fabs(volume->parallel ? plane.z : plane.w);
    double scale = rz_max(along, rz_max(fabs(plane.x), fabs(plane.y)));
    const double terms[4] = {plane.x, plane.y, plane.z, plane.w};
    for (int i = 0; i < 4; i++)
        volume->planes[volume->plane_count][i] =
            rz_to_float(scale > 0 ? terms[i] / scale : terms[i]);
    volume->plane_count++;
}

bool rz_view_volume_init(rz_view_volume *volume, const rz_view *view, const rz_vec4 *planes,
                         int plane_count, rz_error *error)
{
    const rz_mat4 *p = &view->projection;
    rz_vec4 z = rz_row(p, 2), w = rz_row(p, 3);
    double towards_eye = view->convention == RZ_CONVENTION_SIGNED ? 1 : -1;
    *volume = (rz_view_volume){
        .to_clip = *p,
        .parallel = w.x == 0 && w.y == 0 && w.z == 0,
        .plane_count = RZ_PLANE_NEAR,
        /* Left, right, bottom and top: -w <= x, y <= w. */
        .planes = {{1, 0, 0, 1}, {-1, 0, 0, 1}, {0, 1, 0, 1}, {0, -1, 0, 1}},
    };
    rz_mat4 eye_to_world;
    if (!rz_mat4_invert(&view->view, &eye_to_world))
        return rz_fail(error, RZ_ERROR_INPUT, "the view matrix has no inverse");
    if (!choose_depth_row(volume, combine((rz_vec4){0}, towards_eye, z)))
        return rz_fail(error, RZ_ERROR_INPUT, "the projection matrix has no inverse");

    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            volume->to_eye_point[r][c] = (float)-volume->from_clip.m[r][c < 2 ? c : 3];
    volume->mirrored = is_mirrored(volume);
    volume->textbook_z = transform_plane(z, &volume->from_clip);
    add_plane(volume, transform_plane(combine(w, -towards_eye, z), &volume->from_clip));
    add_plane(volume, transform_plane(combine(w, towards_eye, z), &volume->from_clip));
    for (int i = 0; i < plane_count; i++)
        add_plane(volume,
                  transform_plane(transform_plane(planes[i], &eye_to_world), &volume->from_clip));
    return true;
}
