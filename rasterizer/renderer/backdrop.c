/* What glass shows: the scene without its glass, in linear light and with mipmaps.
 * pipeline/shading/transmission.lanes.c reads it. Glass can bend a ray to any pixel, so even a
 * region draws the whole view here. */
#include <stdlib.h>

#include "renderer/job.h"

enum { LONGEST_SIDE = 4096 };

/* The least and the greatest eye-space z of its box. */
static rz_box bounds_in_eye(const rz_pass *pass, const rz_instance *instance)
{
    rz_box box = rz_box_empty();
    for (int corner = 0; corner < 8; corner++)
        rz_box_include(&box,
                       rz_transform_point(&pass->view.view, rz_instance_corner(instance, corner)));
    return box;
}

/* Returns how many instances are glass. */
static size_t find_glass(const rz_pass *pass, double *nearest)
{
    size_t count = 0;
    *nearest = -INFINITY;
    for (size_t i = 0; i < pass->pose->instance_count; i++)
        if (rz_is_glass(&pass->pose->instances[i])) {
            *nearest = rz_max(bounds_in_eye(pass, &pass->pose->instances[i]).high.z, *nearest);
            count++;
        }
    return count;
}

/* The far side of thin glass is glass like the near side. That of a solid only reflects, since the
 * near side accounts for all that happens within it. NULL if its material hides that side. */
static const rz_material *back_of(const rz_material *glass, rz_material *back)
{
    *back = *glass;
    back->cull = RZ_CULL_FRONT;
    if (glass->thickness == 0)
        return glass->cull == RZ_CULL_NONE ? back : NULL;
    bool is_all_glass = glass->transmission == 1 && !glass->maps[RZ_MAP_TRANSMISSION].texture;
    back->thickness = back->attenuation_distance = back->emissive[0] = back->emissive[1] =
        back->emissive[2] = 0;
    back->color[0] = back->color[1] = back->color[2] = 1;
    back->maps[RZ_MAP_COLOR].texture = NULL;
    return is_all_glass && glass->cull != RZ_CULL_FRONT ? back : NULL;
}

/* What is in front of all the glass is left out too, or a blur would smear it onto the glass.
 * `backs` is NULL, or has room for a material for each glass. */
static bool keep_what_is_behind(const rz_view_job *job, double nearest, rz_material *backs,
                                rz_pose *pose)
{
    const rz_pose *whole = job->pass.pose;
    *pose =
        (rz_pose){.instances = rz_take_for_view(job, whole->instance_count, sizeof(rz_instance)),
                  .primitive_count = whole->primitive_count};
    for (size_t i = 0; pose->instances && i < whole->instance_count; i++) {
        rz_instance instance = whole->instances[i];
        if (rz_is_glass(&instance))
            instance.material = backs ? back_of(instance.material, backs++) : NULL;
        if (instance.material && bounds_in_eye(&job->pass, &instance).low.z <= nearest)
            pose->instances[pose->instance_count++] = instance;
    }
    return pose->instances;
}

static bool store_mipmaps(const rz_view_job *job, const rz_float_image *largest,
                          rz_hdr_image *image)
{
    *image = (rz_hdr_image){0};
    size_t count = rz_hdr_add_level(image, largest->width, largest->height);
    for (const rz_level *last = image->levels; last->width * last->height > 1; last++)
        count = rz_hdr_add_level(image, (last->width + 1) / 2, (last->height + 1) / 2);
    rz_texel *texels = rz_take_for_view(job, count, sizeof *texels);
    image->texels = texels;
    rz_float_image level = *largest;
    for (int i = 0; texels && i < image->level_count; i++) {
        rz_float_image next = {0};
        rz_hdr_store(texels, &image->levels[i], &level, false);
        bool has_next = i + 1 == image->level_count || rz_float_image_halve(&level, false, &next);
        if (i > 0)
            free(level.texels);
        if (!has_next)
            return rz_fail_memory(job->error);
        level = next;
    }
    return texels;
}

/* The picture's pass, over the whole view at the backdrop's size. */
static rz_pass pass_over(const rz_view_job *job, const rz_pose *pose, const rz_float_image *colors,
                         rz_pass_kind kind)
{
    rz_pass pass = job->pass;
    pass.pose = pose;
    pass.kind = kind;
    pass.samples = kind == RZ_PASS_BACKDROP ? pass.samples : 1;
    pass.view.viewport = (rz_rect){0, 0, colors->width, colors->height};
    pass.target = (rz_target){.region = pass.view.viewport};
    pass.background[0] = pass.background[1] = pass.background[2] = pass.background[3] = 0;
    pass.sky = NULL;
    pass.ground = NULL;
    pass.stats = NULL;
    pass.observer = NULL;
    return pass;
}

static bool draw_layer(const rz_view_job *job, const rz_pose *pose, const rz_float_image *colors,
                       rz_hdr_image *image)
{
    rz_pass pass = pass_over(job, pose, colors, RZ_PASS_BACKDROP);
    rz_ground ground;
    if (job->pass.ground) {
        ground = *job->pass.ground;
        ground.pixels = pass.view.viewport;
        pass.ground = &ground;
    }
    pass.target.linear = colors->texels;
    return rz_job_run(job, &pass) && store_mipmaps(job, colors, image);
}

/* `backs` has room for a material for each glass. */
static bool draw_for_solids(const rz_view_job *job, const rz_pose *behind, rz_material *backs,
                            const rz_float_image *colors, rz_backdrop *backdrop)
{
    const rz_pose *whole = job->pass.pose;
    rz_pose solids = {.instances =
                          rz_take_for_view(job, whole->instance_count, sizeof(rz_instance)),
                      .primitive_count = whole->primitive_count};
    for (size_t i = 0; solids.instances && i < whole->instance_count; i++) {
        rz_instance instance = whole->instances[i];
        if (!rz_is_glass(&instance) || instance.material->thickness == 0)
            continue;
        *backs = *instance.material;
        backs->cull = RZ_CULL_FRONT;
        instance.material = backs++;
        solids.instances[solids.instance_count++] = instance;
    }
    if (solids.instance_count == 0)
        return solids.instances;
    size_t count = (size_t)colors->width * colors->height;
    float *buffers = rz_take_for_view(job, count, 5 * sizeof *buffers);
    if (!buffers)
        return false;
    rz_pass depths = pass_over(job, behind, colors, RZ_PASS_DEPTH),
            exits = pass_over(job, &solids, colors, RZ_PASS_DATA);
    backdrop->depths = depths.target.depths = buffers;
    backdrop->exit_distances = exits.target.distances = buffers + count;
    backdrop->exit_normals = exits.target.normals = buffers + 2 * count;
    return rz_job_run(job, &depths) && rz_job_run(job, &exits);
}

/* `best` draws a second layer, so that glass shows its own far side and other glass. */
bool rz_draw_backdrop(rz_view_job *job)
{
    double nearest;
    size_t count = find_glass(&job->pass, &nearest);
    if (count == 0)
        return true;
    rz_rect port = job->pass.view.viewport;
    int shrink = (rz_max_int(port.width, port.height) + LONGEST_SIDE - 1) / LONGEST_SIDE;
    rz_float_image colors = {(port.width + shrink - 1) / shrink,
                             (port.height + shrink - 1) / shrink, NULL};
    colors.texels = rz_take_for_view(job, (size_t)colors.width * colors.height, sizeof(rz_rgba));
    rz_backdrop *backdrop = rz_take_for_view(job, 1, sizeof *backdrop);
    rz_material *backs = rz_take_for_view(job, count, sizeof *backs);
    rz_pose pose;
    if (!colors.texels || !backdrop || !backs || !keep_what_is_behind(job, nearest, NULL, &pose))
        return false;
    *backdrop = (rz_backdrop){0};
    job->pass.backdrop = backdrop;
    if (!draw_layer(job, &pose, &colors, &backdrop->colors) ||
        !draw_for_solids(job, &pose, backs, &colors, backdrop))
        return false;
    return job->pass.quality != RZ_QUALITY_BEST ||
           (keep_what_is_behind(job, nearest, backs, &pose) &&
            draw_layer(job, &pose, &colors, &backdrop->with_backs));
}
