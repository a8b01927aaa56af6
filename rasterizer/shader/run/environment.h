/* What a running shader needs from whoever runs it. */
#ifndef RZ_SHADER_RUN_ENVIRONMENT_H
#define RZ_SHADER_RUN_ENVIRONMENT_H

#include <stdatomic.h>

#include "shader/shader.h"

/* One thread's room for the slots. Zeroed, it is empty; its owner frees `memory`. */
typedef struct rz_shader_memory {
    void *memory;
    size_t size;
} rz_shader_memory;

/* The first thing that went wrong on any thread. Once it is set, no shader runs on. */
typedef struct rz_shader_fault {
    atomic_bool is_set;
    const rz_shader *shader; /* NULL if memory ran out */
    uint32_t line;           /* of the loop that did not end */
} rz_shader_fault;

void rz_set_shader_fault(rz_shader_fault *fault, const rz_shader *shader, uint32_t line);

/* False, with the error, if it is set. No shader may be running. */
bool rz_check_shader_fault(const rz_shader_fault *fault, rz_error *error);

/* A sampler's width, height or number of levels, for an `axis` of 0, 1 or 2. */
typedef int32_t rz_measure_texture(const void *textures, uint32_t sampler, int32_t level, int axis);

/* Completes a copy of the shader's `words` in which the uniforms have their values. */
void rz_run_prologue(const rz_shader *shader, rz_word *uniforms, rz_measure_texture *measure,
                     const void *textures);

#endif
