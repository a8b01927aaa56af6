/* A shader from GLSL text or from SPIR-V. */
#ifndef RZ_FORMATS_GLSL_GLSL_H
#define RZ_FORMATS_GLSL_GLSL_H

#include "base/arena.h"
#include "shader/shader.h"

/* Text is UTF-8. The shader lives in the arena, with a copy of it. NULL on failure. */
const rz_shader *rz_compile_shader(const void *bytes, size_t size, const char *path, rz_stage stage,
                                   rz_arena *arena, rz_error *error);

#endif
