#include "formats/image/radiance.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "formats/image/image.h"
#include "math/elementary.h"
#include "scene/ranges.h"

bool rz_allocate_radiance(rz_radiance_image *image, int64_t width, int64_t height, const char *name,
                          rz_error *error)
{
    if (width <= 0 || height <= 0)
        return rz_fail(error, RZ_ERROR_INPUT, "%s is an image with no pixels", name);
    if (width > RZ_MAX_SIDE || height > RZ_MAX_ENVIRONMENT_HEIGHT)
        return rz_fail(error, RZ_ERROR_LIMIT,
                       "%s is %" PRId64 "x%" PRId64 ", past the limit of %dx%d for an environment",
                       name, width, height, RZ_MAX_SIDE, RZ_MAX_ENVIRONMENT_HEIGHT);
    image->width = (int)width;
    image->height = (int)height;
    image->rgb = rz_allocate((size_t)(width * height), 3 * sizeof *image->rgb);
    return image->rgb || rz_fail_image_memory(error, name);
}

/* Alpha is dropped. */
static bool widen(const rz_decoded_image *from, bool srgb, float *rgb)
{
    int largest = (1 << from->bits) - 1;
    float *linear = rz_allocate((size_t)largest + 1, sizeof *linear);
    if (!linear)
        return false;
    for (int i = 0; i <= largest; i++)
        linear[i] = (float)(srgb ? rz_srgb_to_linear((double)i / largest) : (double)i / largest);
    const uint8_t *bytes = from->rgba;
    const uint16_t *words = from->rgba;
    for (size_t i = 0; i < (size_t)from->width * from->height; i++)
        for (size_t c = 0; c < 3; c++)
            rgb[3 * i + c] = linear[from->bits == 8 ? bytes[4 * i + c] : words[4 * i + c]];
    free(linear);
    return true;
}

static bool decode_integers(const rz_encoded_image *file, bool srgb, rz_radiance_image *image,
                            rz_error *error)
{
    rz_decoded_image decoded;
    bool ok = rz_probe_image(file, &decoded, error) &&
              rz_allocate_radiance(image, decoded.width, decoded.height, file->name, error) &&
              rz_decode_image(file, &decoded, error) &&
              (widen(&decoded, srgb, image->rgb) || rz_fail_image_memory(error, file->name));
    free(decoded.rgba);
    return ok;
}

bool rz_decode_radiance(const rz_encoded_image *file, bool srgb, rz_radiance_image *image,
                        rz_error *error)
{
    *image = (rz_radiance_image){0};
    if (rz_image_starts_with(file, "#?"))
        return rz_decode_rgbe(file, image, error);
    if (rz_image_starts_with(file, "v/1\x01"))
        return rz_decode_exr(file, image, error);
    if (rz_is_image(file))
        return decode_integers(file, srgb, image, error);
    char formats[200];
    return rz_fail(error, RZ_ERROR_INPUT, "%s is not a Radiance HDR, OpenEXR, %s image", file->name,
                   rz_list_image_formats(formats, sizeof formats));
}
