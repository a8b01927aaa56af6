/* A camera's aim is never fitted, so the sides of its volume have known directions. Push each side
 * in until it touches a vertex, and the eye is where the sides meet.
 *
 * So fitting starts from a trial camera, measures how far the vertices extend in its clip space
 * over every sampled moment, and then moves it once. */
#include "scene/view/fit.h"

#include "math/vector.h"
#include "scene/camera/lens.h"
#include "scene/query/extents.h"
#include "scene/scene.h"
#include "scene/view/placement.h"
#include "scene/view/subject.h"

enum {
    TURNS = 32, /* angles sampled on a turntable; between them a vertex strays 0.5% at most */
    FEWEST_MOMENTS = 9,
    MOST_MOMENTS = 4096,
    WORK = 2000000, /* shared among the moments; deforming a vertex is one */
    OBJECT_WORK = 8,
};

/* The measures: each is the greatest value that any vertex gives. Those of y follow those of x. */
enum {
    PLUS,        /* x */
    MINUS,       /* -x */
    PLUS_SLOPED, /* x - fill w: how far outside the right side */
    MINUS_SLOPED,
    AXIS_MEASURES,
    NEAREST = 2 * AXIS_MEASURES, /* eye-space z */
};

_Static_assert(NEAREST + 1 == RZ_EXTENT_PLANES, "a plane for each measure");

typedef struct fitter {
    rz_scene *scene;
    int moment_count;
    double first_time, last_frame;
    rz_extents extents;
    rz_pose pose;
    rz_subject subject;
    const rz_pose *only_pose; /* the subject, if it is the same at every moment */
    rz_error *error;
} fitter;

/* A trial camera and what it measured. */
typedef struct trial {
    rz_camera *camera;
    rz_rect viewport;
    rz_mat4 projection;
    double fill[2];
    double support[RZ_EXTENT_PLANES];
} trial;

/* ---- Moments ---- */

/* Every frame if that is affordable, and otherwise frames spread evenly from first to last. */
static void plan_moments(fitter *f, const rz_scene_counts *counts)
{
    const rz_scene *scene = f->scene;
    if (scene->is_still && scene->is_bare_model && rz_scene_rules(scene)->frames_subject) {
        f->moment_count = 1;
        f->first_time = scene->still_time;
        return;
    }
    double frames =
        scene->frame_count ? scene->frame_count : ceil(counts->last_key * scene->fps) + 1;
    double work =
        OBJECT_WORK * (counts->objects * (scene->turntable ? TURNS : 1) + counts->tracks) +
        counts->deformed_vertices;
    double affordable = rz_clamp(WORK / (work + 1), FEWEST_MOMENTS, MOST_MOMENTS);
    f->last_frame = rz_min(frames - 1, ceil(counts->last_key * scene->fps));
    f->moment_count = (int)rz_min(f->last_frame + 1, affordable);
}

static double moment_time(const fitter *f, int moment)
{
    return moment ? floor(f->last_frame * moment / (f->moment_count - 1)) / f->scene->fps
                  : f->first_time;
}

static const rz_pose *whole_pose(fitter *f, int moment)
{
    double time = moment_time(f, moment);
    if (!f->scene->moves || time == 0)
        return &f->scene->start;
    return rz_pose_scene(&f->pose, f->scene, time, f->error) ? &f->pose : NULL;
}

static const rz_pose *subject_in(fitter *f, const rz_pose *whole)
{
    const rz_pose *pose = whole ? rz_subject_in(&f->subject, whole) : NULL;
    if (whole && !pose)
        (void)rz_fail_memory(f->error);
    return pose;
}

static const rz_pose *moment_pose(fitter *f, int moment)
{
    if (f->only_pose)
        return f->only_pose;
    rz_extents_next_pose(&f->extents);
    return subject_in(f, whole_pose(f, moment));
}

static bool choose_subject(fitter *f)
{
    const rz_pose *first = whole_pose(f, 0);
    if (!first)
        return false;
    if (!rz_find_subject(f->scene, first, &f->subject))
        return rz_fail_memory(f->error);
    f->scene->has_strays = f->subject.crops != NULL;
    return (f->scene->moves && f->moment_count > 1) || (f->only_pose = subject_in(f, first));
}

static bool measure_scene(fitter *f)
{
    if (!choose_subject(f))
        return false;
    for (int moment = 0; moment < (f->only_pose ? 1 : f->moment_count); moment++) {
        const rz_pose *pose = moment_pose(f, moment);
        if (!pose)
            return false;
        if (!rz_extents_bounds(&f->extents, pose, &f->scene->fitted_bounds))
            return rz_fail_memory(f->error);
    }
    return true;
}

/* ---- Measuring ---- */

static rz_vec4 mix(rz_vec4 a, double s, rz_vec4 b, double t)
{
    return (rz_vec4){a.x * s + b.x * t, a.y * s + b.y * t, a.z * s + b.z * t, a.w * s + b.w * t};
}

static bool measure_view(fitter *f, trial *t, const rz_pose *pose, const rz_mat4 *view)
{
    rz_mat4 to_clip = rz_mat4_multiply(&t->projection, view);
    rz_vec4 planes[RZ_EXTENT_PLANES], w = rz_row(&to_clip, 3);
    for (int i = 0; i < 2 * AXIS_MEASURES; i++) {
        int axis = i / AXIS_MEASURES, measure = i % AXIS_MEASURES;
        double sign = measure == PLUS || measure == PLUS_SLOPED ? 1 : -1;
        planes[i] =
            mix(rz_row(&to_clip, axis), sign, w, measure < PLUS_SLOPED ? 0 : -t->fill[axis]);
    }
    planes[NEAREST] = rz_row(view, 2);
    return rz_extents_along(&f->extents, pose, planes, RZ_EXTENT_PLANES, t->support) ||
           rz_fail_memory(f->error);
}

static bool measure_moment(fitter *f, trial *t, const rz_pose *pose, double time)
{
    const rz_box unknown = rz_box_empty();
    rz_camera camera = rz_camera_at(t->camera, time);
    t->projection = rz_lens_projection(&camera, t->viewport, &unknown);
    for (int turn = 0; turn < (f->scene->turntable ? TURNS : 1); turn++) {
        rz_mat4 view;
        if (!rz_camera_view_matrix(&camera, f->scene, time, turn * 360.0 / TURNS, &view,
                                   f->error)) {
            rz_camera_locate(&camera, time, f->error);
            return false;
        }
        if (!measure_view(f, t, pose, &view))
            return false;
    }
    return true;
}

static bool measure_trial(fitter *f, trial *t)
{
    double fill = rz_scene_rules(f->scene)->camera.fill;
    /* A small viewport gives up some fill to keep two pixels clear. */
    t->fill[0] = rz_clamp(1 - 4.0 / t->viewport.width, 0.75, fill);
    t->fill[1] = rz_clamp(1 - 4.0 / t->viewport.height, 0.75, fill);
    for (int i = 0; i < RZ_EXTENT_PLANES; i++)
        t->support[i] = -INFINITY;
    int count = f->scene->moves || t->camera->track_count ? f->moment_count : 1;
    for (int moment = 0; moment < count; moment++) {
        const rz_pose *pose = moment_pose(f, moment);
        if (!pose || !measure_moment(f, t, pose, moment_time(f, moment)))
            return false;
    }
    return true;
}

/* ---- Solving ---- */

/* Moves the eye by `back` along its axis, and sideways so that clip x and y fall by `centre`. */
static void move_eye(const trial *t, const double centre[2], double back)
{
    const double(*p)[4] = t->projection.m;
    double x = centre[0] - p[0][2] * back, y = centre[1] - p[1][2] * back;
    double determinant = p[0][0] * p[1][1] - p[0][1] * p[1][0];
    if (determinant != 0) {
        t->camera->pan[0] = (x * p[1][1] - y * p[0][1]) / determinant;
        t->camera->pan[1] = (y * p[0][0] - x * p[1][0]) / determinant;
    }
    t->camera->distance += back;
}

/* The scene's width or height, whichever is more, in world units. */
static double breadth(const trial *t)
{
    const double *x = t->support, *y = t->support + AXIS_MEASURES;
    return rz_max((x[PLUS] + x[MINUS]) / rz_length(rz_xyz(rz_row(&t->projection, 0))),
                  (y[PLUS] + y[MINUS]) / rz_length(rz_xyz(rz_row(&t->projection, 1))));
}

/* How far back the eye must go for one axis to fit, with or without stepping sideways. */
static double retreat(const trial *t, int axis, bool pans)
{
    const double *support = t->support + axis * AXIS_MEASURES;
    double opening = -t->fill[axis] * t->projection.m[3][2], skew = t->projection.m[axis][2];
    if (pans || fabs(skew) >= opening)
        return (support[PLUS_SLOPED] + support[MINUS_SLOPED]) / (2 * opening);
    return rz_max(support[PLUS_SLOPED] / (opening + skew),
                  support[MINUS_SLOPED] / (opening - skew));
}

/* An axis with room to spare is centred by narrowing its two sides until both touch. Between the
 * sloped sides and the parallel ones, interpolation can only overestimate the extent. */
static double centre_of(const trial *t, int axis, double back)
{
    const double *support = t->support + axis * AXIS_MEASURES;
    double opening = -t->fill[axis] * t->projection.m[3][2];
    double width = support[PLUS] + support[MINUS];
    double spare = 2 * opening * back - (support[PLUS_SLOPED] + support[MINUS_SLOPED]);
    double slope = rz_clamp(width / (width + spare), 0, 1);
    return ((1 - slope) * (support[PLUS] - support[MINUS]) +
            slope * (support[PLUS_SLOPED] - support[MINUS_SLOPED])) /
           2;
}

static void fit_perspective(const trial *t, bool pans)
{
    double near = rz_lens_distances(t->camera).near;
    double clearance = rz_max(1.01 * near, 0.05 * breadth(t));
    double back =
        rz_max(rz_max(retreat(t, 0, pans), retreat(t, 1, pans)), t->support[NEAREST] + clearance);
    if (pans)
        move_eye(t, (double[]){centre_of(t, 0, back), centre_of(t, 1, back)}, back);
    else /* never past the target */
        t->camera->distance = rz_max(t->camera->distance + back, clearance);
}

static void fit_parallel(const trial *t, bool pans, bool sizes)
{
    double centre[2] = {0, 0}, needed = 0;
    for (int axis = 0; axis < 2; axis++) {
        const double *support = t->support + axis * AXIS_MEASURES;
        if (pans)
            centre[axis] = (support[PLUS] - support[MINUS]) / 2;
        double half = rz_max(support[PLUS] - centre[axis], support[MINUS] + centre[axis]);
        needed = rz_max(needed, half / t->fill[axis]);
    }
    if (pans)
        move_eye(t, centre, 0);
    if (sizes)
        t->camera->lens.height *= needed;
}

/* The diameter of a ball about `centre` that holds the scene; 1 if that is a point or nothing. */
static double diameter_about(const rz_box *box, rz_vec3 centre)
{
    double radius = 0;
    for (int corner = 0; corner < 8 && !rz_box_is_empty(box); corner++)
        radius = rz_max(radius, rz_length(rz_subtract(rz_box_corner(box, corner), centre)));
    return radius > 0 ? 2 * radius : 1;
}

/* A parallel lens keeps this distance: clear of the scene, or midway between near and far. */
static double trial_distance(const rz_camera *camera, double diameter)
{
    rz_depth_range range = rz_lens_distances(camera);
    if (!rz_lens_is_parallel(&camera->lens))
        return 2 * diameter + rz_max(range.near, 0);
    if (range.near + range.far > 0)
        return (range.near + range.far) / 2;
    if (!isnan(range.far))
        return rz_max(range.far - 0.55 * diameter, 0x1p-20 * diameter);
    return diameter + rz_max(range.near, 0);
}

static bool fit_camera(fitter *f, rz_camera *camera)
{
    const rz_scene *scene = f->scene;
    rz_camera start = rz_camera_at(camera, 0);
    bool by_target = rz_camera_is_placed_by_target(&start),
         empty = rz_box_is_empty(&scene->fitted_bounds);
    bool moves = by_target && isnan(start.distance), pans = moves && isnan(start.target.x);
    bool sizes = rz_lens_lacks_size(&camera->lens);

    rz_vec3 centre = empty ? (rz_vec3){0, 0, 0} : rz_box_centre(&scene->fitted_bounds);
    if (by_target && isnan(start.target.x))
        camera->target = start.target = centre;
    double diameter = diameter_about(&scene->fitted_bounds, by_target ? start.target : centre);
    if (moves)
        camera->distance = trial_distance(camera, diameter);
    if (sizes) {
        camera->lens.height = diameter;
        camera->lens.widen = false; /* the sheared scene itself is fitted */
    }
    if (empty || !(moves || sizes))
        return true;

    trial t = {camera, rz_camera_viewport(camera, scene->image.width, scene->image.height),
               .fill = {0}};
    if (!measure_trial(f, &t))
        return false;
    if (!(breadth(&t) > 1e-9 * diameter)) /* it looks like a point from anywhere */
        return true;
    if (rz_lens_is_parallel(&camera->lens))
        fit_parallel(&t, pans, sizes);
    else if (t.projection.m[3][2] < 0)
        fit_perspective(&t, pans);
    return true;
}

static bool needs_fitting(const rz_camera *camera)
{
    rz_camera start = rz_camera_at(camera, 0);
    const rz_lens *lens = &camera->lens;
    return (rz_camera_is_placed_by_target(&start) && isnan(start.distance + start.target.x)) ||
           rz_lens_lacks_size(lens) || (lens->widen && (isnan(lens->near) || isnan(lens->far)));
}

bool rz_fit_cameras(rz_scene *scene, const rz_scene_counts *counts, rz_error *error)
{
    fitter f = {.scene = scene, .error = error};
    plan_moments(&f, counts);
    bool done = true, measured = false;
    for (size_t i = 0; done && i < scene->camera_count; i++)
        if (!scene->cameras[i].is_fitted && needs_fitting(&scene->cameras[i])) {
            done = (measured || measure_scene(&f)) && fit_camera(&f, &scene->cameras[i]);
            scene->cameras[i].is_fitted = done;
            measured = true;
        }
    rz_extents_release(&f.extents);
    rz_pose_release(&f.pose);
    rz_subject_release(&f.subject);
    return done;
}
