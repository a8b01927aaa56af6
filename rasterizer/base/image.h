/* Checking an rz_image that comes from a user of the library. */
#ifndef RZ_BASE_IMAGE_H
#define RZ_BASE_IMAGE_H

#include <rasterizer/image.h>

/* Copies the caller's descriptor, and checks it. */
bool rz_image_read(rz_image *ours, const rz_image *theirs, rz_error *error);

/* The same for the JPEG and WebP encoders. It checks `quality` too, and replaces a 0. */
bool rz_image_read_for_lossy(rz_image *ours, const rz_image *theirs, int *quality, rz_error *error);

#endif
