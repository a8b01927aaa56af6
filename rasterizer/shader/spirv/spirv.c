#include "shader/spirv/spirv.h"

#include <stdlib.h>
#include <string.h>

#include "shader/spirv/module.h"

static void declare_globals(spv_module *m)
{
    rz_spv_add_own_variables(m);
    for (size_t i = 0; i < m->count && m->instructions[i].op != SpvOpFunction; i++) {
        const spv *in = &m->instructions[i];
        if (m->code->failed)
            return;
        if (in->op == SpvOpVariable)
            rz_spv_declare_variable(m, in, true);
        else
            rz_spv_declare(m, in);
    }
    m->code->body = (uint32_t)m->code->list.count;
}

static bool keep_interface(spv_module *m)
{
    rz_shader *shader = m->code->shader;
    shader->inputs = rz_spv_keep_symbols(m, &m->inputs);
    shader->outputs = rz_spv_keep_symbols(m, &m->outputs);
    shader->uniforms = rz_spv_keep_symbols(m, &m->uniforms);
    shader->variable_count = (uint32_t)m->named_count;
    shader->variables = rz_arena_copy(m->code->arena, m->named, m->named_count, sizeof *m->named);
    return shader->variables ? !m->code->failed : rz_code_out_of_memory(m->code);
}

rz_shader *rz_compile_spirv(const void *bytes, size_t size, const char *path, rz_stage stage,
                            rz_arena *arena, rz_error *error)
{
    rz_shader *shader = rz_arena_allocate(arena, 1, sizeof *shader);
    if (!shader || !(shader->path = rz_arena_text(arena, path, strlen(path)))) {
        (void)rz_fail_memory(error);
        return NULL;
    }
    shader->stage = stage;
    rz_code code;
    rz_code_begin(&code, shader, arena, error);
    spv_module m = {.code = &code};
    if (!code.failed && rz_spv_read(&m, bytes, size)) {
        declare_globals(&m);
        rz_spv_call(&m, NULL);
    }
    bool compiled = keep_interface(&m) && rz_finish_shader(&code);
    rz_table_release(&m.member_notes);
    free(m.instructions);
    free(m.named);
    free(m.defined);
    rz_code_release(&code);
    return compiled ? shader : NULL;
}
