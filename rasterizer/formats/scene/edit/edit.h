/* What the files behind rz_scene_set share. */
#ifndef RZ_FORMATS_SCENE_EDIT_EDIT_H
#define RZ_FORMATS_SCENE_EDIT_EDIT_H

#include <string.h>

#include "formats/scene/source.h"
#include "scene/edit/editing.h"

typedef struct rz_edit {
    rz_override override;
    uint32_t node;           /* the deepest object that its key passes through, or RZ_NO_NODE */
    const char *const *rest; /* the steps that lead on from that object, or from the root */
} rz_edit;

static inline bool rz_step_is(const char *step, const char *word)
{
    return step && strcmp(step, word) == 0;
}

/* ---- locate.c ---- */

/* Sets `node` and `rest`. False if memory runs out. */
bool rz_locate_edit(rz_source *source, uint32_t node_count, rz_edit *edit);

/* What the edit changes in its object; RZ_ASPECTS for anything else. */
rz_aspect rz_aspect_of(const rz_edit *edit);

/* ---- carry.c: what rz_scene_set keeps of the edits that went by id ---- */

/* Gives a prepared scene the old one's changed lights and its changed or held cameras. */
void rz_carry_viewing(rz_scene *scene, const rz_scene *old, const rz_edit *edit);

/* Lends its nodes the changes of the old ones that they stand for. */
void rz_carry_objects(rz_scene *scene, const rz_scene *old, const rz_edit *edit);

/* Once the edit is accepted, these free what was not carried, and what the edit overrules. */
void rz_drop_uncarried(rz_scene *scene, rz_scene *old, const rz_edit *edit);
void rz_drop_overruled(rz_scene *scene, const rz_edit *edit);

static inline bool rz_edit_is_to_cameras(const rz_edit *edit)
{
    return rz_step_is(edit->override.steps[0], "camera") ||
           rz_step_is(edit->override.steps[0], "views");
}

/* Whether colours and models are read in the same way for both. */
static inline bool rz_read_alike(const rz_scene *a, const rz_scene *b)
{
    return a->version == b->version && a->image.srgb == b->image.srgb;
}

#endif
