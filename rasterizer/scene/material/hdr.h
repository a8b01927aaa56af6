/* Images of high dynamic range: linear light with no upper limit. */
#ifndef RZ_MATERIAL_HDR_H
#define RZ_MATERIAL_HDR_H

#include "scene/material/texture.h"

/* Four floats, on which + and * work channel by channel. */
typedef float rz_rgba __attribute__((vector_size(16)));

/* While it is being worked on. Rows are from the top; the owner frees `texels`. */
typedef struct rz_float_image {
    int width, height;
    rz_rgba *texels;
} rz_float_image;

/* Zeroed. False if memory runs out. */
bool rz_float_image_init(rz_float_image *image, int width, int height);

/* Half the size, rounded up, through a tent filter. With `wraps` the left and right edges meet. */
bool rz_float_image_halve(const rz_float_image *from, bool wraps, rz_float_image *to);

/* As the shader reads it: levels laid out like a texture's. A channel is a 16-bit float with no
 * sign, a 6-bit exponent and a 10-bit fraction, which spans 2^-32 to 2^32. */
typedef struct rz_hdr_image {
    const rz_texel *texels;
    int level_count;
    rz_level levels[RZ_MAX_LEVELS];
} rz_hdr_image;

/* A channel's float has the bits (channel << RZ_HDR_SHIFT) + RZ_HDR_BIAS. */
enum { RZ_HDR_SHIFT = 13, RZ_HDR_BIAS = (127 - 32) << 23 };

/* Adds a level, and returns how many texels the image then needs in all. */
size_t rz_hdr_add_level(rz_hdr_image *image, int width, int height);

/* Fills row y of a level, with its border. NaN and negative numbers become the least value. */
void rz_hdr_store_row(rz_texel *texels, const rz_level *level, int y, const rz_rgba *row,
                      bool wraps);

/* The same for every row. */
void rz_hdr_store(rz_texel *texels, const rz_level *level, const rz_float_image *from, bool wraps);

#endif
