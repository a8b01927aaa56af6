#include "shader/spirv/formulas.h"

uint32_t rz_sum_of_products(rz_code *c, const uint32_t *a, const uint32_t *b, uint32_t count)
{
    if (count <= 1)
        return times(c, a[0], b[0]);
    if (count == 2)
        return RZ_EMIT(c, DOT2, a[0], b[0], a[1], b[1]);
    uint32_t sum = RZ_EMIT(c, DOT3, a[0], b[0], a[1], b[1], a[2], b[2]);
    return count == 3 ? sum : RZ_EMIT(c, MULTIPLY_ADD, a[3], b[3], sum);
}

uint32_t rz_spv_derivative(spv_module *m, uint32_t operand, uint32_t axis)
{
    if (m->code->shader->stage == RZ_STAGE_VERTEX)
        return RZ_ZERO;
    uint32_t difference =
        rz_emit(m->code, (rz_instruction){.op = RZ_OP_DIFFERENCE, .span = axis, .from = {operand}});
    return times(m->code, difference, m->quad_step + axis);
}

spv_arguments rz_spv_arguments(spv_module *m, const spv *in, uint32_t first, uint32_t count)
{
    spv_arguments x = {.size = 0};
    for (uint32_t k = 0; k < 4; k++) {
        spv_value value = k < count ? rz_spv_value(m, word(in, first + k)) : (spv_value){0};
        uint32_t size = !value.type ? 0 : value.type->size < 4 ? value.type->size : 4;
        for (uint32_t i = 0; i < 4; i++)
            x.each[k][i] = i < size ? value.operands[i] : RZ_ZERO;
        x.size = k == 0 ? size : x.size;
    }
    return x;
}

void rz_spv_give(spv_module *m, const spv *in, const uint32_t *operands, uint32_t count)
{
    spv_value result = rz_spv_new_result(m, in);
    for (uint32_t i = 0; i < result.type->size && i < count; i++)
        result.operands[i] = operands[i];
    rz_spv_set_result(m, in, result);
}
