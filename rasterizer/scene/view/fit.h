/* Fitting what cameras leave out: their position, and the size of a parallel view. */
#ifndef RZ_SCENE_VIEW_FIT_H
#define RZ_SCENE_VIEW_FIT_H

#include "scene/query/counts.h"

/* Fits each camera once, for the whole animation or turntable, and sets the scene's
 * `fitted_bounds`. The scene has its starting pose, and the cameras have their plain defaults. */
bool rz_fit_cameras(rz_scene *scene, const rz_scene_counts *counts, rz_error *error);

#endif
