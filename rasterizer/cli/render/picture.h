/* Encoding the pictures of one input, in the format that was asked for. */
#ifndef RZ_CLI_RENDER_PICTURE_H
#define RZ_CLI_RENDER_PICTURE_H

#include "cli/files/output.h"
#include "formats/image/webp_encode.h"

typedef enum picture_format {
    PICTURE_UNSTATED,
    PICTURE_PNG,
    PICTURE_JPEG,
    PICTURE_WEBP,
    PICTURE_RAW,
} picture_format;

const char *picture_extension(picture_format format);

/* The format that the path's extension promises, if it is one of those above. */
picture_format format_promised_by(const char *path);

typedef struct picture_writer {
    picture_format format;
    rz_png_options png;
    int quality;                 /* of JPEG and WebP; 0 for the default */
    bool is_animated;            /* the frames go into one WebP file */
    rz_webp_animation animation; /* those so far */
} picture_writer;

/* An animation's file is written only with its last frame. */
bool write_picture(picture_writer *writer, output *out, int frame, bool is_last,
                   const rz_image *image, rz_error *error);
void release_picture_writer(picture_writer *writer);

#endif
