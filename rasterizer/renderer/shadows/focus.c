/* Finding where the camera looks, so that shadow maps can be sharp there. A small depth pass shows
 * which points are seen, and how large a pixel is at each. Lauritzen, Salvi and Lefohn, "Sample
 * Distribution Shadow Maps", 2011. It covers the whole view, so a region gets the same maps. */
#include <stdlib.h>

#include "math/elementary.h"
#include "renderer/shadows/shadows.h"

enum { PROBE_SIZE = 128 };

/* The probe sees a little more than the camera, so that its edge is covered. */
#define PROBE_ZOOM 0.96

typedef struct seen_point {
    rz_vec3 position;
    double spacing; /* to the next of the probe's pixels, across the line of sight */
} seen_point;

/* If the camera has all the casters in view, and none close by, it sees no more than one map holds.
 */
static bool sees_casters_whole(const rz_view_job *job)
{
    const rz_points *casters = &job->casters;
    rz_mat4 to_clip = rz_mat4_multiply(&job->pass.volume.to_clip, &job->pass.view.view);
    double least_w = INFINITY, most_w = 0;
    for (size_t i = 0; i < casters->count; i++) {
        rz_vec4 clip = rz_mat4_apply(&to_clip, rz_point(casters->each[i]));
        if (!(rz_max(fabs(clip.x), fabs(clip.y)) <= 2 * clip.w))
            return false;
        least_w = rz_min(clip.w, least_w);
        most_w = rz_max(clip.w, most_w);
    }
    return most_w <= 3 * least_w;
}

/* Only what is lit can be in shadow. Glass is left out, since what is behind it is seen too. */
static bool keep_receivers(const rz_view_job *job, rz_pose *pose)
{
    *pose = (rz_pose){.instances =
                          rz_take_for_view(job, job->pose->instance_count, sizeof(rz_instance))};
    for (size_t i = 0; pose->instances && i < job->pose->instance_count; i++) {
        const rz_instance *instance = &job->pose->instances[i];
        if (rz_receives_light(instance) && !rz_is_glass(instance))
            pose->instances[pose->instance_count++] = *instance;
    }
    pose->primitive_count = job->pose->primitive_count;
    return pose->instances;
}

static bool draw_probe(const rz_view_job *job, const rz_pose *pose, rz_pass *pass)
{
    rz_rect square = {0, 0, PROBE_SIZE, PROBE_SIZE};
    rz_mat4 zoom = rz_mat4_scaling((rz_vec3){PROBE_ZOOM, PROBE_ZOOM, 1});
    *pass = (rz_pass){.pose = pose,
                      .view = job->pass.view,
                      .kind = RZ_PASS_DEPTH,
                      .samples = 1,
                      .exhaustive = job->frame->exhaustive,
                      .target = {square, .depths = rz_take_for_view(
                                             job, (size_t)PROBE_SIZE * PROBE_SIZE, sizeof(float))}};
    pass->view.viewport = square;
    pass->view.projection = rz_mat4_multiply(&zoom, &pass->view.projection);
    return pass->target.depths &&
           rz_view_volume_init(&pass->volume, &pass->view, job->scene->clip_planes,
                               job->scene->clip_plane_count, job->error) &&
           rz_job_run(job, pass);
}

static rz_vec3 unproject(const rz_mat4 *to_world, double x, double y, float depth)
{
    rz_vec4 p = rz_mat4_apply(to_world,
                              (rz_vec4){2 * x / PROBE_SIZE - 1, 1 - 2 * y / PROBE_SIZE, depth, 1});
    return rz_scale(rz_xyz(p), 1 / p.w);
}

static size_t list_points(const rz_pass *probe, seen_point *points)
{
    rz_mat4 to_world = rz_mat4_identity();
    rz_mat4_invert(&probe->view.view, &to_world);
    to_world = rz_mat4_multiply(&to_world, &probe->volume.from_clip);
    size_t count = 0;
    for (int y = 0; y < PROBE_SIZE; y++)
        for (int x = 0; x < PROBE_SIZE; x++) {
            float depth = probe->target.depths[y * PROBE_SIZE + x];
            rz_vec3 p = unproject(&to_world, x + 0.5, y + 0.5, depth);
            double spacing =
                rz_length(rz_subtract(unproject(&to_world, x + 1.5, y + 1.5, depth), p));
            if (depth > -INFINITY && spacing > 0 && spacing < 1e30)
                points[count++] = (seen_point){p, spacing};
        }
    return count;
}

/* Each set reaches a few times as far as the one before. */
static void nest(const seen_point *points, size_t count, rz_vec3 *sorted, rz_focus *focus)
{
    double least = INFINITY, most = 0;
    for (size_t i = 0; i < count; i++) {
        least = rz_min(points[i].spacing, least);
        most = rz_max(points[i].spacing, most);
    }
    double ratio = rz_clamp(sqrt(sqrt(most / least)), 2.5, 4), from = 0, to = least * ratio;
    for (size_t taken = 0; taken < count && focus->count < RZ_MAX_FOCUS; from = to, to *= ratio) {
        for (size_t i = 0; i < count; i++)
            if (points[i].spacing > from && points[i].spacing <= to)
                sorted[taken++] = points[i].position;
        focus->sets[focus->count++] = (rz_points){sorted, taken, 1.5 * rz_min(to, most)};
    }
}

bool rz_find_focus(rz_view_job *job)
{
    if (!rz_scene_rules(job->scene)->shadows_follow_camera || sees_casters_whole(job))
        return true;
    rz_pose receivers;
    rz_pass probe;
    seen_point *points = rz_take_for_view(job, (size_t)PROBE_SIZE * PROBE_SIZE, sizeof *points);
    rz_vec3 *sorted = rz_take_for_view(job, (size_t)PROBE_SIZE * PROBE_SIZE, sizeof *sorted);
    if (!points || !sorted || !keep_receivers(job, &receivers) ||
        !draw_probe(job, &receivers, &probe))
        return false;
    nest(points, list_points(&probe, points), sorted, &job->focus);
    return true;
}
