/* Textures from image files. They are queued as they are met, then all decoded in parallel. */
#ifndef RZ_FORMATS_IMAGE_TEXTURES_H
#define RZ_FORMATS_IMAGE_TEXTURES_H

#include "formats/io/reader.h"
#include "scene/material/channel.h"

/* The texture in the image file that `referrer` names, shared between all who ask for it. It is
 * empty until rz_decode_textures. `is_color` is false for data, such as normals, which is never
 * decoded from sRGB. NULL if the file cannot be read or is no image. */
const rz_texture *rz_request_texture(rz_reader *reader, const char *referrer, const char *name,
                                     bool is_color);

/* A place in a model's material that gets a texture only if its image turns out to be sound. */
typedef struct rz_texture_use {
    const char *model; /* the path of the file that asks */
    rz_material *material;
    rz_map_role role;
    bool whitens;          /* the texture replaces the material's colour, rather than tinting it */
    bool may_hold_heights; /* a bump map, which is used only if it looks like a normal map */
} rz_texture_use;

/* Queues the image file that `use->model` names, looking for it as rz_find_file does. A missing or
 * damaged image is a note, and leaves the material plain. */
bool rz_use_texture_file(rz_reader *reader, const rz_texture_use *use, const char *name);

/* How an MTL file's image is to be read. Zeroed, it changes nothing. */
typedef struct rz_map_options {
    bool alpha_blends; /* an opaque material is blended if the image has holes */
    rz_channel_choice channel;
    bool has_levels;
    rz_levels levels;
} rz_map_options;

bool rz_use_texture_with_options(rz_reader *reader, const rz_texture_use *use,
                                 rz_map_options options, const char *name);

/* The same for an image within a model. `name` must tell it from every other image. The bytes are
 * copied. */
bool rz_use_texture_bytes(rz_reader *reader, const rz_texture_use *use, const char *name,
                          const uint8_t *bytes, size_t size);

/* Whether an image of this name is queued for this use already, so that its bytes are not read. */
bool rz_texture_is_known(const rz_reader *reader, const rz_texture_use *use, const char *name);

/* Goes on without the texture: turns the reader's error into a note, as rz_reader_demote_error
 * does, and resets any factor that makes no sense without the texture. */
bool rz_skip_texture(rz_reader *reader, const rz_texture_use *use);

bool rz_decode_textures(rz_reader *reader);

/* Frees the queue. It must come before rz_reader_release. */
void rz_release_textures(rz_reader *reader);

#endif
