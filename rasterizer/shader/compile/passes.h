/* The compiler's passes, in the order in which finish.c runs them. None changes a result: sums are
 * never reordered, and a multiply and an add still round twice. Each returns false on failure. */
#ifndef RZ_SHADER_COMPILE_PASSES_H
#define RZ_SHADER_COMPILE_PASSES_H

#include "shader/compile/flow.h"

/* Replaces each load of a variable whose value is known by that value. */
bool rz_forward_stores(rz_code *code, rz_instructions *list);

/* Drops what no output, branch or discard depends on. */
bool rz_remove_dead_code(rz_code *code, rz_instructions *list);

/* Moves what depends only on uniforms to `prologue`, whose operands are plain indices. */
bool rz_hoist_uniform_code(rz_code *code, rz_instructions *list, rz_instructions *prologue);

/* Makes one instruction of a product and the only sum or difference that reads it. */
bool rz_combine_products(rz_code *code, rz_instructions *list);

/* Sets `for_helpers` where a derivative needs it, and says how many copies that takes. */
bool rz_mark_helpers(rz_code *code, rz_instructions *list, uint32_t *copies);

/* Replaces registers by slots. With `shares_slots`, a loaded value may stay in its variable. */
bool rz_allocate_slots(rz_code *code, rz_instructions *list, bool shares_slots,
                       uint32_t *slot_count);

/* ---- What they share ---- */

/* `count` times RZ_NONE, in the code's scratch. */
uint32_t *rz_new_map(rz_code *code, size_t count);

/* A pass drops an instruction by making it a NOTE, and then calls this. */
void rz_drop_notes(rz_instructions *list);

/* Replaces each of its operands that has an entry in the map. */
static inline void rz_substitute(rz_instruction *instruction, const uint32_t *replacements)
{
    for (int i = 0; i < instruction->operand_count; i++) {
        uint32_t *operand = &instruction->from[i];
        if (!rz_is_uniform(*operand) && replacements[*operand] != RZ_NONE)
            *operand = replacements[*operand];
    }
}

#endif
