/* The shadow on the unseen floor of `image.ground`. A pass from above shades a square of the floor,
 * and pipeline/shading/background.lanes.c lays the result under the scene. */
#include "base/clock.h"
#include "renderer/shadows/ground_blur.h"
#include "renderer/shadows/shadows.h"

/* A real floor would get some light back from what stands on it. */
#define DARKEST 0.88f

typedef struct floor_square {
    rz_mat4 view, to_world; /* the view's origin is the square's centre, and its z is up */
    double half;            /* of its side */
    double inner;           /* the share of that within which the shadow does not fade */
    int size;
} floor_square;

/* A box that is not turned gives the answer at once. */
static double lowest_of(const rz_instance *instance, rz_vec3 up)
{
    const rz_mesh *mesh = instance->mesh;
    rz_vec3 rise = {rz_dot(up, rz_column(&instance->world, 0)),
                    rz_dot(up, rz_column(&instance->world, 1)),
                    rz_dot(up, rz_column(&instance->world, 2))};
    double lowest = INFINITY;
    if ((rise.x != 0) + (rise.y != 0) + (rise.z != 0) <= 1)
        lowest = rz_min(rz_dot(rise, mesh->bounds.low), rz_dot(rise, mesh->bounds.high));
    else
        for (size_t i = 0;
             i < (mesh->uses_all_vertices ? mesh->vertex_count : rz_mesh_corners(mesh)); i++) {
            const float *p = &mesh->positions[3 * (mesh->uses_all_vertices ? i : mesh->indices[i])];
            lowest = rz_min(rz_dot(rise, (rz_vec3){p[0], p[1], p[2]}), lowest);
        }
    return lowest + rz_dot(up, rz_transform_point(&instance->world, mesh->origin));
}

static double lowest_in(const rz_pose *pose, rz_vec3 up, double lowest)
{
    for (size_t i = 0; i < pose->instance_count; i++) {
        const rz_instance *instance = &pose->instances[i];
        double corners = INFINITY;
        for (int corner = 0; corner < 8; corner++)
            corners = rz_min(rz_dot(up, rz_instance_corner(instance, corner)), corners);
        if (instance->casts_shadows && corners < lowest)
            lowest = rz_min(lowest_of(instance, up), lowest);
    }
    return lowest;
}

/* In an animation it stays where it began, unless something goes lower. Strays do not count. */
static double floor_height(const rz_view_job *job, rz_vec3 up)
{
    const rz_scene *scene = job->scene;
    if (scene->has_strays)
        return rz_dot(up, rz_box_corner(&scene->fitted_bounds,
                                        (up.x < 0) | (up.y < 0) << 1 | (up.z < 0) << 2));
    double at_start =
        job->pose == &scene->start ? INFINITY : lowest_in(&scene->start, up, INFINITY);
    return lowest_in(job->pose, up, at_start);
}

/* False if nothing casts. */
static bool lay_floor(const rz_view_job *job, floor_square *floor)
{
    rz_vec3 up = rz_unit(job->scene->up), down = rz_scale(up, -1);
    double height = floor_height(job, up);
    rz_mat4 from_above = rz_look_along(rz_scale(up, height), down);
    rz_box box = rz_bounds_in_view(&job->casters, &from_above, false);
    rz_vec3 centre = rz_box_centre(&box), size = rz_subtract(box.high, box.low);
    double radius = 0.5 * sqrt(size.x * size.x + size.y * size.y);
    floor->half = 1.15 * radius + 0.8 * box.high.z;
    floor->inner = (0.8 * radius + 0.1 * box.high.z) / floor->half;
    floor->size = job->scene->image.quality == RZ_QUALITY_BEST
                      ? rz_map_size(0.5 * rz_image_side(job), 128, 1024)
                      : (int)rz_clamp(0.1 * rz_image_side(job), 96, 256);
    rz_mat4 shift = rz_mat4_translation((rz_vec3){-centre.x, -centre.y, 0});
    floor->view = rz_mat4_multiply(&shift, &from_above);
    return job->casters.count > 0 && floor->half > 1e-30 && floor->half < 1e30 &&
           rz_mat4_invert(&floor->view, &floor->to_world);
}

static rz_view view_over(const floor_square *floor, const rz_mat4 *view)
{
    double h = floor->half;
    return (rz_view){.view = *view,
                     .projection = rz_projection_ortho(
                         (rz_sides){-h, h, -h, h}, (rz_depth_range){-h, h, RZ_CONVENTION_OPENGL}),
                     .viewport = {0, 0, floor->size, floor->size}};
}

/* If no light casts a shadow, the ground is given a sky of its own that does. */
static bool light_floor(rz_view_job *job, rz_pass *pass)
{
    for (size_t i = 0; i < job->pose->light_count; i++)
        if (job->lighting->maps[i].cascade_count > 0)
            return rz_give_lights(job, job->pose->lights, job->lighting->maps,
                                  job->pose->light_count, pass);
    rz_light sky = {.type = RZ_LIGHT_ENVIRONMENT,
                    .energy = {1, 1, 1},
                    .direction = rz_scale(job->scene->up, -1)};
    rz_light_maps maps;
    job->lighting->serves_any_view = false; /* so that this memory is taken back */
    return rz_draw_occlusion_maps(job, &sky, &maps) && rz_give_lights(job, &sky, &maps, 1, pass);
}

static bool shade_floor(rz_view_job *job, const floor_square *floor, rz_rgba *losses)
{
    /* One triangle that covers the square. The arrays have slack for vector loads. */
    float positions[16] = {-2, -2, 0, 6, -2, 0, -2, 6, 0};
    uint32_t indices[8] = {0, 1, 2};
    rz_mesh mesh = {RZ_TRIANGLES, 1, 3, indices, positions, .bounds = {{-2, -2, 0}, {6, 6, 0}}};
    rz_mat4 scaling = rz_mat4_scaling((rz_vec3){floor->half, floor->half, floor->half});
    rz_instance instance = {&mesh, &(rz_material){.shading = RZ_SHADING_LAMBERT},
                            .world = rz_mat4_multiply(&floor->to_world, &scaling)};
    rz_pass pass = {
        .pose = &(rz_pose){.instances = &instance, .instance_count = 1, .primitive_count = 1},
        .view = view_over(floor, &floor->view),
        .kind = RZ_PASS_GROUND,
        .samples = 1,
        .quality = job->pass.quality,
        .background = {0, 0, 0, 1},
        .exhaustive = job->frame->exhaustive};
    pass.target = (rz_target){pass.view.viewport, .linear = losses};
    return rz_view_volume_init(&pass.volume, &pass.view, NULL, 0, job->error) &&
           light_floor(job, &pass) && rz_job_run(job, &pass);
}

/* How many texels above each point of the floor the scene begins. */
static bool measure_clearance(const rz_view_job *job, const floor_square *floor, float *clearance)
{
    rz_mat4 flip = rz_mat4_scaling((rz_vec3){1, 1, -1}),
            from_below = rz_mat4_multiply(&flip, &floor->view);
    const rz_pose *pose =
        job->lighting->occluders.instances ? &job->lighting->occluders : job->pose;
    rz_pass pass;
    if (!rz_begin_shadow_pass(job, pose, view_over(floor, &from_below), floor->size, clearance,
                              &pass))
        return false;
    pass.least_opacity = 0.01f;
    if (!rz_job_run(job, &pass))
        return false;
    for (int i = 0; i < floor->size * floor->size; i++)
        clearance[i] *= (float)(floor->size / (-2 * floor->half));
    return true;
}

/* Blurs one channel of the losses by `share` of the clearance, by way of `plane`. */
static bool soften(rz_rgba *losses, int channel, float share, int size, const float *clearance,
                   float *plane)
{
    bool has_any = false;
    for (int i = 0; i < size * size; i++) {
        plane[i] = losses[i][channel];
        has_any |= plane[i] > 0;
    }
    if (has_any && !rz_blur_by_clearance(plane, clearance, size, share))
        return false;
    for (int i = 0; has_any && i < size * size; i++)
        losses[i][channel] = plane[i];
    return true;
}

/* The shadow fades out before the square ends. */
static void find_shadow(const floor_square *floor, const rz_rgba *losses, float *shadow)
{
    for (int y = 0, i = 0; y < floor->size; y++)
        for (int x = 0; x < floor->size; x++, i++) {
            double s = (2.0 * x + 1) / floor->size - 1, t = (2.0 * y + 1) / floor->size - 1;
            double fade = rz_clamp((0.98 - sqrt(s * s + t * t)) / (0.98 - floor->inner), 0, 1);
            double lost = losses[i][2] > 0 ? (losses[i][0] + losses[i][1]) / losses[i][2] : 0;
            shadow[i] = DARKEST * (float)(rz_clamp(lost, 0, 1) * fade * fade * (3 - 2 * fade));
        }
}

static rz_rect pixels_under(const rz_mat4 *to_clip, int size, rz_rect port)
{
    rz_rect pixels = {0};
    for (int corner = 0; corner < 4; corner++) {
        rz_vec4 clip =
            rz_mat4_apply(to_clip, (rz_vec4){corner & 1 ? size : -1, corner & 2 ? size : -1, 0, 1});
        if (!(clip.w > 0))
            return port;
        double x = rz_clamp((1 + clip.x / clip.w) / 2, 0, 1),
               y = rz_clamp((1 - clip.y / clip.w) / 2, 0, 1);
        pixels = rz_rect_union(pixels, (rz_rect){port.x + (int)(x * port.width) - 2,
                                                 port.y + (int)(y * port.height) - 2, 5, 5});
    }
    return pixels;
}

/* A plane's picture is a 3x3 map of the plane. False if the floor is seen from below or edge on. */
static bool map_pixels(const rz_pass *pass, const floor_square *floor, rz_ground *ground)
{
    double texel = 2 * floor->half / floor->size, corner = floor->half - texel / 2;
    rz_mat4 to_eye = rz_mat4_multiply(&pass->view.view, &floor->to_world), to_floor, from_clip;
    rz_mat4 to_clip = {
        {{texel, 0, 0, -corner}, {0, -texel, 0, corner}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    if (!rz_mat4_invert(&to_eye, &to_floor) || !(to_floor.m[2][pass->volume.parallel ? 2 : 3] >
                                                 1e-6 * (pass->volume.parallel ? 1 : floor->half)))
        return false;
    to_clip = rz_mat4_multiply(&to_eye, &to_clip);
    to_clip = rz_mat4_multiply(&pass->volume.to_clip, &to_clip);
    for (int i = 0; i < 4; i++)
        to_clip.m[i][2] = to_clip.m[2][i] = i == 2;
    if (!rz_mat4_invert(&to_clip, &from_clip))
        return false;
    double scale =
        1 / (fabs(from_clip.m[3][0]) + fabs(from_clip.m[3][1]) + fabs(from_clip.m[3][3]));
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            ground->from_ndc[r][c] =
                (float)rz_clamp(from_clip.m[r < 2 ? r : 3][c < 2 ? c : 3] * scale, -1e30, 1e30);
    ground->pixels = pixels_under(&to_clip, floor->size, pass->view.viewport);
    return true;
}

bool rz_draw_ground(rz_view_job *job)
{
    double start = rz_clock_ms();
    floor_square floor;
    rz_ground mapped;
    if (!rz_has_ground(job) || !lay_floor(job, &floor) || !map_pixels(&job->pass, &floor, &mapped))
        return true;
    size_t count = (size_t)floor.size * floor.size;
    rz_ground *ground = rz_take_for_view(job, 1, sizeof *ground);
    rz_rgba *losses = rz_take_for_view(job, count, sizeof *losses);
    float *shadow = rz_take_for_view(job, 2 * count, sizeof *shadow),
          *clearance = shadow ? shadow + count : NULL;
    if (!ground || !losses || !shadow || !shade_floor(job, &floor, losses) ||
        !measure_clearance(job, &floor, clearance))
        return false;
    /* A wide source's patches must run together. A narrow one's edge need only hide the texels. */
    float share = job->scene->image.quality == RZ_QUALITY_BEST ? 0.14f : 0.28f;
    rz_spread_clearance(clearance, floor.size);
    if (!soften(losses, 0, share, floor.size, clearance, shadow) ||
        !soften(losses, 1, share / 4, floor.size, clearance, shadow))
        return rz_fail_memory(job->error);
    find_shadow(&floor, losses, shadow);
    *ground = mapped;
    ground->shadow = shadow;
    ground->size = floor.size;
    job->pass.ground = ground;
    job->frame->stats->shadows_ms += rz_clock_ms() - start;
    return true;
}
