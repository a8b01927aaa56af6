/* The reader of each model format. Each returns NULL on failure, and may re-encode the file. */
#ifndef RZ_FORMATS_MODEL_FORMATS_H
#define RZ_FORMATS_MODEL_FORMATS_H

#include "formats/io/file.h"

rz_graph *rz_read_obj(rz_reader *reader, rz_file *file);
rz_graph *rz_read_stl(rz_reader *reader, rz_file *file);
rz_graph *rz_read_ply(rz_reader *reader, rz_file *file);
rz_graph *rz_read_gltf(rz_reader *reader, rz_file *file);

/* Chooses among them by the file's name and contents. */
const rz_graph *rz_read_any_format(rz_reader *reader, rz_file *file);

/* Whether the file is exactly as long as a binary STL with its count of triangles. */
bool rz_is_binary_stl(const rz_file *file);

#endif
