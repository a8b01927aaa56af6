/* Checking one frame against its golden. */
#ifndef RZ_CLI_CHECK_JUDGE_H
#define RZ_CLI_CHECK_JUDGE_H

#include "cli/check/guard.h"

/* What one thread keeps from frame to frame. It starts zeroed, but for its flags. */
typedef struct desk {
    input_flags flags; /* with this thread's share of the CPUs */
    rz_renderer *renderer;
    uint8_t *rgba;
    size_t capacity;
} desk;

/* Draws the frame, compares it, and writes its golden or the pictures of its failure. */
void judge_frame(guard *g, const test_scene *scene, const input *in, int number, desk *d,
                 result *r);

/* Frees what the desk holds, and leaves its flags. */
void clear_desk(desk *d);

#endif
