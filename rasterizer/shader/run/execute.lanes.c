/* Running one instruction over the active warps. */
#include "shader/run/machine.h"
#include "shader/run/operations.h"

/* Sets each vector of `to` to an expression of the operands, which are A to F as floats, IA and IB
 * as ints and UA and UB as unsigned ints. */
#define EACH(expression)                                               \
    for (uint32_t rest = warps; rest; rest &= rest - 1) {              \
        size_t warp = (size_t)lowest_bit(rest);                        \
        _Pragma("GCC unroll 4") for (int v = 0; v < WARP_VECTORS; v++) \
            to[warp * WARP_VECTORS + v] = (expression);                \
    }                                                                  \
    break
#define EACH_INT(expression) EACH(from_bits((ints)(expression)))
#define A in_warp(from[0], warp)[v]
#define B in_warp(from[1], warp)[v]
#define C in_warp(from[2], warp)[v]
#define D in_warp(from[3], warp)[v]
#define E in_warp(from[4], warp)[v]
#define F in_warp(from[5], warp)[v]
#define IA bits_of(A)
#define IB bits_of(B)
#define UA ((unsigned_ints)IA)
#define UB ((unsigned_ints)IB)

/* clang-format off */
INLINED void compute_floats(rz_opcode op, uint32_t warps, const rz_source from[], floats *to)
{
    switch (op) {
    case RZ_OP_ADD:               EACH(A + B);
    case RZ_OP_SUBTRACT:          EACH(A - B);
    case RZ_OP_MULTIPLY:          EACH(A * B);
    case RZ_OP_DIVIDE:            EACH(A / B);
    case RZ_OP_MULTIPLY_ADD:      EACH(A * B + C);
    case RZ_OP_MULTIPLY_SUBTRACT: EACH(A * B - C);
    case RZ_OP_SUBTRACT_PRODUCT:  EACH(C - A * B);
    case RZ_OP_DOT2:              EACH(A * B + C * D);
    case RZ_OP_DOT3:              EACH(A * B + C * D + E * F);
    case RZ_OP_MIN:               EACH(shader_min(A, B));
    case RZ_OP_MAX:               EACH(shader_max(A, B));
    case RZ_OP_CLAMP:             EACH(shader_min(shader_max(A, B), C));
    case RZ_OP_MIX:               EACH(A * (1.0f - C) + B * C);
    case RZ_OP_SMOOTH:            EACH(shader_smooth(A));
    case RZ_OP_FLOOR:             EACH(round_down(A));
    case RZ_OP_ROUND:             EACH(shader_round(A));
    case RZ_OP_FRACT:             EACH(shader_fract(A));
    case RZ_OP_MOD:               EACH(A - B * round_down(A / B));
    case RZ_OP_SQRT:              EACH(square_root(A));
    case RZ_OP_INVERSE_SQRT:      EACH(1.0f / square_root(A));
    case RZ_OP_SIN:               EACH(shader_sin(A));
    case RZ_OP_COS:               EACH(shader_cos(A));
    case RZ_OP_ATAN2:             EACH(shader_atan2(A, B));
    case RZ_OP_EXP2:              EACH(shader_exp2(A));
    case RZ_OP_LOG2:              EACH(shader_log2(A));
    case RZ_OP_LESS:              EACH(truth(less(A, B)));
    case RZ_OP_AT_MOST:           EACH(truth(at_most(A, B)));
    default:                      EACH(truth(at_most(A, B) & at_most(B, A)));
    }
}

INLINED void compute_ints(rz_opcode op, uint32_t warps, const rz_source from[], floats *to)
{
    switch (op) {
    case RZ_OP_FROM_INT:          EACH(to_floats(IA));
    case RZ_OP_FROM_UINT:         EACH(shader_from_uint(IA));
    case RZ_OP_TO_INT:            EACH_INT(shader_to_int(A));
    case RZ_OP_TO_UINT:           EACH_INT(shader_to_uint(A));
    case RZ_OP_TO_BITS:           EACH(shader_to_bits(A));
    case RZ_OP_INT_ADD:           EACH_INT(UA + UB);
    case RZ_OP_INT_SUBTRACT:      EACH_INT(UA - UB);
    case RZ_OP_INT_MULTIPLY:      EACH_INT(UA * UB);
    case RZ_OP_INT_LESS:          EACH(truth(less_ints(IA, IB)));
    case RZ_OP_UINT_LESS:         EACH(truth(less_ints(IA ^ INT32_MIN, IB ^ INT32_MIN)));
    case RZ_OP_INT_EQUAL:         EACH(truth(equal_ints(IA, IB)));
    case RZ_OP_AND:               EACH_INT(IA & IB);
    case RZ_OP_OR:                EACH_INT(IA | IB);
    case RZ_OP_XOR:               EACH_INT(IA ^ IB);
    case RZ_OP_SHIFT_LEFT:        EACH_INT(UA << (UB & 31));
    case RZ_OP_INT_SHIFT_RIGHT:   EACH_INT(IA >> (IB & 31));
    case RZ_OP_UINT_SHIFT_RIGHT:  EACH_INT(UA >> (UB & 31));
    case RZ_OP_SELECT:            EACH(choose(equal_ints(IA, splat_int(0)), C, B));
    default:                      EACH(A);
    }
}
/* clang-format on */

#undef A
#undef B
#undef C
#undef D
#undef E
#undef F

LANE_OP rz_word word_in(const floats *vectors, int lane)
{
    rz_word word;
    memcpy(&word, (const float *)vectors + lane, sizeof word);
    return word;
}

LANE_OP void set_word(floats *vectors, int lane, uint32_t bits)
{
    memcpy((float *)vectors + lane, &bits, sizeof bits);
}

/* Writes one warp's active lanes. */
INLINED void store_masked(floats *to, const floats *from, uint32_t lanes)
{
    bool is_full = lanes == UINT32_MAX >> (32 - WARP);
#pragma GCC unroll 8
    for (int v = 0; v < WARP_VECTORS; v++)
        to[v] = is_full ? from[v] : choose(lanes_in(lanes, v), from[v], to[v]);
}

INLINED void store_active(const rz_machine *m, uint32_t warps, rz_source from, floats *to)
{
    for (; warps; warps &= warps - 1) {
        size_t warp = (size_t)lowest_bit(warps);
        store_masked(&to[warp * WARP_VECTORS], in_warp(from, warp), m->active.lanes[warp]);
    }
}

/* Those of `lanes` whose word is the same as the first one's. */
INLINED uint32_t lanes_like_first(const floats *vectors, uint32_t lanes)
{
    ints first = splat_int(word_in(vectors, lowest_bit(lanes)).integer);
    uint32_t alike = 0;
    for (int v = 0; v < WARP_VECTORS; v++)
        alike |= lane_bits(equal_ints(bits_of(vectors[v]), first)) << v * LANES;
    return alike & lanes;
}

/* One warp of an instruction whose lanes go their own ways. */
typedef struct warp_step {
    const rz_machine *machine;
    const rz_instruction *instruction;
    size_t warp;
    uint32_t lanes;
    const floats *from[4];
    floats *to;
} warp_step;

static void operate_on_lanes(const warp_step *s)
{
    const rz_machine *m = s->machine;
    const rz_instruction *instruction = s->instruction;
    for (uint32_t rest = s->lanes; rest; rest &= rest - 1) {
        int lane = lowest_bit(rest);
        rz_word a = word_in(s->from[0], lane);
        rz_word b = word_in(s->from[instruction->operand_count - 1], lane);
        set_word(s->to, lane,
                 instruction->op == RZ_OP_TEXTURE_SIZE
                     ? (uint32_t)m->measure(m->textures, a.bits, b.integer, (int)instruction->span)
                     : operate_on_lane(instruction->op, a, b));
    }
}

/* The offset is in range already, unless the SPIR-V lies. */
INLINED uint32_t offset_in(const warp_step *s, int lane)
{
    uint32_t offset = word_in(s->from[1], lane).bits;
    return offset < s->instruction->span ? offset : 0;
}

/* The index is usually a loop's counter, and the same in every lane. */
static void load_indexed(const warp_step *s)
{
    const rz_machine *m = s->machine;
    uint32_t first = s->instruction->from[0];
    floats room[WARP_VECTORS];
    if (lanes_like_first(s->from[1], s->lanes) == s->lanes) {
        rz_source element = source_of(m, first + offset_in(s, lowest_bit(s->lanes)), room);
        memcpy(s->to, in_warp(element, s->warp), sizeof room);
        return;
    }
    for (uint32_t rest = s->lanes; rest; rest &= rest - 1) {
        int lane = lowest_bit(rest);
        uint32_t element = first + offset_in(s, lane);
        set_word(s->to, lane,
                 rz_is_uniform(element)
                     ? m->uniforms[element & ~RZ_UNIFORM_BIT].bits
                     : word_in(&slot_of(m, element)[s->warp * WARP_VECTORS], lane).bits);
    }
}

static void store_indexed(const warp_step *s)
{
    size_t stride = s->machine->stride;
    if (lanes_like_first(s->from[1], s->lanes) == s->lanes) {
        store_masked(&s->to[offset_in(s, lowest_bit(s->lanes)) * stride], s->from[0], s->lanes);
        return;
    }
    for (uint32_t rest = s->lanes; rest; rest &= rest - 1) {
        int lane = lowest_bit(rest);
        set_word(&s->to[offset_in(s, lane) * stride], lane, word_in(s->from[0], lane).bits);
    }
}

/* Lanes may name different samplers of an array, and are then served a sampler at a time. */
static void look_up_texels(const warp_step *s)
{
    const rz_machine *m = s->machine;
    vec3 points[WARP_VECTORS];
    vec4 texels[WARP_VECTORS];
    for (int v = 0; v < WARP_VECTORS; v++)
        points[v] = (vec3){s->from[1][v], s->from[2][v], s->from[3][v]};
    for (uint32_t rest = s->lanes, served; rest; rest &= ~served) {
        served = lanes_like_first(s->from[0], rest);
        m->sample(m->textures, word_in(s->from[0], lowest_bit(rest)).bits,
                  s->instruction->op == RZ_OP_FETCH, WARP_VECTORS, points, texels);
        for (int v = 0; v < WARP_VECTORS; v++) {
            const floats channels[4] = {texels[v].x, texels[v].y, texels[v].z, texels[v].w};
            for (size_t c = 0; c < 4; c++) {
                floats *to = &s->to[c * m->stride + v];
                *to = choose(lanes_in(served, v), channels[c], *to);
            }
        }
    }
}

/* The moved copy's value less the unmoved one's; 0 if the other has taken another branch. */
static void take_difference(const warp_step *s, rz_source values)
{
    const rz_lane_set *active = &s->machine->active;
    size_t bit = (size_t)WARPS << s->instruction->span, other = s->warp ^ bit;
    uint32_t both = active->warps >> other & 1 ? active->lanes[other] : 0;
    const floats *unmoved = in_warp(values, s->warp & ~bit),
                 *moved = in_warp(values, s->warp | bit);
    for (int v = 0; v < WARP_VECTORS; v++)
        s->to[v] = choose(lanes_in(both, v), moved[v] - unmoved[v], splat(0));
}

static void step_warps(const rz_machine *m, const rz_instruction *instruction,
                       const rz_source from[], floats *to)
{
    warp_step s = {.machine = m, .instruction = instruction};
    for (uint32_t rest = warps_for(m, instruction); rest; rest &= rest - 1) {
        s.warp = (size_t)lowest_bit(rest);
        s.lanes = m->active.lanes[s.warp];
        s.to = &to[s.warp * WARP_VECTORS];
        for (int i = 0; i < 4; i++)
            s.from[i] = in_warp(from[i < instruction->operand_count ? i : 0], s.warp);
        if (instruction->op == RZ_OP_LOAD_AT)
            load_indexed(&s);
        else if (instruction->op == RZ_OP_STORE_AT)
            store_indexed(&s);
        else if (instruction->op == RZ_OP_DIFFERENCE)
            take_difference(&s, from[0]);
        else if (rz_is_pure(instruction->op))
            operate_on_lanes(&s);
        else
            look_up_texels(&s);
    }
}

void rz_execute(rz_machine *m, const rz_instruction *instruction)
{
    floats rooms[RZ_MAX_OPERANDS][WARP_VECTORS];
    rz_source from[RZ_MAX_OPERANDS];
    from[0] = source_of(m, instruction->from[0], rooms[0]);
#pragma GCC unroll 5
    for (int i = 1; i < RZ_MAX_OPERANDS; i++)
        from[i] =
            i < instruction->operand_count ? source_of(m, instruction->from[i], rooms[i]) : from[0];
    uint32_t warps = warps_for(m, instruction);
    floats *to = slot_of(m, instruction->is_masked ? m->program->slot_count - 1 : instruction->to);
    rz_opcode op = instruction->op;
    if (op <= RZ_OP_EQUAL)
        compute_floats(op, warps, from, to);
    else if (op <= RZ_OP_SELECT || op == RZ_OP_LOAD)
        compute_ints(op, warps, from, to);
    else if (op == RZ_OP_STORE)
        store_active(m, warps, from[0], to);
    else /* with a copy, so that `from` can stay in registers */
        step_warps(m, instruction, (rz_source[]){from[0], from[1], from[2], from[3]}, to);
    if (instruction->is_masked)
        store_active(m, warps, (rz_source){to, SIZE_MAX}, slot_of(m, instruction->to));
}
