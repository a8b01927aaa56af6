/* The load options that change a scene after its file has been read. */
#ifndef RZ_FORMATS_SCENE_OPTIONS_H
#define RZ_FORMATS_SCENE_OPTIONS_H

#include "scene/scene.h"

bool rz_check_load_options(const rz_load_options *options, rz_error *error);

/* Before the lights are read, since an environment's sky is up. */
void rz_apply_up(rz_scene *scene, const rz_load_options *options);

/* All the others, once the cameras are read. */
bool rz_apply_load_options(rz_scene *scene, const rz_load_options *options, rz_arena *scratch,
                           rz_error *error);

#endif
