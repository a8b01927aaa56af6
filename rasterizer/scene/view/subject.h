/* What a fitted camera frames: a model without its strays or its shadow plane. */
#ifndef RZ_SCENE_VIEW_SUBJECT_H
#define RZ_SCENE_VIEW_SUBJECT_H

#include "scene/scene.h"

/* Fills a zeroed pose with the instances of the scene's starting pose, less what is left out, and
 * notes that. It stays empty if nothing is. The caller releases it. False if memory runs out. */
bool rz_find_subject(rz_scene *scene, rz_pose *subject);

/* Removes from the pose a few primitives that lie far from all the rest, and counts them. Their
 * meshes are replaced by copies in its arena. False if memory runs out. */
bool rz_remove_strays(rz_pose *pose, size_t *count);

static inline double rz_box_diagonal(const rz_box *box)
{
    return rz_box_is_empty(box) ? 0 : rz_length(rz_subtract(box->high, box->low));
}

static inline void rz_include_instance(rz_box *box, const rz_instance *instance)
{
    for (int corner = 0; corner < 8; corner++)
        rz_box_include(box, rz_instance_corner(instance, corner));
}

#endif
