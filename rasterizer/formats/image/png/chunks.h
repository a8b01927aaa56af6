/* The outer structure of a PNG file (PNG, third edition, section 5). */
#ifndef RZ_FORMATS_IMAGE_PNG_CHUNKS_H
#define RZ_FORMATS_IMAGE_PNG_CHUNKS_H

#include "formats/image/image.h"

enum { RZ_PNG_RGB = 2, RZ_PNG_PALETTE = 3, RZ_PNG_RGBA = 6 };

/* A chunk's length and type come before its data, and its checksum after. */
typedef struct rz_png_chunk {
    const uint8_t *data; /* NULL if there is no such chunk */
    uint32_t length;
} rz_png_chunk;

/* A file whose chunks are all whole, with the right checksums, up to IEND. */
typedef struct rz_png_file {
    const uint8_t *bytes;
    size_t size;
    const char *name;
    int depth, color_type;
    bool is_plain; /* not interlaced, and with no method that the standard lacks */
    rz_png_chunk header;
} rz_png_file;

/* stb_image checks none of this, and so reads a damaged file as a different picture. */
bool rz_png_open(const uint8_t *bytes, size_t size, const char *name, rz_png_file *file,
                 rz_error *error);

/* The first chunk of this type that follows `after`. */
rz_png_chunk rz_png_find(rz_png_chunk after, const char type[4]);

/* Only with RZ_HAVE_ISAL: decodes a plain file of 8-bit RGB or RGBA, whose size is in `image`. */
bool rz_png_inflate(const rz_png_file *file, rz_decoded_image *image, rz_error *error);

/* Like rz_decode_image, but for PNG alone, with every check, and by the quickest way. */
bool rz_png_decode(const uint8_t *bytes, size_t size, const char *name, rz_decoded_image *image,
                   rz_error *error);

#endif
