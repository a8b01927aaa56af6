/* The lights of a scene that brings none. */
#ifndef RZ_SCENE_LIGHT_STUDIO_H
#define RZ_SCENE_LIGHT_STUDIO_H

#include "scene/light/light.h"

enum { RZ_STUDIO_LIGHTS = 4 };

void rz_studio_rig(rz_vec3 up, rz_light lights[RZ_STUDIO_LIGHTS]);

#endif
