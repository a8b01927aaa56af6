/* Functions and their control flow (sections 3.49.9 and 3.49.17). GLSL has no recursion, so each
 * call is inlined. */
#include <stdio.h>
#include <string.h>

#include "shader/spirv/formulas.h"
#include "shader/spirv/spirv.h"

/* A call that is being inlined. */
typedef struct call {
    const spv_function *function;
    uint32_t exit;       /* a label; RZ_NONE if it has one block, and so returns only at its end */
    spv_pointer waiting; /* its result, until the exit */
    spv_value result;
} call;

static spv_block *block_of(const spv_module *m, uint32_t id)
{
    return &m->items[id].block;
}

/* ---- Phi instructions: the value waits in a variable, which each way in sets ---- */

static bool is_note(SpvOp op)
{
    return op == SpvOpLine || op == SpvOpNoLine || op == SpvOpNop;
}

/* The block's next OpPhi after `in`, or NULL. */
static const spv *next_phi(spv_module *m, const spv *in)
{
    for (in++; is_note(in->op) && rz_spend(m->code, 1);)
        in++;
    return in->op == SpvOpPhi && rz_spend(m->code, in->count) ? in : NULL;
}

static spv_pointer variable_of_phi(spv_module *m, const spv *phi)
{
    return point_to(rz_spv_type(m, word(phi, 0)), m->items[word(phi, 1)].phi);
}

static void make_phi_variables(spv_module *m, const spv_block *block)
{
    for (const spv *phi = &m->instructions[block->start]; (phi = next_phi(m, phi));) {
        spv_item *item = rz_spv_item(m, word(phi, 1), SPV_NOTHING);
        if (item && item->phi_at && item->phi_at != phi)
            rz_code_damaged(m->code, "an id is defined twice");
        if (!item || m->code->failed)
            return;
        item->phi = rz_spv_new_variable(m, rz_spv_type(m, word(phi, 0))).first;
        item->phi_at = phi;
    }
}

static void set_phi_variables(spv_module *m, uint32_t from, uint32_t to)
{
    for (const spv *phi = &m->instructions[block_of(m, to)->start]; (phi = next_phi(m, phi));)
        for (uint32_t i = 2; i + 1 < phi->count; i += 2)
            if (phi->words[i + 1] == from) {
                spv_pointer variable = variable_of_phi(m, phi);
                rz_spv_store(m, &variable, rz_spv_value(m, phi->words[i]));
            }
}

static void take_phi(spv_module *m, const spv *phi)
{
    const spv_item *item = rz_spv_item(m, word(phi, 1), SPV_NOTHING);
    if (!item || item->phi_at != phi) {
        rz_code_damaged(m->code, "a phi is not at the start of its block");
        return;
    }
    spv_pointer variable = variable_of_phi(m, phi);
    rz_spv_set_result(m, phi, rz_spv_load(m, &variable));
}

/* ---- The ends of blocks ---- */

static bool is_discard(SpvOp op)
{
    return op == SpvOpKill || op == SpvOpTerminateInvocation;
}

static bool discards(const spv_module *m, uint32_t block)
{
    return is_discard(m->instructions[block_of(m, block)->end].op);
}

/* The jump back to a loop's start has the line of the `for` or the `while`. */
static void jump_to(spv_module *m, uint32_t id)
{
    const spv_block *block = block_of(m, id);
    if (block->label == RZ_NONE)
        return;
    m->code->line = block->line ? block->line : m->code->line;
    rz_jump(m->code, block->label);
}

/* A helper goes past a `discard`, so that its pixel still has derivatives. In a loop that could
 * keep it from ever ending. */
static void branch(spv_module *m, const spv *in)
{
    rz_code *c = m->code;
    uint32_t condition = rz_spv_at(m, rz_spv_value(m, word(in, 0)), 0);
    uint32_t yes = word(in, 1), no = word(in, 2);
    if (m->loop_depth == 0 && discards(m, yes))
        condition = either(c, m->is_helper, RZ_ZERO, condition);
    else if (m->loop_depth == 0 && discards(m, no))
        condition = RZ_EMIT(c, OR, m->is_helper, condition);
    if (c->failed)
        return;
    bool repeats = c->labels[block_of(m, yes)->label].number != RZ_NONE;
    rz_jump_if(c, repeats ? is_false(c, condition) : condition,
               block_of(m, repeats ? no : yes)->label);
    jump_to(m, repeats ? yes : no);
}

static void switch_cases(spv_module *m, const spv *in)
{
    rz_code *c = m->code;
    uint32_t selector = rz_spv_at(m, rz_spv_value(m, word(in, 0)), 0), cases = in->count / 2 - 1;
    uint32_t *matches = rz_code_allocate(c, &c->scratch, cases, sizeof *matches);
    for (uint32_t i = 0; matches && i < cases; i++)
        matches[i] = RZ_EMIT(c, INT_EQUAL, selector, rz_constant(c, word(in, 2 + 2 * i)));
    for (uint32_t i = 0; matches && i < cases; i++)
        rz_jump_if(c, matches[i], block_of(m, word(in, 3 + 2 * i))->label);
    jump_to(m, word(in, 1));
}

static void leave_function(spv_module *m, call *c, const spv *in)
{
    if (in->op == SpvOpReturnValue && c->exit == RZ_NONE)
        c->result = rz_spv_value(m, word(in, 0));
    else if (in->op == SpvOpReturnValue)
        rz_spv_store(m, &c->waiting, rz_spv_value(m, word(in, 0)));
    if (c->exit != RZ_NONE)
        rz_jump(m->code, c->exit);
}

static void end_block(spv_module *m, call *c, uint32_t id)
{
    const spv *in = &m->instructions[block_of(m, id)->end];
    uint32_t ways = 0;
    for (uint32_t to; (to = rz_spv_successor(in, ways)) && rz_spend(m->code, 1); ways++)
        set_phi_variables(m, id, to);
    if (m->code->failed)
        return;
    if (in->op == SpvOpBranch && ways == 1) {
        jump_to(m, word(in, 0));
    } else if (in->op == SpvOpBranchConditional && ways == 2) {
        branch(m, in);
    } else if (in->op == SpvOpSwitch && ways > 0 && ways == in->count / 2) {
        switch_cases(m, in);
    } else if (in->op == SpvOpReturn || in->op == SpvOpReturnValue) {
        leave_function(m, c, in);
    } else if (is_discard(in->op) || in->op == SpvOpUnreachable) {
        if (in->op != SpvOpUnreachable)
            rz_emit(m->code, (rz_instruction){.op = RZ_OP_DISCARD});
        m->code->reachable = false;
    } else {
        rz_code_damaged(m->code, "a branch goes nowhere");
    }
}

/* ---- Blocks ---- */

static void refuse_instruction(spv_module *m, const spv *in)
{
    char name[40];
    snprintf(name, sizeof name, "SPIR-V's %sinstruction %u",
             in->op == SpvOpExtInst ? "extended " : "",
             in->op == SpvOpExtInst ? word(in, 3) : (uint32_t)in->op);
    rz_spv_refuse(m, name);
}

static void extended_instruction(spv_module *m, const spv *in)
{
    const spv_item *set = rz_spv_item(m, word(in, 2), SPV_TEXT);
    if (!set || strncmp(set->text, "NonSemantic.", 12) == 0)
        return;
    if (strcmp(set->text, "GLSL.std.450") != 0)
        rz_spv_refuse(m, set->text);
    else if (!rz_spv_built_in(m, in) && !rz_spv_geometric(m, in) && !rz_spv_packing(m, in))
        refuse_instruction(m, in);
}

static void set_line(spv_module *m, const spv *in)
{
    const spv_item *file = &m->items[word(in, 0) < m->bound ? word(in, 0) : 0];
    bool is_added = file->kind == SPV_TEXT && strcmp(file->text, RZ_ADDED_SOURCE) == 0;
    m->code->line = is_added || word(in, 1) > INT32_MAX ? 0 : word(in, 1);
}

static void translate(spv_module *m, const spv *in, spv_block *block, bool is_first)
{
    if (in->op == SpvOpLine) {
        set_line(m, in);
    } else if (in->op == SpvOpLoopMerge) {
        block->line = m->code->line;
        m->loop_depth++;
        if (rz_spv_item(m, word(in, 0), SPV_BLOCK))
            block_of(m, word(in, 0))->ends_loop = true;
    } else if (in->op == SpvOpVariable && is_first) {
        rz_spv_declare_variable(m, in, false);
    } else if (in->op == SpvOpUndef) {
        rz_spv_set_result(m, in, rz_spv_new_result(m, in));
    } else if (in->op == SpvOpPhi) {
        take_phi(m, in);
    } else if (in->op == SpvOpFunctionCall) {
        rz_spv_call(m, in);
    } else if (in->op == SpvOpExtInst) {
        extended_instruction(m, in);
    } else if (!is_note(in->op) && in->op != SpvOpSelectionMerge && !rz_spv_memory(m, in) &&
               !rz_spv_composite(m, in) && !rz_spv_arithmetic(m, in) && !rz_spv_matrix(m, in) &&
               !rz_spv_texture(m, in)) {
        refuse_instruction(m, in);
    }
}

/* A block that only the one before it goes to simply carries on. */
static void make_labels(spv_module *m, const spv_function *function)
{
    for (uint32_t i = 0; i < function->block_count && rz_spend(m->code, 1); i++) {
        spv_block *block = block_of(m, function->order[i]);
        const spv *before =
            i > 0 ? &m->instructions[block_of(m, function->order[i - 1])->end] : NULL;
        bool carries_on = !before || (block->ways_in == 1 && before->op == SpvOpBranch &&
                                      word(before, 0) == function->order[i]);
        block->label = carries_on ? RZ_NONE : rz_new_label(m->code);
        block->line = 0;
        block->ends_loop = false;
        make_phi_variables(m, block);
    }
}

static void translate_blocks(spv_module *m, call *c)
{
    make_labels(m, c->function);
    for (uint32_t i = 0; i < c->function->block_count && !m->code->failed; i++) {
        spv_block *block = block_of(m, c->function->order[i]);
        m->loop_depth -= block->ends_loop;
        if (block->label != RZ_NONE)
            rz_place_label(m->code, block->label);
        for (uint32_t at = block->start + 1; at < block->end; at++)
            if (rz_spend(m->code, 1 + m->instructions[at].count / 4))
                translate(m, &m->instructions[at], block, i == 0);
        end_block(m, c, c->function->order[i]);
    }
}

/* ---- Calls ---- */

static void pass_arguments(spv_module *m, const spv_function *function, const spv *in)
{
    uint32_t next = 3;
    for (const spv *p = &m->instructions[function->start + 1];
         p->op != SpvOpLabel && rz_spend(m->code, 1); p++) {
        if (p->op != SpvOpFunctionParameter)
            continue;
        const spv_item *argument = rz_spv_item(m, in ? word(in, next++) : 0, SPV_NOTHING);
        if (argument && argument->kind != SPV_POINTER) {
            rz_spv_set_result(m, p, rz_spv_value(m, (uint32_t)(argument - m->items)));
            continue;
        }
        spv_item *parameter = argument ? rz_spv_define(m, word(p, 1), SPV_POINTER) : NULL;
        if (parameter) {
            parameter->pointer = argument->pointer;
            rz_spv_name_variable(m, word(p, 1), &parameter->pointer);
        }
    }
}

static spv_function *find_callee(spv_module *m, uint32_t id)
{
    spv_item *item = m->code->failed ? NULL : rz_spv_item(m, id, SPV_FUNCTION);
    if (item && item->function.is_running)
        rz_spv_refuse(m, "recursion");
    else if (m->call_depth == RZ_MAX_SHADER_NESTING)
        rz_code_too_large(m->code, "calls inside one another", RZ_MAX_SHADER_NESTING);
    else if (item && !item->function.order)
        rz_spv_order_blocks(m, id);
    return item && !m->code->failed ? &item->function : NULL;
}

/* Its ids lose their meanings, and its variables go out of sight. */
static void forget_call(spv_module *m, size_t defined, size_t named)
{
    while (m->defined_count > defined)
        m->items[m->defined[--m->defined_count]].kind = SPV_NOTHING;
    for (; named < m->named_count; named++)
        if (m->named[named].end == RZ_NONE)
            m->named[named].end = (uint32_t)m->code->list.count;
}

void rz_spv_call(spv_module *m, const spv *in)
{
    rz_code *code = m->code;
    spv_function *function = find_callee(m, in ? word(in, 2) : m->entry);
    if (!function)
        return;
    uint32_t line = code->line, slots = code->slots_in_use;
    size_t defined = m->defined_count, named = m->named_count;
    const spv_type *type = rz_spv_type(m, word(&m->instructions[function->start], 0));
    call c = {function, RZ_NONE, .result = rz_spv_new_value(m, type)};
    if (function->block_count > 1) {
        c.exit = rz_new_label(code);
        c.waiting = rz_spv_new_variable(m, type);
    }
    function->is_running = true;
    m->call_depth++;
    pass_arguments(m, function, in);
    translate_blocks(m, &c);
    m->call_depth--;
    function->is_running = false;
    if (in) /* main's variables can still be looked at when it has ended */
        forget_call(m, defined, named);

    code->line = line;
    if (c.exit != RZ_NONE) {
        rz_place_label(code, c.exit);
        c.result = rz_spv_load(m, &c.waiting);
    }
    code->slots_in_use = slots;
    if (in)
        rz_spv_set_result(m, in, c.result);
}
