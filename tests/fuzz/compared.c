/* Reads the input as `diff` does, as an array or a picture. Its seeds are .npy and Netpbm files. */
#include <math.h>
#include <stdlib.h>

#include "compare/arrays.h"
#include "formats/image/load.h"
#include "formats/image/npy.h"
#include "fuzz.h"

static void compare_with_itself(const rz_array *array)
{
    double largest, range[2] = {INFINITY, -INFINITY};
    rz_diff *diff = rz_diff_arrays(array, array, &(rz_diff_options){0}, 0, &largest);
    require(diff && diff->same && largest == 0, "an array equals itself");
    rz_diff_destroy(diff);
    uint8_t *rgba = malloc((size_t)4 * array->width * array->height);
    require(rgba, "there is memory for its picture");
    rz_array_include(array, range);
    rz_array_draw(array, range, rgba);
    free(rgba);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    rz_encoded_image file = {data, size, "input"};
    rz_error error = {0};
    rz_array array = {0};
    rz_image image = {0};
    if (!rz_is_npy(&file) && !rz_netpbm_format.recognize(&file))
        return 0;
    if (!(rz_is_npy(&file) ? rz_npy_decode(&file, &array, &error)
                           : rz_picture_decode(&file, &image, &error)))
        require_message(&error);
    else if (array.values)
        compare_with_itself(&array);
    free(array.values);
    free(image.rgba);
    return 0;
}
