/* Tone mapping: light has no upper limit, and a display has one.
 *
 * It comes before blending and the resolve, or one very bright sample would outweigh the others of
 * its pixel, and undo an edge's anti-aliasing. */
#include "pipeline/shading/shading.h"

/* Khronos PBR Neutral (2024): keeps base colours as they are, and rolls highlights off to white. */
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

void rz_tone_map(rz_shading_batch *batch)
{
    const rz_pass *pass = batch->pass;
    for (int v = 0; v < batch->count; v++) {
        vec3 color = scale(batch->vectors[v].color, splat(pass->gain));
        if (pass->tonemap == RZ_TONEMAP_NEUTRAL)
            color = tone_map_neutral(clamp3(color, 0, 1e6f));
        batch->vectors[v].color = clamp3(color, 0, 1);
    }
}
