/* Values, and the instructions that take composites apart and put them together (section 3.49.12).
 * A value is only a list of operands, so most of these become no instruction at all. */
#include <string.h>

#include "shader/spirv/formulas.h"

static const spv_type nothing = {0};

spv_value rz_spv_value(spv_module *m, uint32_t id)
{
    const spv_item *item = rz_spv_item(m, id, SPV_VALUE);
    return item ? item->value : (spv_value){&nothing, NULL};
}

spv_value rz_spv_new_value(spv_module *m, const spv_type *type)
{
    if (type->refusal)
        rz_spv_refuse(m, type->refusal);
    rz_spend(m->code, type->size);
    uint32_t *operands = rz_code_allocate(m->code, &m->code->scratch, type->size, sizeof *operands);
    for (uint32_t i = 0; operands && i < type->size; i++)
        operands[i] = RZ_ZERO;
    return (spv_value){operands ? type : &nothing, operands};
}

spv_value rz_spv_new_result(spv_module *m, const spv *in)
{
    return rz_spv_new_value(m, rz_spv_type(m, word(in, 0)));
}

void rz_spv_set_result(spv_module *m, const spv *in, spv_value value)
{
    spv_item *item = rz_spv_define(m, word(in, 1), SPV_VALUE);
    if (item)
        item->value = value;
}

uint32_t rz_spv_at(spv_module *m, spv_value value, uint32_t index)
{
    if (index < value.type->size || value.type->size == 1)
        return value.operands[value.type->size == 1 ? 0 : index];
    rz_code_damaged(m->code, "a value is smaller than its use");
    return RZ_ZERO;
}

static void put(spv_module *m, spv_value whole, uint32_t offset, spv_value part)
{
    if (offset > whole.type->size || part.type->size > whole.type->size - offset)
        rz_code_damaged(m->code, "a value is larger than its place");
    else if (part.type->size > 0)
        memcpy(&whole.operands[offset], part.operands, part.type->size * sizeof *part.operands);
}

static void construct(spv_module *m, const spv *in, spv_value result)
{
    for (uint32_t i = 2, offset = 0; i < in->count && !m->code->failed; i++) {
        spv_value part = rz_spv_value(m, in->words[i]);
        put(m, result, offset, part);
        offset += part.type->size;
    }
}

/* Of the part that the instruction's words from `first` on lead to. */
static uint32_t offset_of_part(spv_module *m, const spv *in, uint32_t first, const spv_type *type)
{
    uint32_t offset = 0;
    for (uint32_t i = first; i < in->count; i++)
        type = rz_spv_part(m, type, in->words[i], &offset);
    return offset;
}

static void extract(spv_module *m, const spv *in, spv_value result)
{
    spv_value whole = rz_spv_value(m, word(in, 2));
    uint32_t offset = offset_of_part(m, in, 3, whole.type);
    for (uint32_t i = 0; i < result.type->size; i++)
        result.operands[i] = rz_spv_at(m, whole, offset + i);
}

static void insert(spv_module *m, const spv *in, spv_value result)
{
    put(m, result, 0, rz_spv_value(m, word(in, 3)));
    put(m, result, offset_of_part(m, in, 4, result.type), rz_spv_value(m, word(in, 2)));
}

static void shuffle(spv_module *m, const spv *in, spv_value result)
{
    spv_value first = rz_spv_value(m, word(in, 2)), second = rz_spv_value(m, word(in, 3));
    for (uint32_t i = 0; i < result.type->size; i++) {
        uint32_t choice = word(in, 4 + i), size = first.type->size;
        if (choice != UINT32_MAX)
            result.operands[i] =
                choice < size ? rz_spv_at(m, first, choice) : rz_spv_at(m, second, choice - size);
    }
}

/* An index out of range is the nearest that is in range. */
static void extract_by_index(spv_module *m, const spv *in, spv_value result)
{
    spv_value vector = rz_spv_value(m, word(in, 2));
    uint32_t index = rz_spv_at(m, rz_spv_value(m, word(in, 3)), 0),
             chosen = rz_spv_at(m, vector, 0);
    for (uint32_t i = 1; i < vector.type->size; i++) {
        uint32_t is_before = RZ_EMIT(m->code, INT_LESS, index, rz_constant(m->code, i));
        chosen = RZ_EMIT(m->code, SELECT, is_before, chosen, vector.operands[i]);
    }
    if (result.type->size > 0)
        result.operands[0] = chosen;
}

static void insert_by_index(spv_module *m, const spv *in, spv_value result)
{
    spv_value vector = rz_spv_value(m, word(in, 2));
    uint32_t part = rz_spv_at(m, rz_spv_value(m, word(in, 3)), 0);
    uint32_t index =
        rz_clamp_index(m->code, rz_spv_at(m, rz_spv_value(m, word(in, 4)), 0), result.type->size);
    for (uint32_t i = 0; i < result.type->size; i++) {
        uint32_t is_here = RZ_EMIT(m->code, INT_EQUAL, index, rz_constant(m->code, i));
        result.operands[i] = RZ_EMIT(m->code, SELECT, is_here, part, rz_spv_at(m, vector, i));
    }
}

bool rz_spv_composite(spv_module *m, const spv *in)
{
    void (*fill)(spv_module *, const spv *, spv_value);
    switch (in->op) {
    case SpvOpCompositeConstruct:
    case SpvOpCopyObject:
    case SpvOpCopyLogical:
    case SpvOpImage:
        fill = construct;
        break;
    case SpvOpCompositeExtract:
        fill = extract;
        break;
    case SpvOpCompositeInsert:
        fill = insert;
        break;
    case SpvOpVectorShuffle:
        fill = shuffle;
        break;
    case SpvOpVectorExtractDynamic:
        fill = extract_by_index;
        break;
    case SpvOpVectorInsertDynamic:
        fill = insert_by_index;
        break;
    default:
        return false;
    }
    spv_value result = rz_spv_new_result(m, in);
    fill(m, in, result);
    rz_spv_set_result(m, in, result);
    return true;
}
