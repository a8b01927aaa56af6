/* Packing two or four floats into a uint, and back. The first goes in the lowest bits. */
#include <spirv/unified1/GLSL.std.450.h>

#include "base/memory.h"
#include "shader/spirv/formulas.h"

static const struct packing {
    enum GLSLstd450 pack, unpack;
    uint32_t bits;
    float least, scale; /* the scale is 0 for half floats */
} packings[] = {
    {GLSLstd450PackUnorm4x8, GLSLstd450UnpackUnorm4x8, 8, 0, 255},
    {GLSLstd450PackSnorm4x8, GLSLstd450UnpackSnorm4x8, 8, -1, 127},
    {GLSLstd450PackUnorm2x16, GLSLstd450UnpackUnorm2x16, 16, 0, 65535},
    {GLSLstd450PackSnorm2x16, GLSLstd450UnpackSnorm2x16, 16, -1, 32767},
    {GLSLstd450PackHalf2x16, GLSLstd450UnpackHalf2x16, 16, 0, 0},
};

static uint32_t encode(rz_code *c, const struct packing *how, uint32_t x)
{
    if (how->scale == 0)
        return RZ_EMIT(c, TO_HALF, x);
    x = times(c, RZ_EMIT(c, CLAMP, x, number(c, how->least), number(c, 1)), number(c, how->scale));
    return RZ_EMIT(c, AND, RZ_EMIT(c, TO_INT, RZ_EMIT(c, ROUND, x)),
                   rz_constant(c, (1U << how->bits) - 1));
}

/* The field is at the top of `x`. */
static uint32_t decode(rz_code *c, const struct packing *how, uint32_t x)
{
    uint32_t shift = rz_constant(c, 32 - how->bits);
    x = how->least < 0 ? RZ_EMIT(c, INT_SHIFT_RIGHT, x, shift)
                       : RZ_EMIT(c, UINT_SHIFT_RIGHT, x, shift);
    if (how->scale == 0)
        return RZ_EMIT(c, FROM_HALF, x);
    return RZ_EMIT(c, MAX, over(c, RZ_EMIT(c, FROM_INT, x), number(c, how->scale)), number(c, -1));
}

bool rz_spv_packing(spv_module *m, const spv *in)
{
    rz_code *c = m->code;
    for (const struct packing *how = packings; how < packings + RZ_COUNT(packings); how++) {
        if (word(in, 3) != how->pack && word(in, 3) != how->unpack)
            continue;
        spv_arguments x = rz_spv_arguments(m, in, 4, 1);
        uint32_t result[4] = {RZ_ZERO, RZ_ZERO, RZ_ZERO, RZ_ZERO};
        for (uint32_t i = 0, low = 0; low < 32; i++, low += how->bits) {
            if (word(in, 3) == how->pack)
                result[0] = RZ_EMIT(
                    c, OR, result[0],
                    RZ_EMIT(c, SHIFT_LEFT, encode(c, how, x.each[0][i]), rz_constant(c, low)));
            else
                result[i] = decode(
                    c, how,
                    RZ_EMIT(c, SHIFT_LEFT, x.each[0][0], rz_constant(c, 32 - how->bits - low)));
        }
        rz_spv_give(m, in, result, 4);
        return true;
    }
    return false;
}
