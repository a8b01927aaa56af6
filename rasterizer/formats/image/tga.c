/* TGA images, through stb_image. */
#include <limits.h>
#include <stdlib.h>

#include "formats/image/stb.h"
#include "formats/io/bytes.h"

/* Places in the header. */
enum {
    ID_LENGTH_AT = 0,
    HAS_PALETTE_AT = 1,
    TYPE_AT = 2,
    FIRST_INDEX_AT = 3,
    PALETTE_LENGTH_AT = 5,
    ENTRY_BITS_AT = 7,
    BITS_AT = 16,
    DESCRIPTOR_AT = 17,
    HEADER_SIZE = 18
};

enum { RUN_LENGTH_FLAG = 8, LONGEST_RUN = 128 };
enum { ALPHA_BITS = 15, RIGHT_TO_LEFT = 16 }; /* in the descriptor */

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

static void mirror(rz_decoded_image *image)
{
    uint32_t *row = image->rgba;
    for (int y = 0; y < image->height; y++, row += image->width) {
        for (int left = 0, right = image->width - 1; left < right; left++, right--) {
            uint32_t pixel = row[left];
            row[left] = row[right];
            row[right] = pixel;
        }
    }
}

/* stb misreads a palette whose first index is not 0, so it gets a copy that is padded in front. */
static bool decode_padded(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    const uint8_t *header = file->bytes;
    size_t first = rz_load_u16(header + FIRST_INDEX_AT);
    size_t length = first + rz_load_u16(header + PALETTE_LENGTH_AT);
    size_t start = HEADER_SIZE + (size_t)header[ID_LENGTH_AT];
    size_t padding = first * ((header[ENTRY_BITS_AT] + 7U) / 8);
    if (start > file->size || length > UINT16_MAX || file->size + padding > INT_MAX)
        return rz_fail(error, RZ_ERROR_INPUT, "%s is a TGA image with a damaged palette",
                       file->name);
    uint8_t *bytes = calloc(1, file->size + padding);
    if (!bytes)
        return rz_fail_image_memory(error, file->name);
    memcpy(bytes, header, start);
    memcpy(bytes + FIRST_INDEX_AT, (uint8_t[]){0, 0, (uint8_t)length, (uint8_t)(length >> 8)}, 4);
    memcpy(bytes + start + padding, header + start, file->size - start);
    bool ok = rz_stb_decode("TGA", &(rz_encoded_image){bytes, file->size + padding, file->name},
                            image, error);
    free(bytes);
    return ok;
}

static bool decode(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    const uint8_t *header = file->bytes;
    bool needs_padding = header[HAS_PALETTE_AT] && rz_load_u16(header + FIRST_INDEX_AT) > 0;
    if (!(needs_padding ? decode_padded(file, image, error)
                        : rz_stb_decode("TGA", file, image, error)))
        return false;
    if (header[DESCRIPTOR_AT] & RIGHT_TO_LEFT)
        mirror(image);
    if (!(header[DESCRIPTOR_AT] & ALPHA_BITS))
        rz_fill_unused_alpha(image);
    return true;
}

const rz_image_format rz_tga_format = {"TGA", recognize, read_header, least_size, decode};
