/* The resolve: averages a pixel's samples, and encodes the result as four bytes.
 *
 * The average is taken in linear light, where half of the samples give half of the light. Only then
 * is the colour bent by the sRGB curve that displays expect. */
#ifndef RZ_PIPELINE_OUTPUT_RESOLVE_H
#define RZ_PIPELINE_OUTPUT_RESOLVE_H

#include "pipeline/state/pass.h"
#include "simd/maths.h"

INLINED ints encode_channel(floats linear, bool srgb)
{
    linear = min(linear, splat(1));
    return round_to_ints(srgb ? encode_srgb(linear) : linear * 255.0f);
}

/* Red is the low byte. PNG files are not premultiplied, so the colour is divided by its alpha. */
INLINED ints encode(vec3 color, floats alpha, bool has_alpha, bool srgb)
{
    ints alpha_byte = splat_int(255);
    if (has_alpha) {
        alpha_byte = encode_channel(alpha, false);
        color = scale(color, choose(less_ints(splat_int(0), alpha_byte), 1.0f / alpha, splat(0)));
    }
    return encode_channel(color.x, srgb) | encode_channel(color.y, srgb) << 8 |
           encode_channel(color.z, srgb) << 16 | alpha_byte * (1 << 24);
}

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the low byte comes first in memory");

/* The mean of a pixel's samples. */
rz_rgba rz_mean_color(const rz_pass *pass, float colors[][4]);

/* The bytes of pixel (x, y), from its samples' colours. */
int32_t rz_resolve_pixels(const rz_pass *pass, int x, int y, float colors[][4]);

#endif
