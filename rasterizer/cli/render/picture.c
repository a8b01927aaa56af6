#include "cli/render/picture.h"

#include <stdlib.h>

const char *picture_extension(picture_format format)
{
    static const char *const extensions[] = {[PICTURE_PNG] = "png", "jpg", "webp", "rgba"};
    return extensions[format];
}

picture_format format_promised_by(const char *path)
{
    for (picture_format format = PICTURE_PNG; format <= PICTURE_RAW; format++)
        if (rz_path_has_extension(path, picture_extension(format)))
            return format;
    return rz_path_has_extension(path, "jpeg") ? PICTURE_JPEG : PICTURE_UNSTATED;
}

static bool fail_to_encode(const output *out, int frame, rz_error *error)
{
    char path[OUTPUT_PATH_SIZE];
    rz_error_prefix(error, "%s: ", output_path(out, frame, path));
    return false;
}

static uint8_t *encode(const picture_writer *writer, const rz_image *image, size_t *size,
                       rz_error *error)
{
    switch (writer->format) {
    case PICTURE_JPEG:
        return rz_jpeg_encode(image, writer->quality, size, error);
    case PICTURE_WEBP:
        return rz_webp_encode(image, writer->quality, size, error);
    default:
        return rz_png_encode(image, &writer->png, size, error);
    }
}

bool write_picture(picture_writer *writer, output *out, int frame, bool is_last,
                   const rz_image *image, rz_error *error)
{
    size_t size = (size_t)image->width * image->height * 4;
    if (writer->format == PICTURE_RAW)
        return output_write(out, frame, image->rgba, size, error);
    if (writer->is_animated) {
        rz_webp_animation *animation = &writer->animation;
        if (!rz_webp_add_frame(animation, image, writer->quality, error))
            return fail_to_encode(out, frame, error);
        return !is_last || output_write(out, frame, animation->file, animation->size, error);
    }
    uint8_t *file = encode(writer, image, &size, error);
    bool ok =
        file ? output_write(out, frame, file, size, error) : fail_to_encode(out, frame, error);
    free(file);
    return ok;
}

void release_picture_writer(picture_writer *writer)
{
    free(writer->animation.file);
}
