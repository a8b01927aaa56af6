#include "cli/difference.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "inspect/json.h"

static bool read_tolerance(const char *text, void *field, rz_error *error)
{
    leeway *flags = field;
    flags->has_tolerance = true;
    return scan_integer(text, 0, UINT16_MAX, &flags->options.tolerance, error);
}

static bool read_max_pixels(const char *text, void *field, rz_error *error)
{
    leeway *flags = field;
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
    leeway *flags = field;
    if (!rz_reserve(flags->ignore, flags->ignore_capacity, flags->options.ignore_count + 1))
        return rz_fail_memory(error);
    return flag_rect(text, &flags->ignore[flags->options.ignore_count++], error);
}

static bool read_perceptual(const char *text, void *field, rz_error *error)
{
    rz_diff_options *options = &((leeway *)field)->options;
    options->perceptual = true;
    return (scan_numbers(text, "", &options->threshold, 1) && options->threshold >= 0 &&
            options->threshold <= 1) ||
           flag_needs(error, "a threshold from 0 to 1, such as 0.1");
}

const flag leeway_flags[] = {
    {"--tolerance", "N", "let each channel differ by N levels", read_tolerance, 0},
    {"--max-pixels", "N", "let N pixels, or N% of them, be beyond that", read_max_pixels, 0},
    {"--ignore", "X,Y,W,H", "leave this area out; repeatable", read_ignore, 0},
    {"--perceptual", "T",
     "count only what the eye would notice, as pixelmatch does;\nT is from 0 to 1, and 0.1 is "
     "usual",
     read_perceptual, 0},
    {0},
};

void release_leeway(leeway *flags)
{
    free(flags->ignore);
}

static rz_diff_options override(rz_diff_options options, const leeway *flags)
{
    options.struct_size = sizeof options;
    if (flags->has_tolerance)
        options.tolerance = flags->options.tolerance;
    if (flags->has_max_pixels) {
        options.max_pixels = flags->options.max_pixels;
        options.max_percent = flags->options.max_percent;
    }
    if (flags->options.perceptual) {
        options.perceptual = true;
        options.threshold = flags->options.threshold;
    }
    return options;
}

rz_diff *compare_images(const rz_image *a, const rz_image *b, const leeway *flags,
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

uint8_t *encode_diff(const rz_diff *diff, const rz_image *backdrop, int threads, size_t *size,
                     rz_error *error)
{
    rz_image image =
        rz_image_of(diff->width, diff->height, rz_allocate((size_t)diff->width * diff->height, 4));
    rz_png_options options = {.struct_size = sizeof options, .opaque = true, .threads = threads};
    bool drawn =
        (image.rgba || rz_fail_memory(error)) && rz_diff_draw(diff, backdrop, image.rgba, error);
    uint8_t *png = drawn ? rz_png_encode(&image, &options, size, error) : NULL;
    free(image.rgba);
    return png;
}

uint8_t *encode_image(const rz_image *image, int threads, size_t *size, rz_error *error)
{
    size_t count = (size_t)image->width * image->height * 4;
    uint8_t *narrowed = image->bits == 16 ? rz_allocate(count, 1) : NULL;
    for (size_t i = 0; narrowed && i < count; i++)
        narrowed[i] = (uint8_t)((((const uint16_t *)image->rgba)[i] + 128) / 257);
    rz_image narrow =
        rz_image_of(image->width, image->height, image->bits == 16 ? narrowed : image->rgba);
    rz_png_options options = {.struct_size = sizeof options, .threads = threads};
    uint8_t *png =
        narrow.rgba || rz_fail_memory(error) ? rz_png_encode(&narrow, &options, size, error) : NULL;
    free(narrowed);
    return png;
}

difference keep_difference(const rz_diff *diff, const rz_image *a, const rz_image *b)
{
    difference kept = {*diff, {{a->width, a->height}, {b->width, b->height}}};
    kept.diff.marks = NULL;
    return kept;
}

bool sizes_differ(const difference *d)
{
    return memcmp(d->sizes[0], d->sizes[1], sizeof d->sizes[0]) != 0;
}

static void describe_count(const difference *d, char *text, size_t room)
{
    const rz_diff *diff = &d->diff;
    rz_rect box = diff->bounds;
    if (diff->pixels == 0) {
        snprintf(text, room, "no pixel %s",
                 diff->max_difference ? "is beyond the tolerance" : "differs");
        return;
    }
    double percent = 100 * (double)diff->pixels / ((double)diff->width * diff->height);
    int decimals = percent >= 10 ? 1 : 1 - (int)floor(log10(percent));
    snprintf(text, room, "%" PRIu64 " %s (%.*f%%%s) within %d,%d,%d,%d", diff->pixels,
             diff->pixels == 1 ? "pixel differs" : "pixels differ", decimals, percent,
             diff->same ? ", allowed" : "", box.x, box.y, box.width, box.height);
}

const char *describe_difference(const difference *d, char text[DIFFERENCE_TEXT])
{
    char sizes[64] = "", count[128], psnr[32] = "";
    if (sizes_differ(d))
        snprintf(sizes, sizeof sizes, "the sizes are %dx%d and %dx%d; ", d->sizes[0][0],
                 d->sizes[0][1], d->sizes[1][0], d->sizes[1][1]);
    describe_count(d, count, sizeof count);
    if (isfinite(d->diff.psnr))
        snprintf(psnr, sizeof psnr, ", PSNR %.1f dB", d->diff.psnr);
    snprintf(text, DIFFERENCE_TEXT, "%.50s%.110s; largest difference %d%s%s", sizes, count,
             d->diff.max_difference, d->diff.bits == 16 ? " of 65535" : "", psnr);
    return text;
}

json_t *difference_json(const difference *d)
{
    const rz_diff *diff = &d->diff;
    json_t *bounds = diff->pixels ? rect_json(diff->bounds) : json_null();
    return json_pack("{sb sI si so so si s[[ii][ii]]}", "same", diff->same, "pixels",
                     (json_int_t)diff->pixels, "max_difference", diff->max_difference, "psnr",
                     number_json(diff->psnr), "bounds", bounds, "bits", diff->bits, "sizes",
                     d->sizes[0][0], d->sizes[0][1], d->sizes[1][0], d->sizes[1][1]);
}
