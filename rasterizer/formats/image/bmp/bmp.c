/* The pixels of a BMP image: indexed, run-length encoded, or in bit fields. */
#include "formats/image/bmp/bmp.h"

#include "base/memory.h"

static uint8_t *row_at(const rz_bmp *bmp, uint8_t *rgba, int y)
{
    return rgba + 4 * (size_t)bmp->width * (size_t)(bmp->top_first ? y : bmp->height - 1 - y);
}

/* The first pixel is in a byte's high bits. */
static const uint8_t *indexed_color(const rz_bmp *bmp, const uint8_t *indices, int x)
{
    int bit = x * bmp->bits;
    return bmp->palette[indices[bit / 8] >> (8 - bmp->bits - bit % 8) & ((1 << bmp->bits) - 1)];
}

/* A narrow field is widened by repeating its bits. */
static uint8_t field_of(uint32_t pixel, uint32_t mask)
{
    if (mask == 0)
        return 0;
    int above = __builtin_clz(mask);
    uint32_t value = (pixel & mask) << above;
    for (int width = 32 - above - __builtin_ctz(mask); width < 8; width *= 2)
        value |= value >> width;
    return (uint8_t)(value >> 24);
}

static void read_row(const rz_bmp *bmp, const uint8_t *from, uint8_t *to)
{
    for (int x = 0; x < bmp->width; x++, to += 4) {
        if (bmp->bits <= 8) {
            memcpy(to, indexed_color(bmp, from, x), 4);
            continue;
        }
        uint32_t pixel = 0;
        for (int shift = 0; shift < bmp->bits; shift += 8)
            pixel |= (uint32_t)*from++ << shift;
        for (int k = 0; k < 4; k++)
            to[k] = field_of(pixel, bmp->masks[k]);
    }
}

/* Rows are padded to four bytes, though the last need not be. */
static bool read_rows(const rz_bmp *bmp, uint8_t *rgba)
{
    size_t length = ((size_t)bmp->width * (size_t)bmp->bits + 7) / 8, stride = (length + 3) / 4 * 4;
    if ((size_t)(bmp->end - bmp->pixels) < stride * (size_t)(bmp->height - 1) + length)
        return false;
    for (int y = 0; y < bmp->height; y++)
        read_row(bmp, bmp->pixels + stride * (size_t)y, row_at(bmp, rgba, y));
    return true;
}

typedef struct cursor {
    const uint8_t *at;
    int x, y;
} cursor;

/* Pixels past the row's end are dropped. */
static void put_run(const rz_bmp *bmp, cursor *c, int count, bool repeats, uint8_t *rgba)
{
    uint8_t *row = row_at(bmp, rgba, c->y);
    for (int i = 0; i < count && c->x < bmp->width; i++, c->x++)
        memcpy(row + 4 * c->x, indexed_color(bmp, c->at, repeats ? i % (8 / bmp->bits) : i), 4);
}

/* What follows a count of zero. False if the file ends first. */
static bool read_escape(const rz_bmp *bmp, cursor *c, uint8_t *rgba)
{
    enum { END_OF_ROW, END_OF_IMAGE, DELTA };
    int code = *c->at++;
    int length = code < DELTA ? 0 : code == DELTA ? 2 : (code * bmp->bits + 15) / 16 * 2;
    if (bmp->end - c->at < length)
        return false;
    if (code < DELTA) {
        c->x = 0;
        c->y = code == END_OF_ROW ? c->y + 1 : bmp->height;
    } else if (code == DELTA) {
        c->x = c->x + c->at[0] < bmp->width ? c->x + c->at[0] : bmp->width;
        c->y += c->at[1];
    } else {
        put_run(bmp, c, code, false, rgba);
    }
    c->at += length;
    return true;
}

/* Pixels that are skipped take the palette's first colour. */
static bool read_runs(const rz_bmp *bmp, uint8_t *rgba)
{
    for (size_t i = 0; i < (size_t)bmp->width * (size_t)bmp->height; i++)
        memcpy(rgba + 4 * i, bmp->palette[0], 4);
    cursor c = {.at = bmp->pixels};
    while (c.y < bmp->height) {
        if (bmp->end - c.at < 2)
            return c.y == bmp->height - 1 && c.x == bmp->width;
        int count = *c.at++;
        if (count > 0) {
            put_run(bmp, &c, count, true, rgba);
            c.at++;
        } else if (!read_escape(bmp, &c, rgba)) {
            return false;
        }
    }
    return true;
}

static bool recognize(const rz_encoded_image *file)
{
    return rz_image_starts_with(file, "BM");
}

static bool open_bmp(const rz_encoded_image *file, rz_bmp *bmp, rz_error *error)
{
    return rz_bmp_read_header(file, bmp) ||
           rz_fail(error, RZ_ERROR_INPUT, "%s is a damaged or unusual BMP image", file->name);
}

static bool read_header(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    rz_bmp bmp;
    if (!open_bmp(file, &bmp, error))
        return false;
    image->width = bmp.width;
    image->height = bmp.height;
    return true;
}

static uint64_t least_size(const rz_encoded_image *file, uint64_t pixels)
{
    rz_bmp bmp;
    /* A run holds under 128 pixels a byte, and most of the rest may be skipped. */
    return rz_bmp_read_header(file, &bmp) && bmp.run_length ? pixels / 1024 : pixels / 8;
}

static bool decode(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    rz_bmp bmp;
    if (!open_bmp(file, &bmp, error))
        return false;
    image->rgba = rz_allocate((size_t)bmp.height, 4 * (size_t)bmp.width);
    if (!image->rgba)
        return rz_fail_image_memory(error, file->name);
    if (!(bmp.run_length ? read_runs(&bmp, image->rgba) : read_rows(&bmp, image->rgba)))
        return rz_fail(error, RZ_ERROR_INPUT, "%s is a BMP image that is damaged or cut short",
                       file->name);
    rz_fill_unused_alpha(image);
    return true;
}

const rz_image_format rz_bmp_format = {"BMP", recognize, read_header, least_size, decode};
