/* The values of the built-in uniforms, for one instance in one view. */
#ifndef RZ_RENDERER_SHADERS_UNIFORMS_H
#define RZ_RENDERER_SHADERS_UNIFORMS_H

#include "pipeline/state/shaded.h"
#include "renderer/job.h"

/* Sets `uniforms`, in the arena, and `matrices`. False if memory runs out. */
bool rz_set_uniforms(const rz_view_job *job, const rz_instance *instance, rz_shaded *shaded,
                     rz_arena *arena);

#endif
