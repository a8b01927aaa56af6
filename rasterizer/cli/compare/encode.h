/* The pictures that a comparison leaves behind, as PNG files in memory. */
#ifndef RZ_CLI_COMPARE_ENCODE_H
#define RZ_CLI_COMPARE_ENCODE_H

#include <rasterizer/compare.h>

/* The diff image as a PNG file, for free(). With no backdrop, it is FLIP's error map. */
uint8_t *encode_diff(const rz_diff *diff, const rz_image *backdrop, int threads, size_t *size,
                     rz_error *error);

/* The same for a picture, rounded to 8 bits. */
uint8_t *encode_image(const rz_image *image, int threads, size_t *size, rz_error *error);

#endif
