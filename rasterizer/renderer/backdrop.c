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

/* Minus infinity if there is no glass. */
static double nearest_glass(const rz_pass *pass)
{
    double nearest = -INFINITY;
    for (size_t i = 0; i < pass->pose->instance_count; i++)
        if (rz_is_glass(&pass->pose->instances[i]))
            nearest = rz_max(bounds_in_eye(pass, &pass->pose->instances[i]).high.z, nearest);
    return nearest;
}

/* What is in front of all the glass is left out too, or a blur would smear it onto the glass. */
static bool keep_what_is_behind(const rz_view_job *job, double nearest, rz_pose *pose)
{
    const rz_pose *whole = job->pass.pose;
    *pose =
        (rz_pose){.instances = rz_take_for_view(job, whole->instance_count, sizeof(rz_instance)),
                  .primitive_count = whole->primitive_count};
    for (size_t i = 0; pose->instances && i < whole->instance_count; i++) {
        const rz_instance *instance = &whole->instances[i];
        if (!rz_is_glass(instance) && bounds_in_eye(&job->pass, instance).low.z <= nearest)
            pose->instances[pose->instance_count++] = *instance;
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

static bool draw_layer(const rz_view_job *job, const rz_pose *pose, rz_float_image *colors,
                       rz_hdr_image *image)
{
    rz_pass pass = job->pass;
    rz_ground ground = pass.ground ? *pass.ground : (rz_ground){0};
    ground.pixels = pass.view.viewport = (rz_rect){0, 0, colors->width, colors->height};
    pass.ground = pass.ground ? &ground : NULL;
    pass.pose = pose;
    pass.kind = RZ_PASS_BACKDROP;
    pass.background[0] = pass.background[1] = pass.background[2] = pass.background[3] = 0;
    pass.target = (rz_target){pass.view.viewport, .linear = colors->texels};
    pass.stats = NULL;
    pass.observer = NULL;
    return rz_job_run(job, &pass) && store_mipmaps(job, colors, image);
}

bool rz_draw_backdrop(rz_view_job *job)
{
    double nearest = nearest_glass(&job->pass);
    if (nearest == -INFINITY)
        return true;
    rz_rect port = job->pass.view.viewport;
    int shrink = (rz_max_int(port.width, port.height) + LONGEST_SIDE - 1) / LONGEST_SIDE;
    rz_float_image colors = {(port.width + shrink - 1) / shrink,
                             (port.height + shrink - 1) / shrink, NULL};
    colors.texels = rz_take_for_view(job, (size_t)colors.width * colors.height, sizeof(rz_rgba));
    rz_hdr_image *image = rz_take_for_view(job, 1, sizeof *image);
    rz_pose behind;
    if (!colors.texels || !image || !keep_what_is_behind(job, nearest, &behind) ||
        !draw_layer(job, &behind, &colors, image))
        return false;
    job->pass.backdrop = image;
    return true;
}
