/* What casts shadows, and seeing it from a light. */
#include "math/vector.h"
#include "renderer/shadows/shadows.h"

/* Glass has its place in the maps even where it is too clear to be drawn in them. */
static bool casts(const rz_instance *instance)
{
    return rz_shadow_opacity(instance) > 0;
}

static rz_vec3 size_of(const rz_instance *instance)
{
    return rz_subtract(instance->mesh->bounds.high, instance->mesh->bounds.low);
}

/* A shadow takes two surfaces, and a flat mesh cannot shade itself. So the maps need not span the
 * largest flat one, which is usually a floor far wider than what stands on it. */
static const rz_instance *find_floor(const rz_pose *pose)
{
    const rz_instance *floor = NULL;
    double longest = 0;
    for (size_t i = 0; i < pose->instance_count; i++) {
        const rz_instance *instance = &pose->instances[i];
        rz_vec3 size = size_of(instance);
        if (!casts(instance) || (size.x > 0 && size.y > 0 && size.z > 0))
            continue;
        double diagonal = rz_length(rz_transform_direction(&instance->world, size));
        if (diagonal > longest) {
            longest = diagonal;
            floor = instance;
        }
    }
    return floor;
}

static void add_corners(const rz_instance *instance, rz_vec3 *corners, size_t *count)
{
    for (int corner = 0; corner < 8; corner++)
        corners[(*count)++] = rz_instance_corner(instance, corner);
}

bool rz_find_casters(rz_view_job *job)
{
    const rz_pose *pose = job->pose;
    rz_vec3 *corners = rz_take_for_view(job, pose->instance_count, 8 * sizeof *corners);
    job->floor = rz_has_ground(job) ? NULL : find_floor(pose);
    job->casters = (rz_points){.each = corners};
    for (size_t i = 0; corners && i < pose->instance_count; i++)
        if (&pose->instances[i] != job->floor && casts(&pose->instances[i]))
            add_corners(&pose->instances[i], corners, &job->casters.count);
    /* Maps that spanned the strays would leave the subject a few texels. */
    if (job->scene->has_strays && job->casters.count > 0)
        for (job->casters.count = 0; job->casters.count < 8; job->casters.count++)
            corners[job->casters.count] =
                rz_box_corner(&job->scene->fitted_bounds, (int)job->casters.count);
    return corners;
}

static bool is_beyond_floor(const rz_instance *floor, const rz_light *light,
                            const rz_instance *instance)
{
    rz_vec3 size = size_of(floor), on_it = rz_instance_corner(floor, 0);
    int flat = size.x == 0 ? 0 : size.y == 0 ? 1 : 2;
    rz_vec3 normal = rz_cross(rz_column(&floor->world, (flat + 1) % 3),
                              rz_column(&floor->world, (flat + 2) % 3));
    rz_vec3 to_light = light->type == RZ_LIGHT_DIRECTIONAL ? rz_scale(light->direction, -1)
                                                           : rz_subtract(light->position, on_it);
    rz_vec3 away = rz_scale(rz_unit(normal), rz_dot(normal, to_light) > 0 ? -1 : 1);
    double rounding = 1e-6 * rz_length(rz_transform_direction(&floor->world, size));
    for (int corner = 0; corner < 8; corner++)
        if (rz_dot(away, rz_subtract(rz_instance_corner(instance, corner), on_it)) > rounding)
            return true;
    return false;
}

static bool is_sheltered(const rz_instance *floor, const rz_light *light,
                         const rz_instance *instance)
{
    return !casts(instance) && rz_receives_light(instance) &&
           (!light || is_beyond_floor(floor, light, instance));
}

bool rz_find_sheltered(const rz_view_job *job, const rz_light *light, rz_points *points)
{
    const rz_pose *pose = job->pose;
    const rz_instance *floor = job->floor;
    size_t count = 0;
    *points = (rz_points){0};
    for (size_t i = 0; floor && i < pose->instance_count; i++)
        count += is_sheltered(floor, light, &pose->instances[i]);
    if (count == 0)
        return true;
    rz_vec3 *corners = rz_take_for_view(job, count, 8 * sizeof *corners);
    points->each = corners;
    for (size_t i = 0; corners && i < pose->instance_count; i++)
        if (is_sheltered(floor, light, &pose->instances[i]))
            add_corners(&pose->instances[i], corners, &points->count);
    return corners;
}

rz_box rz_bounds_in_view(const rz_points *points, const rz_mat4 *view, bool divide)
{
    rz_box box = rz_box_empty();
    for (size_t i = 0; i < points->count; i++) {
        rz_vec3 p = rz_transform_point(view, points->each[i]),
                pad = {points->pad, points->pad, points->pad};
        if (divide && p.z >= 0)
            return (rz_box){{-INFINITY, -INFINITY, 0}, {INFINITY, INFINITY, 0}};
        if (divide) {
            pad = rz_scale(pad, 1 / -p.z);
            p = (rz_vec3){p.x / -p.z, p.y / -p.z, 0};
        }
        rz_box_include(&box, rz_subtract(p, pad));
        rz_box_include(&box, rz_add(p, pad));
    }
    return box;
}

rz_mat4 rz_look_along(rz_vec3 eye, rz_vec3 direction)
{
    rz_mat4 view = rz_mat4_translation(rz_scale(eye, -1));
    rz_vec3 backwards = rz_unit(rz_scale(direction, -1));
    rz_view_from_normal(eye, backwards, rz_perpendicular(backwards), &view);
    return view;
}

bool rz_begin_shadow_pass(const rz_view_job *job, const rz_pose *pose, rz_view view, int size,
                          float *depths, rz_pass *pass)
{
    view.viewport = (rz_rect){0, 0, size, size};
    *pass = (rz_pass){.pose = pose,
                      .view = view,
                      .kind = RZ_PASS_SHADOW,
                      .samples = 1,
                      .least_opacity = 0.5f,
                      .exhaustive = job->frame->exhaustive,
                      .target.region = view.viewport};
    pass->target.depths = depths;
    if (rz_view_volume_init(&pass->volume, &view, job->scene->clip_planes,
                            job->scene->clip_plane_count, job->error))
        return true;
    rz_error_prefix(job->error, "a light cannot cast shadows over a scene of this size: ");
    return false;
}
