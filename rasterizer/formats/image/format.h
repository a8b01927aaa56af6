/* What an image format provides. To add one, define an rz_image_format beside its decoder, declare
 * it below, and list it in image.c. An image is known by its contents, never by its extension. */
#ifndef RZ_FORMATS_IMAGE_FORMAT_H
#define RZ_FORMATS_IMAGE_FORMAT_H

#include <string.h>

#include "base/error.h"

typedef struct rz_encoded_image {
    const uint8_t *bytes;
    size_t size;      /* at most INT_MAX */
    const char *name; /* begins each message */
} rz_encoded_image;

typedef struct rz_decoded_image {
    int width, height;
    int bits;            /* 8 or 16 a channel, the latter in the machine's byte order */
    void *rgba;          /* rows, top first, with straight alpha; the caller frees it */
    const char *flaw;    /* a harmless one that decoding overlooked, as "lacks ...", or NULL */
    bool may_lack_alpha; /* the caller can also take 8-bit RGB, */
    bool lacks_alpha;    /* and that is what `rgba` holds */
} rz_decoded_image;

/* Each function must be safe on any thread. */
typedef struct rz_image_format {
    const char *name;
    bool (*recognize)(const rz_encoded_image *file);
    /* Sets the width and height, which need not be valid, and `bits` if it is not 8. */
    bool (*read_header)(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error);
    /* The fewest bytes that could hold so many pixels. A shorter file is refused before its header
     * can make us allocate them. */
    uint64_t (*least_size)(const rz_encoded_image *file, uint64_t pixels);
    /* Sets `rgba`, once the size has been checked. The caller frees it, even on failure. */
    bool (*decode)(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error);
} rz_image_format;

extern const rz_image_format rz_png_format, rz_jpeg_format, rz_tga_format, rz_bmp_format;
extern const rz_image_format rz_webp_format, rz_netpbm_format;

static inline bool rz_image_starts_with(const rz_encoded_image *file, const char *signature)
{
    return file->size >= strlen(signature) &&
           memcmp(file->bytes, signature, strlen(signature)) == 0;
}

/* Makes an 8-bit image opaque if every alpha is 0, as it is where the fourth byte is padding. */
void rz_fill_unused_alpha(rz_decoded_image *image);

#define rz_fail_image_too_large(error, name) \
    rz_fail(error, RZ_ERROR_LIMIT, "%s is past the limit of 2 GB for an image", name)
#define rz_fail_image_memory(error, name) \
    rz_fail(error, RZ_ERROR_MEMORY,       \
            "%s: there is not enough memory for its pixels; try a smaller copy of it", name)

#endif
