/* Glass: KHR_materials_transmission and KHR_materials_volume.
 *
 * An earlier pass has drawn the scene without its glass: the backdrop. Thin glass shows it at the
 * same pixel, and a solid where its bent ray ends up (refraction.lanes.c). Rough glass reads a
 * blurred copy. Sousa, "Generic Refraction Simulation", GPU Gems 2, 2005. */
#include "pipeline/hooks.h"
#include "pipeline/shading/hdr.h"
#include "pipeline/shading/layers.h"
#include "pipeline/shading/refraction.h"

/* The Beer-Lambert law: each `attenuation_distance` multiplies the light by the colour again. */
INLINED vec3 attenuate(const rz_material *material, floats distance)
{
    floats times = distance / material->attenuation_distance;
    vec3 color = splat3(material->attenuation_color);
    return (vec3){power_of_fraction(color.x, times), power_of_fraction(color.y, times),
                  power_of_fraction(color.z, times)};
}

void rz_find_refraction(rz_shading_batch *batch)
{
    const rz_material *material = batch->draw->material;
    float to_world = (float)rz_instance_unit(batch->draw->instance),
          to_eye = (float)rz_view_unit(&batch->pass->view.view);
    vec4 amounts[BATCH_VECTORS], thicknesses[BATCH_VECTORS];
    rz_sample_or_white(batch, RZ_MAP_TRANSMISSION, amounts);
    rz_sample_or_white(batch, RZ_MAP_THICKNESS, thicknesses);
    for (int v = 0; v < batch->count; v++) {
        const rz_fragments *f = &batch->vectors[v];
        rz_layers *layers = &batch->layers[v];
        floats distance = material->thickness * to_world * thicknesses[v].y;
        layers->transmission = material->transmission * amounts[v].x;
        layers->refracted = material->thickness > 0
                                ? refract(f->to_eye, f->normal, inverse_ior(material))
                                : scale(f->to_eye, splat(-1));
        layers->thickness = distance * to_eye;
        layers->tint = scale(f->base, layers->transmission);
        if (material->attenuation_distance > 0)
            layers->tint = multiply(layers->tint, attenuate(material, distance));
    }
}

/* The roughness of a mirror that would blur as much. An index of 1 bends nothing, and blurs
 * nothing. */
INLINED floats blur_of(const rz_material *material, const rz_fragments *f)
{
    floats alpha = f->roughness * f->roughness - SMOOTHEST * SMOOTHEST;
    return square_root(max(alpha, splat(0)) * (1 - inverse_ior(material)));
}

/* u, v and the mipmap level. */
INLINED vec3 place_in_backdrop(const rz_pass *pass, const float to_clip[4][4], vec3 point,
                               floats blur_radius)
{
    vec4 clip = project(to_clip, point);
    vec3 place = place_in_view(clip);
    float texels_per_unit = to_clip[1][1] * (float)pass->backdrop->colors.levels->height;
    floats width = blur_radius * absolute(splat(texels_per_unit)) / max(clip.w, splat(RZ_LEAST_W));
    return (vec3){place.x, place.y, logarithm2(clamp(1.0f + width, 1, 1e9f))};
}

/* Where the backdrop has no object, a ray that is bent far enough sees the environments. One that
 * goes on nearly straight sees the background. With nothing there to see, solid glass still needs
 * something to bend. */
INLINED floats share_of_environments(const rz_shading_batch *batch, const rz_fragments *f,
                                     vec3 leaving)
{
    const rz_pass *pass = batch->pass;
    if (pass->kind == RZ_PASS_BACKDROP) /* the glass in front will decide */
        return splat(0);
    if (pass->sky)
        return splat(1);
    if (batch->draw->material->thickness == 0)
        return splat(0);
    return mix(splat(1), smooth_step(-0.85f, -0.35f, dot(leaving, f->to_eye)),
               splat(pass->behind_glass[3]));
}

/* With the floor in place of their lower half, if the scene has one. */
INLINED vec3 see_environments(const rz_pass *pass, vec3 direction, floats blur)
{
    vec3 sum = grey(splat(0));
    for (const rz_eye_light *light = pass->lights; light < pass->lights + pass->light_count;
         light++) {
        if (light->type != RZ_LIGHT_ENVIRONMENT)
            continue;
        vec3 radiance = radiance_from(light, direction, blur);
        if (light->floor)
            radiance = mix3(
                splat3(light->floor->radiance), radiance,
                smooth_step(-0.05f, 0.05f, row_times_direction(light->floor->plane, direction)));
        sum = add(sum, radiance);
    }
    return sum;
}

static bool has_environment(const rz_pass *pass)
{
    for (size_t i = 0; i < pass->light_count; i++)
        if (pass->lights[i].type == RZ_LIGHT_ENVIRONMENT)
            return true;
    return false;
}

/* What gets through the coat, the sheen and the surface, from the other side. */
INLINED vec3 transmittance(const rz_draw *draw, const rz_fragments *f, const rz_layers *layers)
{
    vec4 brdf = look_up_brdf(facing(f->normal, f), f->roughness);
    floats left = split_at_base(draw, f, layers, brdf.x, brdf.y).enters * under_sheen(draw, layers);
    if (draw->layers & RZ_HAS_CLEARCOAT)
        left *= 1.0f - clearcoat_fresnel(f, layers);
    return scale(layers->tint, left);
}

/* The front of a glass shows the backs of all glass too, if they have been drawn. */
INLINED vec4 see_backdrop(const rz_backdrop *backdrop, vec3 place, mask is_front)
{
    int last = backdrop->colors.level_count - 1;
    bool has_backs = backdrop->with_backs.level_count > 0;
    vec4 seen, farther;
    rz_sample_hdr_levels(has_backs ? &backdrop->with_backs : &backdrop->colors, last, &place,
                         &seen);
    if (!has_backs || all(is_front))
        return seen;
    rz_sample_hdr_levels(&backdrop->colors, last, &place, &farther);
    return (vec4){choose(is_front, seen.x, farther.x), choose(is_front, seen.y, farther.y),
                  choose(is_front, seen.z, farther.z), choose(is_front, seen.w, farther.w)};
}

/* For a blur, what is behind is taken to be half the glass's size away. */
void rz_add_transmission(rz_shading_batch *batch)
{
    const rz_pass *pass = batch->pass;
    float to_clip[4][4], size = rz_size_in_eye(pass, batch->draw);
    rz_narrow_rows(&pass->volume.to_clip, 4, to_clip);
    float is_surrounded = has_environment(pass) ? 1 : 0;
    floats side = splat(1);
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        side = batch->run_starts >> v & 1 ? f->side : side;
        rz_ray_end end = {f->position, batch->layers[v].refracted, splat(0)};
        if (batch->draw->material->thickness > 0)
            rz_follow_ray(batch, to_clip, size, v, &end);
        floats blur = blur_of(batch->draw->material, f),
               in_view = 1.0f - end.escaped * is_surrounded;
        vec3 place = place_in_backdrop(pass, to_clip, end.point, blur * blur * size);
        vec4 behind = see_backdrop(pass->backdrop, place, positive(side));

        floats empty = max(1.0f - behind.w * in_view, splat(0));
        floats share =
            max(share_of_environments(batch, f, end.direction) * is_surrounded, 1.0f - in_view);
        vec3 seen = add(scale(xyz(behind), in_view),
                        scale(see_environments(pass, end.direction, blur), empty * share));
        vec3 passes = transmittance(batch->draw, f, &batch->layers[v]);
        f->color = add(f->color, multiply(seen, passes));
        batch->layers[v].see_through = scale(passes, empty * (1.0f - share));
        OBSERVE(pass, rz_observe_transmission(batch, place, seen, passes));
    }
}
