/* Running passes, on the plain pipeline or on a fast one. */
#ifndef RZ_RUN_PASS_H
#define RZ_RUN_PASS_H

#include "accel/work.h"

/* The threads and the memory that a pass is drawn with. */
typedef struct rz_runner {
    rz_isa isa;
    rz_work work;
    rz_draw *draws;
    uint32_t *first_ids;
    size_t draw_capacity, first_id_capacity;
    struct rz_runner *solos; /* one of a single thread for each of its own, once they are needed */
} rz_runner;

/* It starts zeroed, and must be released even if this fails. */
bool rz_runner_init(rz_runner *runner, rz_isa isa, int threads);
void rz_runner_release(rz_runner *runner);

bool rz_needs_plain_pipeline(const rz_runner *runner, const rz_pass *pass);

/* Draws all of the pass's viewport that is in its target, and sets its `area` and its `draws`.
 * Without `stats`, nothing is counted. */
rz_outcome rz_run_pass(rz_runner *runner, rz_pass *pass);

/* The same for many small passes, which threads share better whole. False if memory runs out. */
bool rz_run_passes(rz_runner *runner, rz_pass *passes, size_t count);

/* True for RZ_DRAWN. Otherwise it says what there was no memory for, and what would need less. */
bool rz_check_outcome(rz_outcome outcome, rz_error *error);

#endif
