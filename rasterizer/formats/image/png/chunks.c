#include "formats/image/png/chunks.h"

#include <string.h>

#include "formats/io/bytes.h"
#ifdef RZ_HAVE_ISAL
#include "formats/image/png/isal.h"
#endif

enum { OVERHEAD = RZ_PNG_BEFORE_DATA + RZ_PNG_AFTER_DATA, HEADER_LENGTH = 13 };

#ifdef RZ_HAVE_ISAL
static uint32_t checksum(const uint8_t *bytes, size_t size)
{
    return rz_isal_crc(bytes, size);
}
#else
static uint32_t checksum(const uint8_t *bytes, size_t size)
{
    uint32_t table[256], crc = UINT32_MAX;
    for (uint32_t i = 0; i < 256; i++) {
        table[i] = i;
        for (int bit = 0; bit < 8; bit++)
            table[i] = table[i] >> 1 ^ (table[i] & 1 ? 0xedb88320 : 0);
    }
    for (size_t i = 0; i < size; i++)
        crc = table[(crc ^ bytes[i]) & 255] ^ crc >> 8;
    return ~crc;
}
#endif

static rz_png_chunk chunk_at(const uint8_t *start)
{
    return (rz_png_chunk){start + RZ_PNG_BEFORE_DATA, rz_load_big_u32(start)};
}

bool rz_png_has_type(rz_png_chunk chunk, const char type[4])
{
    return memcmp(chunk.data - 4, type, 4) == 0;
}

rz_png_chunk rz_png_next(rz_png_chunk chunk)
{
    if (rz_png_has_type(chunk, "IEND"))
        return (rz_png_chunk){0};
    return chunk_at(chunk.data + chunk.length + RZ_PNG_AFTER_DATA);
}

rz_png_chunk rz_png_find(rz_png_chunk after, const char type[4])
{
    rz_png_chunk chunk = rz_png_next(after);
    while (chunk.data && !rz_png_has_type(chunk, type))
        chunk = rz_png_next(chunk);
    return chunk;
}

static bool check_signature(const uint8_t *bytes, size_t size, const char *name, rz_error *error)
{
    static const char pointer[] = "version https://git-lfs";
    if (size >= RZ_PNG_SIGNATURE_SIZE &&
        memcmp(bytes, "\x89PNG\r\n\x1a\n", RZ_PNG_SIGNATURE_SIZE) == 0)
        return true;
    if (size >= sizeof pointer && memcmp(bytes, pointer, sizeof pointer - 1) == 0)
        return rz_fail(error, RZ_ERROR_INPUT, "%s is a Git LFS pointer, not a PNG image", name);
    return rz_fail(error, RZ_ERROR_INPUT, "%s is not a PNG image", name);
}

static bool check_chunks(const uint8_t *bytes, size_t size, const char *name, rz_error *error)
{
    for (size_t at = RZ_PNG_SIGNATURE_SIZE;;) {
        if (size - at < OVERHEAD || rz_load_big_u32(bytes + at) > size - at - OVERHEAD)
            return rz_fail(error, RZ_ERROR_INPUT, "%s is a PNG image that is cut short", name);
        rz_png_chunk chunk = chunk_at(bytes + at);
        if (checksum(chunk.data - 4, (size_t)chunk.length + 4) !=
            rz_load_big_u32(chunk.data + chunk.length))
            return rz_fail(error, RZ_ERROR_INPUT,
                           "%s is damaged: the chunk at byte %zu has the wrong checksum", name, at);
        if (rz_png_has_type(chunk, "IEND"))
            return true;
        at += OVERHEAD + (size_t)chunk.length;
    }
}

size_t rz_png_mend(const rz_encoded_image *encoded, uint8_t *copy)
{
    static const uint8_t last[OVERHEAD] = {0, 0, 0, 0, 'I', 'E', 'N', 'D', 0xae, 0x42, 0x60, 0x82};
    size_t size = encoded->size, at = RZ_PNG_SIGNATURE_SIZE;
    memcpy(copy, encoded->bytes, size);
    while (at + RZ_PNG_BEFORE_DATA <= size &&
           rz_load_big_u32(copy + at) <= size - at - RZ_PNG_BEFORE_DATA) {
        rz_png_chunk chunk = chunk_at(copy + at);
        uint32_t sum = checksum(chunk.data - 4, (size_t)chunk.length + 4);
        at += OVERHEAD + (size_t)chunk.length;
        for (size_t i = 0; i < 4; i++)
            copy[at - 1 - i] = (uint8_t)(sum >> 8 * i);
    }
    memcpy(copy + at, last, sizeof last);
    return at + sizeof last;
}

/* Each colour type allows some depths: bit n stands for a depth of n. */
static bool is_valid_kind(int color_type, int depth)
{
    enum { LOW = 1 << 1 | 1 << 2 | 1 << 4, BYTE = 1 << 8, WHOLE = BYTE | 1 << 16 };
    static const int depths[] = {LOW | WHOLE, 0, WHOLE, LOW | BYTE, WHOLE, 0, WHOLE};
    return color_type <= RZ_PNG_RGBA && depth <= 16 && depths[color_type] >> depth & 1;
}

bool rz_png_open(const rz_encoded_image *encoded, rz_png_file *file, rz_error *error)
{
    const uint8_t *bytes = encoded->bytes;
    size_t size = encoded->size;
    const char *name = encoded->name;
    if (!check_signature(bytes, size, name, error) || !check_chunks(bytes, size, name, error))
        return false;
    rz_png_chunk header = chunk_at(bytes + RZ_PNG_SIGNATURE_SIZE);
    if (!rz_png_has_type(header, "IHDR") || header.length != HEADER_LENGTH ||
        !is_valid_kind(header.data[9], header.data[8]))
        return rz_fail(error, RZ_ERROR_INPUT, "%s is damaged: its header is not valid", name);
    *file = (rz_png_file){.encoded = *encoded,
                          .depth = header.data[8],
                          .color_type = header.data[9],
                          .is_plain = memcmp(header.data + 10, "\0\0\0", 3) == 0,
                          .header = header};
    return true;
}
