#include "renderer/shadow_maps.h"

#include <stdlib.h>

#include "base/clock.h"
#include "math/elementary.h"
#include "math/vector.h"
#include "renderer/run_pass.h"

enum {
    SINGLE_SIZE = 2048,
    CUBE_SIZE = 1024,
    MARGIN = 8, /* texels, so that the filter never leaves the map */
};

/* The tangent of the widest half-angle that one face serves well. */
#define WIDEST 1.75

static bool casts(const rz_instance *instance)
{
    return instance->mesh->primitive == RZ_TRIANGLES && !instance->material->wireframe;
}

/* A shadow takes two surfaces, and a flat mesh cannot shade itself. So the map need not span the
 * largest flat one, which is usually a floor far wider than what stands on it. */
static size_t find_floor(const rz_pose *pose)
{
    size_t floor = SIZE_MAX;
    double longest = 0;
    for (size_t i = 0; i < pose->instance_count; i++) {
        const rz_instance *instance = &pose->instances[i];
        rz_vec3 size = rz_subtract(instance->mesh->bounds.high, instance->mesh->bounds.low);
        if (!casts(instance) || (size.x > 0 && size.y > 0 && size.z > 0))
            continue;
        double diagonal = rz_length(rz_transform_direction(&instance->world, size));
        if (diagonal > longest) {
            longest = diagonal;
            floor = i;
        }
    }
    return floor;
}

/* The bounds of the casters in the light's eye space; with `divide`, of x and y over distance. A
 * caster that reaches behind the light then makes them infinite. */
static rz_box caster_bounds(const rz_pose *pose, const rz_mat4 *view, bool divide)
{
    size_t floor = find_floor(pose);
    rz_box box = rz_box_empty();
    for (size_t i = 0; i < pose->instance_count; i++)
        for (int corner = 0; i != floor && casts(&pose->instances[i]) && corner < 8; corner++) {
            rz_vec3 p = rz_transform_point(view, rz_instance_corner(&pose->instances[i], corner));
            if (divide && p.z >= 0)
                return (rz_box){{-INFINITY, -INFINITY, 0}, {INFINITY, INFINITY, 0}};
            rz_box_include(&box, divide ? (rz_vec3){p.x / -p.z, p.y / -p.z, 0} : p);
        }
    return box;
}

static rz_vec3 centre_of(const rz_box *box)
{
    return rz_scale(rz_add(box->low, box->high), 0.5);
}

static rz_mat4 look_along(rz_vec3 eye, rz_vec3 direction)
{
    rz_mat4 view = rz_mat4_translation(rz_scale(eye, -1));
    rz_vec3 backwards = rz_unit(rz_scale(direction, -1));
    rz_view_from_normal(eye, backwards, rz_perpendicular(backwards), &view);
    return view;
}

/* A square round the box's x and y, with the margin. Sets the map's texel. */
static rz_sides square_around(const rz_box *box, rz_shadow_map *map)
{
    rz_vec3 centre = centre_of(box);
    map->texel =
        rz_max(box->high.x - box->low.x, box->high.y - box->low.y) / (map->size - 2 * MARGIN);
    double half = map->texel * map->size / 2;
    return (rz_sides){centre.x - half, centre.x + half, centre.y - half, centre.y + half};
}

static rz_mat4 perspective_over(const rz_box *slopes, double near, rz_shadow_map *map)
{
    rz_sides s = square_around(slopes, map);
    return rz_projection_frustum(
        (rz_sides){s.left * near, s.right * near, s.bottom * near, s.top * near},
        (rz_depth_range){near, INFINITY, RZ_CONVENTION_OPENGL});
}

static void aim_sun(const rz_pose *pose, const rz_light *light, double reach, rz_shadow_map *map,
                    rz_view *view)
{
    view->view = look_along(centre_of(&pose->bounds), light->direction);
    rz_box box = caster_bounds(pose, &view->view, false);
    map->face_count = 1;
    view->projection = rz_projection_ortho(square_around(&box, map),
                                           (rz_depth_range){-reach, reach, RZ_CONVENTION_OPENGL});
}

static double widest_slope(const rz_box *slopes)
{
    return rz_max(rz_max(-slopes->low.x, slopes->high.x), rz_max(-slopes->low.y, slopes->high.y));
}

/* One face, if the cone or the casters fit in one. */
static bool aim_lamp(const rz_pose *pose, const rz_light *light, double near, rz_shadow_map *map,
                     rz_view *view)
{
    rz_mat4 world = rz_mat4_identity();
    rz_box casters = caster_bounds(pose, &world, false);
    bool is_narrow = light->type == RZ_LIGHT_SPOT && light->outer_angle <= 60;
    view->view =
        look_along(light->position, is_narrow ? light->direction
                                              : rz_subtract(centre_of(&casters), light->position));
    rz_box slopes = caster_bounds(pose, &view->view, true);
    if (is_narrow) {
        double cone = rz_tan(light->outer_angle);
        slopes = (rz_box){
            {rz_clamp(slopes.low.x, -cone, cone), rz_clamp(slopes.low.y, -cone, cone), 0},
            {rz_clamp(slopes.high.x, -cone, cone), rz_clamp(slopes.high.y, -cone, cone), 0}};
    }
    map->face_count = 1;
    view->projection = perspective_over(&slopes, near, map);
    return widest_slope(&slopes) <= WIDEST;
}

static void aim_cube(const rz_light *light, double near, rz_shadow_map *map,
                     rz_view views[RZ_MAX_FACES])
{
    static const rz_vec3 axes[] = {{1, 0, 0},  {-1, 0, 0}, {0, 1, 0},
                                   {0, -1, 0}, {0, 0, 1},  {0, 0, -1}};
    map->face_count = RZ_MAX_FACES;
    map->size = CUBE_SIZE;
    for (int face = 0; face < RZ_MAX_FACES; face++) {
        views[face].view = look_along(light->position, axes[face]);
        views[face].projection = perspective_over(&(rz_box){{-1, -1, 0}, {1, 1, 0}}, near, map);
    }
}

static void aim(const rz_pose *pose, const rz_light *light, rz_shadow_map *map,
                rz_view views[RZ_MAX_FACES])
{
    double reach = rz_length(rz_subtract(pose->bounds.high, pose->bounds.low)), near = reach * 1e-6;
    map->size = SINGLE_SIZE;
    if (light->type == RZ_LIGHT_DIRECTIONAL)
        aim_sun(pose, light, reach, map, views);
    else if (!aim_lamp(pose, light, near, map, views))
        aim_cube(light, near, map, views);
    /* Nothing casts, or all that does is a point as the light sees it. */
    if (!(map->texel > 0 && isfinite(map->texel) && near > 0 && isfinite(near)))
        map->face_count = 0;
}

static bool reserve_depths(rz_shadow_map *map)
{
    size_t count = (size_t)map->face_count * map->size * map->size;
    if (count <= map->capacity)
        return true;
    free(map->depths);
    map->depths = rz_allocate(count, sizeof *map->depths);
    map->capacity = map->depths ? count : 0;
    return map->depths;
}

static bool draw_face(const rz_frame_job *job, const rz_view *view, rz_shadow_map *map, int face)
{
    const rz_scene *scene = job->scene;
    rz_rect square = {0, 0, map->size, map->size};
    rz_stats uncounted = {0};
    rz_pass pass = {
        .pose = job->pose,
        .view = *view,
        .kind = RZ_PASS_SHADOW,
        .samples = 1,
        .exhaustive = job->frame->exhaustive,
        .target = {square, .shadow = &map->depths[(size_t)face * map->size * map->size]},
        .stats = &uncounted};
    pass.view.viewport = square;
    if (!rz_view_volume_init(&pass.volume, &pass.view, scene->clip_planes, scene->clip_plane_count,
                             job->error)) {
        rz_error_prefix(job->error, "a light cannot cast shadows over a scene of this size: ");
        return false;
    }
    map->to_clip[face] = rz_mat4_multiply(&pass.volume.to_clip, &pass.view.view);
    return rz_run_pass(job->renderer, &pass, job->error);
}

/* `map` is zeroed or an earlier one, whose memory is used again. */
static bool draw_map(const rz_frame_job *job, const rz_light *light, rz_shadow_map *map)
{
    map->face_count = 0;
    if (!light->shadows || light->follows_camera || light->type == RZ_LIGHT_AMBIENT ||
        light->type == RZ_LIGHT_ENVIRONMENT)
        return true;
    rz_view views[RZ_MAX_FACES] = {0};
    aim(job->pose, light, map, views);
    if (!reserve_depths(map))
        return rz_fail_memory(job->error);
    for (int face = 0; face < map->face_count; face++)
        if (!draw_face(job, &views[face], map, face))
            return false;
    return true;
}

bool rz_draw_shadow_maps(const rz_frame_job *job)
{
    double start = rz_clock_ms();
    rz_renderer *renderer = job->renderer;
    const rz_pose *pose = job->pose;
    if (!rz_reserve(renderer->shadows, renderer->shadow_capacity, pose->light_count))
        return rz_fail_memory(job->error);
    for (size_t i = 0; i < pose->light_count; i++) {
        if (i == renderer->shadow_count)
            renderer->shadows[renderer->shadow_count++] = (rz_shadow_map){0};
        if (!draw_map(job, &pose->lights[i], &renderer->shadows[i]))
            return false;
    }
    job->frame->stats->shadows_ms = rz_clock_ms() - start;
    return true;
}
