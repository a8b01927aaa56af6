/* Reading a model in any of the formats that formats.c lists. */
#ifndef RZ_FORMATS_MODEL_MODEL_H
#define RZ_FORMATS_MODEL_MODEL_H

#include "formats/io/file.h"

typedef enum rz_normals { RZ_NORMALS_AS_GIVEN, RZ_NORMALS_SMOOTH, RZ_NORMALS_FLAT } rz_normals;

/* The model in `file`, which the caller still releases. NULL on failure. */
const rz_graph *rz_read_model(rz_reader *reader, rz_file *file, rz_normals normals);

/* The model that `referrer` names. However often it is named, it is read once. */
const rz_graph *rz_read_named_model(rz_reader *reader, const char *referrer, const char *name,
                                    rz_normals normals);

#endif
