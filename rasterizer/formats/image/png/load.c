/* rz_png_load, which reads pictures for comparison, and so takes no format but PNG. */
#include <stdlib.h>

#include <rasterizer/image.h>

#include "base/descriptor.h"
#include "formats/image/image.h"
#include "formats/image/png/decode.h"
#include "formats/io/file.h"

static bool decode(const rz_encoded_image *encoded, rz_decoded_image *image, rz_error *error)
{
    rz_png_file file;
    if (rz_png_open(encoded, &file, error) && rz_probe_image(encoded, image, error) &&
        rz_png_decode(&file, image, error))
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
              decode(&(rz_encoded_image){contents.data, contents.size, path}, image, error);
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
