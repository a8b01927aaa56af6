/* Marking and counting the pixels in which two pictures differ. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/descriptor.h"
#include "base/error.h"
#include "base/float_mode.h"
#include "base/image.h"
#include "base/rect.h"
#include "compare/perceptual.h"
#include "math/elementary.h"

/* Pixels are passed over in runs of this many while their bytes are equal. */
enum { RUN = 64 };

/* Differences are counted in 16-bit levels, and scaled back at the end if both pictures have 8
 * bits. */
typedef struct comparison {
    rz_pair pair;
    rz_diff_options options;
    int tolerance, largest;
    uint64_t squares; /* the sum of squared differences, for the PSNR */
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
    if (ours->ignore_count > 0 && !ours->ignore)
        return rz_fail(error, RZ_ERROR_INPUT, "ignore_count is set, but ignore is not");
    return true;
}

static uint8_t *row_of_marks(const comparison *c, int y)
{
    return c->marks + (size_t)y * c->diff->width;
}

static int clamp_to(int64_t value, int most)
{
    return value < 0 ? 0 : value > most ? most : (int)value;
}

static void mark_area(comparison *c, rz_rect area, rz_mark mark)
{
    int left = clamp_to(area.x, c->diff->width), top = clamp_to(area.y, c->diff->height);
    int right = clamp_to((int64_t)area.x + area.width, c->diff->width);
    int bottom = clamp_to((int64_t)area.y + area.height, c->diff->height);
    for (int y = top; y < bottom && left < right; y++)
        memset(row_of_marks(c, y) + left, mark, (size_t)(right - left));
}

/* A pixel that only one of the pictures has counts as changed. */
static void mark_overhang(comparison *c, const rz_image *image)
{
    int width = c->pair.width, height = c->pair.height;
    mark_area(c, (rz_rect){width, 0, image->width - width, image->height}, RZ_MARK_CHANGED);
    mark_area(c, (rz_rect){0, height, image->width, image->height - height}, RZ_MARK_CHANGED);
}

static rz_mark compare_pixel(comparison *c, int x, int y)
{
    rz_wide_pixel a = rz_wide_pixel_at(c->pair.a, x, y), b = rz_wide_pixel_at(c->pair.b, x, y);
    bool has_color = a.channel[3] > 0 && b.channel[3] > 0;
    int largest = 0;
    for (int i = has_color ? 0 : 3; i < 4; i++) {
        int difference = abs(a.channel[i] - b.channel[i]);
        largest = rz_max_int(largest, difference);
        c->squares += (uint64_t)difference * (uint64_t)difference;
    }
    c->largest = rz_max_int(c->largest, largest);
    if (largest <= c->tolerance)
        return largest == 0 ? RZ_MARK_EQUAL : RZ_MARK_TOLERATED;
    if (c->options.perceptual && !rz_is_noticeable(&c->pair, x, y, c->options.threshold))
        return RZ_MARK_TOLERATED;
    return RZ_MARK_CHANGED;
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
    uint8_t *marks = row_of_marks(c, y);
    for (int start = 0; start < c->pair.width; start += RUN) {
        int end = rz_min_int(start + RUN, c->pair.width);
        if (have_equal_bytes(&c->pair, start, y, end - start))
            continue;
        for (int x = start; x < end; x++)
            if (marks[x] != RZ_MARK_IGNORED)
                marks[x] = (uint8_t)compare_pixel(c, x, y);
    }
}

static void count_changes(const comparison *c)
{
    rz_diff *diff = c->diff;
    int left = diff->width, right = 0, top = diff->height;
    for (int y = 0; y < diff->height; y++) {
        const uint8_t *marks = row_of_marks(c, y);
        const uint8_t *first = memchr(marks, RZ_MARK_CHANGED, (size_t)diff->width);
        if (!first)
            continue;
        int last = 0;
        for (int x = (int)(first - marks); x < diff->width; x++) {
            diff->pixels += marks[x] == RZ_MARK_CHANGED;
            last = marks[x] == RZ_MARK_CHANGED ? x : last;
        }
        left = rz_min_int(left, (int)(first - marks));
        right = rz_max_int(right, last + 1);
        top = rz_min_int(top, y);
        diff->bounds = (rz_rect){left, top, right - left, y + 1 - top};
    }
}

/* Alpha is a channel only if some pixel is not opaque, so opaque pictures get the usual figure. */
static double peak_signal_to_noise(const comparison *c)
{
    if (c->squares == 0)
        return INFINITY;
    uint64_t pixels = 0;
    int alphas = RZ_FULL;
    for (int y = 0; y < c->pair.height; y++) {
        const uint8_t *marks = row_of_marks(c, y);
        for (int x = 0; x < c->pair.width; x++) {
            if (marks[x] == RZ_MARK_IGNORED)
                continue;
            pixels++;
            alphas &= rz_wide_pixel_at(c->pair.a, x, y).channel[3] &
                      rz_wide_pixel_at(c->pair.b, x, y).channel[3];
        }
    }
    double mean = (double)c->squares / (double)(pixels * (alphas == RZ_FULL ? 3 : 4));
    const double decibels_per_doubling = 3.010299956639812;
    return decibels_per_doubling * rz_log2((double)RZ_FULL * RZ_FULL / mean);
}

static bool is_allowed(const comparison *c)
{
    const rz_image *a = c->pair.a, *b = c->pair.b;
    /* Dividing last gives the double nearest to the true percentage, as reading the limit did. So
     * 29 pixels in 10,000 are within 0.29%. */
    double percent = 100 * (double)c->diff->pixels / ((double)a->width * a->height);
    return a->width == b->width && a->height == b->height &&
           (c->diff->pixels <= c->options.max_pixels || percent <= c->options.max_percent);
}

static void compare(comparison *c)
{
    int unit = c->diff->bits == 16 ? 1 : RZ_WIDEN;
    c->tolerance = c->options.tolerance * unit;
    mark_overhang(c, c->pair.a);
    mark_overhang(c, c->pair.b);
    for (size_t i = 0; i < c->options.ignore_count; i++)
        mark_area(c, c->options.ignore[i], RZ_MARK_IGNORED);
    for (int y = 0; y < c->pair.height; y++)
        compare_row(c, y);
    count_changes(c);
    c->diff->max_difference = c->largest / unit;
    c->diff->psnr = peak_signal_to_noise(c);
    c->diff->same = is_allowed(c);
}

/* The marks follow the struct. Most stay zero, and calloc need not touch their pages. */
static bool allocate(comparison *c, rz_error *error)
{
    const rz_image *a = c->pair.a, *b = c->pair.b;
    int width = rz_max_int(a->width, b->width), height = rz_max_int(a->height, b->height);
    c->diff = calloc(1, sizeof *c->diff + (size_t)width * height);
    if (!c->diff)
        return rz_fail_memory(error);
    c->marks = (uint8_t *)(c->diff + 1);
    *c->diff = (rz_diff){
        .bits = rz_max_int(a->bits, b->bits), .width = width, .height = height, .marks = c->marks};
    return true;
}

rz_diff *rz_diff_create(const rz_image *a, const rz_image *b, const rz_diff_options *options,
                        rz_error *error)
{
    rz_image first, second;
    comparison c = {.pair = {&first, &second, 0, 0}};
    rz_float_mode mode = rz_float_mode_enter();
    if (rz_image_read(&first, a, error) && rz_image_read(&second, b, error) &&
        read_options(&c.options, options, error) && allocate(&c, error)) {
        c.pair.width = rz_min_int(first.width, second.width);
        c.pair.height = rz_min_int(first.height, second.height);
        compare(&c);
    }
    rz_float_mode_leave(&mode);
    return c.diff;
}

void rz_diff_destroy(rz_diff *diff)
{
    free(diff);
}
