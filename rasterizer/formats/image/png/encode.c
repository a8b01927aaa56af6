#include <stdlib.h>

#include "base/descriptor.h"
#include "base/error.h"
#include "base/image.h"
#include "base/save.h"
#include "formats/image/png/encoders.h"

static uint8_t *encode(const rz_image *image, const rz_png_options *options, size_t *size)
{
    int channels = options->opaque ? 3 : 4;
#ifdef RZ_HAVE_ISAL
    if (!options->portable)
        return rz_png_fast(image, channels, options->threads, size);
#endif
    return rz_png_portable(image, channels, size);
}

uint8_t *rz_png_encode(const rz_image *image, const rz_png_options *options, size_t *size,
                       rz_error *error)
{
    rz_png_options ours;
    rz_image picture;
    if (!rz_descriptor_read(&ours, sizeof ours, options, "rz_png_options", error) ||
        !rz_image_read(&picture, image, error))
        return NULL;
    if (picture.bits != 8) {
        rz_error_set(error, RZ_ERROR_UNSUPPORTED, "only 8-bit pictures can be written as PNG");
        return NULL;
    }
    uint8_t *file = encode(&picture, &ours, size);
    if (!file)
        rz_error_set(error, RZ_ERROR_MEMORY, "there is not enough memory to encode the PNG");
    return file;
}

bool rz_png_save(const char *path, const rz_image *image, const rz_png_options *options,
                 rz_error *error)
{
    size_t size;
    uint8_t *file = rz_png_encode(image, options, &size, error);
    if (!file) {
        rz_error_prefix(error, "%s: ", path);
        return false;
    }
    bool saved = rz_save_file(path, file, size, error);
    free(file);
    return saved;
}
