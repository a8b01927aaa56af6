/* Drawing one frame. */
#ifndef RZ_FRAME_H
#define RZ_FRAME_H

#include "renderer/renderer.h"

/* Draws a frame that has been checked, and whose region and views are filled in. */
bool rz_draw_frame(rz_renderer *renderer, const rz_scene *scene, const rz_pose *pose,
                   const rz_frame *frame, rz_error *error);

#endif
