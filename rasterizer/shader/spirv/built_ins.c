/* GLSL's functions that work word by word, as Khronos's "GLSL.std.450" has them. */
#include <spirv/unified1/GLSL.std.450.h>

#include "base/memory.h"
#include "shader/spirv/formulas.h"

static const struct {
    enum GLSLstd450 from;
    rz_opcode to;
} directs[] = {
    {GLSLstd450Round, RZ_OP_ROUND},
    {GLSLstd450RoundEven, RZ_OP_ROUND},
    {GLSLstd450Floor, RZ_OP_FLOOR},
    {GLSLstd450Fract, RZ_OP_FRACT},
    {GLSLstd450Sin, RZ_OP_SIN},
    {GLSLstd450Cos, RZ_OP_COS},
    {GLSLstd450Atan2, RZ_OP_ATAN2},
    {GLSLstd450Exp2, RZ_OP_EXP2},
    {GLSLstd450Log2, RZ_OP_LOG2},
    {GLSLstd450Sqrt, RZ_OP_SQRT},
    {GLSLstd450InverseSqrt, RZ_OP_INVERSE_SQRT},
    {GLSLstd450FMin, RZ_OP_MIN},
    {GLSLstd450NMin, RZ_OP_MIN},
    {GLSLstd450FMax, RZ_OP_MAX},
    {GLSLstd450NMax, RZ_OP_MAX},
    {GLSLstd450FClamp, RZ_OP_CLAMP},
    {GLSLstd450NClamp, RZ_OP_CLAMP},
    {GLSLstd450FMix, RZ_OP_MIX},
    {GLSLstd450Fma, RZ_OP_MULTIPLY_ADD},
    {GLSLstd450FindUMsb, RZ_OP_HIGHEST_BIT},
};

static uint32_t exponential(rz_code *c, uint32_t x)
{
    return RZ_EMIT(c, EXP2, times(c, x, number(c, 1.44269504f)));
}

static uint32_t logarithm(rz_code *c, uint32_t x)
{
    return times(c, RZ_EMIT(c, LOG2, x), number(c, 0.693147181f));
}

/* A constant power from 1 to 4 is multiplied out, as GPUs' compilers do, and so has a result for a
 * negative base. Many shaders count on that. */
static uint32_t power(rz_code *c, uint32_t base, uint32_t exponent)
{
    rz_word known;
    for (int n = 1; rz_constant_value(c, exponent, &known) && n <= 4; n++)
        if (known.number == (float)n) {
            uint32_t square = n > 1 ? times(c, base, base) : base;
            return n <= 2 ? square : times(c, square, n == 3 ? base : square);
        }
    return either(c, RZ_EMIT(c, EQUAL, exponent, RZ_ZERO), number(c, 1),
                  RZ_EMIT(c, EXP2, times(c, exponent, RZ_EMIT(c, LOG2, base))));
}

/* An odd function, from its value for the argument's size. */
static uint32_t with_sign(rz_code *c, uint32_t x, uint32_t value)
{
    return either(c, is_negative(c, x), negated(c, value), value);
}

static uint32_t other_side(rz_code *c, uint32_t x)
{
    return RZ_EMIT(c, SQRT, times(c, minus(c, number(c, 1), x), plus(c, number(c, 1), x)));
}

static uint32_t inverse_hyperbolic(rz_code *c, uint32_t x, float added)
{
    return logarithm(c, plus(c, x, RZ_EMIT(c, SQRT, plus(c, times(c, x, x), number(c, added)))));
}

/* So written that a large x gives 1, and not infinity over infinity. */
static uint32_t hyperbolic_tangent(rz_code *c, uint32_t x)
{
    uint32_t one = number(c, 1), e = exponential(c, times(c, magnitude(c, x), number(c, -2)));
    return with_sign(c, x, over(c, minus(c, one, e), plus(c, one, e)));
}

static uint32_t transcendental(rz_code *c, enum GLSLstd450 function, const uint32_t x[3])
{
    uint32_t a = x[0], one = number(c, 1), half = number(c, 0.5f);
    switch (function) {
    case GLSLstd450Tan:
        return over(c, RZ_EMIT(c, SIN, a), RZ_EMIT(c, COS, a));
    case GLSLstd450Asin:
        return RZ_EMIT(c, ATAN2, a, other_side(c, a));
    case GLSLstd450Acos:
        return RZ_EMIT(c, ATAN2, other_side(c, a), a);
    case GLSLstd450Atan:
        return RZ_EMIT(c, ATAN2, a, one);
    case GLSLstd450Sinh:
        return times(c, half, minus(c, exponential(c, a), exponential(c, negated(c, a))));
    case GLSLstd450Cosh:
        return times(c, half, plus(c, exponential(c, a), exponential(c, negated(c, a))));
    case GLSLstd450Tanh:
        return hyperbolic_tangent(c, a);
    case GLSLstd450Asinh:
        return with_sign(c, a, inverse_hyperbolic(c, magnitude(c, a), 1));
    case GLSLstd450Acosh:
        return inverse_hyperbolic(c, a, -1);
    case GLSLstd450Atanh:
        return times(c, half, logarithm(c, over(c, plus(c, one, a), minus(c, one, a))));
    case GLSLstd450Pow:
        return power(c, a, x[1]);
    case GLSLstd450Exp:
        return exponential(c, a);
    case GLSLstd450Log:
        return logarithm(c, a);
    default:
        return RZ_NONE;
    }
}

static uint32_t truncated(rz_code *c, uint32_t x)
{
    return with_sign(c, x, RZ_EMIT(c, FLOOR, magnitude(c, x)));
}

/* In two steps, since 2 to the whole exponent may be too large or small for a float. */
static uint32_t scaled_by_power_of_two(rz_code *c, uint32_t x, uint32_t exponent)
{
    uint32_t half = RZ_EMIT(c, INT_SHIFT_RIGHT, exponent, rz_constant(c, 1));
    uint32_t rest = RZ_EMIT(c, INT_SUBTRACT, exponent, half);
    x = times(c, x, RZ_EMIT(c, EXP2, RZ_EMIT(c, FROM_INT, half)));
    return times(c, x, RZ_EMIT(c, EXP2, RZ_EMIT(c, FROM_INT, rest)));
}

static uint32_t common(rz_code *c, enum GLSLstd450 function, const uint32_t x[3])
{
    uint32_t a = x[0], one = number(c, 1);
    switch (function) {
    case GLSLstd450Radians:
        return times(c, a, number(c, 0.0174532925f));
    case GLSLstd450Degrees:
        return times(c, a, number(c, 57.2957795f));
    case GLSLstd450FAbs:
        return magnitude(c, a);
    case GLSLstd450FSign:
        return either(c, RZ_EMIT(c, LESS, RZ_ZERO, a), one,
                      either(c, is_negative(c, a), number(c, -1), RZ_ZERO));
    case GLSLstd450Ceil:
        return negated(c, RZ_EMIT(c, FLOOR, negated(c, a)));
    case GLSLstd450Trunc:
        return truncated(c, a);
    case GLSLstd450Step:
        return either(c, RZ_EMIT(c, LESS, x[1], a), RZ_ZERO, one);
    case GLSLstd450SmoothStep:
        return RZ_EMIT(c, SMOOTH, over(c, minus(c, x[2], a), minus(c, x[1], a)));
    case GLSLstd450Ldexp:
        return scaled_by_power_of_two(c, a, x[1]);
    default:
        return RZ_NONE;
    }
}

static uint32_t uint_min(rz_code *c, uint32_t a, uint32_t b)
{
    return either(c, RZ_EMIT(c, UINT_LESS, a, b), a, b);
}

static uint32_t uint_max(rz_code *c, uint32_t a, uint32_t b)
{
    return either(c, RZ_EMIT(c, UINT_LESS, a, b), b, a);
}

static uint32_t integral(rz_code *c, enum GLSLstd450 function, const uint32_t x[3])
{
    uint32_t a = x[0];
    switch (function) {
    case GLSLstd450SAbs:
        return int_max(c, a, RZ_EMIT(c, INT_SUBTRACT, RZ_ZERO, a));
    case GLSLstd450SSign:
        return int_min(c, int_max(c, a, rz_constant(c, UINT32_MAX)), rz_constant(c, 1));
    case GLSLstd450SMin:
        return int_min(c, a, x[1]);
    case GLSLstd450SMax:
        return int_max(c, a, x[1]);
    case GLSLstd450SClamp:
        return int_min(c, int_max(c, a, x[1]), x[2]);
    case GLSLstd450UMin:
        return uint_min(c, a, x[1]);
    case GLSLstd450UMax:
        return uint_max(c, a, x[1]);
    case GLSLstd450UClamp:
        return uint_min(c, uint_max(c, a, x[1]), x[2]);
    case GLSLstd450FindILsb:
        return RZ_EMIT(c, HIGHEST_BIT, RZ_EMIT(c, AND, a, RZ_EMIT(c, INT_SUBTRACT, RZ_ZERO, a)));
    case GLSLstd450FindSMsb:
        return RZ_EMIT(c, HIGHEST_BIT,
                       RZ_EMIT(c, XOR, a, RZ_EMIT(c, INT_SHIFT_RIGHT, a, rz_constant(c, 31))));
    default:
        return RZ_NONE;
    }
}

static uint32_t emit_function(rz_code *c, enum GLSLstd450 function, const uint32_t x[3])
{
    for (size_t i = 0; i < RZ_COUNT(directs); i++)
        if (directs[i].from == function)
            return rz_emit(c, (rz_instruction){.op = directs[i].to, .from = {x[0], x[1], x[2]}});
    uint32_t result = common(c, function, x);
    result = result != RZ_NONE ? result : transcendental(c, function, x);
    return result != RZ_NONE ? result : integral(c, function, x);
}

/* x = fraction * 2^exponent, with the fraction's size from 1/2 up to 1. */
static void split_exponent(rz_code *c, uint32_t x, uint32_t *fraction, uint32_t *exponent)
{
    uint32_t bits = RZ_EMIT(c, TO_BITS, x), is_zero = RZ_EMIT(c, EQUAL, x, RZ_ZERO);
    uint32_t field = RZ_EMIT(c, UINT_SHIFT_RIGHT, magnitude(c, bits), rz_constant(c, 23));
    uint32_t rest = RZ_EMIT(c, AND, bits, rz_constant(c, 0x807fffff));
    *fraction = either(c, is_zero, x, RZ_EMIT(c, OR, rest, number(c, 0.5f)));
    *exponent = either(c, is_zero, RZ_ZERO, RZ_EMIT(c, INT_SUBTRACT, field, rz_constant(c, 126)));
}

/* modf and frexp give their second result through a pointer, or after the first in a struct. */
static void split_in_two(spv_module *m, const spv *in, bool is_modf, bool has_pointer)
{
    spv_arguments x = rz_spv_arguments(m, in, 4, 1);
    uint32_t parts[8];
    for (uint32_t i = 0; i < x.size; i++) {
        if (is_modf)
            parts[i] =
                minus(m->code, x.each[0][i], parts[x.size + i] = truncated(m->code, x.each[0][i]));
        else
            split_exponent(m->code, x.each[0][i], &parts[i], &parts[x.size + i]);
    }
    const spv_item *to = has_pointer ? rz_spv_item(m, word(in, 5), SPV_POINTER) : NULL;
    if (to)
        rz_spv_store(m, &to->pointer, (spv_value){&(spv_type){.size = x.size}, &parts[x.size]});
    rz_spv_give(m, in, parts, 2 * x.size);
}

bool rz_spv_built_in(spv_module *m, const spv *in)
{
    enum GLSLstd450 function = word(in, 3);
    bool is_modf = function == GLSLstd450Modf || function == GLSLstd450ModfStruct;
    if (is_modf || function == GLSLstd450Frexp || function == GLSLstd450FrexpStruct) {
        split_in_two(m, in, is_modf, function == GLSLstd450Modf || function == GLSLstd450Frexp);
        return true;
    }
    if (function >= GLSLstd450InterpolateAtCentroid && function <= GLSLstd450InterpolateAtOffset)
        return rz_spv_refuse(m, "interpolateAtCentroid, -Sample or -Offset");
    spv_arguments x = rz_spv_arguments(m, in, 4, in->count < 5 ? 1 : in->count - 4);
    uint32_t result[4];
    for (uint32_t i = 0; i < x.size; i++) {
        result[i] = emit_function(m->code, function,
                                  (uint32_t[]){x.each[0][i], x.each[1][i], x.each[2][i]});
        if (result[i] == RZ_NONE)
            return false;
    }
    rz_spv_give(m, in, result, x.size);
    return true;
}
