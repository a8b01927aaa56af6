/* stb_image, which decodes TGA and the less common kinds of PNG. `format` is for messages. */
#ifndef RZ_FORMATS_IMAGE_STB_H
#define RZ_FORMATS_IMAGE_STB_H

#include "formats/image/format.h"

/* Whether it finds a valid header of one of those formats. */
bool rz_stb_recognizes(const rz_encoded_image *file);

bool rz_stb_read_header(const char *format, const rz_encoded_image *file, rz_decoded_image *image,
                        rz_error *error);

/* Decodes a file that is known to be whole, to `image->bits` a channel. */
bool rz_stb_decode_whole(const char *format, const rz_encoded_image *file, rz_decoded_image *image,
                         rz_error *error);

/* Decodes to 8 bits a channel, and fails if the file is cut short. */
bool rz_stb_decode(const char *format, const rz_encoded_image *file, rz_decoded_image *image,
                   rz_error *error);

#endif
