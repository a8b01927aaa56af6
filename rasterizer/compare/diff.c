/* Marking and counting the pixels in which two pictures differ. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/descriptor.h"
#include "base/error.h"
#include "base/float_mode.h"
#include "base/image.h"
#include "base/rect.h"
#include "compare/flip.h"
#include "compare/marks.h"
#include "compare/perceptual.h"
#include "math/elementary.h"

/* Pixels are passed over in runs of this many while their bytes are equal. */
enum { RUN = 64 };

typedef struct tally {
    int largest;
    uint64_t squares; /* the sum of squared differences, for the PSNR */
} tally;

/* Differences are counted in 16-bit levels, and scaled back at the end if both pictures have 8
 * bits. */
typedef struct comparison {
    rz_pair pair;
    rz_sizes sizes;
    rz_diff_options options;
    int tolerance;
    tally sums;
    uint8_t *marks;
    rz_diff *diff;
} comparison;

_Static_assert(4ULL * RZ_MAX_SIDE * RZ_MAX_SIDE <= UINT64_MAX / RZ_FULL / RZ_FULL,
               "the sum of squares must fit");

static bool read_options(rz_diff_options *ours, const rz_diff_options *theirs, rz_error *error)
{
    if (!rz_descriptor_read(ours, sizeof *ours, theirs, "rz_diff_options", error))
        return false;
    if (ours->tolerance < 0 || ours->tolerance > RZ_FULL)
        return rz_fail(error, RZ_ERROR_INPUT, "a tolerance is from 0 to %d", RZ_FULL);
    if (!(ours->max_percent >= 0 && ours->max_percent <= 100))
        return rz_fail(error, RZ_ERROR_INPUT, "a share of the pixels is from 0 to 100%%");
    if (!(ours->threshold >= 0 && ours->threshold <= 1))
        return rz_fail(error, RZ_ERROR_INPUT, "a perceptual threshold is from 0 to 1");
    if (!(ours->max_flip >= 0 && ours->max_flip <= 1))
        return rz_fail(error, RZ_ERROR_INPUT, "a FLIP error is from 0 to 1");
    if (ours->ignore_count > 0 && !ours->ignore)
        return rz_fail(error, RZ_ERROR_INPUT, "ignore_count is set, but ignore is not");
    return true;
}

static uint8_t *row_of_marks(const comparison *c, int y)
{
    return c->marks + (size_t)y * c->diff->width;
}

/* Returns the largest difference in any channel. */
static inline int compare_pixels(rz_wide_pixel a, rz_wide_pixel b, tally *sums)
{
    int has_color = a.channel[3] > 0 && b.channel[3] > 0, largest = 0;
    for (int i = 0; i < 4; i++) {
        int difference = i == 3 || has_color ? abs(a.channel[i] - b.channel[i]) : 0;
        largest = rz_max_int(largest, difference);
        sums->squares += (uint64_t)difference * (uint64_t)difference;
    }
    sums->largest = rz_max_int(sums->largest, largest);
    return largest;
}

/* It works on copies, which the compiler knows that storing a mark cannot change. */
static void compare_run(comparison *c, int start, int end, int y)
{
    const rz_image a = *c->pair.a, b = *c->pair.b;
    uint8_t *marks = row_of_marks(c, y);
    int tolerance = c->tolerance;
    tally sums = c->sums;
    for (int x = start; x < end; x++) {
        if (marks[x] == RZ_MARK_IGNORED)
            continue;
        int largest = compare_pixels(rz_wide_pixel_at(&a, x, y), rz_wide_pixel_at(&b, x, y), &sums);
        marks[x] = largest > tolerance ? RZ_MARK_CHANGED
                   : largest           ? RZ_MARK_TOLERATED
                                       : RZ_MARK_EQUAL;
    }
    c->sums = sums;
    for (int x = start; c->options.perceptual && x < end; x++)
        if (marks[x] == RZ_MARK_CHANGED && !rz_is_noticeable(&c->pair, x, y, c->options.threshold))
            marks[x] = RZ_MARK_TOLERATED;
}

static bool have_equal_bytes(const rz_pair *pair, int x, int y, int count)
{
    size_t size = (size_t)pair->a->bits / 2;
    return pair->a->bits == pair->b->bits &&
           memcmp(pair->a->rgba + size * ((size_t)y * pair->a->width + x),
                  pair->b->rgba + size * ((size_t)y * pair->b->width + x), size * count) == 0;
}

static void compare_row(comparison *c, int y)
{
    for (int start = 0; start < c->pair.width; start += RUN) {
        int end = rz_min_int(start + RUN, c->pair.width);
        if (!have_equal_bytes(&c->pair, start, y, end - start))
            compare_run(c, start, end, y);
    }
}

/* The usual case, two pixels at a time. */
static bool has_only_full_alpha(const uint8_t *rgba, int count)
{
    uint64_t all = UINT64_MAX, two;
    for (size_t x = 0; x + 1 < (size_t)count; x += 2) {
        memcpy(&two, rgba + 4 * x, sizeof two);
        all &= two;
    }
    uint8_t bytes[sizeof all];
    memcpy(bytes, &all, sizeof all);
    return (bytes[3] & bytes[7] & rgba[4 * (size_t)count - 1]) == 255;
}

static bool is_opaque(const rz_image *image, int y, const uint8_t *marks, int width)
{
    if (image->bits == 8 && has_only_full_alpha(image->rgba + 4 * (size_t)y * image->width, width))
        return true;
    for (int x = 0; x < width; x++)
        if (rz_wide_pixel_at(image, x, y).channel[3] != RZ_FULL && marks[x] != RZ_MARK_IGNORED)
            return false;
    return true;
}

static uint64_t count_ignored(const comparison *c, int width, int height)
{
    uint64_t count = 0;
    for (int y = 0; c->options.ignore_count > 0 && y < height; y++)
        for (int x = 0; x < width; x++)
            count += row_of_marks(c, y)[x] == RZ_MARK_IGNORED;
    return count;
}

/* Alpha is a channel only if some pixel is not opaque, so opaque pictures get the usual figure. */
static double peak_signal_to_noise(const comparison *c)
{
    if (c->sums.squares == 0)
        return INFINITY;
    int width = c->pair.width, height = c->pair.height;
    bool opaque = true;
    for (int y = 0; opaque && y < height; y++)
        opaque = is_opaque(c->pair.a, y, row_of_marks(c, y), width) &&
                 is_opaque(c->pair.b, y, row_of_marks(c, y), width);
    uint64_t pixels = (uint64_t)width * (uint64_t)height - count_ignored(c, width, height);
    double mean = (double)c->sums.squares / (double)(pixels * (opaque ? 3 : 4));
    const double decibels_per_doubling = 3.010299956639812;
    return decibels_per_doubling * rz_log2((double)RZ_FULL * RZ_FULL / mean);
}

static bool measure_flip(comparison *c)
{
    rz_diff *diff = c->diff;
    size_t count = (size_t)diff->width * diff->height;
    float *errors = calloc(count, sizeof *errors);
    diff->flip_errors = errors;
    if (!errors || !rz_flip_errors(&c->pair, c->marks, errors, (size_t)diff->width))
        return false;
    for (int y = 0; y < diff->height; y++)
        for (int x = y < c->pair.height ? c->pair.width : 0; x < diff->width; x++)
            errors[(size_t)y * diff->width + x] = row_of_marks(c, y)[x] == RZ_MARK_CHANGED;
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += errors[i];
    uint64_t counted = count - count_ignored(c, diff->width, diff->height);
    diff->flip = counted ? sum / (double)counted : 0;
    diff->same |= rz_has_one_size(c->sizes) && diff->flip <= c->options.max_flip;
    return true;
}

/* False if memory runs out. */
static bool compare(comparison *c)
{
    const rz_image *a = c->pair.a, *b = c->pair.b;
    c->sizes = (rz_sizes){{a->width, b->width}, {a->height, b->height}};
    c->pair.width = rz_min_int(a->width, b->width);
    c->pair.height = rz_min_int(a->height, b->height);
    c->diff = rz_begin_marking(c->sizes, &c->options, &c->marks);
    if (!c->diff)
        return false;
    c->diff->bits = rz_max_int(a->bits, b->bits);
    int unit = c->diff->bits == 16 ? 1 : RZ_WIDEN;
    c->tolerance = c->options.tolerance * unit;
    for (int y = 0; y < c->pair.height; y++)
        compare_row(c, y);
    rz_finish_marking(c->diff, c->sizes, &c->options);
    c->diff->max_difference = c->sums.largest / unit;
    c->diff->psnr = peak_signal_to_noise(c);
    return !c->options.flip || measure_flip(c);
}

rz_diff *rz_diff_create(const rz_image *a, const rz_image *b, const rz_diff_options *options,
                        rz_error *error)
{
    rz_image first, second;
    comparison c = {.pair = {&first, &second, 0, 0}};
    rz_float_mode mode = rz_float_mode_enter();
    bool ok = rz_image_read(&first, a, error) && rz_image_read(&second, b, error) &&
              read_options(&c.options, options, error) && (compare(&c) || rz_fail_memory(error));
    rz_float_mode_leave(&mode);
    if (!ok)
        rz_diff_destroy(c.diff);
    return ok ? c.diff : NULL;
}

void rz_diff_destroy(rz_diff *diff)
{
    if (diff)
        free((void *)diff->flip_errors);
    free(diff);
}
