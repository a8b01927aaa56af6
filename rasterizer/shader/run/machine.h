/* The machine that runs a shader on a batch of vertices or fragments, as a GPU does.
 *
 * Each vertex or fragment is an invocation, and has a lane. A slot holds one word for every lane,
 * so an instruction is a SIMD loop over the batch, and the cost of decoding it is shared. In the
 * plain pipeline a batch is one invocation.
 *
 * Lanes are grouped in warps. Where invocations take different branches, both sides are run in
 * turn, with a mask for the lanes that are active. A warp with none is skipped.
 *
 * A fragment that takes derivatives has helpers: copies of itself at the other pixels of its 2x2
 * quad. They are its own, so no result depends on which fragments share a batch. */
#ifndef RZ_SHADER_RUN_MACHINE_H
#define RZ_SHADER_RUN_MACHINE_H

#include "shader/run/environment.h"
#include "simd/maths.h"

enum {
    WARP = LANES == 1 ? 1 : 32,
    WARP_VECTORS = WARP / LANES,
    WARPS = LANES == 1   ? 1
            : LANES == 4 ? 4
                         : 8, /* in a batch, without the helpers */
    MACHINE_VECTORS = WARPS * WARP_VECTORS,
    /* The copies follow one another. Bit 0 of a copy's number moves it in x, and bit 1 in y. */
    MOST_WARPS = 4 * WARPS,
};

typedef struct rz_lane_set {
    uint32_t warps;             /* a bit for each that has any */
    uint32_t lanes[MOST_WARPS]; /* for those, a bit for each lane */
} rz_lane_set;

typedef struct rz_waiting_room {
    rz_lane_set lanes;
    uint64_t spent_before; /* the machine's `spent` when the loop that starts here was entered */
} rz_waiting_room;

/* Points (u, v) at a level of detail; or for a fetch, the bits of three integers. */
typedef void rz_sample_texture(const void *textures, uint32_t sampler, bool fetches, int count,
                               const vec3 *points, vec4 *texels);

typedef struct rz_machine {
    /* The caller sets these, and then calls rz_open_machine. */
    const rz_shader *shader;
    const rz_word *uniforms;
    const void *textures;
    rz_sample_texture *sample;
    rz_measure_texture *measure;
    rz_shader_fault *fault;
    /* Only in the scalar build, and optional: called before each instruction that is run, and
     * with NULL at the end. */
    void (*watch)(void *watcher, const struct rz_machine *machine, const rz_instruction *next);
    void *watcher;

    const rz_program *program;
    floats *slots;
    size_t stride;            /* vectors from one slot to the next */
    rz_waiting_room *waiting; /* for each label */
    rz_lane_set active;
    uint32_t own_warps; /* the bits of those that are not helpers */
    uint64_t spent;     /* on loops */
    uint32_t discarded[WARPS];
} rz_machine;

/* False if a shader has failed, or memory runs out; either way the fault is set. */
STAGE bool rz_open_machine(rz_machine *machine, const rz_program *program,
                           rz_shader_memory *memory);

/* Runs the lanes that `lanes` has for each of `count` vectors, once the inputs' slots are filled.
 * False if the fault is set. */
STAGE bool rz_run_machine(rz_machine *machine, const uint16_t *lanes, int count);

/* Any instruction but those of control. */
STAGE void rz_execute(rz_machine *machine, const rz_instruction *instruction);

/* MACHINE_VECTORS for each copy. */
LANE_OP floats *slot_of(const rz_machine *machine, uint32_t slot)
{
    return &machine->slots[slot * machine->stride];
}

/* The lanes of a warp's vector `v`, from the warp's bits. */
LANE_OP mask lanes_in(uint32_t bits, int v)
{
    static const int32_t powers[16] = {1,   2,   4,    8,    16,   32,   64,    128,
                                       256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
    return less_ints(splat_int(0), splat_int((int32_t)(bits >> v * LANES)) & load_ints(powers));
}

/* The warps that run the instruction. */
LANE_OP uint32_t warps_for(const rz_machine *machine, const rz_instruction *instruction)
{
    return machine->active.warps & (instruction->for_helpers ? UINT32_MAX : machine->own_warps);
}

/* A slot, or a uniform that is repeated over one warp. */
typedef struct rz_source {
    const floats *vectors;
    size_t varies; /* all ones, or 0 */
} rz_source;

LANE_OP rz_source source_of(const rz_machine *machine, uint32_t operand, floats room[WARP_VECTORS])
{
    if (!rz_is_uniform(operand))
        return (rz_source){slot_of(machine, operand), SIZE_MAX};
    floats value = from_bits(splat_int(machine->uniforms[operand & ~RZ_UNIFORM_BIT].integer));
#pragma GCC unroll 8
    for (int v = 0; v < WARP_VECTORS; v++)
        room[v] = value;
    return (rz_source){room, 0};
}

LANE_OP const floats *in_warp(rz_source source, size_t warp)
{
    return &source.vectors[warp * WARP_VECTORS & source.varies];
}

#endif
