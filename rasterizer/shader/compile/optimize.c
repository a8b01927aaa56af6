/* The passes that leave less to do for each vertex or pixel. */
#include "shader/compile/passes.h"

/* What is known of each word of a variable, as the list is read from its start. */
typedef struct knowledge {
    uint32_t *value, *since; /* what it held at that instruction */
    uint32_t *next_store;    /* the first that is still to be read */
    uint32_t *store_after;   /* for each store, the next one to the same word */
} knowledge;

/* A loop that was entered since may store to it further down, and come round again. */
static bool is_known(const knowledge *k, const rz_flow *flow, uint32_t word, uint32_t at)
{
    if (k->since[word] == RZ_NONE || !rz_dominates(flow, k->since[word], at))
        return false;
    const rz_block *loop = rz_loop_between(flow, at, k->since[word]);
    return !loop || k->next_store[word] > loop->end;
}

bool rz_forward_stores(rz_code *code, rz_instructions *list)
{
    size_t count = code->register_count;
    knowledge k = {rz_new_map(code, count), rz_new_map(code, count), rz_new_map(code, count),
                   rz_new_map(code, list->count)};
    uint32_t *replacements = rz_new_map(code, count);
    rz_flow flow;
    if (!rz_find_flow(code, list, &flow))
        return false;
    for (uint32_t i = (uint32_t)list->count; i-- > 0;)
        if (list->each[i].op == RZ_OP_STORE) {
            k.store_after[i] = k.next_store[list->each[i].to];
            k.next_store[list->each[i].to] = i;
        }
    for (uint32_t i = 0; i < list->count; i++) {
        rz_instruction *instruction = &list->each[i];
        rz_substitute(instruction, replacements);
        bool stores = instruction->op == RZ_OP_STORE;
        uint32_t word = stores ? instruction->to : instruction->from[0];
        if ((!stores && instruction->op != RZ_OP_LOAD) || rz_variable_of(code, word)->is_indexed)
            continue;
        if (!stores && is_known(&k, &flow, word, i)) {
            replacements[instruction->to] = k.value[word];
            instruction->op = RZ_OP_NOTE;
            continue;
        }
        k.value[word] = stores ? instruction->from[0] : instruction->to;
        k.since[word] = i;
        if (stores)
            k.next_store[word] = k.store_after[i];
    }
    rz_drop_notes(list);
    return true;
}

static bool reads_only_uniforms(const rz_instruction *instruction)
{
    for (int i = 0; i < instruction->operand_count; i++)
        if (!rz_is_uniform(instruction->from[i]))
            return false;
    return rz_is_pure(instruction->op) || instruction->op == RZ_OP_LOAD_AT;
}

/* Even from inside a branch, since no operation can fail. */
bool rz_hoist_uniform_code(rz_code *code, rz_instructions *list, rz_instructions *prologue)
{
    uint32_t *replacements = rz_new_map(code, code->register_count);
    for (size_t i = 0; !code->failed && i < list->count; i++) {
        rz_instruction *instruction = &list->each[i];
        rz_substitute(instruction, replacements);
        if (!reads_only_uniforms(instruction) || code->word_count == RZ_MAX_SHADER_UNIFORMS)
            continue;
        rz_instruction moved = *instruction;
        moved.to = (replacements[instruction->to] = rz_new_uniforms(code, 1)) & ~RZ_UNIFORM_BIT;
        for (int operand = 0; operand < moved.operand_count; operand++)
            moved.from[operand] &= ~RZ_UNIFORM_BIT;
        rz_append(code, prologue, &moved);
        instruction->op = RZ_OP_NOTE;
    }
    rz_drop_notes(list);
    return !code->failed;
}

/* `product` makes operand `side` of `sum`. */
static void combine(rz_instruction *sum, int side, rz_instruction *product)
{
    sum->op = sum->op == RZ_OP_ADD ? RZ_OP_MULTIPLY_ADD
              : side == 0          ? RZ_OP_MULTIPLY_SUBTRACT
                                   : RZ_OP_SUBTRACT_PRODUCT;
    sum->operand_count = 3;
    sum->from[2] = sum->from[1 - side];
    sum->from[0] = product->from[0];
    sum->from[1] = product->from[1];
    product->op = RZ_OP_NOTE;
}

bool rz_combine_products(rz_code *code, rz_instructions *list)
{
    uint32_t *uses = rz_code_allocate(code, &code->scratch, code->register_count, sizeof *uses);
    uint32_t *products = rz_new_map(code, code->register_count), block_start = 0;
    if (!uses || !products)
        return false;
    for (size_t i = 0; i < list->count; i++)
        for (int operand = 0; operand < list->each[i].operand_count; operand++)
            if (!rz_is_uniform(list->each[i].from[operand]))
                uses[list->each[i].from[operand]]++;
    for (uint32_t i = 0; i < list->count; i++) {
        rz_instruction *instruction = &list->each[i];
        if (instruction->op == RZ_OP_LABEL)
            block_start = i;
        if (instruction->op == RZ_OP_MULTIPLY && uses[instruction->to] == 1)
            products[instruction->to] = i;
        for (int side = 0; side < 2; side++) {
            uint32_t term = instruction->from[side];
            if ((instruction->op == RZ_OP_ADD || instruction->op == RZ_OP_SUBTRACT) &&
                !rz_is_uniform(term) && products[term] != RZ_NONE && products[term] > block_start)
                combine(instruction, side, &list->each[products[term]]);
        }
    }
    rz_drop_notes(list);
    return true;
}
