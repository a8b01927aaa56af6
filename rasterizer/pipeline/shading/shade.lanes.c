/* The fragment shader: from interpolated attributes to a colour in linear light. The material says
 * what the surface is like at this point, and each light adds what the surface reflects of it. */
#include "pipeline/shading/shading.h"

/* A line or a point without normals cannot be lit, but as in glTF it still shows what it emits. */
static void leave_unlit(rz_shading_batch *batch)
{
    bool emits = batch->draw->material->shading != RZ_SHADING_UNLIT;
    if (emits)
        rz_apply_maps(batch);
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        f->color = clamp3(emits ? add(f->base, f->emissive) : f->base, 0, 1);
    }
}

void rz_shade(rz_shading_batch *batch)
{
    const rz_pass *pass = batch->pass;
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
        rz_tone_map(batch);
    }
    bool blends = batch->draw->queue == RZ_QUEUE_BLENDED;
    for (int v = 0; v < batch->count; v++)
        batch->vectors[v].alpha = blends ? clamp(batch->vectors[v].alpha, 0, 1) : splat(1);
}
