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

INLINED floats aces_curve(floats x)
{
    return (x * (x + 0.0245786f) - 0.000090537f) / (x * (0.983729f * x + 0.4329510f) + 0.238081f);
}

/* Stephen Hill's fit of the film-like ACES curve, which works in a wider space of colours. */
INLINED vec3 tone_map_aces(vec3 color)
{
    static const float widen[3][3] = {{0.59719f, 0.35458f, 0.04823f},
                                      {0.07600f, 0.90834f, 0.01566f},
                                      {0.02840f, 0.13383f, 0.83777f}};
    static const float narrow[3][3] = {{1.60475f, -0.53108f, -0.07367f},
                                       {-0.10208f, 1.10813f, -0.00605f},
                                       {-0.00327f, -0.07276f, 1.07602f}};
    vec3 wide = matrix_times(widen, scale(color, splat(1 / 0.6f)));
    return matrix_times(narrow, (vec3){aces_curve(wide.x), aces_curve(wide.y), aces_curve(wide.z)});
}

INLINED vec3 tone_map(const rz_pass *pass, vec3 color)
{
    color = scale(color, splat(pass->gain));
    if (pass->tonemap == RZ_TONEMAP_NEUTRAL)
        color = tone_map_neutral(clamp3(color, 0, 1e6f));
    else if (pass->tonemap == RZ_TONEMAP_ACES)
        color = tone_map_aces(clamp3(color, 0, 1e6f));
    return clamp3(color, 0, 1);
}

vec3 rz_tone_map_color(const rz_pass *pass, const vec3 *color)
{
    return tone_map(pass, *color);
}

/* A backdrop stays in linear light. It is tone-mapped when it is seen through glass. */
void rz_tone_map(rz_shading_batch *batch)
{
    const rz_pass *pass = batch->pass;
    for (int v = 0; v < batch->count; v++) {
        vec3 *color = &batch->vectors[v].color;
        *color = pass->kind == RZ_PASS_BACKDROP ? clamp3(*color, 0, 1e6f) : tone_map(pass, *color);
    }
}
