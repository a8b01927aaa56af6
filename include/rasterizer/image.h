/* Pictures in memory, and their files. */
#ifndef RASTERIZER_IMAGE_H
#define RASTERIZER_IMAGE_H

#include <rasterizer/base.h>

RZ_BEGIN_DECLS

/* Rows from the top with no padding: 4 channels a pixel, straight alpha. The pixels are the
 * caller's, and no function that takes a const rz_image changes or keeps them. */
typedef struct rz_image {
    size_t struct_size;
    int width, height;
    int bits; /* in a channel: 8, or 16 if `rgba` points to uint16_t values */
    uint8_t *rgba;
} rz_image;

/* An 8-bit picture, such as rz_render draws. */
static inline rz_image rz_image_of(int width, int height, uint8_t *rgba)
{
    rz_image image = {sizeof image, width, height, 8, rgba};
    return image;
}

/* Reads a PNG file of any colour type and depth, and checks its checksums. Gamma and colour chunks
 * are ignored. `path` may be a pipe, or "-" for standard input. The caller sets struct_size, and
 * releases `rgba` with free(); after a failure it is NULL. */
RZ_API bool rz_png_load(const char *path, rz_image *image, rz_error *error);

/* The same for a PNG, JPEG, WebP, BMP, TGA, PPM or PGM file, which is known by its contents. */
RZ_API bool rz_image_load(const char *path, rz_image *image, rz_error *error);

typedef struct rz_png_options {
    size_t struct_size;
    bool opaque;   /* leaves alpha out, for an RGB file */
    bool portable; /* the same bytes on every machine, many times more slowly */
    int threads;   /* 0: the CPUs that this process may use */
} rz_png_options;

/* A PNG file of *size bytes, which the caller releases with free(). The image must have 8 bits.
 * `options` may be NULL. */
RZ_API uint8_t *rz_png_encode(const rz_image *image, const rz_png_options *options, size_t *size,
                              rz_error *error);

/* The same, into a file, which is replaced whole or not at all. Links are followed, and missing
 * folders made. A device or a pipe is written to instead. While a temporary file exists, signals
 * to the calling thread wait. */
RZ_API bool rz_png_save(const char *path, const rz_image *image, const rz_png_options *options,
                        rz_error *error);

/* Like rz_png_encode, with a `quality` from 1 to 100, or 0 for 90. JPEG leaves alpha out. WebP
 * keeps it, is lossless at 100, and needs libwebp. */
RZ_API uint8_t *rz_jpeg_encode(const rz_image *image, int quality, size_t *size, rz_error *error);
RZ_API uint8_t *rz_webp_encode(const rz_image *image, int quality, size_t *size, rz_error *error);

RZ_END_DECLS
#endif
