/* A bare model is always of the newest version, so its golden may be that of an earlier one. */
#ifndef RZ_CLI_CHECK_EARLIER_VERSIONS_H
#define RZ_CLI_CHECK_EARLIER_VERSIONS_H

#include "cli/check/suite.h"

/* The model that a thread last loaded in this way, which an animation's frames share. */
typedef struct earlier_model {
    const test_case *test;
    input in;
} earlier_model;

typedef struct earlier_search {
    const test_case *test;
    const input *in; /* as it was first loaded */
    int frame;
    const rz_image *golden;
    const comparison *comparison;
    const input_flags *flags;
    rz_renderer *renderer;
    earlier_model *kept;
} earlier_search;

/* If an earlier version matches the golden, sets the result's `earlier_version` and `difference`.
 */
bool try_earlier_versions(const earlier_search *search, result *r, rz_error *error);

#endif
