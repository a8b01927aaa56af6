/* Reading a PNG file strictly: a comparison must never be made with a misread picture. */
#include <stdlib.h>
#include <string.h>

#include <rasterizer/image.h>

#include "base/descriptor.h"
#include "formats/image/png/chunks.h"
#include "formats/io/file.h"

enum { FULL_PALETTE = 3 * 256 };

/* A palette that is not full lacks at least one level of red. */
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

/* stb_image gives any colour for an index past the palette's end. So it decodes a copy whose
 * palette is filled up with a colour that gives such a pixel away. */
static bool decode_short_palette(const rz_png_file *file, rz_png_chunk palette,
                                 rz_decoded_image *image, rz_error *error)
{
    size_t start = (size_t)(palette.data - file->bytes), end = start + palette.length;
    size_t padding = FULL_PALETTE - palette.length;
    uint8_t *copy = malloc(file->size + padding), red = unused_red(palette);
    if (!copy)
        return rz_fail(error, RZ_ERROR_MEMORY, "%s: there is not enough memory for it", file->name);
    memcpy(copy, file->bytes, end);
    memset(copy + end, red, padding);
    memcpy(copy + end + padding, file->bytes + end, file->size - end);
    memcpy(copy + start - 8, (uint8_t[]){0, 0, FULL_PALETTE >> 8, FULL_PALETTE & 255}, 4);
    bool ok = rz_decode_image(copy, file->size + padding, file->name, image, error);
    free(copy);
    if (ok && has_red(image, red))
        return rz_fail(error, RZ_ERROR_INPUT, "%s is damaged: a pixel is not in its palette",
                       file->name);
    return ok;
}

/* May leave pixels for the caller to free, even on failure. */
static bool decode(const rz_png_file *file, rz_decoded_image *image, rz_error *error)
{
#ifdef RZ_HAVE_ISAL
    bool is_true_color = file->color_type == RZ_PNG_RGB || file->color_type == RZ_PNG_RGBA;
    if (is_true_color && file->depth == 8 && file->is_plain &&
        !rz_png_find(file->header, "tRNS").data)
        return rz_probe_image(file->bytes, file->size, file->name, image, error) &&
               rz_png_inflate(file, image, error);
#endif
    rz_png_chunk palette = rz_png_find(file->header, "PLTE");
    if (file->color_type == RZ_PNG_PALETTE && palette.data && palette.length < FULL_PALETTE &&
        palette.length % 3 == 0)
        return decode_short_palette(file, palette, image, error);
    return rz_decode_image(file->bytes, file->size, file->name, image, error);
}

bool rz_png_decode(const uint8_t *bytes, size_t size, const char *name, rz_decoded_image *image,
                   rz_error *error)
{
    rz_png_file file;
    *image = (rz_decoded_image){0};
    if (rz_png_open(bytes, size, name, &file, error) && decode(&file, image, error))
        return true;
    free(image->rgba);
    *image = (rz_decoded_image){0};
    return false;
}

static bool load(const char *path, rz_decoded_image *image, rz_error *error)
{
    rz_scene holder = {0}; /* a reader keeps paths in its scene's arena */
    rz_reader reader = {.scene = &holder, .error = error};
    rz_file contents;
    bool ok = rz_file_read_argument(&reader, path, &contents) &&
              rz_png_decode(contents.data, contents.size, path, image, error);
    rz_file_release(&contents);
    rz_reader_release(&reader);
    rz_arena_release(&holder.arena);
    return ok;
}

bool rz_png_load(const char *path, rz_image *image, rz_error *error)
{
    rz_error unwanted;
    if (image->struct_size < offsetof(rz_image, rgba) + sizeof image->rgba)
        return rz_fail(error, RZ_ERROR_INPUT, "set struct_size to sizeof(rz_image)");
    rz_decoded_image got = {0};
    bool ok = load(path, &got, error ? error : &unwanted);
    rz_image ours = {sizeof ours, got.width, got.height, got.bits, got.rgba};
    rz_descriptor_write(image, &ours, sizeof ours);
    return ok;
}
