/* BMP images, through stb_image. */
#include <limits.h>

#include "formats/image/stb.h"

static bool recognize(const rz_encoded_image *file)
{
    return rz_image_starts_with(file, "BM");
}

static bool read_header(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    if (!rz_stb_read_header("BMP", file, image, error))
        return false;
    if (image->height < 0 && image->height > INT_MIN) /* it is stored top first */
        image->height = -image->height;
    return true;
}

static uint64_t least_size(const rz_encoded_image *file, uint64_t pixels)
{
    (void)file;
    return pixels / 8; /* a bit each */
}

static bool decode(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    return rz_stb_decode("BMP", file, image, error);
}

const rz_image_format rz_bmp_format = {"BMP", recognize, read_header, least_size, decode};
