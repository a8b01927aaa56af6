/* The two stages that a material can replace with shaders of its own. shader/ has the machine that
 * runs them; these files feed it, and take its results back into the pipeline. */
#ifndef RZ_PIPELINE_PROGRAMMABLE_STAGES_H
#define RZ_PIPELINE_PROGRAMMABLE_STAGES_H

#include "pipeline/shading/fragments.h"
#include "pipeline/state/shaded.h"
#include "shader/run/machine.h"

_Static_assert((int)MACHINE_VECTORS == (int)BATCH_VECTORS, "the machine takes a batch at a time");
_Static_assert(RZ_VERTEX_PADDING % LANES == 0, "whole vectors of vertices are written");

/* Runs the vertex shader once for each vertex of the batch, and keeps what it gives. */
STAGE void rz_run_vertex_shader(rz_vertex_batch *batch, const rz_view_volume *volume,
                                rz_shader_memory *memory);

/* Runs it on `count` vertices, at most a machine's worth, and leaves the results in the slots. */
STAGE bool rz_invoke_vertex_shader(const rz_shaded *shaded, rz_machine *machine, uint32_t first,
                                   uint32_t count);

/* Sets `base` and `alpha`. The alpha of a discarded fragment is below any cutoff. */
STAGE void rz_run_fragment_shader(rz_shading_batch *batch);

/* False if a shader has failed. The plain pipeline runs the plain program. */
STAGE bool rz_open_stage(const rz_shaded *shaded, rz_stage stage, rz_shader_memory *memory,
                         rz_machine *machine);

/* An attribute of LANES vertices, filled out from (0, 0, 0, 1). */
STAGE vec4 rz_fetch_attribute(const rz_shaded *shaded, const rz_feed *feed,
                              const uint32_t *vertices);

/* Puts a feed's words in their slots, at vector `v`. */
LANE_OP void feed_slots(const rz_machine *machine, const rz_feed *feed, int v, vec4 value)
{
    const floats words[4] = {value.x, value.y, value.z, value.w};
#pragma GCC unroll 4
    for (uint32_t i = 0; i < 4; i++)
        if (i < feed->count)
            slot_of(machine, feed->slots[i])[v] = words[i];
}

#endif
