#include "formats/image/image.h"

#include <limits.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/suggest.h"
#include "formats/io/lfs.h"

static const rz_image_format *const formats[] = {
    &rz_png_format, &rz_jpeg_format, &rz_tga_format,
    &rz_bmp_format, &rz_webp_format, &rz_netpbm_format,
};

/* The format's place in the list, or -1. */
static int recognize(const rz_encoded_image *file)
{
    for (int i = 0; i < (int)RZ_COUNT(formats); i++)
        if (formats[i]->recognize(file))
            return i;
    return -1;
}

bool rz_is_image(const rz_encoded_image *file)
{
    return file->size <= INT_MAX && recognize(file) >= 0;
}

const char *rz_list_image_formats(char *text, size_t room)
{
    const char *names[RZ_COUNT(formats) + 1] = {0};
    for (size_t i = 0; i < RZ_COUNT(formats); i++)
        names[i] = formats[i]->name;
    return rz_list_words(names, text, room);
}

/* NULL on failure. */
static const rz_image_format *find_format(const rz_encoded_image *file, rz_error *error)
{
    if (file->size > INT_MAX) {
        (void)rz_fail_image_too_large(error, file->name);
        return NULL;
    }
    int index = recognize(file);
    if (index >= 0)
        return formats[index];
    if (!rz_check_not_lfs_pointer(file->bytes, file->size, file->name, error))
        return NULL;
    char list[200];
    rz_error_set(error, RZ_ERROR_INPUT, "%s is not a %s image", file->name,
                 rz_list_image_formats(list, sizeof list));
    return NULL;
}

static bool check_size(const rz_image_format *format, const rz_encoded_image *file,
                       const rz_decoded_image *image, rz_error *error)
{
    int width = image->width, height = image->height;
    if (width > RZ_MAX_SIDE || height > RZ_MAX_SIDE)
        return rz_fail(error, RZ_ERROR_LIMIT, "%s is %dx%d, past the limit of %d pixels a side",
                       file->name, width, height, RZ_MAX_SIDE);
    if (width <= 0 || height <= 0)
        return rz_fail(error, RZ_ERROR_INPUT, "%s is an image with no pixels", file->name);
    if (file->size < format->least_size(file, (uint64_t)width * (uint64_t)height))
        return rz_fail(error, RZ_ERROR_INPUT, "%s is cut short: %zu bytes cannot hold %dx%d pixels",
                       file->name, file->size, width, height);
    return true;
}

/* Returns the file's format, or NULL on failure. */
static const rz_image_format *probe(const rz_encoded_image *file, rz_decoded_image *image,
                                    rz_error *error)
{
    *image = (rz_decoded_image){.bits = 8};
    const rz_image_format *format = find_format(file, error);
    bool ok =
        format && format->read_header(file, image, error) && check_size(format, file, image, error);
    return ok ? format : NULL;
}

void rz_fill_unused_alpha(rz_decoded_image *image)
{
    uint8_t *rgba = image->rgba;
    size_t count = (size_t)image->width * (size_t)image->height;
    for (size_t i = 0; i < count; i++)
        if (rgba[4 * i + 3] != 0)
            return;
    for (size_t i = 0; i < count; i++)
        rgba[4 * i + 3] = 255;
}

bool rz_probe_image(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    return probe(file, image, error) != NULL;
}

static bool decode(const rz_encoded_image *file, bool may_lack_alpha, rz_decoded_image *image,
                   rz_error *error)
{
    const rz_image_format *format = probe(file, image, error);
    image->may_lack_alpha = may_lack_alpha;
    if (format && format->decode(file, image, error))
        return true;
    free(image->rgba);
    image->rgba = NULL;
    return false;
}

bool rz_decode_image(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    return decode(file, false, image, error);
}

bool rz_decode_image_compactly(const rz_encoded_image *file, rz_decoded_image *image,
                               rz_error *error)
{
    return decode(file, true, image, error);
}
