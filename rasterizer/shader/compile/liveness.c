/* Which instructions something depends on: the outputs, or the derivatives. */
#include "shader/compile/passes.h"

typedef struct marker {
    const rz_code *code;
    const rz_instructions *list;
    uint32_t *first_writer, *next_writer; /* for each register, and then each instruction */
    uint32_t *pending, pending_count;
    bool *is_needed;
} marker;

/* All the words of an indexed variable stand or fall together. */
static uint32_t cell_of(const rz_code *code, uint32_t operand)
{
    const rz_variable *variable = rz_variable_of(code, operand);
    return variable && variable->is_indexed ? variable->first : operand;
}

static bool begin_marking(rz_code *code, const rz_instructions *list, marker *m)
{
    *m = (marker){code,
                  list,
                  rz_new_map(code, code->register_count),
                  rz_new_map(code, list->count),
                  rz_new_map(code, list->count),
                  0,
                  rz_code_allocate(code, &code->scratch, list->count, sizeof(bool))};
    for (uint32_t i = 0; m->is_needed && i < list->count; i++)
        if (rz_makes_value(list->each[i].op) || rz_writes_variable(list->each[i].op)) {
            uint32_t *first = &m->first_writer[cell_of(code, list->each[i].to)];
            m->next_writer[i] = *first;
            *first = i;
        }
    return m->is_needed;
}

static void need_instruction(marker *m, uint32_t index)
{
    if (!m->is_needed[index])
        m->pending[m->pending_count++] = index;
    m->is_needed[index] = true;
}

static void need_operand(marker *m, uint32_t operand)
{
    if (rz_is_uniform(operand))
        return;
    uint32_t *writer = &m->first_writer[cell_of(m->code, operand)];
    for (; *writer != RZ_NONE; *writer = m->next_writer[*writer])
        need_instruction(m, *writer);
}

static void spread(marker *m)
{
    while (m->pending_count > 0) {
        const rz_instruction *instruction = &m->list->each[m->pending[--m->pending_count]];
        for (int i = 0; i < instruction->operand_count; i++)
            need_operand(m, instruction->from[i]);
    }
}

/* Those that the same block stores over before it loads them. */
static bool drop_overwritten_stores(rz_code *code, rz_instructions *list)
{
    uint32_t *stored_in = rz_new_map(code, code->register_count), block = 0;
    for (size_t i = list->count; stored_in && i-- > 0;) {
        rz_instruction *instruction = &list->each[i];
        block += instruction->op == RZ_OP_LABEL;
        if (instruction->op == RZ_OP_LOAD)
            stored_in[instruction->from[0]] = RZ_NONE;
        if (instruction->op != RZ_OP_STORE || rz_variable_of(code, instruction->to)->is_indexed)
            continue;
        if (stored_in[instruction->to] == block)
            instruction->op = RZ_OP_NOTE;
        stored_in[instruction->to] = block;
    }
    rz_drop_notes(list);
    return stored_in;
}

static bool is_control(rz_opcode op)
{
    return op >= RZ_OP_LABEL && op <= RZ_OP_DISCARD;
}

bool rz_remove_dead_code(rz_code *code, rz_instructions *list)
{
    marker m;
    if (!drop_overwritten_stores(code, list) || !begin_marking(code, list, &m))
        return false;
    for (uint32_t i = 0; i < list->count; i++) {
        const rz_instruction *instruction = &list->each[i];
        if (is_control(instruction->op) || (rz_writes_variable(instruction->op) &&
                                            rz_variable_of(code, instruction->to)->is_output))
            need_instruction(&m, i);
    }
    spread(&m);
    for (size_t i = 0; i < list->count; i++)
        if (!m.is_needed[i])
            list->each[i].op = RZ_OP_NOTE;
    rz_drop_notes(list);
    return true;
}

/* Helpers follow the branches up to the last derivative, or to the end of the loops that it is in.
 */
bool rz_mark_helpers(rz_code *code, rz_instructions *list, uint32_t *copies)
{
    marker m;
    rz_flow flow;
    if (!begin_marking(code, list, &m) || !rz_find_flow(code, list, &flow))
        return false;
    uint32_t last = 0;
    for (uint32_t i = 0; i < list->count; i++)
        if (list->each[i].op == RZ_OP_DIFFERENCE) {
            const rz_block *loop = rz_loop_between(&flow, i, 0);
            last = loop ? loop->end : i;
            need_operand(&m, list->each[i].from[0]);
        }
    for (uint32_t i = 0; i <= last; i++)
        if (is_control(list->each[i].op))
            need_instruction(&m, i);
    spread(&m);

    /* A helper's own derivative needs the quad's fourth pixel. */
    *copies = last > 0 ? 3 : 1;
    for (size_t i = 0; i < list->count; i++) {
        list->each[i].for_helpers = m.is_needed[i];
        if (m.is_needed[i] && list->each[i].op == RZ_OP_DIFFERENCE)
            *copies = 4;
    }
    return true;
}
