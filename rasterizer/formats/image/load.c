#include "formats/image/load.h"

#include <stdlib.h>

#include "base/descriptor.h"
#include "formats/image/image.h"
#include "formats/image/png/decode.h"

typedef bool decoder(const rz_encoded_image *file, rz_image *image, rz_error *error);

bool rz_file_read_alone(const char *path, rz_file *file, rz_error *error)
{
    rz_scene holder = {0}; /* a reader keeps paths in its scene's arena */
    rz_reader reader = {.scene = &holder, .error = error};
    bool ok = rz_file_read_argument(&reader, path, file);
    file->path = path;
    rz_reader_release(&reader);
    rz_arena_release(&holder.arena);
    return ok;
}

static bool hand_over(bool ok, rz_decoded_image *got, rz_image *image)
{
    if (!ok) {
        free(got->rgba);
        *got = (rz_decoded_image){0};
    }
    *image = (rz_image){sizeof *image, got->width, got->height, got->bits, got->rgba};
    return ok;
}

bool rz_picture_probe(const rz_encoded_image *file, rz_image *image, rz_error *error)
{
    rz_png_file png;
    rz_decoded_image got = {0};
    bool ok = (!rz_png_format.recognize(file) || rz_png_open(file, &png, error)) &&
              rz_probe_image(file, &got, error);
    return hand_over(ok, &got, image);
}

static bool decode_png(const rz_encoded_image *file, rz_image *image, rz_error *error)
{
    rz_png_file png;
    rz_decoded_image got = {0};
    bool ok = rz_png_open(file, &png, error) && rz_probe_image(file, &got, error) &&
              rz_png_decode(&png, &got, error);
    return hand_over(ok, &got, image);
}

bool rz_picture_decode(const rz_encoded_image *file, rz_image *image, rz_error *error)
{
    if (rz_png_format.recognize(file))
        return decode_png(file, image, error);
    rz_decoded_image got = {0};
    bool ok = rz_decode_image(file, &got, error) &&
              (!got.flaw || rz_fail(error, RZ_ERROR_INPUT, "%s %s", file->name, got.flaw));
    return hand_over(ok, &got, image);
}

static bool load(const char *path, decoder *decode, rz_image *image, rz_error *error)
{
    rz_error unwanted;
    error = error ? error : &unwanted;
    if (image->struct_size < offsetof(rz_image, rgba) + sizeof image->rgba)
        return rz_fail(error, RZ_ERROR_INPUT, "set struct_size to sizeof(rz_image)");
    rz_image ours = {.struct_size = sizeof ours};
    rz_file file;
    bool ok = rz_file_read_alone(path, &file, error) &&
              decode(&(rz_encoded_image){file.data, file.size, path}, &ours, error);
    rz_file_release(&file);
    rz_descriptor_write(image, &ours, sizeof ours);
    return ok;
}

bool rz_png_load(const char *path, rz_image *image, rz_error *error)
{
    return load(path, decode_png, image, error);
}

bool rz_image_load(const char *path, rz_image *image, rz_error *error)
{
    return load(path, rz_picture_decode, image, error);
}
