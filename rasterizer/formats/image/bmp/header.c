/* A BMP file's header, masks and palette. Each later header extends an earlier one, except the
 * first, whose sides are 16 bits. */
#include <limits.h>

#include "formats/image/bmp/bmp.h"
#include "formats/io/bytes.h"

enum { OFFSET_AT = 10, INFO_AT = 14 };

/* Places in the info header, and its sizes. */
enum { COMPRESSION_AT = 16, COLORS_USED_AT = 32, MASKS_AT = 40 };
enum { CORE = 12, SHORT_OS2 = 16, WITH_ALPHA = 56, OS2 = 64, V5 = 124 };

enum { PLAIN = 0, RLE8 = 1, RLE4 = 2, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6 };

static void read_shape(const uint8_t *info, uint32_t size, rz_bmp *bmp)
{
    int height = size == CORE ? rz_load_u16(info + 6) : (int32_t)rz_load_u32(info + 8);
    bmp->width = size == CORE ? rz_load_u16(info + 4) : (int32_t)rz_load_u32(info + 4);
    bmp->top_first = height < 0 && height > INT_MIN;
    bmp->height = bmp->top_first ? -height : height;
    bmp->bits = rz_load_u16(info + (size == CORE ? 10 : 14));
}

/* The masks are in the same place whether they end the header or follow it. */
static bool read_masks(const uint8_t *info, bool has_alpha, rz_bmp *bmp)
{
    int count = has_alpha ? 4 : 3;
    if ((bmp->bits != 16 && bmp->bits != 32) || bmp->pixels - info < MASKS_AT + 4 * count)
        return false;
    for (int i = 0; i < count; i++)
        bmp->masks[i] = rz_load_u32(info + MASKS_AT + 4 * i);
    return bmp->masks[0] | bmp->masks[1] | bmp->masks[2];
}

static bool assume_masks(rz_bmp *bmp)
{
    static const uint32_t fives[4] = {0x7c00, 0x3e0, 0x1f, 0};
    const uint32_t bytes[4] = {0xff0000, 0xff00, 0xff, bmp->bits == 32 ? 0xff000000 : 0};
    memcpy(bmp->masks, bmp->bits == 16 ? fives : bytes, sizeof bmp->masks);
    return bmp->bits == 16 || bmp->bits == 24 || bmp->bits == 32;
}

/* Its length is the room before the pixels, since many programs leave the count out. */
static bool read_palette(const uint8_t *entry, int entry_size, rz_bmp *bmp)
{
    bool has_entries = bmp->pixels - entry >= entry_size;
    for (int i = 0; i < 256; i++) {
        bmp->palette[i][3] = 255;
        if (bmp->pixels - entry < entry_size)
            continue;
        for (int k = 0; k < 3; k++)
            bmp->palette[i][k] = entry[2 - k];
        entry += entry_size;
    }
    return has_entries && bmp->bits > 0 && 8 % bmp->bits == 0;
}

static bool read_encoding(const uint8_t *info, uint32_t size, rz_bmp *bmp)
{
    uint32_t compression = size > SHORT_OS2 ? rz_load_u32(info + COMPRESSION_AT) : PLAIN;
    if (size != OS2 && (compression == BIT_FIELDS || compression == ALPHA_BIT_FIELDS))
        return read_masks(info, compression == ALPHA_BIT_FIELDS || size >= WITH_ALPHA, bmp);
    bmp->run_length =
        (compression == RLE8 && bmp->bits == 8) || (compression == RLE4 && bmp->bits == 4);
    if (compression != PLAIN && !bmp->run_length)
        return false;
    return bmp->bits > 8 ? assume_masks(bmp) : read_palette(info + size, size == CORE ? 3 : 4, bmp);
}

/* Some programs write an offset of 0, for pixels that follow the header and a whole palette. */
static uint32_t usual_offset(const uint8_t *info, uint32_t size)
{
    rz_bmp shape;
    read_shape(info, size, &shape);
    uint32_t entries = shape.bits <= 8 ? 1U << shape.bits : 0;
    uint32_t used = size >= MASKS_AT ? rz_load_u32(info + COLORS_USED_AT) : 0;
    return INFO_AT + size + (used && used < entries ? used : entries) * (size == CORE ? 3 : 4);
}

bool rz_bmp_read_header(const rz_encoded_image *file, rz_bmp *bmp)
{
    if (file->size < INFO_AT + CORE)
        return false;
    const uint8_t *info = file->bytes + INFO_AT;
    uint32_t size = rz_load_u32(info), offset = rz_load_u32(file->bytes + OFFSET_AT);
    if (size < CORE || size > V5 || size % 4 != 0 || INFO_AT + size > file->size)
        return false;
    offset = offset ? offset : usual_offset(info, size);
    if (offset < INFO_AT + size || offset > file->size)
        return false;
    *bmp = (rz_bmp){.pixels = file->bytes + offset, .end = file->bytes + file->size};
    read_shape(info, size, bmp);
    return read_encoding(info, size, bmp);
}
