/* Finding the few primitives that lie far from all the rest. */
#ifndef RZ_SCENE_VIEW_STRAYS_H
#define RZ_SCENE_VIEW_STRAYS_H

#include "scene/pose.h"

/* Counts the strays, and if there are any, gives a region that tells them from the rest. */
size_t rz_find_strays(const rz_pose *pose, rz_box *region);

/* Whether the primitive lies wholly outside the region, or is a spike: a triangle with one corner
 * outside it. */
bool rz_is_stray(const rz_instance *instance, size_t primitive, const rz_box *region);

/* False if its box alone shows that the instance has none. */
bool rz_may_have_strays(const rz_instance *instance, const rz_box *region);

#endif
