/* Texture lookups (section 3.49.10). The level of detail is worked out here, as section 8.14 of the
 * OpenGL 4.6 specification has it, so the machine only ever samples at a given level. */
#include "shader/spirv/formulas.h"

/* What may follow an instruction's coordinates. Each is RZ_NONE if it is not there. */
typedef struct lookup {
    uint32_t sampler, at[4];
    uint32_t bias, level, gradients[2][2], offset[2];
} lookup;

static void read_pair(spv_module *m, const spv *in, uint32_t index, uint32_t pair[2])
{
    spv_arguments x = rz_spv_arguments(m, in, index, 1);
    pair[0] = x.each[0][0];
    pair[1] = x.each[0][1];
}

static lookup read_lookup(spv_module *m, const spv *in, uint32_t next)
{
    spv_arguments x = rz_spv_arguments(m, in, 2, 2);
    lookup l = {x.each[0][0],
                {x.each[1][0], x.each[1][1], x.each[1][2], x.each[1][3]},
                .bias = RZ_NONE,
                .level = RZ_NONE,
                .gradients = {{RZ_NONE}},
                .offset = {RZ_NONE}};
    uint32_t given = word(in, next++);
    if (given & SpvImageOperandsBiasMask)
        l.bias = rz_spv_arguments(m, in, next++, 1).each[0][0];
    if (given & SpvImageOperandsLodMask)
        l.level = rz_spv_arguments(m, in, next++, 1).each[0][0];
    for (int axis = 0; given & SpvImageOperandsGradMask && axis < 2; axis++)
        read_pair(m, in, next++, l.gradients[axis]);
    if (given & (SpvImageOperandsConstOffsetMask | SpvImageOperandsOffsetMask))
        read_pair(m, in, next, l.offset);
    if (given >= SpvImageOperandsConstOffsetsMask)
        rz_spv_refuse(m, "textureGatherOffsets, or a lookup with a least level");
    return l;
}

static uint32_t measure(rz_code *c, uint32_t sampler, uint32_t level, uint32_t axis)
{
    return rz_emit(
        c, (rz_instruction){.op = RZ_OP_TEXTURE_SIZE, .span = axis, .from = {sampler, level}});
}

static uint32_t extent(rz_code *c, uint32_t sampler, uint32_t level, uint32_t axis)
{
    return RZ_EMIT(c, FROM_INT, measure(c, sampler, level, axis));
}

/* The logarithm of the longer of a pixel's two steps across the texture, in texels. */
static uint32_t find_level(spv_module *m, const lookup *l)
{
    rz_code *c = m->code;
    uint32_t squares[2];
    for (uint32_t axis = 0; axis < 2; axis++) {
        uint32_t step[2];
        for (uint32_t i = 0; i < 2; i++)
            step[i] = times(c, extent(c, l->sampler, RZ_ZERO, i),
                            l->gradients[0][0] == RZ_NONE ? rz_spv_derivative(m, l->at[i], axis)
                                                          : l->gradients[axis][i]);
        squares[axis] = rz_sum_of_products(c, step, step, 2);
    }
    uint32_t level =
        times(c, number(c, 0.5f), RZ_EMIT(c, LOG2, RZ_EMIT(c, MAX, squares[0], squares[1])));
    return l->bias == RZ_NONE ? level : plus(c, level, l->bias);
}

/* Every lookup leaves its texel in the same four slots. */
static void look_up(spv_module *m, rz_opcode op, const lookup *l, uint32_t texel[4])
{
    rz_code *c = m->code;
    uint32_t slots = c->slots_in_use;
    c->slots_in_use = m->texels;
    uint32_t first = rz_new_variable(c, 4);
    c->slots_in_use = slots;
    if (!c->failed)
        rz_variable_of(c, first)->is_indexed = true;
    rz_emit(c, (rz_instruction){.op = op,
                                .to = first,
                                .span = 4,
                                .from = {l->sampler, l->at[0], l->at[1], l->level}});
    for (uint32_t i = 0; i < 4; i++)
        texel[i] = RZ_EMIT(c, LOAD, first + i);
}

static void sample(spv_module *m, const spv *in, uint32_t texel[4])
{
    rz_code *c = m->code;
    lookup l = read_lookup(m, in, 4);
    for (int i = 0; in->op >= SpvOpImageSampleProjImplicitLod && i < 2; i++)
        l.at[i] = over(c, l.at[i], l.at[2]);
    if (l.level == RZ_NONE)
        l.level = find_level(m, &l);
    /* An offset is in texels of the finer of the two levels. */
    for (uint32_t i = 0; l.offset[0] != RZ_NONE && i < 2; i++)
        l.at[i] = plus(c, l.at[i],
                       over(c, RZ_EMIT(c, FROM_INT, l.offset[i]),
                            extent(c, l.sampler, RZ_EMIT(c, TO_INT, l.level), i)));
    look_up(m, RZ_OP_SAMPLE, &l, texel);
}

static void fetch(spv_module *m, const spv *in, uint32_t texel[4])
{
    lookup l = read_lookup(m, in, 4);
    l.level = l.level == RZ_NONE ? RZ_ZERO : l.level;
    for (int i = 0; l.offset[0] != RZ_NONE && i < 2; i++)
        l.at[i] = RZ_EMIT(m->code, INT_ADD, l.at[i], l.offset[i]);
    look_up(m, RZ_OP_FETCH, &l, texel);
}

/* One channel of the four texels that a bilinear filter would mix, each sampled at its centre. */
static void gather(spv_module *m, const spv *in, uint32_t result[4])
{
    static const float centres[4][2] = {{0.5f, 1.5f}, {1.5f, 1.5f}, {1.5f, 0.5f}, {0.5f, 0.5f}};
    rz_code *c = m->code;
    lookup l = read_lookup(m, in, 5), each = l;
    rz_word channel = {0};
    rz_constant_value(c, rz_spv_arguments(m, in, 4, 1).each[0][0], &channel);
    each.level = RZ_ZERO;
    for (int corner = 0; corner < 4; corner++) {
        for (uint32_t i = 0; i < 2; i++) {
            uint32_t size = extent(c, l.sampler, RZ_ZERO, i);
            uint32_t low = RZ_EMIT(c, FLOOR, minus(c, times(c, l.at[i], size), number(c, 0.5f)));
            if (l.offset[0] != RZ_NONE)
                low = plus(c, low, RZ_EMIT(c, FROM_INT, l.offset[i]));
            each.at[i] = over(c, plus(c, low, number(c, centres[corner][i])), size);
        }
        uint32_t texel[4];
        look_up(m, RZ_OP_SAMPLE, &each, texel);
        result[corner] = texel[channel.bits & 3];
    }
}

static void query(spv_module *m, const spv *in, uint32_t result[4])
{
    rz_code *c = m->code;
    spv_arguments x = rz_spv_arguments(m, in, 2, in->count > 3 ? 2 : 1);
    uint32_t sampler = x.each[0][0], levels = measure(c, sampler, RZ_ZERO, 2);
    if (in->op == SpvOpImageQueryLod) {
        lookup l = read_lookup(m, in, 4);
        result[1] = find_level(m, &l);
        result[0] = RZ_EMIT(c, CLAMP, result[1], RZ_ZERO,
                            minus(c, RZ_EMIT(c, FROM_INT, levels), number(c, 1)));
        return;
    }
    for (uint32_t i = 0; i < 2; i++)
        result[i] = in->op == SpvOpImageQueryLevels ? levels : measure(c, sampler, x.each[1][0], i);
}

bool rz_spv_texture(spv_module *m, const spv *in)
{
    uint32_t result[4] = {RZ_ZERO, RZ_ZERO, RZ_ZERO, RZ_ZERO};
    switch (in->op) {
    case SpvOpImageSampleImplicitLod:
    case SpvOpImageSampleExplicitLod:
    case SpvOpImageSampleProjImplicitLod:
    case SpvOpImageSampleProjExplicitLod:
        sample(m, in, result);
        break;
    case SpvOpImageFetch:
        fetch(m, in, result);
        break;
    case SpvOpImageGather:
        gather(m, in, result);
        break;
    case SpvOpImageQuerySizeLod:
    case SpvOpImageQuerySize:
    case SpvOpImageQueryLod:
    case SpvOpImageQueryLevels:
        query(m, in, result);
        break;
    default:
        return false;
    }
    rz_spv_give(m, in, result, 4);
    return true;
}
