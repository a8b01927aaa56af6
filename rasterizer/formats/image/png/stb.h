/* A private copy of stb_image_write for the file that includes this, with the hooks defined so
 * far. Its settings are static variables, so each copy has its own. */
#ifndef RZ_FORMATS_IMAGE_PNG_STB_H
#define RZ_FORMATS_IMAGE_PNG_STB_H

#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBIW_ASSERT(condition) ((void)0)

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb_image_write.h>
#pragma GCC diagnostic pop

#endif
