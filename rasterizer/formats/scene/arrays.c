/* Reading a caller's arrays as rows of numbers, and as images. */
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "formats/document/array.h"
#include "formats/scene/sections.h"
#include "math/elementary.h"

static bool fail_shape(const rz_value *value, const char *wanted, rz_error *error)
{
    const size_t *shape = value->array->shape;
    return shape[2] == 1
               ? rz_reject(error, value, "`%.60s` needs an array of %s, not %zu x %zu", value->key,
                           wanted, shape[0], shape[1])
               : rz_reject(error, value, "`%.60s` needs an array of %s, not %zu x %zu x %zu",
                           value->key, wanted, shape[0], shape[1], shape[2]);
}

bool rz_expect_columns(const rz_value *value, size_t least, size_t most, rz_error *error)
{
    const size_t *shape = value->array->shape;
    if (shape[1] >= least && shape[1] <= most && shape[2] == 1)
        return true;
    char wanted[60];
    snprintf(wanted, sizeof wanted, "N x %zu%s", least,
             most == least       ? ""
             : most == least + 1 ? ", or one column more"
                                 : " or wider");
    return fail_shape(value, wanted, error);
}

bool rz_read_row(const rz_value *value, size_t row, double unit, rz_range range, double *numbers,
                 rz_error *error)
{
    size_t width = value->array->shape[1];
    for (size_t i = 0; i < width; i++) {
        numbers[i] = rz_element_at(value->array, row * width + i) / unit;
        if (!rz_in_range(numbers[i], range))
            return rz_reject(error, value, "`%.60s` has %g in row %zu, and needs %s", value->key,
                             numbers[i], row,
                             range.high == 1 ? "numbers from 0 to 1, or bytes" : "finite numbers");
    }
    return true;
}

static bool check_image(const rz_value *value, int most_rows, rz_error *error)
{
    const size_t *shape = value->array->shape;
    if (shape[0] == 0 || shape[1] == 0 || (shape[2] != 1 && shape[2] != 3 && shape[2] != 4))
        return fail_shape(value, "height x width x 1, 3 or 4 channels", error);
    return (shape[0] <= (size_t)most_rows && shape[1] <= RZ_MAX_SIDE) ||
           rz_fail_at(error, value->place, RZ_ERROR_LIMIT,
                      "`%.60s` is too large; the limit is %d x %d", value->key, most_rows,
                      RZ_MAX_SIDE);
}

/* Grey fills red, green and blue, and a missing alpha is 1. */
static double channel_at(const rz_named_array *image, size_t texel, size_t channel)
{
    size_t channels = image->shape[2];
    if (channel == 3 && channels < 4)
        return 1;
    return rz_element_at(image, texel * channels + (channels > 1 ? channel : 0)) /
           rz_array_white(image);
}

static bool fill_rgba(const rz_value *value, size_t texels, int bits, void *rgba, rz_error *error)
{
    for (size_t i = 0; i < 4 * texels; i++) {
        double number = channel_at(value->array, i / 4, i % 4);
        if (!rz_in_range(number, RZ_FRACTION))
            return rz_reject(error, value,
                             "`%.60s` has %g, and needs numbers from 0 to 1, or bytes", value->key,
                             number);
        if (bits == 8)
            ((uint8_t *)rgba)[i] = (uint8_t)(number * UINT8_MAX + 0.5);
        else
            ((uint16_t *)rgba)[i] = (uint16_t)(number * UINT16_MAX + 0.5);
    }
    return true;
}

const rz_texture *rz_texture_from_array(const rz_value *value, bool srgb, rz_arena *arena,
                                        rz_error *error)
{
    if (!check_image(value, RZ_MAX_SIDE, error))
        return NULL;
    int height = (int)value->array->shape[0], width = (int)value->array->shape[1];
    int bits = value->array->element == RZ_ELEMENT_U8 ? 8 : 16;
    size_t texels = (size_t)width * (size_t)height;
    void *rgba = rz_allocate(texels, (size_t)bits / 2);
    bool filled = rgba ? fill_rgba(value, texels, bits, rgba, error) : rz_fail_memory(error);
    rz_texture_source source = {rgba, width, height, bits, .srgb = srgb};
    rz_texture *texture = filled ? rz_texture_new(&source, arena) : NULL;
    free(rgba);
    if (texture)
        texture->name = "array";
    else if (filled)
        (void)rz_fail_memory(error);
    return texture;
}

/* Floats are radiance, and bytes are colours, as in image files. */
const rz_environment *rz_environment_from_array(const rz_value *value, bool srgb, rz_arena *arena,
                                                rz_error *error)
{
    const rz_named_array *image = value->array;
    if (!check_image(value, RZ_MAX_ENVIRONMENT_HEIGHT, error))
        return NULL;
    size_t texels = image->shape[0] * image->shape[1];
    bool decodes = srgb && rz_array_white(image) > 1;
    float *rgb = rz_allocate(texels, 3 * sizeof *rgb);
    for (size_t i = 0; rgb && i < 3 * texels; i++) {
        double number = channel_at(image, i / 3, i % 3);
        rgb[i] = (float)(decodes         ? rz_srgb_to_linear(number)
                         : number > 1e30 ? 1e30
                         : number > 0    ? number
                                         : 0);
    }
    const rz_environment *environment =
        rgb ? rz_environment_new(rgb, (int)image->shape[1], (int)image->shape[0], "array", arena)
            : NULL;
    free(rgb);
    if (!environment)
        (void)rz_fail_memory(error);
    return environment;
}
