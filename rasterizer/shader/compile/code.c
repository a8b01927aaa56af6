#include "shader/compile/code.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"

enum { MOST_WORK = 16 * RZ_MAX_SHADER_INSTRUCTIONS };

void rz_code_begin(rz_code *code, rz_shader *shader, rz_arena *arena, rz_error *error)
{
    *code = (rz_code){.shader = shader, .arena = arena, .error = error};
    rz_constant(code, 0);
    uint32_t entry = rz_new_label(code);
    if (!code->failed)
        code->labels[entry].is_wanted = true;
    rz_place_label(code, entry);
}

void rz_code_release(rz_code *code)
{
    rz_arena_release(&code->scratch);
    rz_table_release(&code->constants);
    free(code->list.each);
    free(code->registers);
    free(code->variables);
    free(code->words);
    free(code->is_constant);
    free(code->labels);
}

bool rz_code_fail(rz_code *code, rz_status status, const char *format, ...)
{
    if (code->failed)
        return false;
    char message[sizeof code->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    code->failed = true;
    return rz_fail_in_shader(code->error, code->shader, code->line, status, "%s", message);
}

bool rz_code_damaged(rz_code *code, const char *how)
{
    return rz_code_fail(code, RZ_ERROR_INPUT, "the SPIR-V is damaged: %s", how);
}

bool rz_code_too_large(rz_code *code, const char *what, unsigned most)
{
    return rz_code_fail(code, RZ_ERROR_LIMIT, "the shader is too large: the limit is %u %s", most,
                        what);
}

bool rz_code_out_of_memory(rz_code *code)
{
    return rz_code_fail(code, RZ_ERROR_MEMORY, "there is not enough memory to compile it");
}

bool rz_spend(rz_code *code, size_t work)
{
    if (work > MOST_WORK - code->work)
        return rz_code_too_large(code, "instructions, with every call inlined",
                                 RZ_MAX_SHADER_INSTRUCTIONS);
    code->work += work;
    return !code->failed;
}

void *rz_code_allocate(rz_code *code, rz_arena *arena, size_t count, size_t size)
{
    void *memory = code->failed ? NULL : rz_arena_allocate(arena, count, size);
    if (!memory)
        rz_code_out_of_memory(code);
    return memory;
}

uint32_t rz_new_uniforms(rz_code *code, uint32_t count)
{
    size_t first = code->word_count, end = first + count;
    if (end > RZ_MAX_SHADER_UNIFORMS)
        rz_code_too_large(code, "numbers in its uniforms and constants", RZ_MAX_SHADER_UNIFORMS);
    else if (!rz_reserve(code->words, code->word_capacity, end) ||
             !rz_reserve(code->is_constant, code->constant_capacity, end))
        rz_code_out_of_memory(code);
    if (code->failed)
        return RZ_ZERO;
    for (; code->word_count < end; code->word_count++) {
        code->words[code->word_count].bits = 0;
        code->is_constant[code->word_count] = false;
    }
    return RZ_UNIFORM_BIT | (uint32_t)first;
}

uint32_t rz_constant(rz_code *code, uint32_t bits)
{
    const uint32_t *known = rz_table_find(&code->constants, &bits, sizeof bits);
    if (known)
        return *known;
    uint32_t operand = rz_new_uniforms(code, 1);
    if (code->failed)
        return RZ_ZERO;
    code->words[operand & ~RZ_UNIFORM_BIT].bits = bits;
    code->is_constant[operand & ~RZ_UNIFORM_BIT] = true;
    known = rz_arena_copy(&code->scratch, &operand, 1, sizeof operand);
    if (!known || !rz_table_set(&code->constants, &bits, sizeof bits, known))
        rz_code_out_of_memory(code);
    return operand;
}

bool rz_constant_value(const rz_code *code, uint32_t operand, rz_word *value)
{
    if (code->failed || !rz_is_uniform(operand) || !code->is_constant[operand & ~RZ_UNIFORM_BIT])
        return false;
    *value = code->words[operand & ~RZ_UNIFORM_BIT];
    return true;
}

/* With RZ_NONE for `slot` they get their slots later. */
static uint32_t new_registers(rz_code *code, uint32_t count, uint32_t variable, uint32_t slot)
{
    size_t first = code->register_count;
    if (!rz_reserve(code->registers, code->register_capacity, first + count))
        rz_code_out_of_memory(code);
    if (!rz_spend(code, count))
        return RZ_ZERO;
    for (uint32_t i = 0; i < count; i++)
        code->registers[code->register_count++] =
            (rz_register){variable, slot == RZ_NONE ? RZ_NONE : slot + i};
    return (uint32_t)first;
}

static uint32_t new_slots(rz_code *code, uint32_t count, uint32_t variable)
{
    uint32_t first = code->slots_in_use;
    if (count > RZ_MAX_SHADER_SLOTS - first) {
        rz_code_too_large(code, "numbers in its variables", RZ_MAX_SHADER_SLOTS);
        return RZ_ZERO;
    }
    code->slots_in_use += count;
    if (code->slots_in_use > code->most_slots)
        code->most_slots = code->slots_in_use;
    return new_registers(code, count, variable, first);
}

uint32_t rz_new_variable(rz_code *code, uint32_t size)
{
    if (!rz_reserve(code->variables, code->variable_capacity, code->variable_count + 1))
        rz_code_out_of_memory(code);
    uint32_t first = new_slots(code, size, (uint32_t)code->variable_count);
    if (!code->failed)
        code->variables[code->variable_count++] = (rz_variable){.first = first, .size = size};
    return first;
}

uint32_t rz_new_input(rz_code *code, uint32_t size)
{
    return new_slots(code, size, RZ_NONE);
}

bool rz_append(rz_code *code, rz_instructions *list, const rz_instruction *instruction)
{
    static const uint8_t operand_counts[] = {
#define OPERAND_COUNT(name, operands, cost) operands,
        RZ_OPCODES(OPERAND_COUNT)};
    if (list->count == RZ_MAX_SHADER_INSTRUCTIONS)
        return rz_spend(code, SIZE_MAX);
    if (!rz_reserve(list->each, list->capacity, list->count + 1))
        return rz_code_out_of_memory(code);
    list->each[list->count] = *instruction;
    list->each[list->count++].operand_count = operand_counts[instruction->op];
    return true;
}

uint32_t rz_emit(rz_code *code, rz_instruction instruction)
{
    if (!rz_spend(code, 1) || !code->reachable)
        return RZ_ZERO;
    if (rz_makes_value(instruction.op))
        instruction.to = new_registers(code, 1, RZ_NONE, RZ_NONE);
    instruction.line = code->line;
    return rz_append(code, &code->list, &instruction) ? instruction.to : RZ_ZERO;
}

uint32_t rz_new_label(rz_code *code)
{
    if (code->label_count == RZ_MAX_SHADER_BLOCKS)
        rz_code_too_large(code, "blocks, with every call inlined", RZ_MAX_SHADER_BLOCKS);
    else if (!rz_reserve(code->labels, code->label_capacity, code->label_count + 1))
        rz_code_out_of_memory(code);
    if (code->failed)
        return 0;
    code->labels[code->label_count] = (struct rz_label){.number = RZ_NONE};
    return (uint32_t)code->label_count++;
}

void rz_place_label(rz_code *code, uint32_t label)
{
    code->reachable = !code->failed && code->labels[label].is_wanted;
    if (!code->reachable)
        return;
    code->labels[label].number = code->placed_labels++;
    rz_emit(code, (rz_instruction){.op = RZ_OP_LABEL, .to = label});
}

static void emit_jump(rz_code *code, rz_opcode op, uint32_t condition, uint32_t label)
{
    code->labels[label].is_wanted |= code->reachable;
    rz_emit(code, (rz_instruction){.op = op, .to = label, .from = {condition}});
}

void rz_jump(rz_code *code, uint32_t label)
{
    if (!code->failed)
        emit_jump(code, code->labels[label].number == RZ_NONE ? RZ_OP_JUMP : RZ_OP_REPEAT, 0,
                  label);
    code->reachable = false;
}

void rz_jump_if(rz_code *code, uint32_t condition, uint32_t label)
{
    if (!code->failed && code->labels[label].number != RZ_NONE)
        rz_code_damaged(code, "a branch goes backwards, and not to the start of its loop");
    if (!code->failed)
        emit_jump(code, RZ_OP_JUMP_IF, condition, label);
}
