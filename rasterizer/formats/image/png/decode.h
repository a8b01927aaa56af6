/* Decoding a PNG file whose chunks, and whose size in `image`, have been checked. Both functions
 * may leave pixels for the caller to free, even on failure. */
#ifndef RZ_FORMATS_IMAGE_PNG_DECODE_H
#define RZ_FORMATS_IMAGE_PNG_DECODE_H

#include "formats/image/png/chunks.h"

/* Any kind, by the quickest way. */
bool rz_png_decode(const rz_png_file *file, rz_decoded_image *image, rz_error *error);

/* Only with RZ_HAVE_ISAL, and only for a plain file of 8-bit RGB or RGBA. */
bool rz_png_inflate(const rz_png_file *file, rz_decoded_image *image, rz_error *error);

#endif
