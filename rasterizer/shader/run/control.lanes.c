/* Control flow for many lanes at once.
 *
 * A lane that jumps waits at its label. The machine goes down the program, and at each label takes
 * up the lanes that wait there. So lanes that parted at an `if` meet again after it, and those that
 * leave a loop wait below it for the rest. */
#include <stdlib.h>

#include "base/memory.h"
#include "shader/run/machine.h"

bool rz_open_machine(rz_machine *machine, const rz_program *program, rz_shader_memory *memory)
{
    /* A stride of a power of two would put every slot in the same few sets of the cache. */
    machine->stride = program->copies * MACHINE_VECTORS + (LANES > 1 ? 16 / LANES : 0);
    size_t slots = (program->slot_count + 1) * machine->stride * sizeof(floats);
    size_t rooms = program->label_count * sizeof(rz_waiting_room);
    rooms += -rooms % RZ_CACHE_LINE;
    if (memory->size < rooms + slots) {
        free(memory->memory);
        memory->memory = rz_allocate_zeroed(rooms + slots, 1);
        memory->size = memory->memory ? rooms + slots : 0;
    }
    if (!memory->memory) {
        rz_set_shader_fault(machine->fault, NULL, 0);
        return false;
    }
    machine->program = program;
    machine->waiting = memory->memory;
    machine->slots = (floats *)((char *)memory->memory + rooms);
    machine->own_warps = (1U << WARPS) - 1;
    return !atomic_load_explicit(&machine->fault->is_set, memory_order_relaxed);
}

INLINED void add_lanes(rz_lane_set *set, int warp, uint32_t lanes)
{
    set->lanes[warp] = (set->warps >> warp & 1 ? set->lanes[warp] : 0) | lanes;
    set->warps |= (uint32_t)(lanes != 0) << warp;
}

INLINED void move_lanes(rz_lane_set *from, uint32_t warps, rz_lane_set *to)
{
    for (; warps; warps &= warps - 1)
        add_lanes(to, lowest_bit(warps), from->lanes[lowest_bit(warps)]);
    from->warps = 0;
}

static void jump_if(rz_machine *m, const rz_instruction *jump)
{
    floats room[WARP_VECTORS];
    rz_source condition = source_of(m, jump->from[0], room);
    for (uint32_t rest = warps_for(m, jump); rest; rest &= rest - 1) {
        int warp = lowest_bit(rest);
        uint32_t stay = 0;
#pragma GCC unroll 8
        for (int v = 0; v < WARP_VECTORS; v++)
            stay |= lane_bits(equal_ints(bits_of(in_warp(condition, warp)[v]), splat_int(0)))
                    << v * LANES;
        add_lanes(&m->waiting[jump->to].lanes, warp, m->active.lanes[warp] & ~stay);
        m->active.lanes[warp] &= stay;
        m->active.warps ^= (uint32_t)(m->active.lanes[warp] == 0) << warp;
    }
}

static void discard_lanes(rz_machine *m)
{
    for (uint32_t rest = m->active.warps & m->own_warps; rest; rest &= rest - 1)
        m->discarded[lowest_bit(rest)] |= m->active.lanes[lowest_bit(rest)];
    m->active.warps = 0;
}

/* Of the loops around `repeat`, the innermost that has spent most of the limit. */
static uint32_t line_of_endless_loop(const rz_machine *m, const rz_instruction *repeat)
{
    const rz_program *program = m->program;
    uint32_t line = 0, at = (uint32_t)(repeat - program->instructions);
    for (; repeat < program->instructions + program->count; repeat++) {
        if (repeat->op != RZ_OP_REPEAT || program->labels[repeat->to] > at)
            continue;
        line = repeat->line;
        if (m->spent - m->waiting[repeat->to].spent_before > RZ_MAX_SHADER_COST / 2)
            break;
    }
    return line;
}

/* Each lane keeps its own account, so that the limit does not depend on the batch. */
static bool pay_for_round(rz_machine *m, const rz_instruction *repeat)
{
    floats *accounts = slot_of(m, m->program->slot_count);
    if (m->spent == 0)
        memset(accounts, 0, m->stride * sizeof *accounts);
    m->spent += repeat->span;
    ints most = splat_int(0);
    for (uint32_t rest = warps_for(m, repeat); rest; rest &= rest - 1) {
        int warp = lowest_bit(rest);
#pragma GCC unroll 8
        for (int v = 0; v < WARP_VECTORS; v++) {
            floats *account = &accounts[warp * WARP_VECTORS + v];
            ints spent = bits_of(*account) + choose_ints(lanes_in(m->active.lanes[warp], v),
                                                         splat_int(repeat->span), splat_int(0));
            *account = from_bits(spent);
            most = max_ints(most, spent);
        }
    }
    if (any(less_ints(splat_int(RZ_MAX_SHADER_COST), most)))
        rz_set_shader_fault(m->fault, m->shader, line_of_endless_loop(m, repeat));
    return !atomic_load_explicit(&m->fault->is_set, memory_order_relaxed);
}

static void begin_run(rz_machine *m, const uint16_t *lanes, int count)
{
    for (uint32_t label = 0; label < m->program->label_count; label++)
        m->waiting[label].lanes.warps = 0;
    for (uint32_t copy = 0; copy < m->program->copies; copy++)
        for (int v = 0; v < count; v++)
            add_lanes(&m->waiting[0].lanes, (int)copy * WARPS + v / WARP_VECTORS,
                      (uint32_t)lanes[v] << v % WARP_VECTORS * LANES);
    memset(m->discarded, 0, sizeof m->discarded);
    m->spent = 0;
}

/* Returns the REPEAT that ends it, if any lanes come to that; otherwise NULL. */
static const rz_instruction *run_block(rz_machine *m, uint32_t label)
{
    const rz_instruction *next = &m->program->instructions[m->program->labels[label]];
    const rz_instruction *end = &m->program->instructions[m->program->labels[label + 1]];
    for (next++; next < end && m->active.warps; next++) {
        if (LANES == 1 && m->watch && m->active.warps & 1)
            m->watch(m->watcher, m, next);
        if (next->op < RZ_OP_LABEL)
            rz_execute(m, next);
        else if (next->op == RZ_OP_JUMP_IF)
            jump_if(m, next);
        else if (next->op == RZ_OP_JUMP)
            move_lanes(&m->active, warps_for(m, next), &m->waiting[next->to].lanes);
        else if (next->op == RZ_OP_DISCARD)
            discard_lanes(m);
        else if (next->op == RZ_OP_REPEAT)
            return next;
    }
    return NULL;
}

bool rz_run_machine(rz_machine *m, const uint16_t *lanes, int count)
{
    begin_run(m, lanes, count);
    bool repeats = false;
    for (uint32_t label = 0; label < m->program->label_count; label += !repeats) {
        rz_waiting_room *room = &m->waiting[label];
        room->spent_before = repeats ? room->spent_before : m->spent;
        repeats = false;
        if (!room->lanes.warps)
            continue;
        m->active = room->lanes;
        room->lanes.warps = 0;
        const rz_instruction *repeat = run_block(m, label);
        if (!repeat)
            continue;
        if (!pay_for_round(m, repeat))
            return false;
        repeats = true;
        label = repeat->to;
        move_lanes(&m->active, warps_for(m, repeat), &m->waiting[label].lanes);
    }
    if (LANES == 1 && m->watch)
        m->watch(m->watcher, m, NULL);
    return true;
}
