/* What a scene keeps for its edits.
 *
 * An edit changes only what it names, and marks what is derived from that as stale: the starting
 * pose, and the fitted cameras. The next call that needs those derives them as loading did, once
 * for any number of edits. */
#ifndef RZ_SCENE_EDIT_EDITING_H
#define RZ_SCENE_EDIT_EDITING_H

#include <pthread.h>
#include <stdatomic.h>

#include <rasterizer/edit.h>

#include "scene/scene.h"

/* It stays when a loaded scene is read again. */
typedef struct rz_editing {
    _Atomic rz_staleness stale;
    pthread_mutex_t deriving; /* since several renderers may find the scene stale at once */

    bool has_changes; /* some node may have */
    rz_light *lights; /* all of the scene's, once rz_scene_set_light has changed one */
    rz_arena *light_arenas;
    size_t light_count, light_capacity, light_arena_capacity;

    const void **textures, **shaders; /* a builder's, which materials go on naming by their ids */
    size_t texture_count, shader_count;
    const rz_texture *checker;
    rz_arena checker_arena;

    struct rz_source *source; /* of a loaded scene: see formats/scene/source.h */
    void (*destroy_source)(struct rz_source *source);
} rz_editing;

/* NULL if memory runs out. */
rz_editing *rz_editing_create(void);
void rz_editing_destroy(rz_scene *scene);

void rz_mark_stale(rz_scene *scene, rz_staleness stale);

/* Derives at once, for an edit that only this can show to be wrong. After a failure the caller
 * takes the edit back. */
bool rz_try_edit(rz_scene *scene, rz_staleness stale, rz_error *error);

/* Whether a sound scene is sure to stay so when the one light replaces the other. */
bool rz_light_edit_is_safe(const rz_light *old, const rz_light *light);

/* ---- Taking changes back ---- */

void rz_drop_material_change(rz_node *node);
void rz_drop_changes(rz_node *node);

/* Drops the new vertices of meshes that the node no longer draws. */
void rz_drop_stray_mesh_changes(rz_node *node);

/* These leave the scene's own pointers to them dangling. */
void rz_drop_light_changes(rz_editing *editing);
void rz_drop_checker(rz_editing *editing);

/* ---- Making changes ---- */

/* The object's changes, which are made if it has none. NULL on failure. */
rz_changes *rz_changes_of(rz_scene *scene, uint32_t id, rz_error *error);

/* A builder with the scene's settings and textures, so that an edit's descriptor is checked and
 * converted as it is for a new scene. NULL, like any builder, if memory runs out. */
rz_builder *rz_draft_begin(const rz_scene *scene);

/* Destroys it, and reports its error as one in the `noun` of that number. Without one, what it
 * made moves to `arena`, which may be NULL. */
bool rz_draft_end(rz_builder *draft, const char *noun, size_t number, rz_arena *arena,
                  rz_error *error);

#endif
