/* Stands in for exr.c in a build without OpenEXR. */
#include "formats/image/radiance.h"

bool rz_decode_exr(const rz_encoded_image *file, rz_radiance_image *image, rz_error *error)
{
    (void)image;
    return rz_fail(error, RZ_ERROR_UNSUPPORTED,
                   "%s is an OpenEXR image, which this build cannot read; install libopenexr-dev "
                   "and build again, or convert it to .hdr",
                   file->name);
}
