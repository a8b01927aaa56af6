/* Linking a built material's shaders. */
#include <stdlib.h>

#include "base/memory.h"
#include "scene/builder/builder.h"
#include "scene/shaders/link.h"

static bool find_shader(rz_builder *builder, uint32_t id, rz_stage stage, const rz_shader **shader)
{
    if (!rz_check_id(builder, rz_stage_names[stage], id, builder->shaders.count))
        return false;
    *shader = rz_id_list_item(&builder->shaders, id);
    return !*shader || (*shader)->stage == stage ||
           rz_refuse(builder, "%s is %u, which was added as a %s shader", rz_stage_names[stage], id,
                     rz_stage_names[(*shader)->stage]);
}

static bool take_binding(rz_builder *builder, const rz_binding_desc *desc, rz_binding *binding)
{
    const rz_texture *texture;
    if (!desc->name || (desc->source != NULL) + (desc->numbers != NULL) + (desc->texture != 0) != 1)
        return rz_refuse(
            builder,
            "a uniform or an attribute needs a name, and one of source, numbers and texture");
    if (!rz_builder_find_texture(builder, desc->name, desc->texture, &texture) ||
        !rz_check_choice(builder, "filter", desc->filter, RZ_FILTER_NEAREST) ||
        !rz_check_choice(builder, "wrap", desc->wrap, RZ_WRAP_MIRROR))
        return false;
    *binding = (rz_binding){.name = desc->name,
                            .source = desc->source,
                            .map = rz_map_from(texture, desc->filter, desc->wrap),
                            .numbers = desc->numbers,
                            .count = desc->numbers ? desc->count : 0};
    return true;
}

static bool take_bindings(rz_builder *builder, const rz_binding_desc *descs, size_t count,
                          rz_bindings *bindings)
{
    if (count > 0 && !descs)
        return rz_refuse(builder, "it has a count of uniforms or attributes, but no array");
    *bindings = (rz_bindings){rz_allocate(count, sizeof(rz_binding)), count};
    bool done = bindings->each || rz_fail_memory(&builder->error);
    for (size_t i = 0; done && i < count; i++)
        done = take_binding(builder, &descs[i], &bindings->each[i]);
    return done;
}

static bool note_unused(rz_builder *builder, const rz_bindings *bindings, const char *what)
{
    for (size_t i = 0; i < bindings->count; i++)
        if (!bindings->each[i].is_used &&
            !rz_scene_note(builder->scene, "a material's shaders have no %s `%.100s`", what,
                           bindings->each[i].name))
            return rz_fail_memory(&builder->error);
    return true;
}

bool rz_builder_link_shaders(rz_builder *builder, const rz_material_desc *desc,
                             rz_material *material)
{
    rz_linker linker = {.arena = &builder->scene->arena, .error = &builder->error};
    if (!desc->vertex && !desc->fragment)
        return true;
    if (find_shader(builder, desc->vertex, RZ_STAGE_VERTEX, &linker.shaders[RZ_STAGE_VERTEX]) &&
        find_shader(builder, desc->fragment, RZ_STAGE_FRAGMENT,
                    &linker.shaders[RZ_STAGE_FRAGMENT]) &&
        take_bindings(builder, desc->uniforms, desc->uniform_count, &linker.uniforms) &&
        take_bindings(builder, desc->attributes, desc->attribute_count, &linker.attributes))
        rz_use_shaders(material, rz_link_shaders(&linker));
    bool done = material->shaders && note_unused(builder, &linker.uniforms, "uniform") &&
                note_unused(builder, &linker.attributes, "attribute");
    free(linker.uniforms.each);
    free(linker.attributes.each);
    return done;
}
