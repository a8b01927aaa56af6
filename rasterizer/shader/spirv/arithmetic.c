/* Conversions, arithmetic, comparisons and bits, which all work word by word (sections 3.49.11 and
 * 3.49.13 to 3.49.16). */
#include "base/memory.h"
#include "shader/spirv/formulas.h"

enum { SWAPS = 1, NEGATES = 2 };

/* The instructions that are one of ours, or its opposite. "Unordered" is true if either is NaN. */
static const struct direct {
    SpvOp from;
    rz_opcode to;
    unsigned changes;
} directs[] = {
    {SpvOpFAdd, RZ_OP_ADD, 0},
    {SpvOpFSub, RZ_OP_SUBTRACT, 0},
    {SpvOpFMul, RZ_OP_MULTIPLY, 0},
    {SpvOpVectorTimesScalar, RZ_OP_MULTIPLY, 0},
    {SpvOpMatrixTimesScalar, RZ_OP_MULTIPLY, 0},
    {SpvOpFDiv, RZ_OP_DIVIDE, 0},
    {SpvOpFMod, RZ_OP_MOD, 0},
    {SpvOpIAdd, RZ_OP_INT_ADD, 0},
    {SpvOpISub, RZ_OP_INT_SUBTRACT, 0},
    {SpvOpIMul, RZ_OP_INT_MULTIPLY, 0},
    {SpvOpSDiv, RZ_OP_INT_DIVIDE, 0},
    {SpvOpUDiv, RZ_OP_UINT_DIVIDE, 0},
    {SpvOpConvertFToS, RZ_OP_TO_INT, 0},
    {SpvOpConvertFToU, RZ_OP_TO_UINT, 0},
    {SpvOpConvertSToF, RZ_OP_FROM_INT, 0},
    {SpvOpConvertUToF, RZ_OP_FROM_UINT, 0},
    {SpvOpBitwiseAnd, RZ_OP_AND, 0},
    {SpvOpBitwiseOr, RZ_OP_OR, 0},
    {SpvOpBitwiseXor, RZ_OP_XOR, 0},
    {SpvOpShiftLeftLogical, RZ_OP_SHIFT_LEFT, 0},
    {SpvOpShiftRightLogical, RZ_OP_UINT_SHIFT_RIGHT, 0},
    {SpvOpShiftRightArithmetic, RZ_OP_INT_SHIFT_RIGHT, 0},
    {SpvOpBitReverse, RZ_OP_REVERSE_BITS, 0},
    {SpvOpBitCount, RZ_OP_COUNT_BITS, 0},
    {SpvOpSelect, RZ_OP_SELECT, 0},
    {SpvOpLogicalAnd, RZ_OP_AND, 0},
    {SpvOpLogicalOr, RZ_OP_OR, 0},
    {SpvOpLogicalNotEqual, RZ_OP_XOR, 0},
    {SpvOpLogicalEqual, RZ_OP_INT_EQUAL, 0},
    {SpvOpIEqual, RZ_OP_INT_EQUAL, 0},
    {SpvOpINotEqual, RZ_OP_INT_EQUAL, NEGATES},
    {SpvOpSLessThan, RZ_OP_INT_LESS, 0},
    {SpvOpSGreaterThan, RZ_OP_INT_LESS, SWAPS},
    {SpvOpSGreaterThanEqual, RZ_OP_INT_LESS, NEGATES},
    {SpvOpSLessThanEqual, RZ_OP_INT_LESS, SWAPS | NEGATES},
    {SpvOpULessThan, RZ_OP_UINT_LESS, 0},
    {SpvOpUGreaterThan, RZ_OP_UINT_LESS, SWAPS},
    {SpvOpUGreaterThanEqual, RZ_OP_UINT_LESS, NEGATES},
    {SpvOpULessThanEqual, RZ_OP_UINT_LESS, SWAPS | NEGATES},
    {SpvOpFOrdEqual, RZ_OP_EQUAL, 0},
    {SpvOpFOrdLessThan, RZ_OP_LESS, 0},
    {SpvOpFOrdGreaterThan, RZ_OP_LESS, SWAPS},
    {SpvOpFOrdLessThanEqual, RZ_OP_AT_MOST, 0},
    {SpvOpFOrdGreaterThanEqual, RZ_OP_AT_MOST, SWAPS},
    {SpvOpFUnordNotEqual, RZ_OP_EQUAL, NEGATES},
    {SpvOpFUnordGreaterThanEqual, RZ_OP_LESS, NEGATES},
    {SpvOpFUnordLessThanEqual, RZ_OP_LESS, SWAPS | NEGATES},
    {SpvOpFUnordGreaterThan, RZ_OP_AT_MOST, NEGATES},
    {SpvOpFUnordLessThan, RZ_OP_AT_MOST, SWAPS | NEGATES},
};

static uint32_t emit_direct(rz_code *c, const struct direct *direct, const uint32_t x[4])
{
    bool swaps = direct->changes & SWAPS;
    uint32_t result =
        rz_emit(c, (rz_instruction){.op = direct->to, .from = {x[swaps], x[!swaps], x[2]}});
    return direct->changes & NEGATES ? is_false(c, result) : result;
}

/* With the sign of `a`, as in C. GLSL leaves a negative operand undefined. */
static uint32_t remainder_of(rz_code *c, uint32_t a, uint32_t b, uint32_t quotient)
{
    return RZ_EMIT(c, INT_SUBTRACT, a, RZ_EMIT(c, INT_MULTIPLY, quotient, b));
}

/* The lowest `count` bits. */
static uint32_t field_mask(rz_code *c, uint32_t count)
{
    uint32_t all = rz_constant(c, UINT32_MAX);
    return either(c, RZ_EMIT(c, UINT_LESS, count, rz_constant(c, 32)),
                  RZ_EMIT(c, XOR, RZ_EMIT(c, SHIFT_LEFT, all, count), all), all);
}

static uint32_t extract_field(rz_code *c, const uint32_t x[4], bool is_signed)
{
    uint32_t field = RZ_EMIT(c, AND, RZ_EMIT(c, UINT_SHIFT_RIGHT, x[0], x[1]), field_mask(c, x[2]));
    uint32_t unused = RZ_EMIT(c, INT_SUBTRACT, rz_constant(c, 32), x[2]);
    return is_signed ? RZ_EMIT(c, INT_SHIFT_RIGHT, RZ_EMIT(c, SHIFT_LEFT, field, unused), unused)
                     : field;
}

static uint32_t insert_field(rz_code *c, const uint32_t x[4])
{
    uint32_t changes = RZ_EMIT(c, XOR, x[0], RZ_EMIT(c, SHIFT_LEFT, x[1], x[2]));
    uint32_t place = RZ_EMIT(c, SHIFT_LEFT, field_mask(c, x[3]), x[2]);
    return RZ_EMIT(c, XOR, x[0], RZ_EMIT(c, AND, changes, place));
}

static uint32_t differ(rz_code *c, uint32_t a, uint32_t b)
{
    return RZ_EMIT(c, OR, RZ_EMIT(c, LESS, a, b), RZ_EMIT(c, LESS, b, a));
}

/* One word of the result, from that word of each argument. RZ_NONE for any other instruction. */
static uint32_t emit_word(spv_module *m, SpvOp op, const uint32_t x[4], bool of_floats)
{
    rz_code *c = m->code;
    for (size_t i = 0; i < RZ_COUNT(directs); i++)
        if (directs[i].from == op)
            return emit_direct(c, &directs[i], x);
    switch (op) {
    case SpvOpFNegate:
        return negated(c, x[0]);
    case SpvOpSNegate:
        return RZ_EMIT(c, INT_SUBTRACT, RZ_ZERO, x[0]);
    case SpvOpNot:
        return RZ_EMIT(c, XOR, x[0], rz_constant(c, UINT32_MAX));
    case SpvOpLogicalNot:
        return is_false(c, x[0]);
    case SpvOpSRem:
    case SpvOpSMod:
        return remainder_of(c, x[0], x[1], RZ_EMIT(c, INT_DIVIDE, x[0], x[1]));
    case SpvOpUMod:
        return remainder_of(c, x[0], x[1], RZ_EMIT(c, UINT_DIVIDE, x[0], x[1]));
    case SpvOpBitcast:
        return of_floats ? RZ_EMIT(c, TO_BITS, x[0]) : x[0];
    case SpvOpIsNan:
        return is_false(c, RZ_EMIT(c, EQUAL, x[0], x[0]));
    case SpvOpIsInf:
        return RZ_EMIT(c, INT_EQUAL, magnitude(c, x[0]), rz_constant(c, 0x7f800000));
    case SpvOpFOrdNotEqual:
        return differ(c, x[0], x[1]);
    case SpvOpFUnordEqual:
        return is_false(c, differ(c, x[0], x[1]));
    case SpvOpBitFieldUExtract:
    case SpvOpBitFieldSExtract:
        return extract_field(c, x, op == SpvOpBitFieldSExtract);
    case SpvOpBitFieldInsert:
        return insert_field(c, x);
    case SpvOpDPdx:
    case SpvOpDPdxFine:
    case SpvOpDPdxCoarse:
        return rz_spv_derivative(m, x[0], 0);
    case SpvOpDPdy:
    case SpvOpDPdyFine:
    case SpvOpDPdyCoarse:
        return rz_spv_derivative(m, x[0], 1);
    case SpvOpFwidth:
    case SpvOpFwidthFine:
    case SpvOpFwidthCoarse:
        return plus(c, magnitude(c, rz_spv_derivative(m, x[0], 0)),
                    magnitude(c, rz_spv_derivative(m, x[0], 1)));
    default:
        return RZ_NONE;
    }
}

static bool word_by_word(spv_module *m, const spv *in)
{
    spv_value result = rz_spv_new_result(m, in), arguments[4];
    uint32_t count = in->count < 3 ? 1 : in->count > 6 ? 4 : in->count - 2;
    for (uint32_t k = 0; k < count; k++)
        arguments[k] = rz_spv_value(m, word(in, 2 + k));
    for (uint32_t i = 0; i < result.type->size && !m->code->failed; i++) {
        uint32_t x[4] = {RZ_ZERO, RZ_ZERO, RZ_ZERO, RZ_ZERO};
        for (uint32_t k = 0; k < count; k++)
            x[k] = rz_spv_at(m, arguments[k], i);
        result.operands[i] = emit_word(m, in->op, x, arguments->type->scalar == RZ_TYPE_FLOAT);
        if (result.operands[i] == RZ_NONE)
            return false;
    }
    rz_spv_set_result(m, in, result);
    return true;
}

/* The unsigned product's top half, corrected for each negative factor. */
static uint32_t signed_high_product(rz_code *c, uint32_t a, uint32_t b)
{
    uint32_t high = RZ_EMIT(c, HIGH_PRODUCT, a, b);
    high = RZ_EMIT(c, INT_SUBTRACT, high, either(c, RZ_EMIT(c, INT_LESS, a, RZ_ZERO), b, RZ_ZERO));
    return RZ_EMIT(c, INT_SUBTRACT, high, either(c, RZ_EMIT(c, INT_LESS, b, RZ_ZERO), a, RZ_ZERO));
}

/* The result is the low words, and then the carries or the high words. */
static void extended_precision(spv_module *m, const spv *in)
{
    rz_code *c = m->code;
    spv_arguments x = rz_spv_arguments(m, in, 2, 2);
    uint32_t result[8];
    for (uint32_t i = 0; i < x.size; i++) {
        uint32_t a = x.each[0][i], b = x.each[1][i], *low = &result[i], *high = &result[x.size + i];
        if (in->op == SpvOpIAddCarry) {
            *low = RZ_EMIT(c, INT_ADD, a, b);
            *high = RZ_EMIT(c, UINT_LESS, *low, a);
        } else if (in->op == SpvOpISubBorrow) {
            *low = RZ_EMIT(c, INT_SUBTRACT, a, b);
            *high = RZ_EMIT(c, UINT_LESS, a, b);
        } else {
            *low = RZ_EMIT(c, INT_MULTIPLY, a, b);
            *high = in->op == SpvOpUMulExtended ? RZ_EMIT(c, HIGH_PRODUCT, a, b)
                                                : signed_high_product(c, a, b);
        }
    }
    rz_spv_give(m, in, result, 2 * x.size);
}

static void any_or_all(spv_module *m, const spv *in)
{
    spv_arguments x = rz_spv_arguments(m, in, 2, 1);
    uint32_t result = x.each[0][0];
    for (uint32_t i = 1; i < x.size; i++)
        result = in->op == SpvOpAny ? RZ_EMIT(m->code, OR, result, x.each[0][i])
                                    : RZ_EMIT(m->code, AND, result, x.each[0][i]);
    rz_spv_give(m, in, &result, 1);
}

static bool is_within(SpvOp op, SpvOp first, SpvOp last)
{
    return op >= first && op <= last;
}

bool rz_spv_arithmetic(spv_module *m, const spv *in)
{
    if (is_within(in->op, SpvOpIAddCarry, SpvOpSMulExtended))
        extended_precision(m, in);
    else if (in->op == SpvOpAny || in->op == SpvOpAll)
        any_or_all(m, in);
    else
        return (is_within(in->op, SpvOpConvertFToU, SpvOpMatrixTimesScalar) ||
                is_within(in->op, SpvOpIsNan, SpvOpFwidthCoarse)) &&
               word_by_word(m, in);
    return true;
}
