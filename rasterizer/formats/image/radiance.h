/* Decoding an image of radiance, for an environment. Safe on any thread. */
#ifndef RZ_FORMATS_IMAGE_RADIANCE_H
#define RZ_FORMATS_IMAGE_RADIANCE_H

#include "formats/image/format.h"

typedef struct rz_radiance_image {
    int width, height;
    float *rgb; /* rows from the top, in linear light; the caller frees it, even on failure */
} rz_radiance_image;

/* A Radiance or OpenEXR file, or any that image.h decodes, whose colours `srgb` makes linear. */
bool rz_decode_radiance(const rz_encoded_image *file, bool srgb, rz_radiance_image *image,
                        rz_error *error);

/* For the decoders: checks the size that a header gives, and allocates `rgb`. */
bool rz_allocate_radiance(rz_radiance_image *image, int64_t width, int64_t height, const char *name,
                          rz_error *error);

/* rgbe.c and exr.c. The second is exr_absent.c in a build without OpenEXR. */
bool rz_decode_rgbe(const rz_encoded_image *file, rz_radiance_image *image, rz_error *error);
bool rz_decode_exr(const rz_encoded_image *file, rz_radiance_image *image, rz_error *error);

#endif
