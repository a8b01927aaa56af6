/* Writing an animated WebP file, a frame at a time. */
#ifndef RZ_FORMATS_IMAGE_WEBP_ENCODE_H
#define RZ_FORMATS_IMAGE_WEBP_ENCODE_H

#include <rasterizer/image.h>

/* It starts zeroed but for `fps`. After each frame it holds a whole file, for free(). */
typedef struct rz_webp_animation {
    double fps;
    int frame_count;
    uint8_t *file;
    size_t size, capacity;
} rz_webp_animation;

/* Every frame has the same size. `quality` is as for rz_webp_encode. */
bool rz_webp_add_frame(rz_webp_animation *animation, const rz_image *image, int quality,
                       rz_error *error);

#endif
