/* What shows where nothing is drawn: a colour or the environment, darkened by the ground's shadow.
 * The ground is below everything, so it hides nothing and needs no triangles. */
#include "pipeline/shading/hdr.h"
#include "pipeline/shading/shading.h"

static vec4 see_sky(const rz_pass *pass, vec3 ndc)
{
    vec3 to_eye = pass->volume.parallel ? (vec3){splat(0), splat(0), splat(1)}
                                        : matrix_times(pass->volume.to_eye_point, ndc);
    vec3 radiance = radiance_from(pass->sky, scale(to_eye, splat(-1)), splat(0));
    vec3 color = rz_tone_map_color(pass, &radiance);
    return (vec4){color.x, color.y, color.z, splat(1)};
}

INLINED floats shadow_on_ground(const rz_ground *ground, vec3 ndc)
{
    vec3 place = matrix_times(ground->from_ndc, ndc);
    float last = (float)ground->size - 1.001f;
    floats x = clamp(place.x / place.z, 0, last), y = clamp(place.y / place.z, 0, last);
    mask is_on_it = positive(place.z) & positive(x) & positive(y) & less(max(x, y), splat(last));
    if (!any(is_on_it))
        return splat(0);
    ints column = floor_to_ints(x), row = floor_to_ints(y), index = row * ground->size + column;
    vec4 upper = gather_at(ground->shadow, sizeof(float), index);
    vec4 lower = gather_at(ground->shadow + ground->size, sizeof(float), index);
    floats across = x - to_floats(column);
    floats shadow =
        mix(mix(upper.x, upper.y, across), mix(lower.x, lower.y, across), y - to_floats(row));
    return choose(is_on_it, shadow, splat(0));
}

vec4 rz_shade_background(const rz_pass *pass, ints x, ints y)
{
    rz_rect port = pass->view.viewport;
    vec3 ndc = {to_floats(2 * (x - port.x) + 1 - port.width) * (1.0f / (float)port.width),
                to_floats(port.height - 2 * (y - port.y) - 1) * (1.0f / (float)port.height),
                splat(1)};
    const float *plain = pass->background;
    vec4 color = {splat(plain[0]), splat(plain[1]), splat(plain[2]), splat(plain[3])};
    if (pass->sky && pass->kind == RZ_PASS_PICTURE)
        color = see_sky(pass, ndc);
    if (!pass->ground)
        return color;
    floats shadow = shadow_on_ground(pass->ground, ndc), left = 1.0f - shadow;
    return (vec4){color.x * left, color.y * left, color.z * left,
                  color.w + (1.0f - color.w) * shadow};
}

void rz_shade_ground(rz_shading_batch *batch)
{
    const rz_pass *pass = batch->pass;
    for (int v = 0; v < batch->count; v++) {
        batch->vectors[v].color = grey(splat(0));
        batch->vectors[v].alpha = splat(1);
    }
    for (const rz_eye_light *light = pass->lights; light < pass->lights + pass->light_count;
         light++) {
        rz_incident_light incident[BATCH_VECTORS];
        float energy = light->mean[0] + light->mean[1] + light->mean[2];
        bool is_direct = light->type == RZ_LIGHT_DIRECTIONAL || rz_is_lamp(light->type);
        if (light->occlusions)
            rz_add_sky_to_ground(batch, light);
        else if (is_direct)
            rz_find_incident_light(batch, light, incident);
        for (int v = 0; !light->occlusions && v < batch->count; v++) {
            rz_fragments *f = &batch->vectors[v];
            floats arrives = splat(energy);
            if (is_direct) {
                arrives *=
                    max(dot(f->normal, incident[v].to_light), splat(0)) * incident[v].attenuation;
                f->color.y += arrives * (1.0f - incident[v].visibility);
            }
            f->color.z += arrives;
        }
    }
}
