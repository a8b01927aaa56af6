/* Decoding an image in any of the formats that image.c lists. Safe on any thread. */
#ifndef RZ_FORMATS_IMAGE_IMAGE_H
#define RZ_FORMATS_IMAGE_IMAGE_H

#include "formats/image/format.h"

/* Whether it begins like one of those formats. */
bool rz_is_image(const rz_encoded_image *file);

/* Their names, as "A, B or C". Returns `text`. */
const char *rz_list_image_formats(char *text, size_t room);

/* Reads only the header, and checks the size against RZ_MAX_SIDE and the file's length. Leaves
 * `rgba` NULL. */
bool rz_probe_image(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error);

/* Makes the same checks, then decodes. Gamma and colour profiles are ignored. */
bool rz_decode_image(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error);

/* The same, but a decoder may leave out an alpha that the file does not have. */
bool rz_decode_image_compactly(const rz_encoded_image *file, rz_decoded_image *image,
                               rz_error *error);

#endif
