/* How strictly `diff` and `check` compare: the flags that loosen the comparison, and its use. */
#ifndef RZ_CLI_COMPARE_COMPARISON_H
#define RZ_CLI_COMPARE_COMPARISON_H

#include <rasterizer/compare.h>

#include "base/array.h"
#include "cli/terminal/flags.h"

/* Zeroed, it asks for equality. */
typedef struct comparison {
    rz_diff_options options;
    double tolerance; /* for arrays it need not be whole */
    bool has_tolerance, has_max_pixels;
    rz_rect *ignore;
    size_t ignore_capacity;
} comparison;

/* A table whose target is a comparison. */
extern const flag comparison_flags[];

void release_comparison(comparison *flags);

/* For a run that compares only pictures. */
bool check_tolerance_is_levels(const comparison *flags, rz_error *error);

/* Compares under a scene's `check` section, which may be NULL. A flag replaces the key of its
 * name, but ignored areas add up. */
rz_diff *compare_images(const rz_image *a, const rz_image *b, const comparison *flags,
                        const rz_diff_options *section, rz_error *error);

rz_diff *compare_arrays(const rz_array *a, const rz_array *b, const comparison *flags,
                        double *largest, rz_error *error);

#endif
