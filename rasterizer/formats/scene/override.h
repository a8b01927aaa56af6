/* Edits such as "objects.arm.scale=2", made to the tree before it is read. */
#ifndef RZ_FORMATS_SCENE_OVERRIDE_H
#define RZ_FORMATS_SCENE_OVERRIDE_H

#include "formats/document/value.h"

typedef struct rz_override {
    rz_place place;
    const char *const *steps; /* the words of the key, and then NULL */
    const rz_value *value;    /* NULL to remove the key */
    rz_arena *arena;          /* holds all of that, and the values that it makes */
    rz_error *error;
} rz_override;

/* These fill in one that has its arena and error. */
bool rz_parse_override(rz_override *override, const char *key_equals_value, rz_arrays arrays);
bool rz_parse_key_and_value(rz_override *override, const char *key, const char *value,
                            rz_arrays arrays);

/* The tree after the edit, where `steps` are those that lead on from `root`. Only the path to the
 * change is copied, so the old tree, and other aliases of what changed, stay as they were. NULL on
 * failure. */
const rz_value *rz_apply_override(const rz_override *override, const rz_value *root,
                                  const char *const *steps);

/* Whether a step names a list's item by its index, rather than by its name. */
bool rz_step_is_index(const char *step, size_t *index);

#endif
