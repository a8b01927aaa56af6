/* Reading a model in any of the formats that formats.c lists. Each function gives NULL on failure.
 */
#ifndef RZ_FORMATS_MODEL_MODEL_H
#define RZ_FORMATS_MODEL_MODEL_H

#include "formats/io/file.h"

typedef enum rz_normals { RZ_NORMALS_AS_GIVEN, RZ_NORMALS_SMOOTH, RZ_NORMALS_FLAT } rz_normals;

/* The model that `referrer` names. However often it is named, it is read once for each set of
 * choices. */
const rz_graph *rz_read_named_model(rz_reader *reader, const char *referrer, const char *name,
                                    rz_model_choices choices);

/* The model with smooth or flat normals. `crease`, in degrees, is for smooth ones. */
const rz_graph *rz_model_with_normals(rz_reader *reader, const rz_graph *model, rz_normals normals,
                                      double crease, rz_arena *arena);

#endif
