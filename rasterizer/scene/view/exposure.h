/* An exposure for a model whose own lights would burn it out. */
#ifndef RZ_SCENE_VIEW_EXPOSURE_H
#define RZ_SCENE_VIEW_EXPOSURE_H

#include "scene/scene.h"

/* Dims those lights by whole stops if the scene leaves the exposure open, and notes that. The scene
 * has its starting pose. */
bool rz_fit_exposure(rz_scene *scene, rz_error *error);

#endif
