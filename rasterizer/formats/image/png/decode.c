/* PNG images. rz_png_decode is strict, since a comparison must never be made with a misread
 * picture; a texture may have flaws that lose no pixel. */
#include "formats/image/png/decode.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "formats/image/stb.h"
#include "formats/io/bytes.h"

enum { FULL_PALETTE = 3 * 256 };

/* A value of red that no entry has. There is one, since the palette has under 256 entries. */
static uint8_t unused_red(rz_png_chunk palette)
{
    bool used[256] = {0};
    for (uint32_t i = 0; i < palette.length; i += 3)
        used[palette.data[i]] = true;
    uint8_t red = 0;
    while (used[red])
        red++;
    return red;
}

static bool has_red(const rz_decoded_image *image, uint8_t red)
{
    const uint8_t *rgba = image->rgba;
    for (size_t i = 0; i < (size_t)image->width * image->height; i++)
        if (rgba[4 * i] == red)
            return true;
    return false;
}

static bool is_empty_data(rz_png_chunk chunk)
{
    return chunk.length == 0 && rz_png_has_type(chunk, "IDAT");
}

static bool has_empty_data(const rz_png_file *file)
{
    rz_png_chunk chunk = file->header;
    while (chunk.data && !is_empty_data(chunk))
        chunk = rz_png_next(chunk);
    return chunk.data != NULL;
}

/* The palette, if pixels could name an entry past its end. */
static rz_png_chunk find_short_palette(const rz_png_file *file)
{
    rz_png_chunk palette = rz_png_find(file->header, "PLTE");
    bool is_short = file->color_type == RZ_PNG_PALETTE && palette.length < FULL_PALETTE &&
                    palette.length % 3 == 0;
    return is_short ? palette : (rz_png_chunk){0};
}

/* Copies the file without its empty IDAT chunks, and with `palette`, if there is one, filled up
 * with `filler`. Returns the size. The palette's checksum is then wrong, but stb_image reads none.
 */
static size_t copy_chunks(const rz_png_file *file, rz_png_chunk palette, uint8_t filler,
                          uint8_t *copy)
{
    memcpy(copy, file->encoded.bytes, RZ_PNG_SIGNATURE_SIZE);
    size_t size = RZ_PNG_SIGNATURE_SIZE;
    for (rz_png_chunk chunk = file->header; chunk.data; chunk = rz_png_next(chunk)) {
        if (is_empty_data(chunk))
            continue;
        uint8_t *start = copy + size;
        size_t whole = RZ_PNG_BEFORE_DATA + (size_t)chunk.length + RZ_PNG_AFTER_DATA;
        memcpy(start, chunk.data - RZ_PNG_BEFORE_DATA, whole);
        size += whole;
        if (chunk.data == palette.data) {
            size_t padding = FULL_PALETTE - chunk.length;
            memcpy(start, (uint8_t[]){0, 0, FULL_PALETTE >> 8, FULL_PALETTE & 255}, 4);
            memset(start + RZ_PNG_BEFORE_DATA + chunk.length, filler, padding + RZ_PNG_AFTER_DATA);
            size += padding;
        }
    }
    return size;
}

/* stb_image has two faults, which it is spared by decoding a copy. If an empty IDAT comes first,
 * which is valid, it copies to a null pointer. And it gives any colour for an index past the
 * palette's end, so the palette is filled up with a colour by which such a pixel can be found. */
static bool decode_with_stb(const rz_png_file *file, rz_decoded_image *image, rz_error *error)
{
    const char *name = file->encoded.name;
    rz_png_chunk palette = find_short_palette(file);
    if (!palette.data && !has_empty_data(file))
        return rz_stb_decode_whole("PNG", &file->encoded, image, error);

    uint8_t *bytes = malloc(file->encoded.size + FULL_PALETTE), red = unused_red(palette);
    if (!bytes)
        return rz_fail_image_memory(error, name);
    rz_encoded_image copy = {bytes, copy_chunks(file, palette, red, bytes), name};
    bool ok = copy.size <= INT_MAX ? rz_stb_decode_whole("PNG", &copy, image, error)
                                   : rz_fail_image_too_large(error, name);
    free(bytes);
    if (ok && palette.data && has_red(image, red))
        return rz_fail(error, RZ_ERROR_INPUT, "%s is damaged: a pixel is not in its palette", name);
    return ok;
}

bool rz_png_decode(const rz_png_file *file, rz_decoded_image *image, rz_error *error)
{
#ifdef RZ_HAVE_ISAL
    bool is_true_color = file->color_type == RZ_PNG_RGB || file->color_type == RZ_PNG_RGBA;
    if (is_true_color && file->depth == 8 && file->is_plain &&
        !rz_png_find(file->header, "tRNS").data)
        return rz_png_inflate(file, image, error);
#endif
    return decode_with_stb(file, image, error);
}

static int read_side(const uint8_t *at)
{
    return at[0] > 127 ? INT_MAX : (int)rz_load_big_u32(at);
}

static bool recognize(const rz_encoded_image *file)
{
    return rz_image_starts_with(file, "\x89PNG");
}

static bool read_header(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    enum { TYPE_AT = 12, WIDTH_AT = 16, HEIGHT_AT = 20, DEPTH_AT = 24 };
    if (file->size <= DEPTH_AT || memcmp(file->bytes + TYPE_AT, "IHDR", 4) != 0)
        return rz_stb_read_header("PNG", file, image, error);
    /* stb would refuse a huge image without saying how large it is. */
    image->width = read_side(file->bytes + WIDTH_AT);
    image->height = read_side(file->bytes + HEIGHT_AT);
    image->bits = file->bytes[DEPTH_AT] == 16 ? 16 : 8;
    return true;
}

static uint64_t least_size(const rz_encoded_image *file, uint64_t pixels)
{
    (void)file;
    return pixels / 8 / 1032; /* a bit each, at deflate's best ratio */
}

/* Leaves the error as it is if the mended copy is no better. */
static bool decode_mended(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    uint8_t *bytes = file->size <= INT_MAX - RZ_PNG_MENDING_ROOM
                         ? calloc(1, file->size + RZ_PNG_MENDING_ROOM)
                         : NULL;
    if (!bytes)
        return rz_fail_image_memory(error, file->name);
    rz_encoded_image copy = {bytes, rz_png_mend(file, bytes), file->name};
    rz_png_file png;
    rz_error failure = {0};
    bool ok = rz_png_open(&copy, &png, &failure) && rz_png_decode(&png, image, &failure);
    free(bytes);
    if (ok || failure.status == RZ_ERROR_MEMORY)
        *error = failure;
    image->flaw = "has a wrong checksum or lacks its last chunk";
    return ok;
}

static bool fits_as_transparency(const rz_png_file *file, rz_png_chunk chunk)
{
    if (file->color_type == RZ_PNG_PALETTE)
        return chunk.length <= rz_png_find(file->header, "PLTE").length / 3;
    return file->color_type <= RZ_PNG_RGB && chunk.length == (file->color_type ? 6 : 2);
}

/* For a file whose chunks are as they were written. stb_image reads no checksum, not even zlib's,
 * and skips a chunk whose name it does not know. Leaves the error as it is if that is no better. */
static bool decode_leniently(const rz_png_file *file, rz_decoded_image *image, rz_error *error)
{
    const rz_encoded_image *given = &file->encoded;
    uint8_t *bytes = malloc(given->size);
    if (!bytes)
        return rz_fail_image_memory(error, given->name);
    rz_png_file copy = *file;
    copy.encoded.bytes = memcpy(bytes, given->bytes, given->size);
    copy.header.data = bytes + (file->header.data - given->bytes);
    rz_png_chunk transparency = rz_png_find(file->header, "tRNS");
    if (transparency.data && !fits_as_transparency(file, transparency))
        bytes[transparency.data - 1 - given->bytes] = 'x';
    free(image->rgba);
    image->rgba = NULL;
    rz_error failure = {0};
    bool ok = decode_with_stb(&copy, image, &failure);
    free(bytes);
    if (ok || failure.status == RZ_ERROR_MEMORY)
        *error = failure;
    image->flaw = "has a wrong zlib checksum or a tRNS chunk that does not fit";
    return ok;
}

static bool decode(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    rz_png_file png;
    if (!rz_png_open(file, &png, error))
        return decode_mended(file, image, error);
    return rz_png_decode(&png, image, error) ||
           (error->status == RZ_ERROR_INPUT && decode_leniently(&png, image, error));
}

const rz_image_format rz_png_format = {"PNG", recognize, read_header, least_size, decode};
