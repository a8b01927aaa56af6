/* The shadow maps of lamps and suns: aiming and drawing them. pipeline/shading/shadow.lanes.c reads
 * them. */
#include "math/elementary.h"
#include "renderer/shadows/shadows.h"

enum {
    FIXED_SIZE = 2048, /* of a map that depends on no camera; a cube's faces have half of it */
    MARGIN = 8,        /* texels, so that the filter never leaves the map */
    MOST_CASCADES = RZ_MAX_FOCUS + 2,
    MOST_TEXELS = 48 << 20, /* in all the maps that follow the camera */
};

/* The tangent of the widest half-angle that one face serves well. */
#define WIDEST 1.75

/* Where a map looks. For a lamp, `box` holds slopes. */
typedef struct aim {
    rz_mat4 view;
    rz_box box;
    double penumbra; /* how much of the box, on each side, is there for a soft light's filter */
    bool is_cube, is_focus;
} aim;

typedef struct plan {
    int count;
    aim cascades[MOST_CASCADES];
} plan;

bool rz_has_shadow_map(const rz_light *light)
{
    return light->shadows && !light->follows_camera &&
           (light->type == RZ_LIGHT_DIRECTIONAL || rz_is_lamp(light->type));
}

static double side_of(const rz_box *box)
{
    return rz_max(box->high.x - box->low.x, box->high.y - box->low.y);
}

static rz_vec3 centre_of(const rz_box *box)
{
    return rz_scale(rz_add(box->low, box->high), 0.5);
}

static double reach_of(const rz_pose *pose)
{
    return rz_length(rz_subtract(pose->bounds.high, pose->bounds.low));
}

static void widen_for_penumbra(aim *a, double by)
{
    a->penumbra = rz_min(by, side_of(&a->box));
    if (a->penumbra > 0)
        a->box = (rz_box){rz_subtract(a->box.low, (rz_vec3){a->penumbra, a->penumbra, 0}),
                          rz_add(a->box.high, (rz_vec3){a->penumbra, a->penumbra, 0})};
}

static aim aim_sun(const rz_pose *pose, const rz_light *light, const rz_points *points)
{
    aim a = {.view = rz_look_along(centre_of(&pose->bounds), light->direction)};
    a.box = rz_bounds_in_view(points, &a.view, false);
    widen_for_penumbra(&a, rz_tan(light->softness) * rz_min(reach_of(pose), 3 * side_of(&a.box)));
    return a;
}

/* One face, if the cone or the points fit in one. */
static aim aim_lamp(const rz_light *light, const rz_points *points)
{
    rz_mat4 world = rz_mat4_identity();
    rz_box around = rz_bounds_in_view(points, &world, false);
    bool is_narrow = light->type == RZ_LIGHT_SPOT && light->outer_angle <= 60;
    aim a = {.view = rz_look_along(light->position,
                                   is_narrow ? light->direction
                                             : rz_subtract(centre_of(&around), light->position))};
    a.box = rz_bounds_in_view(points, &a.view, true);
    if (is_narrow) {
        double cone = rz_tan(light->outer_angle);
        a.box =
            (rz_box){{rz_clamp(a.box.low.x, -cone, cone), rz_clamp(a.box.low.y, -cone, cone), 0},
                     {rz_clamp(a.box.high.x, -cone, cone), rz_clamp(a.box.high.y, -cone, cone), 0}};
    }
    a.is_cube =
        !(rz_max(rz_max(-a.box.low.x, a.box.high.x), rz_max(-a.box.low.y, a.box.high.y)) <= WIDEST);
    if (a.is_cube)
        a.box = (rz_box){{-1, -1, 0}, {1, 1, 0}};
    widen_for_penumbra(&a, 2 * rz_tan(light->softness));
    return a;
}

/* False if there are no points, or they are one as the light sees them. */
static bool aim_at(const rz_pose *pose, const rz_light *light, const rz_points *points, aim *a)
{
    *a = light->type == RZ_LIGHT_DIRECTIONAL ? aim_sun(pose, light, points)
                                             : aim_lamp(light, points);
    double near = reach_of(pose) * 1e-6;
    return side_of(&a->box) > 0 && isfinite(side_of(&a->box)) && near > 0 && isfinite(near);
}

/* In proportion to its texel. */
static double coarseness(const aim *a)
{
    return side_of(&a->box) * (a->is_cube ? 2 : 1);
}

/* The map that covers the casters, and before it those of the focus that are much sharper. A floor
 * may be a roof to what casts no shadow, and that gets a map of its own after them. */
static bool plan_light(const rz_view_job *job, const rz_light *light, plan *p)
{
    aim found[MOST_CASCADES];
    int count = 0;
    rz_points sheltered;
    if (!rz_find_sheltered(job, light, &sheltered))
        return false;
    aim whole;
    bool has_casters = aim_at(job->pose, light, &job->casters, &whole);
    if (!(has_casters && whole.is_cube) && sheltered.count > 0)
        count += aim_at(job->pose, light, &sheltered, &found[count]);
    if (has_casters)
        found[count++] = whole;
    for (int i = job->focus.count - 1; has_casters && i >= 0; i--) {
        aim *a = &found[count];
        bool is_aimed = aim_at(job->pose, light, &job->focus.sets[i], a);
        a->is_focus = true;
        count += is_aimed && !a->is_cube && coarseness(a) < 0.6 * coarseness(a - 1);
    }
    for (p->count = 0; count > 0;)
        p->cascades[p->count++] = found[--count];
    return true;
}

static int choose_size(const rz_view_job *job, const plan *plans)
{
    if (!rz_scene_rules(job->scene)->shadows_follow_camera)
        return FIXED_SIZE;
    double maps = 0;
    for (size_t i = 0; i < job->pose->light_count; i++)
        for (int j = 0; j < plans[i].count; j++)
            maps += plans[i].cascades[j].is_cube ? RZ_MAX_FACES / 4.0 : 1;
    int most = job->scene->image.quality == RZ_QUALITY_BEST ? 2 * FIXED_SIZE : FIXED_SIZE;
    double wanted = rz_max(3.0 * rz_image_side(job), 1024);
    int size = 2 * rz_map_size(wanted / 2, RZ_TILE, most / 2);
    return rz_min_int(size, 2 * rz_max_int((int)sqrt(MOST_TEXELS / rz_max(maps, 1)) / 2, RZ_TILE));
}

/* A square round the box's x and y, with the margin. One that follows the camera grows and moves in
 * steps, so that its texels hold still in an animation. */
static rz_sides square_around(const aim *a, rz_cascade *cascade)
{
    rz_vec3 centre = centre_of(&a->box);
    double texel = side_of(&a->box) / (cascade->size - 2 * MARGIN);
    if (a->is_focus) {
        texel = rz_exp2(ceil(4 * rz_log2(texel)) / 4);
        centre = (rz_vec3){texel * floor(centre.x / texel), texel * floor(centre.y / texel), 0};
    }
    cascade->texel = texel;
    cascade->margin = a->is_focus ? (float)(1 + a->penumbra / texel) : 1;
    double half = texel * cascade->size / 2;
    return (rz_sides){centre.x - half, centre.x + half, centre.y - half, centre.y + half};
}

static rz_view view_of_face(const rz_pose *pose, const rz_light *light, const aim *a, rz_sides s,
                            int face)
{
    static const rz_vec3 axes[] = {{1, 0, 0},  {-1, 0, 0}, {0, 1, 0},
                                   {0, -1, 0}, {0, 0, 1},  {0, 0, -1}};
    double reach = reach_of(pose), near = reach * 1e-6;
    rz_view view = {.view = a->is_cube ? rz_look_along(light->position, axes[face]) : a->view};
    view.projection =
        light->type == RZ_LIGHT_DIRECTIONAL
            ? rz_projection_ortho(s, (rz_depth_range){-reach, reach, RZ_CONVENTION_OPENGL})
            : rz_projection_frustum(
                  (rz_sides){s.left * near, s.right * near, s.bottom * near, s.top * near},
                  (rz_depth_range){near, INFINITY, RZ_CONVENTION_OPENGL});
    return view;
}

static float greatest_depth(const rz_cascade *cascade)
{
    float greatest = -INFINITY;
    for (size_t i = 0; i < (size_t)cascade->count * cascade->size * cascade->size; i++)
        greatest = cascade->depths[i] > greatest ? cascade->depths[i] : greatest;
    return greatest;
}

static bool draw_cascade(const rz_view_job *job, const rz_light *light, const aim *a, int size,
                         rz_cascade *cascade)
{
    *cascade =
        (rz_cascade){.count = a->is_cube ? RZ_MAX_FACES : 1, .size = a->is_cube ? size / 2 : size};
    size_t texels = (size_t)cascade->size * cascade->size;
    rz_mat4 *to_clip = rz_take_for_lights(job, cascade->count, sizeof *to_clip);
    cascade->to_clip = to_clip;
    cascade->depths = rz_take_for_lights(job, cascade->count * texels, sizeof(float));
    if (!to_clip || !cascade->depths)
        return false;
    rz_sides sides = square_around(a, cascade);
    rz_pass passes[RZ_MAX_FACES];
    for (int face = 0; face < cascade->count; face++) {
        rz_pass *pass = &passes[face];
        if (!rz_begin_shadow_pass(job, job->pose, view_of_face(job->pose, light, a, sides, face),
                                  cascade->size, &cascade->depths[face * texels], pass))
            return false;
        to_clip[face] = rz_mat4_multiply(&pass->volume.to_clip, &pass->view.view);
    }
    if (!rz_run_passes(&job->renderer->runner, passes, cascade->count))
        return rz_fail_shadow_memory(job->error);
    cascade->nearest = light->softness > 0 ? greatest_depth(cascade) : 0;
    return true;
}

static bool draw_light(const rz_view_job *job, const rz_light *light, const plan *p, int size,
                       rz_light_maps *maps)
{
    maps->cascades = rz_take_for_lights(job, p->count, sizeof *maps->cascades);
    for (; maps->cascades && maps->cascade_count < p->count; maps->cascade_count++)
        if (!draw_cascade(job, light, &p->cascades[maps->cascade_count], size,
                          &maps->cascades[maps->cascade_count]))
            return false;
    return maps->cascades;
}

bool rz_draw_shadow_maps(rz_view_job *job)
{
    const rz_pose *pose = job->pose;
    plan *plans = rz_take_for_view(job, pose->light_count, sizeof *plans);
    for (size_t i = 0; plans && i < pose->light_count; i++) {
        plans[i].count = 0;
        if (rz_has_shadow_map(&pose->lights[i]) && !plan_light(job, &pose->lights[i], &plans[i]))
            return false;
    }
    if (!plans)
        return false;
    int size = choose_size(job, plans);
    for (size_t i = 0; i < pose->light_count; i++)
        if (plans[i].count > 0 &&
            !draw_light(job, &pose->lights[i], &plans[i], size, &job->lighting->maps[i]))
            return false;
    return true;
}
