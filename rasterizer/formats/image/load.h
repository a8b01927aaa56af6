/* Reading pictures for comparison, which forgives less than reading a texture does. */
#ifndef RZ_FORMATS_IMAGE_LOAD_H
#define RZ_FORMATS_IMAGE_LOAD_H

#include <rasterizer/image.h>

#include "formats/image/format.h"
#include "formats/io/file.h"

/* Reads a file that belongs to no scene. It may be a pipe, or "-" for standard input. */
bool rz_file_read_alone(const char *path, rz_file *file, rz_error *error);

/* Checks the header, and a PNG file's checksums, without decoding. Leaves `rgba` NULL. */
bool rz_picture_probe(const rz_encoded_image *file, rz_image *image, rz_error *error);

/* After a failure `rgba` is NULL. */
bool rz_picture_decode(const rz_encoded_image *file, rz_image *image, rz_error *error);

#endif
