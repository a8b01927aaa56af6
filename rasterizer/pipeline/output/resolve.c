#include "pipeline/output/resolve.h"

/* Summed in pairs, so that the mean of equal samples is exactly their value. */
static float mean(float colors[][4], int count, int channel)
{
    if (count == 1)
        return colors[0][channel];
    float sum = 0;
    for (int i = 0; i < count; i += 4)
        sum += (colors[i][channel] + colors[i + 1][channel]) +
               (colors[i + 2][channel] + colors[i + 3][channel]);
    return sum / (float)count;
}

rz_rgba rz_mean_color(const rz_pass *pass, float colors[][4])
{
    int count = pass->samples;
    return (rz_rgba){mean(colors, count, 0), mean(colors, count, 1), mean(colors, count, 2),
                     rz_pass_channels(pass) == 4 ? mean(colors, count, 3) : 1};
}

/* x and y decide nothing. They are here to be seen in a debugger. */
int32_t rz_resolve_pixels(const rz_pass *pass, int x, int y, float colors[][4])
{
    (void)x, (void)y;
    rz_rgba color = rz_mean_color(pass, colors);
    return encode((vec3){color[0], color[1], color[2]}, color[3], rz_pass_channels(pass) == 4,
                  pass->srgb);
}
