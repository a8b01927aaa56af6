/* Giving each value a slot, which a later value takes over: the fewer slots, the more of them stay
 * in the CPU's first cache. Poletto and Sarkar, "Linear Scan Register Allocation", 1999.
 *
 * An instruction writes its value for idle lanes too. So a value holds its slot through all that
 * can run while some lane still has to read it. */
#include "shader/compile/passes.h"

typedef struct lifetime {
    uint32_t made; /* the instruction; 0 for a variable or an input */
    uint32_t start, end;
    uint32_t next_starting, next_ending; /* values that start or end at the same instruction */
    uint32_t slot;
    bool is_borrowed; /* the slot is a variable's */
} lifetime;

static bool add_use(rz_instructions *list, const rz_flow *flow, lifetime *life, uint32_t at)
{
    const rz_block *entered = rz_loop_between(flow, at, life->made);
    const rz_block *left = rz_loop_between(flow, life->made, at);
    uint32_t end = entered ? entered->end : at;
    life->end = end > life->end ? end : life->end;
    if (left) {
        life->start = left->start < life->start ? left->start : life->start;
        list->each[life->made].is_masked = true;
    }
    return rz_dominates(flow, life->made, at);
}

static bool find_lifetimes(rz_code *code, rz_instructions *list, lifetime *lives)
{
    rz_flow flow;
    if (!rz_find_flow(code, list, &flow))
        return false;
    for (size_t i = 0; i < code->register_count; i++)
        lives[i].slot = code->registers[i].slot;
    for (uint32_t i = 0; i < list->count; i++) {
        const rz_instruction *instruction = &list->each[i];
        for (int k = 0; k < instruction->operand_count; k++) {
            uint32_t operand = instruction->from[k];
            if (!rz_is_uniform(operand) && lives[operand].slot == RZ_NONE &&
                !add_use(list, &flow, &lives[operand], i))
                return rz_code_damaged(code, "a value is used where it may not have been made");
        }
        if (rz_makes_value(instruction->op))
            lives[instruction->to] = (lifetime){i, i, i, .slot = RZ_NONE};
    }
    return true;
}

static bool is_written(const rz_code *code, const rz_instructions *list, uint32_t slot,
                       const lifetime *during)
{
    enum { LONGEST_SEARCH = 256 };
    for (uint32_t i = during->start; i <= during->end; i++) {
        const rz_instruction *instruction = &list->each[i];
        uint32_t span = instruction->op == RZ_OP_STORE ? 1 : instruction->span;
        if (i - during->start == LONGEST_SEARCH ||
            (rz_writes_variable(instruction->op) &&
             slot - code->registers[instruction->to].slot < span))
            return true;
    }
    return false;
}

/* A load need not copy a variable that stays as it is while the value lives. */
static void borrow_slots(const rz_code *code, rz_instructions *list, lifetime *lives)
{
    for (size_t i = 0; i < list->count; i++) {
        rz_instruction *load = &list->each[i];
        if (load->op != RZ_OP_LOAD || load->is_masked)
            continue;
        uint32_t slot = lives[load->from[0]].slot;
        if (is_written(code, list, slot, &lives[load->to]))
            continue;
        lives[load->to].slot = slot;
        lives[load->to].is_borrowed = true;
    }
}

/* Returns how many slots it takes. A result never shares a slot with its own operands. */
static uint32_t scan(rz_code *code, const rz_instructions *list, lifetime *lives)
{
    uint32_t *starting = rz_new_map(code, list->count), *ending = rz_new_map(code, list->count);
    uint32_t *free_slots = rz_new_map(code, list->count), free_count = 0, used = code->most_slots;
    if (!starting || !ending || !free_slots)
        return 0;
    for (uint32_t value = 0; value < code->register_count; value++) {
        lifetime *life = &lives[value];
        if (!life->made || life->is_borrowed)
            continue;
        life->next_starting = starting[life->start];
        life->next_ending = ending[life->end];
        starting[life->start] = ending[life->end] = value;
    }
    for (size_t i = 0; i < list->count; i++) {
        for (uint32_t value = starting[i]; value != RZ_NONE; value = lives[value].next_starting)
            lives[value].slot = free_count > 0 ? free_slots[--free_count] : used++;
        for (uint32_t value = ending[i]; value != RZ_NONE; value = lives[value].next_ending)
            free_slots[free_count++] = lives[value].slot;
    }
    return used;
}

static void put_slots(rz_instruction *instruction, const lifetime *lives)
{
    for (int i = 0; i < instruction->operand_count; i++)
        if (!rz_is_uniform(instruction->from[i]))
            instruction->from[i] = lives[instruction->from[i]].slot;
    if (instruction->op == RZ_OP_LOAD && lives[instruction->to].is_borrowed)
        instruction->op = RZ_OP_NOTE;
    else if (rz_makes_value(instruction->op) || rz_writes_variable(instruction->op))
        instruction->to = lives[instruction->to].slot;
}

bool rz_allocate_slots(rz_code *code, rz_instructions *list, bool shares_slots,
                       uint32_t *slot_count)
{
    lifetime *lives = rz_code_allocate(code, &code->scratch, code->register_count, sizeof *lives);
    if (!lives || !find_lifetimes(code, list, lives))
        return false;
    if (shares_slots)
        borrow_slots(code, list, lives);
    *slot_count = scan(code, list, lives) + 1;
    if (*slot_count > 2 * RZ_MAX_SHADER_SLOTS)
        return rz_code_too_large(code, "numbers in its variables", RZ_MAX_SHADER_SLOTS);
    for (size_t i = 0; !code->failed && i < list->count; i++)
        put_slots(&list->each[i], lives);
    if (shares_slots)
        rz_drop_notes(list);
    return !code->failed;
}
