#include "shader/run/environment.h"

#include "base/error.h"
#include "shader/run/machine.h"

void rz_set_shader_fault(rz_shader_fault *fault, const rz_shader *shader, uint32_t line)
{
    if (atomic_exchange(&fault->is_set, true))
        return;
    fault->shader = shader;
    fault->line = line;
}

bool rz_check_shader_fault(const rz_shader_fault *fault, rz_error *error)
{
    if (!fault->is_set)
        return true;
    if (!fault->shader)
        return rz_fail(error, RZ_ERROR_MEMORY, "there is not enough memory to run the shaders");
    return rz_fail_in_shader(error, fault->shader, fault->line, RZ_ERROR_LIMIT,
                             "this loop does not end: it was stopped at the limit of %d million "
                             "operations for one %s",
                             RZ_MAX_SHADER_COST / 1000000, rz_stage_names[fault->shader->stage]);
}

/* The uniforms are the slots of a machine with one lane. */
void rz_run_prologue(const rz_shader *shader, rz_word *uniforms, rz_measure_texture *measure,
                     const void *textures)
{
    rz_machine machine = {.measure = measure,
                          .textures = textures,
                          .slots = &uniforms->number,
                          .stride = 1,
                          .active = {.warps = 1, .lanes = {1}},
                          .own_warps = 1};
    for (uint32_t i = 0; i < shader->prologue.count; i++)
        rz_execute(&machine, &shader->prologue.instructions[i]);
}
