#ifndef RZ_PIPELINE_FRAME_RENDERER_H
#define RZ_PIPELINE_FRAME_RENDERER_H

#include "pipeline/frame/pass.h"

struct rz_renderer {
    rz_isa isa;
    rz_work work;

    /* Memory for what each frame works out anew. */
    rz_pose pose;
    rz_view *views;
    rz_eye_light *lights;
    rz_shadow_map *shadows;
    size_t view_capacity, light_capacity, shadow_count, shadow_capacity;
};

/* Draws a frame that has been checked, and whose region and views are filled in. */
bool rz_draw_frame(rz_renderer *renderer, const rz_scene *scene, const rz_pose *pose,
                   const rz_frame *frame, rz_error *error);

#endif
