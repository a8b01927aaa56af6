/* Shadow maps: the scene's z-buffer as each light sees it. pipeline/shading/shadow.lanes.c reads
 * them. */
#ifndef RZ_RENDERER_SHADOW_MAPS_H
#define RZ_RENDERER_SHADOW_MAPS_H

#include "renderer/frame.h"

/* Gives the renderer a map for each of the pose's lights, fitted to what can cast a shadow. They
 * depend on no camera. */
bool rz_draw_shadow_maps(const rz_frame_job *job);

#endif
