/* What the parts of the BMP reader share. */
#ifndef RZ_FORMATS_IMAGE_BMP_BMP_H
#define RZ_FORMATS_IMAGE_BMP_BMP_H

#include "formats/image/format.h"

typedef struct rz_bmp {
    int width, height;
    bool top_first, run_length;
    int bits;                /* a pixel */
    uint32_t masks[4];       /* of red, green, blue and alpha, in a pixel of over 8 bits */
    uint8_t palette[256][4]; /* RGBA; black where the file has no entry */
    const uint8_t *pixels, *end;
} rz_bmp;

/* Reads any of OS/2's and Windows's headers. False if it is damaged or of a kind not read. */
bool rz_bmp_read_header(const rz_encoded_image *file, rz_bmp *bmp);

#endif
