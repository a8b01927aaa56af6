/* A comparison's result, in words and as JSON. */
#ifndef RZ_CLI_COMPARE_DIFFERENCE_H
#define RZ_CLI_COMPARE_DIFFERENCE_H

#include <jansson.h>

#include <rasterizer/compare.h>

/* What is kept of a comparison once the pictures are gone. */
typedef struct difference {
    rz_diff diff; /* without its marks */
    int sizes[2][2];
    double largest; /* max_difference, which for arrays need not be whole */
    bool has_flip, is_of_arrays;
} difference;

difference keep_difference(const rz_diff *diff, const rz_image *a, const rz_image *b);
bool sizes_differ(const difference *d);

enum { DIFFERENCE_TEXT = 320 };

/* Such as "15 pixels differ (0.625%) within 20,10,5,3; largest difference 1, PSNR 74.9 dB".
 * `has_golden` says that the first picture is one. */
const char *describe_difference(const difference *d, bool has_golden, char text[DIFFERENCE_TEXT]);
json_t *difference_json(const difference *d);

#endif
