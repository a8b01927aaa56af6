/* Reading NumPy's .npy format, versions 1 to 3. */
#ifndef RZ_FORMATS_IMAGE_NPY_H
#define RZ_FORMATS_IMAGE_NPY_H

#include "base/array.h"
#include "formats/image/format.h"

bool rz_is_npy(const rz_encoded_image *file);

/* Checks the header and the file's length, and leaves `values` NULL. */
bool rz_npy_probe(const rz_encoded_image *file, rz_array *array, rz_error *error);

/* Takes floats, integers and booleans in the shape (height, width) or (height, width, channels).
 * After a failure `values` is NULL. */
bool rz_npy_decode(const rz_encoded_image *file, rz_array *array, rz_error *error);

#endif
