/* The passes that look through the frame's cameras. */
#ifndef RZ_RENDERER_VIEWS_H
#define RZ_RENDERER_VIEWS_H

#include "renderer/frame.h"

/* Fills the frame's `rgba`. A lit picture needs the shadow maps to have been drawn. */
bool rz_draw_picture(const rz_frame_job *job);

/* Fills the frame's `depth`, `normals` and `ids`. */
bool rz_draw_data(const rz_frame_job *job);

#endif
