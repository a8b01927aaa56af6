/* Glass: KHR_materials_transmission and KHR_materials_volume.
 *
 * An earlier pass has drawn the scene without its glass: the backdrop. The eye's ray bends at the
 * surface, goes on for the material's thickness, and shows the backdrop from where it comes out.
 * Rough glass reads a blurred copy. Sousa, "Generic Refraction Simulation", GPU Gems 2, 2005. */
#include "math/elementary.h"
#include "math/vector.h"
#include "pipeline/hooks.h"
#include "pipeline/shading/hdr.h"
#include "pipeline/shading/layers.h"
#include "pipeline/shading/shading.h"

/* Snell's law, into a medium that is 1 / `ratio` times as dense. */
INLINED vec3 refract(vec3 to_eye, vec3 normal, float ratio)
{
    floats cosine = dot(normal, to_eye);
    floats inner = square_root(max(1.0f - ratio * ratio * (1.0f - cosine * cosine), splat(0)));
    return subtract(scale(normal, ratio * cosine - inner), scale(to_eye, splat(ratio)));
}

static float inverse_ior(const rz_material *material)
{
    return material->ior > 0 ? 1 / material->ior : 0;
}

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
    floats half_over_w = 0.5f / max(clip.w, splat(RZ_LEAST_W));
    floats texels = blur_radius * half_over_w *
                    absolute(splat(to_clip[1][1] * (float)pass->backdrop->levels[0].height));
    return (vec3){0.5f + clip.x * half_over_w, 0.5f - clip.y * half_over_w,
                  logarithm2(clamp(1.0f + 2.0f * texels, 1, 1e9f))};
}

/* The direction in which the ray leaves. A ball bends it as much again, and a wall, which is thin
 * for its size, bends it back. */
INLINED vec3 way_out(const rz_fragments *f, const rz_layers *layers, float size)
{
    vec3 straight = scale(f->to_eye, splat(-1));
    return normalize(mix3(straight, mirror(straight, layers->refracted),
                          smooth_step(0, 0.3f, layers->thickness / size)));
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

INLINED vec3 see_environments(const rz_pass *pass, vec3 direction, floats blur, floats *share)
{
    vec3 sum = grey(splat(0));
    bool has_one = false;
    for (const rz_eye_light *light = pass->lights; light < pass->lights + pass->light_count;
         light++)
        if (light->type == RZ_LIGHT_ENVIRONMENT) {
            sum = add(sum, radiance_from(light, direction, blur));
            has_one = true;
        }
    *share = has_one ? *share : splat(0);
    return sum;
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
INLINED vec4 see_backdrop(const rz_pass *pass, vec3 place, mask is_front)
{
    const rz_hdr_image *nearer = pass->backs_of_glass ? pass->backs_of_glass : pass->backdrop;
    vec4 seen, farther;
    rz_sample_hdr_levels(nearer, nearer->level_count - 1, &place, &seen);
    if (nearer == pass->backdrop || all(is_front))
        return seen;
    rz_sample_hdr_levels(pass->backdrop, pass->backdrop->level_count - 1, &place, &farther);
    return (vec4){choose(is_front, seen.x, farther.x), choose(is_front, seen.y, farther.y),
                  choose(is_front, seen.z, farther.z), choose(is_front, seen.w, farther.w)};
}

/* For a blur, what is behind is taken to be half the glass's size away. */
void rz_add_transmission(rz_shading_batch *batch)
{
    const rz_pass *pass = batch->pass;
    float to_clip[4][4], size = rz_size_in_eye(pass, batch->draw);
    rz_narrow_rows(&pass->volume.to_clip, 4, to_clip);
    floats side = splat(1);
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        rz_layers *layers = &batch->layers[v];
        side = batch->run_starts >> v & 1 ? f->side : side;
        floats blur = blur_of(batch->draw->material, f);
        vec3 out = add(f->position, scale(layers->refracted, layers->thickness));
        vec3 place = place_in_backdrop(pass, to_clip, out, blur * blur * size);
        vec4 behind = see_backdrop(pass, place, positive(side));

        vec3 leaving = way_out(f, layers, size), passes = transmittance(batch->draw, f, layers);
        floats empty = max(1.0f - behind.w, splat(0)),
               share = share_of_environments(batch, f, leaving);
        vec3 far_away = see_environments(pass, leaving, blur, &share);
        vec3 seen = add(xyz(behind), scale(far_away, empty * share));
        f->color = add(f->color, multiply(seen, passes));
        layers->see_through = scale(passes, empty * (1.0f - share));
        OBSERVE(pass, rz_observe_transmission(batch, place, seen, passes));
    }
}
