/* Checking one frame against its golden. */
#ifndef RZ_CLI_CHECK_CHECK_FRAME_H
#define RZ_CLI_CHECK_CHECK_FRAME_H

#include "cli/check/earlier_versions.h"
#include "cli/input/protect.h"

/* What one thread keeps from frame to frame. It starts zeroed, but for its flags. */
typedef struct worker_state {
    input_flags flags; /* with this thread's share of the CPUs */
    rz_renderer *renderer;
    uint8_t *rgba;
    size_t capacity;
    earlier_model earlier;
} worker_state;

/* Draws the frame, compares it, and writes its golden or the pictures of its failure. */
void check_frame(const suite *s, input_guard *guard, const test_case *test, const input *in,
                 int number, worker_state *d, result *r);

/* Frees what it holds, and leaves its flags. */
void clear_worker_state(worker_state *d);

#endif
