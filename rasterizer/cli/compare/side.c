#include "cli/compare/side.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "compare/arrays.h"
#include "formats/image/load.h"
#include "formats/image/npy.h"

static rz_encoded_image contents_of(const side *s)
{
    return (rz_encoded_image){s->file.data, s->file.size, s->file.path};
}

bool read_side(side *s, const char *path, rz_error *error)
{
    if (!rz_file_read_alone(path, &s->file, error))
        return false;
    rz_file_prefetch(&s->file, s->file.data, s->file.data + s->file.size);
    rz_encoded_image file = contents_of(s);
    s->is_array = rz_is_npy(&file);
    return true;
}

static bool open_side(side *s, bool decode, rz_error *error)
{
    rz_encoded_image file = contents_of(s);
    if (!s->is_array)
        return (decode ? rz_picture_decode : rz_picture_probe)(&file, &s->image, error);
    bool ok = (decode ? rz_npy_decode : rz_npy_probe)(&file, &s->array, error);
    s->image = rz_image_of(s->array.width, s->array.height, NULL);
    return ok;
}

bool decode_side(side *s, rz_error *error)
{
    return open_side(s, true, error);
}

void release_side(side *s)
{
    rz_file_release(&s->file);
    free(s->array.values);
    free(s->image.rgba);
}

bool have_same_bytes(const side sides[2])
{
    const rz_file *a = &sides[0].file, *b = &sides[1].file;
    return a->size == b->size && memcmp(a->data, b->data, a->size) == 0;
}

bool compare_with_itself(side *s, const comparison *flags, difference *found, rz_error *error)
{
    if (!open_side(s, false, error))
        return false;
    rz_diff none = {.same = true,
                    .bits = s->is_array ? s->array.bits : s->image.bits,
                    .psnr = INFINITY,
                    .width = s->image.width,
                    .height = s->image.height};
    *found = keep_difference(&none, &s->image, &s->image);
    found->is_of_arrays = s->is_array;
    found->has_flip = flags->options.flip && !s->is_array;
    return true;
}

static bool check_kinds(const side *a, const side *b, rz_error *error)
{
    if (a->is_array != b->is_array)
        return rz_fail(error, RZ_ERROR_INPUT,
                       "%s is an array and %s is a picture; compare two of a kind",
                       (a->is_array ? a : b)->file.path, (a->is_array ? b : a)->file.path);
    return a->array.channels == b->array.channels ||
           rz_fail(error, RZ_ERROR_INPUT,
                   "%s and %s have %d and %d numbers a pixel; compare two of a kind", a->file.path,
                   b->file.path, a->array.channels, b->array.channels);
}

rz_diff *compare_sides(const side sides[2], const comparison *flags, difference *found,
                       rz_error *error)
{
    const side *a = &sides[0], *b = &sides[1];
    if (!check_kinds(a, b, error))
        return NULL;
    double largest = 0;
    rz_diff *diff = a->is_array ? compare_arrays(&a->array, &b->array, flags, &largest, error)
                                : compare_images(&a->image, &b->image, flags, NULL, error);
    if (!diff)
        return NULL;
    *found = keep_difference(diff, &a->image, &b->image);
    found->is_of_arrays = a->is_array;
    if (a->is_array)
        found->largest = largest;
    return diff;
}

bool draw_arrays(side sides[2], rz_error *error)
{
    double range[2] = {INFINITY, -INFINITY};
    for (side *s = sides; s < sides + 2; s++)
        if (s->array.values)
            rz_array_include(&s->array, range);
    for (side *s = sides; s < sides + 2; s++) {
        if (!s->array.values)
            continue;
        s->image.rgba = rz_allocate((size_t)s->array.width * s->array.height, 4);
        if (!s->image.rgba)
            return rz_fail_memory(error);
        rz_array_draw(&s->array, range, s->image.rgba);
    }
    return true;
}
