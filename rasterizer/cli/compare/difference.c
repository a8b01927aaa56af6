#include "cli/compare/difference.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "inspect/json.h"

difference keep_difference(const rz_diff *diff, const rz_image *a, const rz_image *b)
{
    difference kept = {*diff,
                       {{a->width, a->height}, {b->width, b->height}},
                       diff->max_difference,
                       .has_flip = diff->flip_errors != NULL};
    kept.diff.marks = NULL;
    kept.diff.flip_errors = NULL;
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
        snprintf(text, room, "no pixel %s", d->largest > 0 ? "is beyond the tolerance" : "differs");
        return;
    }
    double percent = 100 * (double)diff->pixels / ((double)diff->width * diff->height);
    int decimals = percent >= 10 ? 1 : 1 - (int)floor(log10(percent));
    snprintf(text, room, "%" PRIu64 " %s (%.*f%%%s) within %d,%d,%d,%d", diff->pixels,
             diff->pixels == 1 ? "pixel differs" : "pixels differ", decimals, percent,
             diff->same ? ", allowed" : "", box.x, box.y, box.width, box.height);
}

const char *describe_difference(const difference *d, bool has_golden, char text[DIFFERENCE_TEXT])
{
    char sizes[80] = "", count[128], psnr[32] = "", flip[32] = "";
    if (sizes_differ(d))
        snprintf(sizes, sizeof sizes,
                 has_golden ? "the golden is %dx%d and the new picture %dx%d; "
                            : "the sizes are %dx%d and %dx%d; ",
                 d->sizes[0][0], d->sizes[0][1], d->sizes[1][0], d->sizes[1][1]);
    describe_count(d, count, sizeof count);
    if (isfinite(d->diff.psnr))
        snprintf(psnr, sizeof psnr, ", PSNR %.1f dB", d->diff.psnr);
    if (d->has_flip)
        snprintf(flip, sizeof flip, ", FLIP %.4g", d->diff.flip);
    snprintf(text, DIFFERENCE_TEXT, "%s%.110s; largest difference %.7g%s%s%s", sizes, count,
             d->largest, d->diff.bits == 16 && !d->is_of_arrays ? " of 65535" : "", psnr, flip);
    return text;
}

json_t *difference_json(const difference *d)
{
    const rz_diff *diff = &d->diff;
    json_t *bounds = diff->pixels ? rect_json(diff->bounds) : json_null();
    json_t *largest =
        d->is_of_arrays ? number_json(d->largest) : json_integer(diff->max_difference);
    json_t *object = json_pack(
        "{sb sI so so so si s[[ii][ii]]}", "same", diff->same, "pixels", (json_int_t)diff->pixels,
        "max_difference", largest, "psnr", number_json(diff->psnr), "bounds", bounds, "bits",
        diff->bits, "sizes", d->sizes[0][0], d->sizes[0][1], d->sizes[1][0], d->sizes[1][1]);
    return d->has_flip ? merge_json(object, json_pack("{sf}", "flip", diff->flip)) : object;
}
