/* What textures and HDR images are made of. */
#ifndef RZ_SCENE_MATERIAL_TEXEL_H
#define RZ_SCENE_MATERIAL_TEXEL_H

#include <stdint.h>

/* Linear light, and straight alpha, from 0 to 65535. */
typedef struct rz_texel {
    uint16_t r, g, b, a;
} rz_texel;
_Static_assert(sizeof(rz_texel) == 8, "a texel is loaded as one 64-bit word");

/* Texel (x, y), with y from the top, has the address first + y * stride + x. A border of one texel
 * on every side repeats the opposite edge, so x runs from -1 to width, and a bilinear filter can
 * load two neighbours at once without wrapping each. */
typedef struct rz_level {
    int32_t width, height, stride, first;
} rz_level;

#endif
