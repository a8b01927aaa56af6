/* A SPIR-V module as it is translated: what the files of this folder share.
 *
 * Sections are those of Khronos's "SPIR-V Specification", version 1.6. Nothing is taken on trust.
 * But every value is a row of 32-bit words, so a wrong type gives a wrong number at worst, and only
 * sizes have to be checked. */
#ifndef RZ_SHADER_SPIRV_MODULE_H
#define RZ_SHADER_SPIRV_MODULE_H

#include <spirv/unified1/spirv.h>

#include "shader/compile/code.h"

/* One of its instructions. */
typedef struct spv {
    const uint32_t *words; /* after the opcode */
    uint32_t count;
    SpvOp op;
} spv;

/* 0 past the end, which is never an id. */
static inline uint32_t word(const spv *in, uint32_t index)
{
    return index < in->count ? in->words[index] : 0;
}

/* What is said about an id, or about one member of a struct. */
typedef struct spv_notes {
    const char *name, *built_in;
    uint32_t location; /* plus one */
    rz_qualifier interpolation;
    bool is_block, is_buffer;
} spv_notes;

typedef struct spv_member {
    const struct spv_type *type;
    uint32_t offset;
} spv_member;

typedef struct spv_type {
    uint32_t id;
    uint32_t size;       /* in words */
    const char *refusal; /* what it is or holds that is not supported; or NULL */
    uint32_t depth;

    rz_scalar_type scalar;
    uint32_t rows, columns; /* 0 unless it is a scalar, a vector or a matrix */

    uint32_t count;                 /* of its components, columns, elements or members */
    const struct spv_type *element; /* or of a pointer, what it points to */
    const spv_member *members;
} spv_type;

typedef struct spv_value {
    const spv_type *type;
    uint32_t *operands; /* one for each word */
} spv_value;

typedef struct spv_pointer {
    const spv_type *type; /* of what it points to */
    uint32_t first;       /* the operand of its first word, if every index that varies is 0 */
    /* What those indices add, or RZ_NONE. It is a multiple of `stride`, and below `span`. */
    uint32_t offset, span, stride;
    uint32_t named, base; /* its rz_named_variable or RZ_NONE, and that one's first operand */
    uint32_t vector;      /* one more than the `first` of the vector that it is part of, or 0 */
} spv_pointer;

static inline spv_pointer point_to(const spv_type *type, uint32_t first)
{
    return (spv_pointer){type,         first, .offset = RZ_NONE, .span = 1, .named = RZ_NONE,
                         .base = first};
}

typedef enum spv_kind {
    SPV_NOTHING,
    SPV_TYPE,
    SPV_VALUE,
    SPV_POINTER,
    SPV_REFUSED,
    SPV_FUNCTION,
    SPV_BLOCK,
    SPV_TEXT,
} spv_kind;

typedef struct spv_block {
    uint32_t start, end; /* its OpLabel, and the instruction that ends it */
    uint32_t function;
    uint32_t ways_in;
    uint32_t label; /* in the call that is being inlined; RZ_NONE if it needs none */
    uint32_t line;  /* of the loop that it starts, or 0 */
    bool is_listed, ends_loop;
} spv_block;

typedef struct spv_function {
    uint32_t start, block_count;
    uint32_t *order; /* its blocks' ids; NULL until it is first called */
    bool is_running;
} spv_function;

/* What an id stands for. Inside a function that changes with each call. */
typedef struct spv_item {
    spv_kind kind;
    bool is_argument, is_constant;
    spv_notes notes;
    union {
        const spv_type *type;
        spv_value value;
        spv_pointer pointer;
        const char *text; /* or what is refused */
        spv_function function;
        spv_block block;
    };
    const spv *phi_at;
    uint32_t phi;    /* the variable in which the value of that OpPhi waits */
    uint32_t stored; /* for a variable, the id of the first value that is stored in it */
    uint32_t table;  /* where a constant, or a copy of one, is laid out among the uniforms; or 0 */
    const rz_symbols *symbols; /* a variable's, once they are made */
    const spv_type *symbols_type;
} spv_item;

typedef struct spv_symbol_list {
    rz_symbol *each;
    size_t count, capacity;
} spv_symbol_list;

typedef struct spv_module {
    rz_code *code;
    spv *instructions;
    size_t count, capacity;
    spv_item *items;
    uint32_t bound; /* of ids */
    rz_table member_notes;
    uint32_t entry;

    spv_symbol_list inputs, outputs, uniforms;
    rz_named_variable *named;
    size_t named_count, named_capacity;
    uint32_t quad_step, is_helper, texels; /* operands of our own; `texels` is a slot */

    size_t noted; /* the instructions up to the last NOTE, and its pointer's `vector` */
    uint32_t noted_vector;

    uint32_t *defined; /* the ids that the running calls have given values */
    size_t defined_count, defined_capacity;
    uint32_t call_depth, loop_depth;
} spv_module;

/* ---- module.c. After a failure each gives a harmless stand-in. ---- */

bool rz_spv_read(spv_module *m, const void *bytes, size_t size);
bool rz_spv_refuse(spv_module *m, const char *what);

/* Without a `kind`, any will do. */
spv_item *rz_spv_item(spv_module *m, uint32_t id, spv_kind kind);
spv_item *rz_spv_define(spv_module *m, uint32_t id, spv_kind kind);
spv_notes *rz_spv_member_notes(spv_module *m, uint32_t type, uint32_t member);

/* ---- types.c ---- */

/* Does nothing if the instruction declares no type or constant. */
void rz_spv_declare(spv_module *m, const spv *in);
const spv_type *rz_spv_type(spv_module *m, uint32_t id);

/* Steps into a composite: returns the part's type, and adds its offset. */
const spv_type *rz_spv_part(spv_module *m, const spv_type *whole, uint32_t index, uint32_t *offset);

/* ---- values.c ---- */

spv_value rz_spv_value(spv_module *m, uint32_t id);

/* A value of the instruction's result type, all zero, to be filled in. */
spv_value rz_spv_new_result(spv_module *m, const spv *in);
spv_value rz_spv_new_value(spv_module *m, const spv_type *type);
void rz_spv_set_result(spv_module *m, const spv *in, spv_value value);

/* Word `index` of a value; a scalar stands for any number of them. */
uint32_t rz_spv_at(spv_module *m, spv_value value, uint32_t index);

/* ---- variables.c, symbols.c and memory.c ---- */

void rz_spv_declare_variable(spv_module *m, const spv *in, bool is_global);
void rz_spv_add_own_variables(spv_module *m);

/* Lets `trace` and the debugger see what the pointer points to, by the name of `id`. */
void rz_spv_name_variable(spv_module *m, uint32_t id, spv_pointer *pointer);
void rz_spv_list_symbols(spv_module *m, const spv_type *type, const char *name, spv_notes notes,
                         uint32_t first, spv_symbol_list *list);
rz_symbols rz_spv_keep_symbols(spv_module *m, spv_symbol_list *list);

/* A new variable that holds zeros. */
spv_pointer rz_spv_new_variable(spv_module *m, const spv_type *type);
spv_value rz_spv_load(spv_module *m, const spv_pointer *from);
void rz_spv_store(spv_module *m, const spv_pointer *to, spv_value value);

/* ---- blocks.c and functions.c ---- */

/* Of the function with this id. */
void rz_spv_order_blocks(spv_module *m, uint32_t id);

/* The id of the index'th block that a block's last instruction can go to; 0 after the last. */
uint32_t rz_spv_successor(const spv *last, uint32_t index);

/* Inlines a call, or with NULL the entry point. */
void rz_spv_call(spv_module *m, const spv *in);

/* ---- Each translates an instruction, and returns false if it is not of its kind. ---- */

bool rz_spv_composite(spv_module *m, const spv *in);
bool rz_spv_memory(spv_module *m, const spv *in);
bool rz_spv_arithmetic(spv_module *m, const spv *in);
bool rz_spv_matrix(spv_module *m, const spv *in);
bool rz_spv_texture(spv_module *m, const spv *in);

/* For OpExtInst. */
bool rz_spv_built_in(spv_module *m, const spv *in);
bool rz_spv_geometric(spv_module *m, const spv *in);
bool rz_spv_packing(spv_module *m, const spv *in);

#endif
