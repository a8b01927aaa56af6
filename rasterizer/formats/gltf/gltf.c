#include "formats/model_formats.h"

rz_graph *rz_read_gltf(rz_reader *reader, rz_file *file)
{
    rz_error_set(reader->error, RZ_ERROR_UNSUPPORTED, "%s: glTF is not read yet", file->path);
    return NULL;
}
