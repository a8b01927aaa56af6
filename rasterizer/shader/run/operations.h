/* The operations that take more than an operator, with our answers where GLSL has none. */
#ifndef RZ_SHADER_RUN_OPERATIONS_H
#define RZ_SHADER_RUN_OPERATIONS_H

#include "shader/instruction.h"
#include "shader/run/elementary.h"

LANE_OP floats truth(mask m)
{
    return from_bits(choose_ints(m, splat_int(1), splat_int(0)));
}

/* Both ignore a NaN, as GPUs do. */
LANE_OP floats shader_min(floats a, floats b)
{
    return choose(is_number(b), min(a, b), a);
}

LANE_OP floats shader_max(floats a, floats b)
{
    return choose(is_number(b), max(a, b), a);
}

LANE_OP floats shader_smooth(floats x)
{
    floats t = clamp(x, 0, 1);
    return t * t * (3.0f - 2.0f * t);
}

/* Ties go to the even neighbour. */
LANE_OP floats shader_round(floats x)
{
    floats size = absolute(x);
    return choose(less(size, splat(0x1p23f)), with_sign_of(size + 0x1p23f - 0x1p23f, x), x);
}

/* Never 1, which the difference rounds to just below a whole number. */
LANE_OP floats shader_fract(floats x)
{
    return min(splat(0x1.fffffep-1f), x - round_down(x));
}

/* Towards zero. What does not fit becomes the nearest that does, and NaN becomes 0. */
LANE_OP ints shader_to_int(floats x)
{
    ints size = floor_to_ints(clamp(absolute(x), 0, 0x1.fffffep30f));
    ints whole = choose_ints(less(x, splat(0)), -size, size);
    return choose_ints(at_most(splat(0x1p31f), absolute(x)), (bits_of(x) >> 31) ^ INT32_MAX, whole);
}

/* A negative number is taken as an int, and wraps. */
LANE_OP ints shader_to_uint(floats x)
{
    mask is_high = at_most(splat(0x1p31f), x);
    ints low = shader_to_int(x - choose(is_high, splat(0x1p31f), splat(0)));
    return choose_ints(is_high, low ^ INT32_MIN, low);
}

/* Each half converts exactly, so the sum rounds once. */
LANE_OP floats shader_from_uint(ints x)
{
    return to_floats(shift_right(x, 16)) * 65536.0f + to_floats(x & 0xffff);
}

/* CPUs differ in the bits that they give a NaN. */
LANE_OP floats shader_to_bits(floats x)
{
    return choose(is_number(x), x, from_bits(splat_int(0x7fc00000)));
}

/* ---- One lane at a time ---- */

static inline uint32_t reverse_bits(uint32_t x)
{
    x = (x >> 1 & 0x55555555) | (x & 0x55555555) << 1;
    x = (x >> 2 & 0x33333333) | (x & 0x33333333) << 2;
    return __builtin_bswap32((x >> 4 & 0x0f0f0f0f) | (x & 0x0f0f0f0f) << 4);
}

/* IEEE 754's binary16, with ties to even. */
static inline uint32_t to_half(rz_word x)
{
    uint32_t sign = x.bits >> 16 & 0x8000, size = x.bits & INT32_MAX;
    if (size > 0x7f800000)
        return 0x7e00;
    if (size >= 0x47800000)
        return sign | 0x7c00;
    if (size < 0x38800000) /* adding 1/2 leaves just the bits of a subnormal half */
        return sign | ((rz_word){.number = fabsf(x.number) + 0.5f}.bits & 0x7ff);
    return sign | (size - 0x38000000 + 0xfff + (size >> 13 & 1)) >> 13;
}

static inline uint32_t from_half(uint32_t half)
{
    rz_word size = {(half & 0x7fff) << 13};
    size.number *= 0x1p112f;
    return (half & 0x8000) << 16 | size.bits | ((half & 0x7c00) == 0x7c00 ? 0x7f800000 : 0);
}

/* Division by zero gives zero. */
static inline uint32_t operate_on_lane(rz_opcode op, rz_word a, rz_word b)
{
    switch (op) {
    case RZ_OP_INT_DIVIDE:
        return b.bits == 0 ? 0 : b.integer == -1 ? -a.bits : (uint32_t)(a.integer / b.integer);
    case RZ_OP_UINT_DIVIDE:
        return b.bits == 0 ? 0 : a.bits / b.bits;
    case RZ_OP_HIGH_PRODUCT:
        return (uint32_t)((uint64_t)a.bits * b.bits >> 32);
    case RZ_OP_COUNT_BITS:
        return (uint32_t)__builtin_popcount(a.bits);
    case RZ_OP_HIGHEST_BIT:
        return a.bits == 0 ? UINT32_MAX : 31 - (uint32_t)__builtin_clz(a.bits);
    case RZ_OP_REVERSE_BITS:
        return reverse_bits(a.bits);
    case RZ_OP_TO_HALF:
        return to_half(a);
    default:
        return from_half(a.bits);
    }
}

#endif
