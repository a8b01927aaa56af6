/* The maps by which the scene blocks an environment: one small shadow map for each of its patches.
 * pipeline/shading/occlusion.lanes.c reads them. They are fixed in the world, so occlusion holds
 * still as the camera moves, and what is out of view blocks light too. */
#include "math/elementary.h"
#include "renderer/shadows/shadows.h"

enum {
    MOST_CASCADES = 4,
    MARGIN = 2,
    THUMBNAIL = 512, /* pixels */
    SMALLEST = 112,  /* texels */
};

#define GOLDEN_RATIO 0.6180339887498949

/* For the plain sky: a Fibonacci lattice, of which the upper half is brighter. */
static const rz_patch *make_plain_patches(const rz_view_job *job, int count)
{
    rz_patch *patches = rz_take_for_lights(job, count, sizeof *patches);
    for (int i = 0; patches && i < count; i++) {
        double y = 1 - (2.0 * i + 1) / count, radius = sqrt(1 - y * y),
               around = 360 * GOLDEN_RATIO * i;
        float area = (float)(4 * RZ_PI / count),
              energy = area * RZ_PLAIN_SKY_MEAN * (float)(1 + 0.7 * y);
        patches[i] = (rz_patch){
            {(float)(radius * rz_cos(around)), (float)y, (float)(radius * rz_sin(around))},
            {energy, energy, energy},
            area,
            1};
    }
    return patches;
}

static rz_view view_from_patch(const rz_pose *pose, const rz_vec3 axes[3], const rz_patch *patch,
                               const rz_box *box, rz_cascade *cascade)
{
    rz_vec3 direction = {0}, corners[8];
    for (int i = 0; i < 3; i++)
        direction = rz_add(direction, rz_scale(axes[i], -patch->direction[i]));
    for (int i = 0; i < 8; i++)
        corners[i] = rz_box_corner(box, i);
    rz_view view = {.view = rz_look_along(rz_box_centre(box), direction)};
    rz_vec3 half = rz_bounds_in_view(&(rz_points){corners, 8, 0}, &view.view, false).high;
    double least = 1e-3 * rz_max(half.x, half.y) + 1e-6 * half.z;
    double grow = (double)cascade->size / (cascade->size - 2 * MARGIN);
    double x = rz_max(half.x, least) * grow, y = rz_max(half.y, least) * grow;
    double reach = half.z + rz_length(rz_subtract(pose->bounds.high, pose->bounds.low));
    view.projection = rz_projection_ortho((rz_sides){-x, x, -y, y},
                                          (rz_depth_range){-reach, reach, RZ_CONVENTION_OPENGL});
    cascade->texel = rz_max(2 * rz_max(x, y) / cascade->size, cascade->texel);
    return view;
}

static double diagonal_of(const rz_box *box)
{
    return rz_length(rz_subtract(box->high, box->low));
}

/* What is partly opaque blocks that share of the patches. */
static bool draw_patches(rz_view_job *job, const rz_light *light, const rz_box *box,
                         rz_cascade *cascade)
{
    size_t texels = (size_t)cascade->size * cascade->size;
    rz_pass *passes = rz_take_for_view(job, cascade->count, sizeof *passes);
    rz_mat4 *to_clip = rz_take_for_lights(job, cascade->count, sizeof *to_clip);
    cascade->to_clip = to_clip;
    cascade->depths = rz_take_for_lights(job, cascade->count * texels, sizeof(float));
    cascade->cell = diagonal_of(box) / (cascade->count == RZ_MOST_PATCHES ? 128 : 48);
    if (!passes || !to_clip || !cascade->depths || !rz_simplify_occluders(job, cascade->cell))
        return false;
    rz_vec3 axes[3];
    rz_environment_axes(light, axes);
    for (int i = 0; i < cascade->count; i++) {
        rz_view view = view_from_patch(job->pose, axes, &cascade->patches[i], box, cascade);
        if (!rz_begin_shadow_pass(job, &job->lighting->occluders, view, cascade->size,
                                  &cascade->depths[i * texels], &passes[i]))
            return false;
        double share = (i + 0.5) * (sqrt(2) - 1);
        passes[i].least_opacity = (float)(0.01 + 0.98 * (share - floor(share)));
        to_clip[i] = rz_mat4_multiply(&passes[i].volume.to_clip, &view.view);
    }
    return rz_run_passes(&job->renderer->runner, passes, cascade->count) ||
           rz_fail_shadow_memory(job->error);
}

/* Only the finest cascade gets the extra care of `best`. */
static bool choose_patches(const rz_view_job *job, const rz_light *light, bool is_finest,
                           rz_cascade *cascade)
{
    bool is_best = is_finest && job->scene->image.quality == RZ_QUALITY_BEST;
    int side = rz_image_side(job), set = is_best ? 2 : side > THUMBNAIL ? 1 : 0;
    *cascade = (rz_cascade){.count = rz_patch_count(set),
                            .size = is_best ? rz_map_size(0.75 * side, 192, 512)
                                            : (int)rz_clamp(0.2 * side, SMALLEST, 192)};
    cascade->patches = light->environment ? light->environment->patches[set]
                                          : make_plain_patches(job, cascade->count);
    return cascade->patches;
}

/* From the coarsest, which holds all that casts a shadow and all that a floor may shade. */
static int plan_boxes(const rz_view_job *job, const rz_points *sheltered,
                      rz_box boxes[MOST_CASCADES])
{
    rz_mat4 world = rz_mat4_identity();
    boxes[0] = rz_bounds_in_view(&job->casters, &world, false);
    for (size_t i = 0; i < sheltered->count; i++)
        rz_box_include(&boxes[0], sheltered->each[i]);
    if (rz_box_is_empty(&boxes[0]) ||
        !(diagonal_of(&boxes[0]) > 1e-30 && diagonal_of(&job->pose->bounds) < 1e30))
        return 0;
    int count = 1;
    for (int i = rz_min_int(job->focus.count, MOST_CASCADES - 1) - 1; i >= 0; i--) {
        boxes[count] = rz_bounds_in_view(&job->focus.sets[i], &world, false);
        count += diagonal_of(&boxes[count]) < 0.5 * diagonal_of(&boxes[count - 1]);
    }
    return count;
}

bool rz_draw_occlusion_maps(rz_view_job *job, const rz_light *light, rz_light_maps *maps)
{
    rz_points sheltered;
    rz_box boxes[MOST_CASCADES];
    *maps = (rz_light_maps){.cascades = rz_take_for_lights(job, MOST_CASCADES, sizeof(rz_cascade))};
    if (!maps->cascades || !rz_find_sheltered(job, NULL, &sheltered))
        return false;
    for (int i = plan_boxes(job, &sheltered, boxes) - 1; i >= 0; i--) {
        rz_cascade *cascade = &maps->cascades[maps->cascade_count];
        if (!choose_patches(job, light, maps->cascade_count++ == 0, cascade) ||
            !draw_patches(job, light, &boxes[i], cascade))
            return false;
        cascade->box = i > 0 ? boxes[i] : rz_box_empty();
    }
    return true;
}
