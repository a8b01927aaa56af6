/* What a scene was loaded from. It is kept so that an edit can read any part of it again. */
#ifndef RZ_FORMATS_SCENE_SOURCE_H
#define RZ_FORMATS_SCENE_SOURCE_H

#include "formats/scene/load.h"
#include "formats/scene/override.h"
#include "formats/scene/sections.h"

/* From the steps of a key to an object: see edit/locate.c. It starts zeroed, and is made on demand.
 */
typedef struct rz_object_index {
    rz_table nodes, names;
    const rz_value ***slots; /* for each node, where its list holds its value */
} rz_object_index;

typedef struct rz_source {
    rz_load_purpose purpose;
    rz_load_options options; /* without the overrides and arrays, which are in the tree */
    const char *path;
    rz_file file;      /* a bare model's, for as long as it may be needed */
    bool is_only_copy; /* the file cannot be read a second time */

    rz_arena values;
    const rz_value *root;
    const rz_value *bare_objects; /* for a bare model, its `objects` before any override */

    rz_assets assets;
    rz_scene_reader reader; /* that of the last whole reading, whose memory the scene is in */
    rz_object_index index;
    size_t collect_at;  /* bytes: see edit/set.c */
    rz_ignored_tag tag; /* the first in the file */
} rz_source;

/* A file's name, and its contents if they are in memory. */
typedef struct rz_named_bytes {
    const char *name;
    const void *bytes;
    size_t size;
} rz_named_bytes;

/* Reads the file into the tree, and applies the overrides. */
bool rz_source_open(rz_source *source, rz_reader *files, rz_named_bytes file);

/* Frees what only the first reading needed. */
void rz_source_trim(rz_source *source);

void rz_object_index_release(rz_object_index *index);
void rz_source_destroy(rz_source *source);

/* ---- Reading: load.c ---- */

/* One reading of a source, into a new scene that is `files.scene`. */
typedef struct rz_reading {
    rz_source *source;
    rz_reader files;
    rz_scene_reader reader;
} rz_reading;

/* rz_reading_end must follow, whatever happens. */
bool rz_reading_begin(rz_reading *reading, rz_source *source, rz_error *error);

/* Reads all of the tree, and prepares the scene. */
bool rz_read_whole(rz_reading *reading, const rz_value *root);

/* After a sound reading, the source keeps only what the new scene needs. The caller destroys
 * whichever scene is not wanted. */
void rz_reading_end(rz_reading *reading, bool is_sound);

/* Reads all but the objects and materials, into the reader's scene, and prepares it. */
bool rz_read_settings(rz_source *source, const rz_value *root);

/* Adds to an error that is about the value with an unknown tag, such as !include. */
void rz_source_blame_tag(const rz_source *source, rz_error *error);

#endif
