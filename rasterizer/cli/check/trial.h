/* One result in the making, and the pictures that it leaves in the output folder. */
#ifndef RZ_CLI_CHECK_TRIAL_H
#define RZ_CLI_CHECK_TRIAL_H

#include "cli/check/suite.h"
#include "cli/input/protect.h"

typedef struct trial {
    const suite *suite;
    input_guard *guard;
    const test_case *test;
    int frame;
    int threads; /* its share of the CPUs */
    result *result;

    const rz_image *golden, *actual;
    bool is_opaque; /* `actual` is saved without alpha */
    rz_diff *diff;  /* NULL until they are compared */
    double start_ms;
    rz_error error;
} trial;

/* Starts the clock, and removes the pictures of an earlier run. */
void begin_trial(trial *t);

/* If it did not go well, its error makes the result BROKEN. */
void end_trial(trial *t, bool went_well);

/* After the golden has failed to load: whether it is only damaged, and about to be replaced. */
bool excuse_damaged_golden(trial *t);

/* Marks the result FAILED or MISSING, and leaves the pictures that show it. */
void record_failure(trial *t, bool golden_exists);

/* Marks it UPDATED or CREATED, and leaves what the report needs to show the change. */
void record_update(trial *t, bool golden_exists);

/* These refuse to replace an input. The second writes `actual` with the portable encoder. */
bool save_golden(trial *t, const void *bytes, size_t size);
bool save_golden_as_png(trial *t);

#endif
