/* Textures from image files. They are queued as they are met, then all decoded in parallel. */
#ifndef RZ_FORMATS_TEXTURES_H
#define RZ_FORMATS_TEXTURES_H

#include "formats/reader.h"

/* The texture in the image file that `referrer` names, shared between all who ask for it. It is
 * empty until rz_decode_textures. `is_color` is false for data, such as normals, which is never
 * decoded from sRGB. NULL if the file cannot be read or is no image. */
const rz_texture *rz_request_texture(rz_reader *reader, const char *referrer, const char *name,
                                     bool is_color);

bool rz_decode_textures(rz_reader *reader);

#endif
