#include "base/image.h"

#include "base/descriptor.h"
#include "base/error.h"

bool rz_image_read(rz_image *ours, const rz_image *theirs, rz_error *error)
{
    if (!rz_descriptor_read(ours, sizeof *ours, theirs, "rz_image", error))
        return false;
    if (!ours->rgba || (ours->bits != 8 && ours->bits != 16))
        return rz_fail(error, RZ_ERROR_INPUT, "an rz_image needs pixels of 8 or 16 bits");
    if (ours->width < 1 || ours->width > RZ_MAX_SIDE || ours->height < 1 ||
        ours->height > RZ_MAX_SIDE)
        return rz_fail(error, RZ_ERROR_LIMIT, "an image has 1 to %d pixels a side, not %dx%d",
                       RZ_MAX_SIDE, ours->width, ours->height);
    return true;
}

bool rz_image_read_for_lossy(rz_image *ours, const rz_image *theirs, int *quality, rz_error *error)
{
    enum { USUAL_QUALITY = 90 };
    if (!rz_image_read(ours, theirs, error))
        return false;
    if (ours->bits != 8)
        return rz_fail(error, RZ_ERROR_UNSUPPORTED, "only 8-bit pictures can be written");
    if (*quality < 0 || *quality > 100)
        return rz_fail(error, RZ_ERROR_INPUT, "the quality is from 1 to 100, not %d", *quality);
    *quality = *quality ? *quality : USUAL_QUALITY;
    return true;
}
