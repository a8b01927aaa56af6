/* A renderer: the threads and the memory that frames are drawn with. */
#ifndef RZ_RENDERER_RENDERER_H
#define RZ_RENDERER_RENDERER_H

#include "accel/work.h"

struct rz_renderer {
    rz_isa isa;
    rz_work work;

    /* Memory for what each frame works out anew. */
    rz_pose pose;
    rz_view *views;
    rz_eye_light *lights;
    rz_shadow_map *shadows;
    size_t view_capacity, light_capacity, shadow_count, shadow_capacity;
    rz_draw *draws;
    uint32_t *first_ids;
    size_t draw_capacity, first_id_capacity;
};

#endif
