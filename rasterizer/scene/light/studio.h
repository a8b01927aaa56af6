/* The lights of a scene that brings none. */
#ifndef RZ_SCENE_LIGHT_STUDIO_H
#define RZ_SCENE_LIGHT_STUDIO_H

#include "scene/light/light.h"

enum { RZ_STUDIO_LIGHTS = 4 };

/* Writes RZ_STUDIO_LIGHTS lights, and returns that number. */
size_t rz_studio_rig(rz_vec3 up, rz_light *lights);

/* The studio environment, with shadows. Writes one light, and returns 1. */
size_t rz_studio_surround(rz_vec3 up, rz_light *lights);

#endif
