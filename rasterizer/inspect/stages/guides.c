#include "inspect/stages/guides.h"

#include "math/elementary.h"
#include "math/vector.h"

static rz_vec3 mix(rz_vec3 a, rz_vec3 b, double t)
{
    return rz_add(a, rz_scale(rz_subtract(b, a), t));
}

static rz_vec3 project(const rz_mat4 *matrix, rz_vec3 point)
{
    rz_vec4 moved = rz_mat4_apply(matrix, rz_point(point));
    return rz_scale(rz_xyz(moved), 1 / moved.w);
}

static void project_four(const rz_mat4 *matrix, const rz_vec3 from[4], rz_vec3 to[4])
{
    for (int i = 0; i < 4; i++)
        to[i] = project(matrix, from[i]);
}

void rz_draw_axis(rz_sketch *sketch, int axis, rz_vec3 from, rz_vec3 step, const char *name)
{
    enum { SIDES = 12 };
    static const char *const kinds[] = {"x", "y", "z"};
    rz_ink ink = RZ_INK_X + axis;
    rz_vec3 tip = rz_add(from, step), base = mix(from, tip, 0.88), along = rz_direction(step);
    rz_vec3 u = rz_unit(rz_cross(along, (rz_vec3){fabs(along.x) < 0.5, fabs(along.x) >= 0.5, 0}));
    rz_vec3 v = rz_cross(along, u), rim[SIDES];
    for (int i = 0; i < SIDES; i++) {
        double angle = 360.0 * i / SIDES;
        rz_vec3 out = rz_add(rz_scale(u, rz_cos(angle)), rz_scale(v, rz_sin(angle)));
        rim[i] = rz_add(base, rz_scale(out, 0.035 * rz_length(step)));
    }
    for (int i = 0; i < SIDES; i++)
        rz_sketch_add(sketch, ink, (rz_vec3[]){tip, rim[i], rim[(i + 1) % SIDES]}, 3);
    rz_sketch_line(sketch, ink, from, base);
    rz_sketch_label(sketch, mix(from, tip, 1.1), kinds[axis], "%s", name);
}

void rz_draw_axes(rz_sketch *sketch, const rz_mat4 *frame, double length,
                  const char *const names[3])
{
    for (int axis = 0; axis < 3; axis++)
        rz_draw_axis(sketch, axis, rz_column(frame, 3),
                     rz_scale(rz_direction(rz_column(frame, axis)), length), names[axis]);
}

/* Lines along `along`, at each step in `across`. */
static void draw_grid_lines(rz_sketch *sketch, rz_box box, rz_vec3 along, rz_vec3 across,
                            double step, const rz_mat4 *matrix)
{
    enum { MOST_LINES = 64 };
    double first = ceil(rz_dot(box.low, across) / step);
    for (int i = 0; i < MOST_LINES && (first + i) * step <= rz_dot(box.high, across); i++) {
        rz_vec3 at = rz_scale(across, (first + i) * step);
        rz_sketch_line(sketch, RZ_INK_GRID,
                       project(matrix, rz_add(at, rz_scale(along, rz_dot(box.low, along)))),
                       project(matrix, rz_add(at, rz_scale(along, rz_dot(box.high, along)))));
    }
}

void rz_draw_grid(rz_sketch *sketch, rz_box box, rz_vec3 up, const rz_mat4 *matrix)
{
    rz_vec3 u = {up.z, up.x, up.y}, v = {up.y, up.z, up.x}, size = rz_subtract(box.high, box.low);
    double step = rz_round_step(rz_max(rz_dot(size, u), rz_dot(size, v)) / 24);
    draw_grid_lines(sketch, box, u, v, step, matrix);
    draw_grid_lines(sketch, box, v, u, step, matrix);
}

static void dash(rz_sketch *sketch, rz_ink ink, rz_vec3 from, rz_vec3 to, int dashes)
{
    for (int i = 0; i < dashes; i++)
        rz_sketch_line(sketch, ink, mix(from, to, (i + 0.25) / dashes),
                       mix(from, to, (i + 0.75) / dashes));
}

static void draw_walls(rz_sketch *sketch, const rz_vec3 near[4], const rz_vec3 far[4], bool closed)
{
    rz_sketch_loop(sketch, RZ_INK_VOLUME, near, 4);
    rz_sketch_quad(sketch, RZ_INK_VOLUME, near);
    for (int i = 0; i < 4; i++) {
        rz_sketch_line(sketch, RZ_INK_VOLUME, near[i], far[i]);
        if (closed)
            rz_sketch_line(sketch, RZ_INK_VOLUME, far[i], far[(i + 1) % 4]);
        else
            dash(sketch, RZ_INK_VOLUME, far[i], far[(i + 1) % 4], 16);
    }
    if (closed)
        rz_sketch_quad(sketch, RZ_INK_VOLUME, far);
}

void rz_draw_frustum(rz_sketch *sketch, const rz_frustum *f, const rz_mat4 *matrix)
{
    rz_vec3 near[4], far[4], eye = project(matrix, (rz_vec3){0});
    project_four(matrix, f->starts, near);
    project_four(matrix, f->ends, far);
    draw_walls(sketch, near, far, f->shown == f->far);
    for (int i = 0; i < 4 && !f->parallel; i++)
        rz_sketch_line(sketch, RZ_INK_GUIDE, eye, near[i]);
    rz_sketch_add(sketch, RZ_INK_VOLUME, &eye, 1);
    rz_sketch_label(sketch, eye, "below", "eye");
    rz_sketch_label(sketch, near[3], "above", "near %.4g", f->near);
    if (isinf(f->far))
        rz_sketch_label(sketch, far[3], "above", "on to infinity");
    else
        rz_sketch_label(sketch, far[3], "above", "%sfar %.4g", f->shown < f->far ? "on to " : "",
                        f->far);
}

void rz_draw_other_frustum(rz_sketch *sketch, const rz_frustum *f, const rz_mat4 *matrix)
{
    rz_vec3 near[4], far[4];
    project_four(matrix, f->starts, near);
    project_four(matrix, f->ends, far);
    rz_sketch_loop(sketch, RZ_INK_GRID, near, 4);
    rz_sketch_loop(sketch, RZ_INK_GRID, far, 4);
    for (int i = 0; i < 4; i++)
        rz_sketch_line(sketch, RZ_INK_GRID, near[i], far[i]);
}

/* The slices are evenly spaced in eye space, so they show what the perspective divide does to
 * depth. */
void rz_draw_slices(rz_sketch *sketch, const rz_frustum *f, const rz_mat4 *matrix)
{
    enum { MOST_SLICES = 6 };
    double step = rz_round_step((f->shown - f->near) / MOST_SLICES);
    for (int i = 1; i <= MOST_SLICES; i++) {
        double distance = (floor(f->near / step + 0.05) + i) * step;
        if (distance > f->shown - 0.05 * step)
            break;
        rz_vec3 corners[4];
        rz_frustum_slice(f, distance, corners);
        project_four(matrix, corners, corners);
        rz_sketch_loop(sketch, RZ_INK_GUIDE, corners, 4);
        rz_sketch_label(sketch, corners[1], "tick", "%.6g", distance);
    }
}

/* Appends to `ends` the two points at which the plane crosses the face's outline, if it does. */
static int cross_face(const rz_vec3 face[4], const rz_frustum *f, rz_vec4 plane, rz_vec3 *ends)
{
    double heights[4];
    for (int i = 0; i < 4; i++)
        heights[i] = rz_dot4(plane, rz_point(rz_transform_point(&f->to_world, face[i])));
    int count = 0;
    for (int i = 0; i < 4 && count < 2; i++) {
        int next = (i + 1) % 4;
        if ((heights[i] < 0) != (heights[next] < 0))
            ends[count++] = mix(face[i], face[next], heights[i] / (heights[i] - heights[next]));
    }
    return count == 2 ? 2 : 0;
}

void rz_draw_clip_planes(rz_sketch *sketch, const rz_frustum *f, const rz_scene_info *info,
                         const rz_mat4 *matrix)
{
    for (size_t p = 0; p < info->clip_plane_count; p++) {
        rz_vec4 plane = info->clip_planes[p];
        rz_vec3 ends[12];
        int count = cross_face(f->starts, f, plane, ends);
        count += cross_face(f->ends, f, plane, ends + count);
        for (int i = 0; i < 4; i++) {
            rz_vec3 side[] = {f->starts[i], f->starts[(i + 1) % 4], f->ends[(i + 1) % 4],
                              f->ends[i]};
            count += cross_face(side, f, plane, ends + count);
        }
        for (int i = 0; i < count; i += 2) {
            rz_vec3 fan[] = {project(matrix, ends[i]), project(matrix, ends[i + 1]),
                             project(matrix, ends[0])};
            rz_sketch_add(sketch, RZ_INK_PLANE, fan, 2);
            rz_sketch_add(sketch, RZ_INK_PLANE, fan, 3);
        }
        int highest = 0;
        for (int i = 1; i < count; i++)
            highest = ends[i].y > ends[highest].y ? i : highest;
        if (count)
            rz_sketch_label(sketch, project(matrix, ends[highest]), "plane", "user%zu", p);
    }
}

void rz_draw_cube(rz_sketch *sketch, const rz_frustum *f)
{
    static const rz_vec3 near[] = {{-1, -1, 1}, {1, -1, 1}, {1, 1, 1}, {-1, 1, 1}};
    static const rz_vec3 far[] = {{-1, -1, -1}, {1, -1, -1}, {1, 1, -1}, {-1, 1, -1}};
    draw_walls(sketch, near, far, true);
    rz_sketch_label(sketch, near[3], "above", "near: z = %+g", f->near_z);
    rz_sketch_label(sketch, far[2], "above", "far: z = %+g", -f->near_z);
}
