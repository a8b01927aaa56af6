/* Dominators are found as in Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm",
 * 2001. With the blocks in this order, one pass is enough. */
#include "shader/compile/flow.h"

static uint32_t common_dominator(const rz_block *blocks, uint32_t a, uint32_t b)
{
    while (a != b) {
        if (a > b)
            a = blocks[a].dominator;
        else
            b = blocks[b].dominator;
    }
    return a;
}

static bool find_blocks(rz_code *code, const rz_instructions *list, rz_flow *flow)
{
    uint32_t current = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        const rz_instruction *instruction = &list->each[i];
        if (instruction->op == RZ_OP_LABEL) {
            current = instruction->to;
            flow->blocks[current].start = i;
        } else if (instruction->op == RZ_OP_REPEAT) {
            if (flow->blocks[instruction->to].end)
                return rz_code_damaged(code, "a loop has two ways back to its start");
            flow->blocks[instruction->to].end = i;
        } else if (rz_is_jump(instruction->op)) {
            uint32_t *dominator = &flow->blocks[instruction->to].dominator;
            *dominator = *dominator == RZ_NONE
                             ? current
                             : common_dominator(flow->blocks, *dominator, current);
        }
        flow->block_at[i] = current;
    }
    return true;
}

/* Numbers the tree so that a block's family is a range of ranks. */
static void rank_blocks(rz_block *blocks, uint32_t count)
{
    for (uint32_t i = count - 1; i > 0; i--) {
        rz_block *parent = &blocks[blocks[i].dominator];
        blocks[i].order = parent->family;
        parent->family += blocks[i].family;
    }
    for (uint32_t i = 1; i < count; i++)
        blocks[i].order += blocks[blocks[i].dominator].order;
}

static bool nest_loops(rz_code *code, rz_flow *flow)
{
    uint32_t loop = RZ_NONE, depth = 0;
    for (uint32_t i = 0; i < code->placed_labels; i++) {
        rz_block *block = &flow->blocks[i];
        for (; loop != RZ_NONE && flow->blocks[loop].end < block->start; depth--)
            loop = flow->blocks[loop].outer;
        if (block->end) {
            if ((loop != RZ_NONE && block->end > flow->blocks[loop].end) ||
                !rz_dominates(flow, block->start, block->end))
                return rz_code_damaged(code, "its loops are not nested");
            if (++depth > RZ_MAX_SHADER_NESTING)
                return rz_code_too_large(code, "loops inside one another", RZ_MAX_SHADER_NESTING);
            block->outer = loop;
            loop = i;
        }
        block->loop = loop;
    }
    return true;
}

bool rz_find_flow(rz_code *code, const rz_instructions *list, rz_flow *flow)
{
    flow->blocks = rz_code_allocate(code, &code->scratch, code->placed_labels, sizeof(rz_block));
    flow->block_at = rz_code_allocate(code, &code->scratch, list->count, sizeof(uint32_t));
    if (!flow->blocks || !flow->block_at)
        return false;
    for (uint32_t i = 0; i < code->placed_labels; i++)
        flow->blocks[i] = (rz_block){.dominator = RZ_NONE, .family = 1};
    if (!find_blocks(code, list, flow))
        return false;
    rank_blocks(flow->blocks, code->placed_labels);
    return nest_loops(code, flow);
}

bool rz_dominates(const rz_flow *flow, uint32_t first, uint32_t second)
{
    const rz_block *a = &flow->blocks[flow->block_at[first]];
    const rz_block *b = &flow->blocks[flow->block_at[second]];
    return first < second && b->order - a->order < a->family;
}

const rz_block *rz_loop_between(const rz_flow *flow, uint32_t inside, uint32_t outside)
{
    const rz_block *found = NULL;
    for (uint32_t loop = flow->blocks[flow->block_at[inside]].loop; loop != RZ_NONE;) {
        const rz_block *block = &flow->blocks[loop];
        if (outside >= block->start && outside <= block->end)
            break;
        found = block;
        loop = block->outer;
    }
    return found;
}
