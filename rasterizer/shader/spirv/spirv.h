/* Compiling a shader from SPIR-V, the form that Khronos's tools turn GLSL into. */
#ifndef RZ_SHADER_SPIRV_SPIRV_H
#define RZ_SHADER_SPIRV_SPIRV_H

#include "base/arena.h"
#include "shader/shader.h"

/* The name of the file that holds whatever was added to the user's GLSL. */
#define RZ_ADDED_SOURCE "rz_added"

bool rz_is_spirv(const void *bytes, size_t size);

/* The shader lives in the arena, with a copy of `path`. Any bytes are safe. NULL on failure. */
rz_shader *rz_compile_spirv(const void *bytes, size_t size, const char *path, rz_stage stage,
                            rz_arena *arena, rz_error *error);

#endif
