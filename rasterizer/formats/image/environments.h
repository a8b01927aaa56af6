/* Environments from image files. */
#ifndef RZ_FORMATS_IMAGE_ENVIRONMENTS_H
#define RZ_FORMATS_IMAGE_ENVIRONMENTS_H

#include "formats/io/reader.h"
#include "scene/light/environment.h"

/* The environment in the file that `referrer` names. However often it is named, it is read and
 * filtered once. Under `names_only` the file only joins the inputs, and the result is NULL. */
bool rz_read_environment(rz_reader *reader, const char *referrer, const char *name,
                         const rz_environment **environment);

#endif
