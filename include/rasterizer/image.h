/* Finished pictures: encoding and saving them. */
#ifndef RASTERIZER_IMAGE_H
#define RASTERIZER_IMAGE_H

#include <rasterizer/base.h>

RZ_BEGIN_DECLS

/* Rows from the top with no padding: 4 bytes a pixel, straight alpha. */
typedef struct rz_image {
    int width, height;
    uint8_t *rgba;
} rz_image;

typedef struct rz_png_options {
    size_t struct_size;
    bool opaque;   /* leaves alpha out, for an RGB file */
    bool portable; /* the same bytes on every machine, many times more slowly */
    int threads;   /* 0: the CPUs that this process may use; the bytes do not depend on it */
} rz_png_options;

/* An 8-bit PNG file of *size bytes, which the caller releases with free(). `options` may be
 * NULL. */
RZ_API uint8_t *rz_png_encode(const rz_image *image, const rz_png_options *options, size_t *size,
                              rz_error *error);

/* rz_png_encode, and then rz_save_file. */
RZ_API bool rz_png_save(const char *path, const rz_image *image, const rz_png_options *options,
                        rz_error *error);

/* Replaces the file whole or not at all, follows links and makes missing folders. A device or a
 * pipe is written to instead. While a temporary file exists, signals to the calling thread wait. */
RZ_API bool rz_save_file(const char *path, const void *data, size_t size, rz_error *error);

/* How far two pictures may differ and still count as the same. Zero asks for equality. */
typedef struct rz_diff_options {
    size_t struct_size;
    int tolerance;       /* in each channel, in levels of the deeper picture */
    uint64_t max_pixels; /* this many pixels may be beyond the tolerance... */
    double max_percent;  /* ...or this share of them */
    const rz_rect *ignore;
    size_t ignore_count;
    bool perceptual;  /* compares as the eye does, and overlooks anti-aliasing */
    double threshold; /* for `perceptual`, from 0 to 1 */
} rz_diff_options;

RZ_END_DECLS
#endif
