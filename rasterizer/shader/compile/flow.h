/* The control-flow graph of a list of instructions: its blocks, dominators and loops.
 *
 * A block runs from one label to the next. Every jump goes forwards, but for the one that ends each
 * loop. So a loop is a range of the list, and a block comes after all that dominate it. */
#ifndef RZ_SHADER_COMPILE_FLOW_H
#define RZ_SHADER_COMPILE_FLOW_H

#include "shader/compile/code.h"

typedef struct rz_block {
    uint32_t start;
    uint32_t dominator;     /* the last block that every way here goes through */
    uint32_t order, family; /* in the tree of dominators: its rank, and its size from it down */
    uint32_t loop;          /* the first block of the innermost loop that it is in, or RZ_NONE */
    /* For the first block of a loop: */
    uint32_t outer, end; /* the loop around it, and the REPEAT that ends it */
} rz_block;

typedef struct rz_flow {
    rz_block *blocks;
    uint32_t *block_at; /* for each instruction */
} rz_flow;

/* It lives in the code's scratch. Fails if the loops are not nested, or can be entered midway. */
bool rz_find_flow(rz_code *code, const rz_instructions *list, rz_flow *flow);

/* Whether instruction `first` has always run by the time that `second` does. */
bool rz_dominates(const rz_flow *flow, uint32_t first, uint32_t second);

/* The first block of the outermost loop that holds instruction `inside` but not `outside`; NULL if
 * there is none. */
const rz_block *rz_loop_between(const rz_flow *flow, uint32_t inside, uint32_t outside);

#endif
