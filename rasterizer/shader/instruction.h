/* The instructions that shaders are compiled to.
 *
 * They are scalar: adding two vec3s is three instructions. Every value is a 32-bit word, which
 * holds a float, an int, a uint, a bool as 0 or 1, or a sampler's number. Calls are inlined, so a
 * program is one list of labels, jumps and arithmetic. Every operation has a result for every
 * operand. */
#ifndef RZ_SHADER_INSTRUCTION_H
#define RZ_SHADER_INSTRUCTION_H

#include <stdbool.h>
#include <stdint.h>

/* Each row: the name, how many operands it has, and roughly what it costs. The operands are a to f.
 * run/operations.h says exactly what the arithmetic does. */
#define RZ_OPCODES(X)                                                                              \
    /* Floats. */                                                                                  \
    X(ADD, 2, 1)                                                                                   \
    X(SUBTRACT, 2, 1)                                                                              \
    X(MULTIPLY, 2, 1)                                                                              \
    X(DIVIDE, 2, 3)                                                                                \
    X(MULTIPLY_ADD, 3, 1)      /* a * b + c, rounded twice */                                      \
    X(MULTIPLY_SUBTRACT, 3, 1) /* a * b - c */                                                     \
    X(SUBTRACT_PRODUCT, 3, 1)  /* c - a * b */                                                     \
    X(DOT2, 4, 2)              /* a * b + c * d */                                                 \
    X(DOT3, 6, 3)              /* a * b + c * d + e * f */                                         \
    X(MIN, 2, 1)                                                                                   \
    X(MAX, 2, 1)                                                                                   \
    X(CLAMP, 3, 2)                                                                                 \
    X(MIX, 3, 2)                                                                                   \
    X(SMOOTH, 1, 2) /* smoothstep from 0 to 1 */                                                   \
    X(FLOOR, 1, 2)                                                                                 \
    X(ROUND, 1, 2)                                                                                 \
    X(FRACT, 1, 2)                                                                                 \
    X(MOD, 2, 4)                                                                                   \
    X(SQRT, 1, 3)                                                                                  \
    X(INVERSE_SQRT, 1, 5)                                                                          \
    X(SIN, 1, 12)                                                                                  \
    X(COS, 1, 12)                                                                                  \
    X(ATAN2, 2, 16)                                                                                \
    X(EXP2, 1, 12)                                                                                 \
    X(LOG2, 1, 16)                                                                                 \
    X(LESS, 2, 1)                                                                                  \
    X(AT_MOST, 2, 1)                                                                               \
    X(EQUAL, 2, 1)                                                                                 \
    /* Conversions. */                                                                             \
    X(FROM_INT, 1, 1)                                                                              \
    X(FROM_UINT, 1, 2)                                                                             \
    X(TO_INT, 1, 3)                                                                                \
    X(TO_UINT, 1, 5)                                                                               \
    X(TO_BITS, 1, 1)                                                                               \
    /* Integers and bits. */                                                                       \
    X(INT_ADD, 2, 1)                                                                               \
    X(INT_SUBTRACT, 2, 1)                                                                          \
    X(INT_MULTIPLY, 2, 2)                                                                          \
    X(INT_LESS, 2, 1)                                                                              \
    X(UINT_LESS, 2, 1)                                                                             \
    X(INT_EQUAL, 2, 1)                                                                             \
    X(AND, 2, 1)                                                                                   \
    X(OR, 2, 1)                                                                                    \
    X(XOR, 2, 1)                                                                                   \
    X(SHIFT_LEFT, 2, 2)                                                                            \
    X(INT_SHIFT_RIGHT, 2, 2)                                                                       \
    X(UINT_SHIFT_RIGHT, 2, 2)                                                                      \
    X(SELECT, 3, 1) /* a ? b : c */                                                                \
    /* These are done lane by lane. */                                                             \
    X(INT_DIVIDE, 2, 30)                                                                           \
    X(UINT_DIVIDE, 2, 30)                                                                          \
    X(HIGH_PRODUCT, 2, 20) /* the top 32 bits of an unsigned a * b */                              \
    X(COUNT_BITS, 1, 20)                                                                           \
    X(HIGHEST_BIT, 1, 20)                                                                          \
    X(REVERSE_BITS, 1, 30)                                                                         \
    X(TO_HALF, 1, 30)                                                                              \
    X(FROM_HALF, 1, 30)                                                                            \
    X(TEXTURE_SIZE, 2, 30) /* of sampler a at level b; `span` is 0 for x, 1 for y, 2 for levels */ \
    /* Variables. */                                                                               \
    X(LOAD, 1, 1)                                                                                  \
    X(LOAD_AT, 2, 10)  /* to = a[b]; b is below `span`, and a multiple of the number from[2] */    \
    X(STORE, 1, 1)     /* to = a */                                                                \
    X(STORE_AT, 2, 10) /* to[b] = a */                                                             \
    /* Sampler a at (b, c) and level d, into `span` = 4 slots. */                                  \
    X(SAMPLE, 4, 60)                                                                               \
    X(FETCH, 4, 60)                                                                                \
    /* How a differs within the pixel's quad, along the axis `span`. */                            \
    X(DIFFERENCE, 1, 2)                                                                            \
    /* Control: `to` is a label. Only jumps follow a JUMP_IF. */                                   \
    X(LABEL, 0, 3)                                                                                 \
    X(JUMP, 0, 2)                                                                                  \
    X(JUMP_IF, 1, 2)                                                                               \
    X(REPEAT, 0, 3) /* the one jump backwards of a loop; a round costs `span` */                   \
    X(DISCARD, 0, 1)                                                                               \
    /* For `trace`: variable `to` was assigned `span` words, from offset a + b on. */              \
    X(NOTE, 2, 0)

typedef enum rz_opcode {
#define RZ_OPCODE_NAME(name, operands, cost) RZ_OP_##name,
    RZ_OPCODES(RZ_OPCODE_NAME)
#undef RZ_OPCODE_NAME
} rz_opcode;

enum { RZ_MAX_OPERANDS = 6 };

/* An operand with this bit is an index into the table of constants and uniforms. Without it, it is
 * a register while the program is being compiled, and then the slot that holds that register. */
#define RZ_UNIFORM_BIT 0x80000000U

typedef struct rz_instruction {
    rz_opcode op;
    uint8_t operand_count;
    bool is_masked;   /* its result is read after a loop, so lanes that have left keep theirs */
    bool for_helpers; /* a derivative needs it, so the neighbouring pixels run it too */
    bool is_setup;    /* it clears a new variable, which is no step of the source */
    uint32_t to, span;
    uint32_t from[RZ_MAX_OPERANDS];
    uint32_t line; /* in the source; 0 if unknown */
} rz_instruction;

typedef union rz_word {
    uint32_t bits;
    int32_t integer;
    float number;
} rz_word;

static inline bool rz_is_uniform(uint32_t operand)
{
    return operand & RZ_UNIFORM_BIT;
}

/* Whether its result depends on nothing but its operands. */
static inline bool rz_is_pure(rz_opcode op)
{
    return op <= RZ_OP_TEXTURE_SIZE;
}

static inline bool rz_makes_value(rz_opcode op)
{
    return op <= RZ_OP_LOAD_AT || op == RZ_OP_DIFFERENCE;
}

static inline bool rz_writes_variable(rz_opcode op)
{
    return op >= RZ_OP_STORE && op <= RZ_OP_FETCH;
}

static inline bool rz_is_jump(rz_opcode op)
{
    return op >= RZ_OP_JUMP && op <= RZ_OP_REPEAT;
}

#endif
