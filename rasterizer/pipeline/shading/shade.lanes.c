/* The fragment shader: from interpolated attributes to a colour in linear light. The material says
 * what the surface is like at this point, and each light adds what the surface reflects of it. */
#include "pipeline/shading/shading.h"

/* A line or a point without normals cannot be lit, but as in glTF it still shows what it emits. */
static void leave_unlit(rz_shading_batch *batch)
{
    const rz_pass *pass = batch->pass;
    bool emits = batch->draw->material->shading != RZ_SHADING_UNLIT;
    if (emits)
        rz_apply_maps(batch);
    if (pass->neighbours && rz_is_point_cloud(batch->draw->instance))
        rz_shade_point_cloud(batch);
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        f->color = clamp3(emits ? add(f->base, f->emissive) : f->base, 0, 1);
        if (pass->kind == RZ_PASS_BACKDROP) /* the glass in front will apply the exposure */
            f->color = scale(f->color, splat(1 / pass->gain));
    }
}

/* The background is no light, and takes no tone mapping, so it is put behind glass last. Where it
 * is transparent so is the glass, with a colour that is right over white. */
static void show_background_through(rz_shading_batch *batch)
{
    const float *background = batch->pass->background, *final = batch->pass->behind_glass;
    vec3 over_white = add(splat3(final), grey(splat(1 - final[3])));
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        vec3 room = subtract(grey(splat(1)), clamp3(f->color, 0, 1));
        vec3 through = multiply(batch->layers[v].see_through, room);
        floats least = smallest_of(through), clear = least * (1 - background[3]);
        vec3 tinted = multiply(subtract(through, grey(least)), over_white);
        f->color = add(f->color, add(tinted, scale(splat3(background), least)));
        if (batch->draw->queue == RZ_QUEUE_BLENDED) {
            f->color = scale(f->color, 1.0f / max(1.0f - clear, splat(1e-6f)));
            f->alpha *= 1.0f - clear;
        } else {
            f->alpha = 1.0f - clear;
        }
    }
}

static void shade_surface(rz_shading_batch *batch)
{
    const rz_pass *pass = batch->pass;
    bool is_glass = batch->draw->layers & RZ_HAS_TRANSMISSION;
    rz_find_base_color(batch);
    if (batch->draw->shading == RZ_SHADING_UNLIT) {
        leave_unlit(batch);
    } else {
        rz_apply_maps(batch);
        for (size_t i = 0; i < pass->light_count; i++)
            rz_add_light(batch, &pass->lights[i]);
        if (is_glass)
            rz_add_transmission(batch);
        rz_tone_map(batch);
    }
    bool blends = batch->draw->queue == RZ_QUEUE_BLENDED;
    for (int v = 0; v < batch->count; v++)
        batch->vectors[v].alpha = blends ? clamp(batch->vectors[v].alpha, 0, 1) : splat(1);
    if (is_glass)
        show_background_through(batch);
}

void rz_shade(rz_shading_batch *batch)
{
    if (rz_pass_is_lit(batch->pass))
        shade_surface(batch);
    else if (batch->pass->kind == RZ_PASS_OCCLUSION)
        rz_fill_occlusion_cache(batch);
    else if (batch->pass->kind == RZ_PASS_GROUND)
        rz_shade_ground(batch);
    else
        rz_show_buffer(batch);
}
