/* A renderer: the threads and the memory that frames are drawn with. */
#ifndef RZ_RENDERER_H
#define RZ_RENDERER_H

#include "renderer/observer/shader_watch.h"
#include "renderer/run_pass.h"
#include "renderer/scratch.h"

struct rz_renderer {
    rz_runner runner;

    /* Memory for what each frame works out anew. */
    rz_pose pose;
    rz_view *views;
    size_t view_capacity;
    rz_scratch light_memory; /* the lights' maps, which may serve several views */
    rz_scratch view_memory;
    rz_arena shader_arena; /* the view's uniforms and moved meshes */

    rz_shader_fault shader_fault;
    rz_shader_watch shader_watch;
};

#endif
