/* Finding the floor or the table that the scene stands on. It hides the lower half of an
 * environment from everything, so what it sends back in its place is worth knowing. */
#include "math/elementary.h"
#include "renderer/shadows/shadows.h"

/* The area of its faces as seen from above. Four feet in one mesh have a wide box, but are no
 * floor. */
static double area_from_above(const rz_instance *instance, const rz_mat4 *from_above)
{
    const rz_mesh *mesh = instance->mesh;
    rz_mat4 to_plan = rz_mat4_multiply(from_above, &instance->world);
    rz_vec3 rise = rz_cross(rz_xyz(rz_row(&to_plan, 0)), rz_xyz(rz_row(&to_plan, 1)));
    double area = 0;
    for (const uint32_t *t = mesh->indices; t < mesh->indices + rz_mesh_corners(mesh); t += 3) {
        rz_vec3 corners[3];
        for (int i = 0; i < 3; i++) {
            const float *p = &mesh->positions[(size_t)3 * t[i]];
            corners[i] = (rz_vec3){p[0], p[1], p[2]};
        }
        area += fabs(rz_dot(rise, rz_cross(rz_subtract(corners[1], corners[0]),
                                           rz_subtract(corners[2], corners[0])))) /
                2;
    }
    return area;
}

/* The widest of those that are far wider than they are high, if it spans the scene and lies below
 * most of it. Boxes are in a frame whose z is up.
 */
static const rz_instance *find_widest(const rz_pose *pose, const rz_mat4 *from_above,
                                      rz_box *its_box)
{
    const rz_instance *widest = NULL;
    double greatest = 0;
    rz_box all = rz_box_empty();
    for (size_t i = 0; i < pose->instance_count; i++) {
        const rz_instance *instance = &pose->instances[i];
        rz_box box = rz_box_empty();
        for (int corner = 0; corner < 8; corner++)
            rz_box_include(&box,
                           rz_transform_point(from_above, rz_instance_corner(instance, corner)));
        if (instance->casts_shadows) {
            rz_box_include(&all, box.low);
            rz_box_include(&all, box.high);
        }
        rz_vec3 size = rz_subtract(box.high, box.low);
        if (size.x * size.y > greatest && size.z < 0.1 * rz_min(size.x, size.y) &&
            rz_shadow_opacity(instance) == 1) {
            greatest = size.x * size.y;
            widest = instance;
            *its_box = box;
        }
    }
    rz_vec3 size = rz_subtract(all.high, all.low);
    bool is_floor = widest && its_box->high.z < all.high.z - 0.3 * size.z &&
                    area_from_above(widest, from_above) > 0.4 * size.x * size.y;
    return is_floor ? widest : NULL;
}

/* What a white, level surface shows under the environment. */
static double level_irradiance(const rz_eye_light *light, const float up[3], int channel)
{
    const rz_occlusion *occlusion = light->occlusions;
    double sum = 0;
    for (int i = 0; i < occlusion->map_count; i++) {
        const rz_patch *p = &occlusion->maps[i].patch;
        sum +=
            p->energy[channel] *
            rz_max(p->direction[0] * up[0] + p->direction[1] * up[1] + p->direction[2] * up[2], 0);
    }
    return sum / RZ_PI * light->energy[channel];
}

static void find_radiance(const rz_instance *instance, const rz_eye_light *light,
                          rz_lit_floor *floor)
{
    const rz_material *m = instance->material;
    rz_rgba texture = rz_mean_of_map(&m->maps[RZ_MAP_COLOR]);
    for (int c = 0; c < 3; c++)
        floor->radiance[c] = m->color[c] * texture[c] *
                             (m->shading == RZ_SHADING_UNLIT
                                  ? 1
                                  : (float)rz_min(level_irradiance(light, floor->plane, c), 1e30));
}

bool rz_light_from_floor(rz_view_job *job)
{
    rz_pass *pass = &job->pass;
    for (rz_eye_light *light = pass->lights; light < pass->lights + pass->light_count; light++) {
        if (!light->occlusions)
            continue;
        rz_vec3 up = rz_unit(job->scene->up);
        rz_mat4 from_above = rz_look_along((rz_vec3){0, 0, 0}, rz_scale(up, -1));
        rz_box box;
        const rz_instance *instance = find_widest(job->pose, &from_above, &box);
        if (!instance)
            return true;
        rz_lit_floor *floor = rz_take_for_view(job, 1, sizeof *floor);
        if (!floor)
            return false;
        rz_vec3 normal = rz_unit(rz_transform_direction(&pass->view.view, up));
        rz_vec3 on_it = rz_transform_point(&pass->view.view, rz_scale(up, box.high.z));
        rz_narrow_rows(&(rz_mat4){{{normal.x, normal.y, normal.z, -rz_dot(normal, on_it)}}}, 1,
                       &floor->plane);
        find_radiance(instance, light, floor);
        light->floor = floor;
    }
    return true;
}
