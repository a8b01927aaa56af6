/* An exposure for a model whose own lights would burn it out. */
#ifndef RZ_SCENE_VIEW_EXPOSURE_H
#define RZ_SCENE_VIEW_EXPOSURE_H

#include "scene/scene.h"

/* Lowers the exposure by whole stops if the scene leaves it open, and notes that. The scene has its
 * starting pose. False if memory runs out. */
bool rz_fit_exposure(rz_scene *scene);

#endif
