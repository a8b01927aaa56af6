/* A shader while it is being compiled. spirv/ writes its instructions; rz_finish_shader makes the
 * programs.
 *
 * A register is one of two things. A value is written by one instruction, which comes before all
 * that read it: this is static single assignment form. A word of a variable is read by LOAD and
 * written by STORE, any number of times.
 *
 * After the first failure every function here does nothing and returns something harmless, so that
 * callers need to check only once. */
#ifndef RZ_SHADER_COMPILE_CODE_H
#define RZ_SHADER_COMPILE_CODE_H

#include "base/error.h"
#include "base/table.h"
#include "shader/shader.h"

typedef struct rz_register {
    uint32_t variable; /* RZ_NONE for a value */
    uint32_t slot;     /* a variable's, or that of a value which is an input */
} rz_register;

typedef struct rz_variable {
    uint32_t first, size; /* of its registers */
    bool is_indexed;      /* by a number that is known only when the shader runs */
    bool is_output;
} rz_variable;

typedef struct rz_instructions {
    rz_instruction *each;
    size_t count, capacity;
} rz_instructions;

typedef struct rz_code {
    rz_shader *shader;
    rz_arena *arena; /* the shader's */
    rz_arena scratch;
    rz_error *error;
    bool failed;
    size_t work; /* done so far; a few lines of calls can inline to billions */

    uint32_t line;  /* of the instructions that are added next */
    bool reachable; /* if not, they are dropped */
    rz_instructions list;
    uint32_t body; /* the first of them after the outputs are cleared */

    rz_register *registers;
    rz_variable *variables;
    size_t register_count, register_capacity, variable_count, variable_capacity;
    uint32_t slots_in_use, most_slots; /* by variables, which come and go as a stack */

    rz_word *words;
    bool *is_constant;
    size_t word_count, word_capacity, constant_capacity;
    rz_table constants;

    struct rz_label {
        bool is_wanted;  /* something jumps to it */
        uint32_t number; /* in the order of the list; RZ_NONE until it is placed */
    } * labels;
    size_t label_count, label_capacity;
    uint32_t placed_labels;
} rz_code;

/* The first of the constants. */
#define RZ_ZERO RZ_UNIFORM_BIT

void rz_code_begin(rz_code *code, rz_shader *shader, rz_arena *arena, rz_error *error);
void rz_code_release(rz_code *code);

/* These fail at the current line, and return false. */
RZ_PRINTF(3, 4) bool rz_code_fail(rz_code *code, rz_status status, const char *format, ...);
bool rz_code_damaged(rz_code *code, const char *how);
bool rz_code_too_large(rz_code *code, const char *what, unsigned most);
bool rz_code_out_of_memory(rz_code *code);

/* False once anything has failed. */
bool rz_spend(rz_code *code, size_t work);

/* A zeroed array, or NULL. */
void *rz_code_allocate(rz_code *code, rz_arena *arena, size_t count, size_t size);

/* ---- Operands ---- */

uint32_t rz_constant(rz_code *code, uint32_t bits);
bool rz_constant_value(const rz_code *code, uint32_t operand, rz_word *value);

/* Consecutive words of the uniforms, which start as zero. Returns the first, as an operand. */
uint32_t rz_new_uniforms(rz_code *code, uint32_t count);

/* Each returns the first register. A variable's slots are taken back by resetting `slots_in_use`.
 * An input is a row of values that no instruction makes. */
uint32_t rz_new_variable(rz_code *code, uint32_t size);
uint32_t rz_new_input(rz_code *code, uint32_t size);

/* NULL for a value or a uniform. */
static inline rz_variable *rz_variable_of(const rz_code *code, uint32_t operand)
{
    return rz_is_uniform(operand) || code->registers[operand].variable == RZ_NONE
               ? NULL
               : &code->variables[code->registers[operand].variable];
}

/* ---- Instructions ---- */

bool rz_append(rz_code *code, rz_instructions *list, const rz_instruction *instruction);

/* Adds it at the current line. If it makes a value, this chooses and returns the register. */
uint32_t rz_emit(rz_code *code, rz_instruction instruction);

#define RZ_EMIT(code, name, ...) \
    rz_emit(code, (rz_instruction){.op = RZ_OP_##name, .from = {__VA_ARGS__}})

uint32_t rz_new_label(rz_code *code);
void rz_place_label(rz_code *code, uint32_t label);
void rz_jump(rz_code *code, uint32_t label);

/* `label` must not have been placed yet. */
void rz_jump_if(rz_code *code, uint32_t condition, uint32_t label);

/* Makes the shader's three programs, and marks which of its symbols they use. */
bool rz_finish_shader(rz_code *code);

#endif
