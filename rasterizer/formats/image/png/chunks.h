/* The outer structure of a PNG file (PNG, third edition, section 5). */
#ifndef RZ_FORMATS_IMAGE_PNG_CHUNKS_H
#define RZ_FORMATS_IMAGE_PNG_CHUNKS_H

#include "formats/image/format.h"

enum { RZ_PNG_SIGNATURE_SIZE = 8, RZ_PNG_BEFORE_DATA = 8, RZ_PNG_AFTER_DATA = 4 };
enum { RZ_PNG_RGB = 2, RZ_PNG_PALETTE = 3, RZ_PNG_RGBA = 6 };

/* A chunk's length and type come before its data, and its checksum after. */
typedef struct rz_png_chunk {
    const uint8_t *data; /* NULL if there is no such chunk */
    uint32_t length;
} rz_png_chunk;

/* A file whose chunks are all whole, with the right checksums, up to IEND. */
typedef struct rz_png_file {
    rz_encoded_image encoded;
    int depth, color_type;
    bool is_plain; /* not interlaced, and with no method that the standard lacks */
    rz_png_chunk header;
} rz_png_file;

/* stb_image checks none of this, and so reads a damaged file as a different picture. */
bool rz_png_open(const rz_encoded_image *encoded, rz_png_file *file, rz_error *error);

bool rz_png_has_type(rz_png_chunk chunk, const char type[4]);

/* The chunk that follows; after IEND there is none. */
rz_png_chunk rz_png_next(rz_png_chunk chunk);

/* The first chunk of this type that follows `after`. */
rz_png_chunk rz_png_find(rz_png_chunk after, const char type[4]);

enum { RZ_PNG_MENDING_ROOM = RZ_PNG_SIGNATURE_SIZE + RZ_PNG_BEFORE_DATA + 2 * RZ_PNG_AFTER_DATA };

/* Copies the file's whole chunks with the right checksums, adds an IEND, and returns the size.
 * `copy` has RZ_PNG_MENDING_ROOM more bytes than the file. */
size_t rz_png_mend(const rz_encoded_image *encoded, uint8_t *copy);

#endif
