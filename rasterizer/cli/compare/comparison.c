#include "cli/compare/comparison.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "compare/arrays.h"

static bool read_tolerance(const char *text, void *field, rz_error *error)
{
    comparison *flags = field;
    flags->has_tolerance = true;
    return (scan_numbers(text, "", &flags->tolerance, 1) && flags->tolerance >= 0) ||
           flag_needs(error, "a number from 0");
}

static bool read_max_pixels(const char *text, void *field, rz_error *error)
{
    comparison *flags = field;
    char digits[64];
    size_t length = strcspn(text, "%");
    bool is_share = strcmp(text + length, "%") == 0;
    snprintf(digits, sizeof digits, "%.*s", (int)length, text);
    double number;
    if (!scan_numbers(is_share ? digits : text, "", &number, 1) ||
        !(is_share ? number >= 0 && number <= 100 : is_whole(number, 0, UINT32_MAX)))
        return flag_needs(error, "a count of pixels, or a share such as 0.5%%");
    flags->has_max_pixels = true;
    flags->options.max_pixels = is_share ? 0 : (uint64_t)number;
    flags->options.max_percent = is_share ? number : 0;
    return true;
}

static bool read_ignore(const char *text, void *field, rz_error *error)
{
    comparison *flags = field;
    if (!rz_reserve(flags->ignore, flags->ignore_capacity, flags->options.ignore_count + 1))
        return rz_fail_memory(error);
    return flag_rect(text, &flags->ignore[flags->options.ignore_count++], error);
}

static bool scan_fraction(const char *text, double *number)
{
    return scan_numbers(text, "", number, 1) && *number >= 0 && *number <= 1;
}

static bool read_perceptual(const char *text, void *field, rz_error *error)
{
    rz_diff_options *options = &((comparison *)field)->options;
    options->perceptual = true;
    return scan_fraction(text, &options->threshold) ||
           flag_needs(error, "a threshold from 0 to 1, such as 0.1");
}

static bool read_flip(const char *text, void *field, rz_error *error)
{
    rz_diff_options *options = &((comparison *)field)->options;
    options->flip = true;
    return scan_fraction(text, &options->max_flip) ||
           flag_needs(error, "a mean error from 0 to 1, such as 0.01");
}

const flag comparison_flags[] = {
    {"--tolerance", "N", "let each channel differ by N levels, or an array by N", read_tolerance,
     0},
    {"--max-pixels", "N", "let N pixels, or N% of them, be beyond that", read_max_pixels, 0},
    {"--ignore", "X,Y,W,H", "leave this area out; repeatable", read_ignore, 0},
    {"--perceptual", "T",
     "count only what the eye would notice, as pixelmatch does;\nT is from 0 to 1, and 0.1 is "
     "usual",
     read_perceptual, 0},
    {"--flip", "T", "pass if the mean FLIP error is at most T, from 0 to 1", read_flip, 0},
    {0},
};

void release_comparison(comparison *flags)
{
    free(flags->ignore);
}

bool check_tolerance_is_levels(const comparison *flags, rz_error *error)
{
    return is_whole(flags->tolerance, 0, UINT16_MAX) ||
           rz_fail(
               error, RZ_ERROR_INPUT,
               "for pictures, --tolerance needs a whole number of levels from 0 to %d, not `%g`",
               UINT16_MAX, flags->tolerance);
}

static rz_diff_options override(rz_diff_options options, const comparison *flags)
{
    options.struct_size = sizeof options;
    if (flags->has_tolerance)
        options.tolerance = flags->tolerance < UINT16_MAX ? (int)flags->tolerance : UINT16_MAX;
    if (flags->has_max_pixels) {
        options.max_pixels = flags->options.max_pixels;
        options.max_percent = flags->options.max_percent;
    }
    if (flags->options.perceptual) {
        options.perceptual = true;
        options.threshold = flags->options.threshold;
    }
    if (flags->options.flip) {
        options.flip = true;
        options.max_flip = flags->options.max_flip;
    }
    return options;
}

rz_diff *compare_images(const rz_image *a, const rz_image *b, const comparison *flags,
                        const rz_diff_options *section, rz_error *error)
{
    rz_diff_options options = override(section ? *section : (rz_diff_options){0}, flags);
    size_t own = options.ignore_count, total = own + flags->options.ignore_count;
    rz_rect *areas = rz_allocate(total + 1, sizeof *areas);
    if (!areas) {
        (void)rz_fail_memory(error);
        return NULL;
    }
    for (size_t i = 0; i < total; i++)
        areas[i] = i < own ? options.ignore[i] : flags->ignore[i - own];
    options.ignore = areas;
    options.ignore_count = total;
    rz_diff *diff = rz_diff_create(a, b, &options, error);
    free(areas);
    return diff;
}

rz_diff *compare_arrays(const rz_array *a, const rz_array *b, const comparison *flags,
                        double *largest, rz_error *error)
{
    rz_diff_options options = flags->options;
    options.ignore = flags->ignore;
    rz_diff *diff = rz_diff_arrays(a, b, &options, flags->tolerance, largest);
    if (!diff)
        (void)rz_fail_memory(error);
    return diff;
}
