/* Reads the input as a PNG file. What is read must survive being written and read again. */
#include <stdlib.h>
#include <string.h>

#include <rasterizer/compare.h>

#include "fuzz.h"

enum { SIGNATURE = 8, OVERHEAD = 12, MOST_COMPARED = 128 * 128 };

static uint32_t checksum(const uint8_t *bytes, size_t size)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (0xedb88320 & -(crc & 1));
    }
    return ~crc;
}

/* Otherwise hardly any mutation would get past them. */
static void mend_checksums(uint8_t *bytes, size_t size)
{
    for (size_t at = SIGNATURE; at + OVERHEAD <= size;) {
        size_t length = 0;
        for (int i = 0; i < 4; i++)
            length = length << 8 | bytes[at + i];
        if (length > size - at - OVERHEAD)
            return;
        uint32_t crc = checksum(bytes + at + 4, length + 4);
        at += length + OVERHEAD;
        for (int i = 0; i < 4; i++)
            bytes[at - 1 - i] = (uint8_t)(crc >> 8 * i);
    }
}

static void write_and_read(const rz_image *image, bool portable)
{
    rz_png_options options = {.struct_size = sizeof options, .portable = portable, .threads = 1};
    size_t size;
    uint8_t *file = rz_png_encode(image, &options, &size, NULL);
    require(file, "any picture can be encoded");
    write_file("again.png", file, size);
    rz_image again = {.struct_size = sizeof again};
    require(rz_png_load("again.png", &again, NULL), "our own files can be read");
    require(again.width == image->width && again.height == image->height &&
                memcmp(again.rgba, image->rgba, (size_t)4 * image->width * image->height) == 0,
            "a picture survives being saved");
    free(again.rgba);
    free(file);
}

static void compare_with_itself(const rz_image *image)
{
    rz_diff *diff = rz_diff_create(image, image, NULL, NULL);
    require(diff && diff->same, "a picture equals itself");
    rz_diff_destroy(diff);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t *mended = malloc(size + 1);
    require(mended, "there is memory for the input");
    mend_checksums(memcpy(mended, data, size), size);
    write_file("input.png", mended, size);
    free(mended);

    rz_image image = {.struct_size = sizeof image};
    rz_error error = {0};
    if (!rz_png_load("input.png", &image, &error)) {
        require_message(&error);
    } else if (image.width * image.height <= MOST_COMPARED) {
        compare_with_itself(&image);
        if (image.bits == 8)
            write_and_read(&image, size % 8 == 0);
    }
    free(image.rgba);
    return 0;
}
