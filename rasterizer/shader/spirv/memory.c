/* The instructions that reach variables (section 3.49.8). */
#include "shader/spirv/formulas.h"

/* ---- Loads and stores ---- */

/* One word's instruction, for a pointer with an index that varies. */
static rz_instruction indexed(spv_module *m, rz_opcode op, const spv_pointer *pointer, uint32_t to,
                              uint32_t from)
{
    rz_spend(m->code, pointer->span / pointer->stride / 16);
    return (rz_instruction){.op = op,
                            .to = to,
                            .span = pointer->span,
                            .from = {from, pointer->offset, pointer->stride}};
}

spv_value rz_spv_load(spv_module *m, const spv_pointer *from)
{
    spv_value value = rz_spv_new_value(m, from->type);
    for (uint32_t i = 0; i < value.type->size; i++) {
        uint32_t operand = from->first + i;
        value.operands[i] = from->offset != RZ_NONE
                                ? rz_emit(m->code, indexed(m, RZ_OP_LOAD_AT, from, 0, operand))
                            : rz_variable_of(m->code, operand) ? RZ_EMIT(m->code, LOAD, operand)
                                                               : operand;
    }
    return value;
}

/* `v.xy = ...` comes as a store to each component, and is one step. */
static void note_assignment(spv_module *m, const spv_pointer *to)
{
    rz_code *code = m->code;
    rz_instruction note = {.op = RZ_OP_NOTE,
                           .to = to->named,
                           .span = to->type->size,
                           .from = {rz_constant(code, to->first - to->base),
                                    to->offset == RZ_NONE ? RZ_ZERO : to->offset}};
    if (!code->failed && code->reachable && note.span == 1 && m->noted == code->list.count - 1 &&
        m->noted_vector == to->vector && to->vector != 0)
        code->list.each[m->noted - 1].span = 0;
    rz_emit(code, note);
    m->noted = code->list.count;
    m->noted_vector = to->vector;
}

void rz_spv_store(spv_module *m, const spv_pointer *to, spv_value value)
{
    if (m->code->failed || to->type->size == 0)
        return;
    if (!rz_variable_of(m->code, to->first)) {
        rz_code_damaged(m->code, "it writes to an input or a uniform");
        return;
    }
    for (uint32_t i = 0; i < to->type->size; i++) {
        uint32_t from = rz_spv_at(m, value, i);
        rz_emit(m->code,
                to->offset == RZ_NONE
                    ? (rz_instruction){.op = RZ_OP_STORE, .to = to->first + i, .from = {from}}
                    : indexed(m, RZ_OP_STORE_AT, to, to->first + i, from));
    }
    if (to->named != RZ_NONE)
        note_assignment(m, to);
}

spv_pointer rz_spv_new_variable(spv_module *m, const spv_type *type)
{
    spv_pointer pointer = point_to(type, rz_new_variable(m->code, type->size));
    if (type->refusal)
        rz_spv_refuse(m, type->refusal);
    for (uint32_t i = 0; i < type->size && !m->code->failed; i++)
        rz_emit(m->code, (rz_instruction){.op = RZ_OP_STORE,
                                          .is_setup = true,
                                          .to = pointer.first + i,
                                          .from = {RZ_ZERO}});
    return pointer;
}

static void store(spv_module *m, const spv *in)
{
    const spv_item *to = rz_spv_item(m, word(in, 0), SPV_POINTER);
    if (to && !to->table)
        rz_spv_store(m, &to->pointer, rz_spv_value(m, word(in, 1)));
}

/* ---- Access chains ---- */

static uint32_t common_divisor(uint32_t a, uint32_t b)
{
    return b == 0 ? a : common_divisor(b, a % b);
}

static void add_varying_index(spv_module *m, spv_pointer *pointer, uint32_t index)
{
    rz_code *c = m->code;
    const spv_type *whole = pointer->type;
    uint32_t size = whole->element->size, offset = rz_clamp_index(c, index, whole->count);
    if (size > 1)
        offset = RZ_EMIT(c, INT_MULTIPLY, offset, rz_constant(c, size));
    pointer->offset =
        pointer->offset == RZ_NONE ? offset : RZ_EMIT(c, INT_ADD, pointer->offset, offset);
    pointer->span += (whole->count - 1) * size;
    pointer->stride = common_divisor(pointer->stride, size);
    pointer->type = whole->element;
    if (rz_variable_of(c, pointer->first))
        rz_variable_of(c, pointer->first)->is_indexed = true;
}

/* An index out of range is the nearest that is in range. */
static void follow_index(spv_module *m, spv_pointer *pointer, uint32_t index)
{
    const spv_type *whole = pointer->type;
    rz_word known;
    pointer->vector = whole->rows ? pointer->first + 1 : 0;
    if (rz_constant_value(m->code, index, &known)) {
        uint32_t nearest = known.integer < 0           ? 0
                           : known.bits < whole->count ? known.bits
                                                       : whole->count - 1;
        pointer->type = rz_spv_part(m, whole, nearest, &pointer->first);
    } else if (whole->count == 0 || whole->members) {
        rz_code_damaged(m->code, "it indexes what is not an array");
    } else if (!m->code->failed) {
        add_varying_index(m, pointer, index);
    }
}

static const spv_pointer *find_pointer(spv_module *m, uint32_t id)
{
    const spv_item *item = rz_spv_item(m, id, SPV_POINTER);
    return item ? &item->pointer : NULL;
}

static void access_chain(spv_module *m, const spv *in)
{
    const spv_pointer *base = find_pointer(m, word(in, 2));
    if (!base)
        return;
    spv_pointer pointer = *base;
    for (uint32_t i = 3; i < in->count && !m->code->failed; i++)
        follow_index(m, &pointer, rz_spv_at(m, rz_spv_value(m, in->words[i]), 0));
    spv_item *item = rz_spv_define(m, word(in, 1), SPV_POINTER);
    if (item)
        item->pointer = pointer;
}

bool rz_spv_memory(spv_module *m, const spv *in)
{
    const spv_pointer *from, *to;
    switch (in->op) {
    case SpvOpLoad:
        if ((from = find_pointer(m, word(in, 2))))
            rz_spv_set_result(m, in, rz_spv_load(m, from));
        return true;
    case SpvOpStore:
        store(m, in);
        return true;
    case SpvOpCopyMemory:
        if ((to = find_pointer(m, word(in, 0))) && (from = find_pointer(m, word(in, 1))))
            rz_spv_store(m, to, rz_spv_load(m, from));
        return true;
    case SpvOpAccessChain:
    case SpvOpInBoundsAccessChain:
        access_chain(m, in);
        return true;
    default:
        return false;
    }
}
