/* Reads the input as a Radiance picture. */
#include <math.h>
#include <stdlib.h>

#include "formats/image/radiance.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    rz_radiance_image image = {0};
    rz_error error = {0};
    if (rz_decode_rgbe(&(rz_encoded_image){data, size, "input.hdr"}, &image, &error))
        for (size_t i = 0; i < (size_t)3 * image.width * image.height; i++)
            require(isfinite(image.rgb[i]) && image.rgb[i] >= 0, "every texel is a radiance");
    else
        require_message(&error);
    free(image.rgb);
    return 0;
}
