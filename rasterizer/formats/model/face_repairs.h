/* What is said of repairs to faces, in every format. */
#ifndef RZ_FORMATS_MODEL_FACE_REPAIRS_H
#define RZ_FORMATS_MODEL_FACE_REPAIRS_H

#include "formats/io/reader.h"

typedef enum rz_face_repair {
    RZ_REPAIRED_TWINS,
    RZ_REPAIRED_WINDING,
    RZ_REPAIRED_NORMALS,
    RZ_REPAIRED_FACES,
} rz_face_repair;

static inline bool rz_note_face_repair(rz_reader *reader, const char *path, rz_face_repair repair)
{
    static const char *const texts[] = {
        "faces that are doubled back to back are each drawn from the front only",
        "faces that are wound against their neighbours are reversed",
        "normals point against the winding of their faces, so the normals are reversed",
        "normals point against the winding of their faces, so the faces are reversed",
    };
    return rz_reader_note(reader, path, "%s", texts[repair]);
}

#endif
