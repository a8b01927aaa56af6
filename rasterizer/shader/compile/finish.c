/* From one list of instructions to a shader's programs. */
#include <stdlib.h>
#include <string.h>

#include "shader/compile/passes.h"

uint32_t *rz_new_map(rz_code *code, size_t count)
{
    uint32_t *map = rz_code_allocate(code, &code->scratch, count, sizeof *map);
    return map ? memset(map, 0xff, count * sizeof *map) : NULL;
}

void rz_drop_notes(rz_instructions *list)
{
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (list->each[i].op != RZ_OP_NOTE)
            list->each[kept++] = list->each[i];
    list->count = kept;
}

/* Numbers the labels in their order, and gives each loop the cost of a round. That is done before
 * any is optimised, so that the plain and the fast program give up on the same loops. */
static bool settle_jumps(rz_code *code)
{
    static const uint8_t costs[] = {
#define COST(name, operands, cost) cost,
        RZ_OPCODES(COST)};
    uint32_t *cost_before = rz_new_map(code, code->placed_labels), cost = 0;
    for (size_t i = 0; cost_before && i < code->list.count; i++) {
        rz_instruction *instruction = &code->list.each[i];
        if (instruction->op == RZ_OP_LABEL || rz_is_jump(instruction->op))
            instruction->to = code->labels[instruction->to].number;
        if (rz_is_jump(instruction->op) && instruction->to == RZ_NONE)
            return rz_code_damaged(code, "a branch goes back to a block that nothing enters");
        if (instruction->op == RZ_OP_LABEL)
            cost_before[instruction->to] = cost;
        cost += costs[instruction->op];
        if (instruction->op == RZ_OP_REPEAT)
            instruction->span = cost - cost_before[instruction->to];
        code->shader->discards |= instruction->op == RZ_OP_DISCARD;
    }
    return cost_before;
}

static bool keep_program(rz_code *code, const rz_instructions *list, rz_program *program)
{
    program->count = (uint32_t)list->count;
    program->label_count = code->placed_labels;
    uint32_t *labels =
        rz_code_allocate(code, code->arena, program->label_count + 1, sizeof *labels);
    rz_instruction *copy = rz_code_allocate(code, code->arena, list->count, sizeof *copy);
    if (!labels || !copy)
        return false;
    for (uint32_t i = 0; i < list->count; i++) {
        copy[i] = list->each[i];
        if (copy[i].op == RZ_OP_LABEL)
            labels[copy[i].to] = i;
    }
    labels[program->label_count] = program->count;
    program->labels = labels;
    program->instructions = copy;
    return true;
}

/* ---- Which symbols are used ---- */

/* `lines` has one more than the first line that uses each word, or 0. */
static void note_use(uint32_t *lines, uint32_t first, const rz_instruction *instruction, bool spans)
{
    uint32_t span = spans ? instruction->span : 1, stride = spans ? instruction->from[2] : 1;
    for (uint32_t i = 0; i < span; i += stride)
        if (lines[first + i] <= 1)
            lines[first + i] = instruction->line + 1;
}

static void mark_symbols(rz_symbols *symbols, const uint32_t *lines)
{
    for (uint32_t i = 0; i < symbols->count; i++) {
        rz_symbol *symbol = &symbols->each[i];
        for (uint32_t word = 0; word < rz_symbol_size(symbol); word++) {
            if (!lines[symbol->first + word])
                continue;
            symbol->line = symbol->used ? symbol->line : lines[symbol->first + word] - 1;
            symbol->used |= 1U << (word < 31 ? word : 31);
        }
    }
}

/* The plain program reads inputs in dead code too, and `trace` shows them. */
static bool find_used_slots(rz_code *code, const rz_program *plain, uint32_t first_instruction)
{
    uint32_t *lines = rz_code_allocate(code, &code->scratch, plain->slot_count, sizeof *lines);
    if (!lines)
        return false;
    for (uint32_t i = first_instruction; i < plain->count; i++) {
        const rz_instruction *instruction = &plain->instructions[i];
        for (int k = 0; k < instruction->operand_count; k++)
            if (!rz_is_uniform(instruction->from[k]))
                note_use(lines, instruction->from[k], instruction,
                         instruction->op == RZ_OP_LOAD_AT && k == 0);
        if (instruction->op == RZ_OP_STORE || instruction->op == RZ_OP_STORE_AT)
            note_use(lines, instruction->to, instruction, instruction->op == RZ_OP_STORE_AT);
    }
    mark_symbols(&code->shader->inputs, lines);
    mark_symbols(&code->shader->outputs, lines);
    return true;
}

/* As in OpenGL, a uniform that only dead code reads needs no value. */
static bool find_used_uniforms(rz_code *code, const rz_instructions *live)
{
    uint32_t *lines = rz_code_allocate(code, &code->scratch, code->word_count, sizeof *lines);
    if (!lines)
        return false;
    for (size_t i = 0; i < live->count; i++)
        for (int k = 0; k < live->each[i].operand_count; k++)
            if (rz_is_uniform(live->each[i].from[k]))
                note_use(lines, live->each[i].from[k] & ~RZ_UNIFORM_BIT, &live->each[i],
                         live->each[i].op == RZ_OP_LOAD_AT && k == 0);
    mark_symbols(&code->shader->uniforms, lines);
    return true;
}

/* ---- The programs ---- */

static bool make_plain(rz_code *code, rz_program *program)
{
    rz_instructions list = code->list;
    list.each = rz_arena_copy(&code->scratch, list.each, list.count, sizeof *list.each);
    if (!list.each)
        return rz_code_out_of_memory(code);
    return rz_mark_helpers(code, &list, &program->copies) &&
           rz_allocate_slots(code, &list, false, &program->slot_count) &&
           keep_program(code, &list, program) && find_used_slots(code, program, code->body);
}

static bool make_fast(rz_code *code, rz_program *program, rz_program *prologue)
{
    rz_instructions *list = &code->list, hoisted = {0};
    rz_drop_notes(list);
    bool made = rz_forward_stores(code, list) && rz_remove_dead_code(code, list) &&
                find_used_uniforms(code, list) && rz_hoist_uniform_code(code, list, &hoisted) &&
                rz_combine_products(code, list) && rz_mark_helpers(code, list, &program->copies) &&
                rz_allocate_slots(code, list, true, &program->slot_count) &&
                keep_program(code, list, program) && keep_program(code, &hoisted, prologue);
    free(hoisted.each);
    return made;
}

bool rz_finish_shader(rz_code *code)
{
    rz_shader *shader = code->shader;
    code->line = 0;
    if (!settle_jumps(code) || !make_plain(code, &shader->plain) ||
        !make_fast(code, &shader->fast, &shader->prologue))
        return false;
    shader->word_count = (uint32_t)code->word_count;
    shader->words = rz_arena_copy(code->arena, code->words, code->word_count, sizeof(rz_word));
    return shader->words || rz_code_out_of_memory(code);
}
