/* Shading: from interpolated attributes to a colour in linear light. */
#include "pipeline/shading/shading.h"

/* Khronos PBR Neutral: keeps base colours as they are, and rolls highlights off towards white. */
INLINED vec3 tone_map_neutral(vec3 color)
{
    const float knee = 0.8f - 0.04f, headroom = 1 - knee, desaturation = 0.15f;
    floats least = min(color.x, min(color.y, color.z));
    floats offset = choose(less(least, splat(0.08f)), least - 6.25f * least * least, splat(0.04f));
    color = subtract(color, grey(offset));

    floats peak = max(color.x, max(color.y, color.z));
    mask bright = less(splat(knee), peak);
    if (!any(bright))
        return color;
    floats new_peak = 1.0f - headroom * headroom / (peak + (headroom - knee));
    floats whiteness = 1.0f - 1.0f / (desaturation * (peak - new_peak) + 1.0f);
    return choose3(bright, mix3(scale(color, new_peak / peak), grey(new_peak), whiteness), color);
}

INLINED vec3 clamp3(vec3 color, float most)
{
    return (vec3){clamp(color.x, 0, most), clamp(color.y, 0, most), clamp(color.z, 0, most)};
}

/* Clamped before the resolve, or one very bright sample would undo an edge's anti-aliasing. */
static void expose(rz_shading_batch *batch)
{
    const rz_pass *pass = batch->tile->pass;
    for (int v = 0; v < batch->count; v++) {
        vec3 color = scale(batch->vectors[v].color, splat(pass->gain));
        if (pass->tonemap == RZ_TONEMAP_NEUTRAL)
            color = tone_map_neutral(clamp3(color, 1e6f));
        batch->vectors[v].color = clamp3(color, 1);
    }
}

/* A line or a point without normals cannot be lit, but as in glTF it still shows what it emits. */
static void leave_unlit(rz_shading_batch *batch)
{
    bool emits = batch->draw->material->shading != RZ_SHADING_UNLIT;
    if (emits)
        rz_apply_maps(batch);
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        f->color = clamp3(emits ? add(f->base, f->color) : f->base, 1);
    }
}

static void shade_vectors(rz_shading_batch *batch)
{
    const rz_pass *pass = batch->tile->pass;
    if (!rz_pass_is_lit(pass)) {
        rz_show_buffer(batch);
        return;
    }
    rz_find_base_color(batch);
    if (batch->draw->shading == RZ_SHADING_UNLIT) {
        leave_unlit(batch);
    } else {
        rz_apply_maps(batch);
        for (size_t i = 0; i < pass->light_count; i++)
            rz_add_light(batch, &pass->lights[i]);
        expose(batch);
    }
    bool blends = batch->draw->layer == RZ_LAYER_BLENDED;
    for (int v = 0; v < batch->count; v++)
        batch->vectors[v].alpha = blends ? clamp(batch->vectors[v].alpha, 0, 1) : splat(1);
}

void rz_shade(rz_shading_batch *batch)
{
    shade_vectors(batch);
    for (int v = batch->count; v < batch->filled; v++) {
        batch->vectors[v].color = batch->vectors[0].color;
        batch->vectors[v].alpha = batch->vectors[0].alpha;
    }
}
