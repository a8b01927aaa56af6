/* The materials of one OBJ file. They are named as faces use them, and defined afterwards, since
 * `mtllib` may come last and a library may hold far more textures than the model needs. */
#ifndef RZ_FORMATS_MODEL_OBJ_MTL_H
#define RZ_FORMATS_MODEL_OBJ_MTL_H

#include "formats/image/textures.h"
#include "formats/io/text.h"

/* Zeroed but for the first two fields, it is empty. */
typedef struct rz_mtl_set {
    rz_reader *reader;
    const char *obj_path;
    rz_arena arena;
    rz_table libraries, definitions, used_by_name;
    struct rz_mtl_definition *newest;
    size_t definition_count;
    rz_material **used;
    size_t used_count, used_capacity;
    bool lost_library;
    bool has_opaque_dissolve; /* a material in use says `d 1` */
} rz_mtl_set;

/* Reads the libraries that the rest of an `mtllib` line names. */
bool rz_mtl_read_libraries(rz_mtl_set *set, rz_text *line);

/* The material of this name, which is plain until rz_mtl_resolve. NULL on failure. */
const rz_material *rz_mtl_use(rz_mtl_set *set, rz_word name);

/* Defines the materials in use. If none is, and only one was read, sets *implied to it. */
bool rz_mtl_resolve(rz_mtl_set *set, const rz_material **implied);

void rz_mtl_release(rz_mtl_set *set);

/* One `newmtl` and its statements, as written. */
typedef struct rz_mtl_definition {
    const char *path;
    rz_material material;
    bool has_color, has_specular, has_dissolve, has_transparency;
    bool is_linear; /* its colours are not sRGB */
    rz_map_options map_options[RZ_MAP_ROLES];
    double transparency;
    const char *map_files[RZ_MAP_ROLES];
    bool normals_may_be_heights;
    char ignored[96]; /* a list of the statements that would have changed its look */
} rz_mtl_definition;

/* Reads the statement at the cursor, other than `newmtl`. Text is kept in `arena`. */
bool rz_mtl_read_statement(rz_text *text, rz_word keyword, rz_mtl_definition *definition,
                           rz_arena *arena);

#endif
