/* rz_builder_add_shader, which needs a compiler and so is not in the core. */
#include "formats/glsl/glsl.h"
#include "scene/builder/builder.h"

static bool add_shader(rz_builder *builder, const void *argument)
{
    const rz_shader_desc *desc = argument;
    if (!desc->code)
        return rz_refuse(builder, "code is NULL");
    if (!rz_check_choice(builder, "stage", desc->stage, RZ_STAGE_FRAGMENT))
        return false;
    const rz_shader *shader =
        rz_compile_shader(desc->code, desc->size ? desc->size : strlen(desc->code),
                          desc->name ? desc->name : rz_stage_names[desc->stage], desc->stage,
                          &builder->scene->arena, &builder->error);
    return shader && rz_id_list_append(builder, &builder->shaders, shader);
}

uint32_t rz_builder_add_shader(rz_builder *builder, const rz_shader_desc *desc)
{
    if (!builder)
        return 0;
    rz_shader_desc defaults = rz_shader_defaults();
    rz_addition addition = {"shader",   "rz_shader_desc", sizeof *desc, builder->shaders.count,
                            add_shader, &defaults};
    return rz_builder_add(builder, &addition, desc);
}
