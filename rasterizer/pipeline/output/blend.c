#include "pipeline/output/blend.h"

#include "pipeline/hooks.h"

/* The "over" operator: a surface adds its own light, and lets 1 - alpha of the rest through. */
void rz_blend_sample(const rz_pass *pass, int32_t id, int x, int y, int sample, const float over[4],
                     float color[4])
{
    const float under[4] = {color[0], color[1], color[2], color[3]};
    for (int channel = 0; channel < rz_pass_channels(pass); channel++)
        color[channel] = over[channel] + under[channel] * (1.0f - over[3]);
    OBSERVE(pass, rz_observe_blend(pass, id, x, y, sample, over, under, color));
}
