/* The costly things that reading a scene makes, kept for when an edit reads it again: models,
 * textures, environments and shaders from files, and meshes and images that are built from values.
 *
 * They live in stores, which are freed whole. One store has all the files of one reading, since
 * those share textures. Each thing that is built has its own. */
#ifndef RZ_FORMATS_SCENE_ASSETS_H
#define RZ_FORMATS_SCENE_ASSETS_H

#include "formats/document/copy.h"
#include "formats/io/reader.h"

typedef enum rz_asset_kind {
    RZ_ASSET_MODEL,
    RZ_ASSET_TEXTURE,
    RZ_ASSET_ENVIRONMENT,
    RZ_ASSET_SHADER,
    RZ_ASSET_CHECKER,
    RZ_ASSET_SHAPE,
    RZ_ASSET_MESH,
    RZ_ASSET_NORMALS,
} rz_asset_kind;

/* All that decides an asset, apart from the scene's version and gamma. */
typedef struct rz_asset_key {
    rz_asset_kind kind;
    const rz_value *value; /* the map or array that it is built from, */
    const void *source;    /* or the asset, */
    const char *names[3];  /* or the file and the choices in it; each may be NULL */
    int64_t variant;
} rz_asset_key;

/* It starts zeroed. */
typedef struct rz_assets {
    struct rz_store *stores; /* the newest first */
    struct rz_store *files;  /* that of the reading under way; NULL if it may open no file */
    rz_table index;          /* of all their assets; empty until it is needed */
    uint64_t reading;        /* counts them */
    size_t built_size;       /* bytes in the stores of what is built */
} rz_assets;

/* Makes an asset, or gives NULL and sets the error. One that is built goes in `home`. One from a
 * file goes in the scene's arena, which becomes `home` when the reading ends. */
typedef const void *rz_asset_maker(void *context, rz_arena *home);

/* The asset, which is made only if it is not there yet. NULL on failure. */
const void *rz_get_asset(rz_assets *assets, rz_reader *files, const rz_asset_key *key,
                         rz_asset_maker *make, void *context);

/* A reading of the whole scene. Ending it takes over the scene's arena, and lists the inputs. */
bool rz_begin_reading(rz_assets *assets, rz_error *error);
bool rz_end_reading(rz_assets *assets, rz_reader *files);

/* Either frees what a failed reading made, or what a sound one did not use. Files that were not
 * used are kept, up to a limit, since edits often return to them. */
void rz_forget_reading(rz_assets *assets);
void rz_sweep_assets(rz_assets *assets);

/* Once the document has been copied, follows the values that assets were built from. */
void rz_move_assets(rz_assets *assets, const rz_copier *copier);

void rz_assets_release(rz_assets *assets);

#endif
