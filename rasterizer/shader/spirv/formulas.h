/* Shorthand for writing GLSL's functions as instructions. Each takes operands, and returns one. */
#ifndef RZ_SHADER_SPIRV_FORMULAS_H
#define RZ_SHADER_SPIRV_FORMULAS_H

#include "shader/spirv/module.h"

static inline uint32_t number(rz_code *c, float value)
{
    return rz_constant(c, (rz_word){.number = value}.bits);
}

static inline uint32_t plus(rz_code *c, uint32_t a, uint32_t b)
{
    return RZ_EMIT(c, ADD, a, b);
}

static inline uint32_t minus(rz_code *c, uint32_t a, uint32_t b)
{
    return RZ_EMIT(c, SUBTRACT, a, b);
}

static inline uint32_t times(rz_code *c, uint32_t a, uint32_t b)
{
    return RZ_EMIT(c, MULTIPLY, a, b);
}

static inline uint32_t over(rz_code *c, uint32_t a, uint32_t b)
{
    return RZ_EMIT(c, DIVIDE, a, b);
}

static inline uint32_t negated(rz_code *c, uint32_t a)
{
    return RZ_EMIT(c, XOR, a, rz_constant(c, 0x80000000));
}

static inline uint32_t magnitude(rz_code *c, uint32_t a)
{
    return RZ_EMIT(c, AND, a, rz_constant(c, 0x7fffffff));
}

static inline uint32_t is_negative(rz_code *c, uint32_t a)
{
    return RZ_EMIT(c, LESS, a, RZ_ZERO);
}

static inline uint32_t either(rz_code *c, uint32_t condition, uint32_t yes, uint32_t no)
{
    return RZ_EMIT(c, SELECT, condition, yes, no);
}

static inline uint32_t is_false(rz_code *c, uint32_t truth)
{
    return RZ_EMIT(c, XOR, truth, rz_constant(c, 1));
}

static inline uint32_t int_max(rz_code *c, uint32_t a, uint32_t b)
{
    return either(c, RZ_EMIT(c, INT_LESS, a, b), b, a);
}

static inline uint32_t int_min(rz_code *c, uint32_t a, uint32_t b)
{
    return either(c, RZ_EMIT(c, INT_LESS, a, b), a, b);
}

static inline uint32_t rz_clamp_index(rz_code *c, uint32_t index, uint32_t count)
{
    return int_min(c, int_max(c, index, RZ_ZERO), rz_constant(c, count - 1));
}

/* The sum of a[i] * b[i], from the left, for one to four terms. */
uint32_t rz_sum_of_products(rz_code *c, const uint32_t *a, const uint32_t *b, uint32_t count);

/* The change in a value from one pixel to the next: rightwards for an `axis` of 0, and up for 1. */
uint32_t rz_spv_derivative(spv_module *m, uint32_t operand, uint32_t axis);

/* Up to four words of each of an instruction's values. Those that it lacks are zero. */
typedef struct spv_arguments {
    uint32_t each[4][4];
    uint32_t size; /* of the first */
} spv_arguments;

/* Reads `count` values, whose ids start at the instruction's word `first`. */
spv_arguments rz_spv_arguments(spv_module *m, const spv *in, uint32_t first, uint32_t count);

/* Sets the instruction's result to the first words of an array of `count`. */
void rz_spv_give(spv_module *m, const spv *in, const uint32_t *operands, uint32_t count);

#endif
