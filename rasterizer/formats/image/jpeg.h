/* The JPEG half of image.h. */
#ifndef RZ_FORMATS_IMAGE_JPEG_H
#define RZ_FORMATS_IMAGE_JPEG_H

#include "formats/image/image.h"

/* Reads the size, and if `wants_pixels` the pixels too. */
bool rz_read_jpeg(const uint8_t *bytes, size_t size, const char *name, bool wants_pixels,
                  rz_decoded_image *image, rz_error *error);

#endif
