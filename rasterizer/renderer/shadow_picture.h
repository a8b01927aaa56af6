/* RZ_SHOW_SHADOW: a picture of one light's shadow map. */
#ifndef RZ_RENDERER_SHADOW_PICTURE_H
#define RZ_RENDERER_SHADOW_PICTURE_H

#include "renderer/frame.h"

/* The shadow maps must have been drawn. */
bool rz_draw_shadow_picture(const rz_frame_job *job);

#endif
