/* Drawing the lights' maps, and handing them to a pass. */
#include <float.h>
#include <string.h>

#include "base/clock.h"
#include "renderer/shadows/shadows.h"

static bool is_occluded(const rz_view_job *job, const rz_light *light)
{
    return light->type == RZ_LIGHT_ENVIRONMENT && light->shadows &&
           job->pass.show == RZ_SHOW_COLOR && job->scene->image.quality > RZ_QUALITY_FAST;
}

static bool has_shadows(const rz_view_job *job)
{
    for (size_t i = 0; i < job->pose->light_count; i++)
        if (rz_has_shadow_map(&job->pose->lights[i]) || is_occluded(job, &job->pose->lights[i]))
            return true;
    return false;
}

static bool draw_maps(rz_view_job *job)
{
    const rz_pose *pose = job->pose;
    rz_lighting *lighting = job->lighting;
    rz_scratch_rewind(&job->renderer->light_memory);
    if (!(lighting->maps = rz_take_for_lights(job, pose->light_count, sizeof *lighting->maps)))
        return false;
    memset(lighting->maps, 0, pose->light_count * sizeof *lighting->maps);
    if (!has_shadows(job))
        return true;
    if (!rz_draw_shadow_maps(job))
        return false;
    for (size_t i = 0; i < pose->light_count; i++)
        if (is_occluded(job, &pose->lights[i]) &&
            !rz_draw_occlusion_maps(job, &pose->lights[i], &lighting->maps[i]))
            return false;
    return true;
}

bool rz_draw_light_maps(rz_view_job *job)
{
    double start = rz_clock_ms();
    rz_lighting *lighting = job->lighting;
    if (((has_shadows(job) || rz_has_ground(job)) && !rz_find_casters(job)) ||
        (has_shadows(job) && !rz_find_focus(job)))
        return false;
    if (!(lighting->serves_any_view && job->focus.count == 0) && !draw_maps(job))
        return false;
    lighting->serves_any_view = job->focus.count == 0;
    job->frame->stats->shadows_ms += rz_clock_ms() - start;
    return true;
}

/* From the world's space to a pass's eye space. */
typedef struct eye_space {
    rz_mat4 to_world;
    double unit;
} eye_space;

static void place_shadow(const eye_space *eye, const rz_cascade *cascade, rz_shadow_map *map)
{
    *map = (rz_shadow_map){.face_count = cascade->count,
                           .size = cascade->size,
                           .depths = cascade->depths,
                           .nearest = cascade->nearest,
                           .margin = cascade->margin,
                           .texel = (float)rz_min(cascade->texel * eye->unit, FLT_MAX)};
    for (int face = 0; face < cascade->count; face++) {
        rz_mat4 to_clip = rz_mat4_multiply(&cascade->to_clip[face], &eye->to_world);
        rz_narrow_rows(&to_clip, 4, map->to_clip[face]);
    }
}

static void place_box(const eye_space *eye, const rz_box *box, float to_box[3][4])
{
    rz_mat4 matrix = {0};
    if (!rz_box_is_empty(box)) {
        rz_vec3 size = rz_subtract(box->high, box->low);
        rz_mat4 shrink = rz_mat4_scaling((rz_vec3){2 / size.x, 2 / size.y, 2 / size.z});
        matrix = rz_mat4_translation(rz_scale(rz_box_centre(box), -1));
        matrix = rz_mat4_multiply(&shrink, &matrix);
        matrix = rz_mat4_multiply(&matrix, &eye->to_world);
    }
    rz_narrow_rows(&matrix, 3, to_box);
}

static void place_patch(const eye_space *eye, const rz_eye_light *light, const rz_cascade *cascade,
                        int i, rz_patch_map *map)
{
    double half = cascade->size / 2.0;
    rz_mat4 to_map = {
        {{half, 0, 0, half - 0.5}, {0, -half, 0, half - 0.5}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    to_map = rz_mat4_multiply(&to_map, &cascade->to_clip[i]);
    to_map = rz_mat4_multiply(&to_map, &eye->to_world);
    rz_narrow_rows(&to_map, 3, map->to_map);
    for (int r = 0; r < 2; r++) {
        rz_vec3 row = rz_xyz(rz_row(&to_map, r));
        map->to_slope[r] =
            (float)rz_min(rz_length(rz_xyz(rz_row(&to_map, 2))) / rz_dot(row, row), FLT_MAX);
    }
    map->patch = cascade->patches[i];
    map->depths = &cascade->depths[(size_t)i * cascade->size * cascade->size];
    const float *d = cascade->patches[i].direction;
    for (int c = 0; c < 3; c++)
        map->patch.direction[c] =
            d[0] * light->across[c] + d[1] * light->backwards[c] + d[2] * light->ahead[c];
}

static bool place_occlusions(const rz_view_job *job, const eye_space *eye,
                             const rz_light_maps *maps, rz_eye_light *light)
{
    rz_occlusion *occlusions = rz_take_for_view(job, maps->cascade_count, sizeof *occlusions);
    light->occlusions = occlusions;
    for (int i = 0; occlusions && i < maps->cascade_count; i++) {
        const rz_cascade *cascade = &maps->cascades[i];
        rz_patch_map *each = rz_take_for_view(job, cascade->count, sizeof *each);
        if (!each)
            return false;
        occlusions[i] = (rz_occlusion){each, cascade->count, cascade->size,
                                       .texel = (float)rz_min(cascade->texel * eye->unit, FLT_MAX)};
        occlusions[i].cell = cascade->cell;
        place_box(eye, &cascade->box, occlusions[i].to_box);
        for (int j = 0; j < cascade->count; j++)
            place_patch(eye, light, cascade, j, &each[j]);
    }
    return occlusions;
}

static bool place_maps(const rz_view_job *job, const eye_space *eye, const rz_light_maps *maps,
                       rz_eye_light *light)
{
    light->cascade_count = maps->cascade_count;
    if (light->type == RZ_LIGHT_ENVIRONMENT)
        return place_occlusions(job, eye, maps, light);
    rz_shadow_map *shadows = rz_take_for_view(job, maps->cascade_count, sizeof *shadows);
    light->shadows = shadows;
    for (int i = 0; shadows && i < maps->cascade_count; i++)
        place_shadow(eye, &maps->cascades[i], &shadows[i]);
    return shadows;
}

bool rz_give_lights(const rz_view_job *job, const rz_light *lights, const rz_light_maps *maps,
                    size_t count, rz_pass *pass)
{
    unsigned shadow_needs =
        RZ_NEEDS_POSITION | RZ_NEEDS_FACE_NORMAL |
        (rz_scene_rules(job->scene)->shadows_follow_camera ? RZ_NEEDS_BULGE : 0);
    eye_space eye = {rz_mat4_identity(), rz_view_unit(&pass->view.view)};
    rz_mat4_invert(&pass->view.view, &eye.to_world);
    rz_eye_light *placed = rz_take_for_view(job, count, sizeof *placed);
    pass->lights = placed;
    pass->light_count = count;
    for (size_t i = 0; placed && i < count; i++) {
        placed[i] = rz_light_to_eye(&lights[i], &pass->view.view);
        if (maps[i].cascade_count > 0 && !place_maps(job, &eye, &maps[i], &placed[i]))
            return false;
        pass->lights_need |= maps[i].cascade_count > 0    ? shadow_needs
                             : rz_is_lamp(lights[i].type) ? RZ_NEEDS_POSITION
                                                          : 0;
    }
    return placed;
}

bool rz_place_lights(rz_view_job *job)
{
    rz_pass *pass = &job->pass;
    if (!rz_give_lights(job, job->pose->lights, job->lighting->maps, job->pose->light_count, pass))
        return false;
    for (size_t i = 0; job->scene->image.shows_environment && !pass->sky && i < pass->light_count;
         i++)
        pass->sky = pass->lights[i].type == RZ_LIGHT_ENVIRONMENT ? &pass->lights[i] : NULL;
    return true;
}
