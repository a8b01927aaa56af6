/* The order of a function's blocks: each loop and branch whole, and then the block where its ways
 * meet. A module may list them in others (section 2.11). */
#include "shader/spirv/module.h"

uint32_t rz_spv_successor(const spv *last, uint32_t index)
{
    switch (last->op) {
    case SpvOpBranch:
        return index == 0 ? word(last, 0) : 0;
    case SpvOpBranchConditional:
        return index < 2 ? word(last, 1 + index) : 0;
    case SpvOpSwitch:
        return word(last, 1 + 2 * index);
    default:
        return 0;
    }
}

/* What is visited first comes last: the merge block, then a loop's continue block, then the ways
 * that the block can go. NULL after the last, and for an id that is no block's. */
static spv_item *next_to_visit(spv_module *m, const spv_block *block, uint32_t index, bool *is_way)
{
    const spv *last = &m->instructions[block->end], *merge = last - 1;
    while (merge->op == SpvOpLine)
        merge--;
    uint32_t named = merge->op == SpvOpLoopMerge ? 2 : merge->op == SpvOpSelectionMerge ? 1 : 0;
    *is_way = index >= named;
    if (index < named)
        return rz_spv_item(m, word(merge, index), SPV_BLOCK);
    index -= named;
    if (last->op == SpvOpBranchConditional && index < 2)
        return rz_spv_item(m, rz_spv_successor(last, 1 - index), SPV_BLOCK);
    uint32_t target = rz_spv_successor(last, index);
    return target ? rz_spv_item(m, target, SPV_BLOCK) : NULL;
}

static uint32_t first_block(const spv_module *m, const spv_function *function)
{
    const spv *in = &m->instructions[function->start];
    while (in->op != SpvOpLabel)
        in++;
    return word(in, 0);
}

/* A depth-first search, which lists each block as it leaves it, from the end of the list. */
void rz_spv_order_blocks(spv_module *m, uint32_t id)
{
    spv_function *function = &m->items[id].function;
    uint32_t count = function->block_count, depth = 0, next = count;
    struct visit {
        uint32_t block, index;
    } *stack = rz_code_allocate(m->code, &m->code->scratch, count, sizeof *stack);
    uint32_t *order = rz_code_allocate(m->code, &m->code->scratch, count, sizeof *order);
    if (count == 0)
        rz_code_damaged(m->code, "a function has no body");
    if (!stack || !order || count == 0)
        return;
    stack[depth++].block = first_block(m, function);
    m->items[stack->block].block.is_listed = true;
    while (depth > 0) {
        struct visit *top = &stack[depth - 1];
        bool is_way;
        spv_item *item = next_to_visit(m, &m->items[top->block].block, top->index++, &is_way);
        uint32_t target = item ? (uint32_t)(item - m->items) : 0;
        if (item && (item->block.function != id || target == stack->block))
            rz_code_damaged(m->code, "a branch leaves its function, or goes to its start");
        if (m->code->failed)
            return;
        if (!item) {
            order[--next] = stack[--depth].block;
            continue;
        }
        item->block.ways_in += is_way;
        if (!item->block.is_listed)
            stack[depth++] = (struct visit){target, 0};
        item->block.is_listed = true;
    }
    function->order = &order[next];
    function->block_count = count - next;
}
