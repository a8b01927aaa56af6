/* TGA images, through stb_image. */
#include "formats/image/stb.h"

/* Places in the header. */
enum { ID_LENGTH_AT = 0, HAS_PALETTE_AT = 1, TYPE_AT = 2, BITS_AT = 16, HEADER_SIZE = 18 };

enum { RUN_LENGTH_FLAG = 8, LONGEST_RUN = 128 };

/* TGA has no signature, so the whole header has to make sense. Its second byte rules out the other
 * formats that stb knows. */
static bool recognize(const rz_encoded_image *file)
{
    return file->size > HAS_PALETTE_AT && file->bytes[HAS_PALETTE_AT] <= 1 &&
           rz_stb_recognizes(file);
}

static bool read_header(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    return rz_stb_read_header("TGA", file, image, error);
}

static uint64_t least_size(const rz_encoded_image *file, uint64_t pixels)
{
    const uint8_t *header = file->bytes;
    if (file->size < HEADER_SIZE || header[TYPE_AT] & RUN_LENGTH_FLAG)
        return HEADER_SIZE + pixels / LONGEST_RUN;
    return HEADER_SIZE + header[ID_LENGTH_AT] + pixels * ((header[BITS_AT] + 7U) / 8);
}

static bool decode(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    return rz_stb_decode("TGA", file, image, error);
}

const rz_image_format rz_tga_format = {"TGA", recognize, read_header, least_size, decode};
