/* How strictly `diff` and `check` compare: the flags that loosen the comparison, and its use. */
#ifndef RZ_CLI_COMPARE_COMPARISON_H
#define RZ_CLI_COMPARE_COMPARISON_H

#include <rasterizer/compare.h>

#include "cli/terminal/flags.h"

/* Zeroed, it asks for equality. */
typedef struct comparison {
    rz_diff_options options;
    bool has_tolerance, has_max_pixels;
    rz_rect *ignore;
    size_t ignore_capacity;
} comparison;

/* A table whose target is a comparison. */
extern const flag comparison_flags[];

void release_comparison(comparison *flags);

/* Compares under a scene's `check` section, which may be NULL. A flag replaces the key of its
 * name, but ignored areas add up. */
rz_diff *compare_images(const rz_image *a, const rz_image *b, const comparison *flags,
                        const rz_diff_options *section, rz_error *error);

#endif
