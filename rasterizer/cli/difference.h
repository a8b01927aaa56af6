/* What diff and check share: the flags that loosen a comparison, and how its result is told. */
#ifndef RZ_CLI_DIFFERENCE_H
#define RZ_CLI_DIFFERENCE_H

#include <jansson.h>

#include <rasterizer/compare.h>

#include "cli/flags.h"

/* Zeroed, it asks for equality. */
typedef struct leeway {
    rz_diff_options options;
    bool has_tolerance, has_max_pixels;
    rz_rect *ignore;
    size_t ignore_capacity;
} leeway;

/* A table whose target is a leeway. */
extern const flag leeway_flags[];

void release_leeway(leeway *flags);

/* Compares under a scene's `check` section, which may be NULL. A flag replaces the key of its
 * name, but ignored areas add up. */
rz_diff *compare_images(const rz_image *a, const rz_image *b, const leeway *flags,
                        const rz_diff_options *section, rz_error *error);

/* The diff image as a PNG file, for free(). */
uint8_t *encode_diff(const rz_diff *diff, const rz_image *backdrop, int threads, size_t *size,
                     rz_error *error);

/* The same for a picture, rounded to 8 bits. */
uint8_t *encode_image(const rz_image *image, int threads, size_t *size, rz_error *error);

/* What is kept of a comparison once the pictures are gone. */
typedef struct difference {
    rz_diff diff; /* without its marks */
    int sizes[2][2];
} difference;

difference keep_difference(const rz_diff *diff, const rz_image *a, const rz_image *b);
bool sizes_differ(const difference *d);

enum { DIFFERENCE_TEXT = 256 };

/* Such as "15 pixels differ (0.625%) within 20,10,5,3; largest difference 1, PSNR 74.9 dB". */
const char *describe_difference(const difference *d, char text[DIFFERENCE_TEXT]);
json_t *difference_json(const difference *d);

#endif
