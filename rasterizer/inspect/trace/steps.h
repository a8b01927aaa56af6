/* The steps of one run of a material's own shader. */
#ifndef RZ_INSPECT_TRACE_STEPS_H
#define RZ_INSPECT_TRACE_STEPS_H

#include <stdio.h>

#include <rasterizer/observe.h>

#include "base/arena.h"
#include "inspect/json.h"

/* Zeroed, it is empty. */
typedef struct shader_run {
    rz_step_event *steps;
    size_t count, capacity;
    uint64_t left_out; /* after the most that are kept */
    bool has_nan;
    rz_arena names;
} shader_run;

/* False if memory runs out. */
bool add_step(shader_run *run, const rz_step_event *event);
void release_run(shader_run *run);

/* The keys `shader`, `inputs`, `uniforms`, `steps`, `steps_left_out`, `first_nan` and
 * `discarded_at`.
 */
json_t *run_json(const shader_run *run);

/* The source, with each line's values beside it. */
void print_run(FILE *out, const shader_run *run);

/* The first step whose value holds a NaN, or NULL. */
const rz_step_event *find_first_nan(const shader_run *run);

#endif
