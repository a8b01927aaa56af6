/* Drawing one frame. */
#ifndef RZ_RENDERER_FRAME_H
#define RZ_RENDERER_FRAME_H

#include "renderer/renderer.h"

/* What each of a frame's passes is given. */
typedef struct rz_frame_job {
    rz_renderer *renderer;
    const rz_scene *scene;
    const rz_pose *pose;
    const rz_frame *frame;
    rz_error *error;
} rz_frame_job;

/* Draws a frame that has been checked, and whose region and views are filled in. */
bool rz_draw_frame(rz_renderer *renderer, const rz_scene *scene, const rz_pose *pose,
                   const rz_frame *frame, rz_error *error);

#endif
