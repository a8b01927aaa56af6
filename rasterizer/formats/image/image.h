/* Decoding PNG, JPEG, TGA and BMP images. Safe on any thread. */
#ifndef RZ_FORMATS_IMAGE_IMAGE_H
#define RZ_FORMATS_IMAGE_IMAGE_H

#include "base/error.h"

typedef struct rz_decoded_image {
    int width, height;
    int bits;   /* 8 or 16 a channel, the latter in the machine's byte order */
    void *rgba; /* rows, top first, with straight alpha; the caller frees it */
} rz_decoded_image;

/* Reads only the header, and checks the size against RZ_MAX_SIDE and the file's length. Leaves
 * `rgba` NULL. Each message begins with `name`. */
bool rz_probe_image(const uint8_t *bytes, size_t size, const char *name, rz_decoded_image *image,
                    rz_error *error);

/* Makes the same checks, then decodes. Gamma and colour profiles are ignored. */
bool rz_decode_image(const uint8_t *bytes, size_t size, const char *name, rz_decoded_image *image,
                     rz_error *error);

#endif
