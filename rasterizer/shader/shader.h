/* One stage of a user's shader, compiled. Nothing in it changes afterwards. */
#ifndef RZ_SHADER_SHADER_H
#define RZ_SHADER_SHADER_H

#include <rasterizer/shader.h>

#include "shader/instruction.h"

#define RZ_NONE UINT32_MAX

enum {
    RZ_MAX_SHADER_INSTRUCTIONS = 1 << 19,
    RZ_MAX_SHADER_BLOCKS = 1 << 14,
    RZ_MAX_SHADER_SLOTS = 1 << 14,    /* the words that one invocation holds at a time */
    RZ_MAX_SHADER_UNIFORMS = 1 << 18, /* in words, with the constants */
    RZ_MAX_SHADER_NESTING = 64,       /* of loops, of calls and of types */
    RZ_MAX_SHADER_COST = 50000000,    /* of the loops that one invocation runs */
};

/* Indexed by rz_stage; ends with NULL. */
extern const char *const rz_stage_names[];

/* How a varying is interpolated. */
typedef enum rz_qualifier {
    RZ_QUALIFIER_SMOOTH,
    RZ_QUALIFIER_FLAT,
    RZ_QUALIFIER_NOPERSPECTIVE,
} rz_qualifier;

/* A scalar, vector or matrix, or an array of those. A struct has a symbol for each member, named as
 * in "lights[1].color". Its words are consecutive, and a matrix is stored by columns. */
typedef struct rz_symbol {
    const char *name;
    rz_scalar_type type;
    uint32_t rows, columns;
    uint32_t length; /* 0 unless it is an array */
    uint32_t first;  /* its slot, its index among the uniforms, or its offset in a variable */
    uint32_t location;
    rz_qualifier interpolation;
    bool has_default;

    /* A bit for each word that the shader reads, or of an output writes. The last bit stands for
     * all later words too. */
    uint32_t used;
    uint32_t line; /* of the first such use */
} rz_symbol;

typedef struct rz_symbols {
    rz_symbol *each;
    uint32_t count;
} rz_symbols;

/* A variable that has a name in the source, for `trace` and the debugger. */
typedef struct rz_named_variable {
    rz_symbols symbols;
    uint32_t slot;       /* or with RZ_UNIFORM_BIT its place among the uniforms */
    uint32_t begin, end; /* the instructions of the plain program that can see it */
} rz_named_variable;

typedef struct rz_program {
    const rz_instruction *instructions;
    uint32_t count;
    const uint32_t *labels; /* where each is, and after them `count` */
    uint32_t label_count;
    uint32_t slot_count; /* the last is a spare */
    uint32_t copies;     /* of each invocation: 1, or 3 or 4 with the helpers for derivatives */
} rz_program;

typedef struct rz_shader {
    const char *path;
    const char *source; /* NULL for SPIR-V that does not hold its text */
    rz_stage stage;
    bool discards;

    /* `plain` does what the source says, line by line. `fast` gives the same bits, once `prologue`
     * has added to the uniforms what depends only on them. */
    rz_program plain, fast, prologue;
    const rz_word *words; /* the constants, and the uniforms' defaults */
    uint32_t word_count;

    rz_symbols inputs, outputs, uniforms;
    const rz_named_variable *variables;
    uint32_t variable_count;
} rz_shader;

/* An input of our own: -1 or 1 along each axis, towards the other pixel of the quad. */
#define RZ_QUAD_STEP "rz_QuadStep"

static inline uint32_t rz_element_size(const rz_symbol *symbol)
{
    return symbol->rows * symbol->columns;
}

static inline uint32_t rz_symbol_size(const rz_symbol *symbol)
{
    return rz_element_size(symbol) * (symbol->length ? symbol->length : 1);
}

/* NULL if there is none. */
const rz_symbol *rz_find_symbol(const rz_symbols *symbols, const char *name);

/* As GLSL writes it, such as "vec3" or "mat4[2]". */
typedef struct rz_type_name {
    char text[32];
} rz_type_name;

rz_type_name rz_name_type(const rz_symbol *symbol);

/* Puts "FILE:LINE: " before the message, or "FILE: " if the line is 0. */
void rz_locate_in_shader(rz_error *error, const rz_shader *shader, uint32_t line);

#define rz_fail_in_shader(error, shader, line, status, ...)                              \
    (rz_error_set(error, status, __VA_ARGS__), rz_locate_in_shader(error, shader, line), \
     rz_failure())

#endif
