/* The values of the built-in uniforms, for one instance in one view. */
#ifndef RZ_RENDERER_SHADERS_UNIFORMS_H
#define RZ_RENDERER_SHADERS_UNIFORMS_H

#include "pipeline/state/shaded.h"
#include "renderer/job.h"

/* A number or a vector is in the first column. */
rz_mat4 rz_built_in_value(const rz_view_job *job, const rz_instance *instance, rz_built_in which);

/* Sets `uniforms`, in the arena, and `matrices`. False if memory runs out. */
bool rz_set_uniforms(const rz_view_job *job, const rz_instance *instance, rz_shaded *shaded,
                     rz_arena *arena);

#endif
