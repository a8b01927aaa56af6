/* rz_builder_add_model: the one part of the builder that reads files. */
#include <string.h>

#include "base/memory.h"
#include "formats/archive/gzip.h"
#include "formats/image/textures.h"
#include "formats/model/formats.h"
#include "formats/scene/sections.h"
#include "scene/builder/builder.h"

static const rz_graph *read_model(rz_reader *files, const rz_model_desc *desc)
{
    rz_file file;
    bool ok = desc->bytes ? rz_file_from_bytes(files, desc->path, desc->bytes, desc->size, &file)
                          : rz_file_read_named(files, "", desc->path, &file);
    const rz_graph *model =
        ok && rz_unpack_gzip(files, &file)
            ? rz_read_any_format(files, &file, (rz_model_choices){desc->variant, desc->scene})
            : NULL;
    rz_file_release(&file);
    return model && rz_decode_textures(files) ? model : NULL;
}

static const rz_graph *choose_clip(rz_reader *files, const rz_graph *model, const char *clip)
{
    rz_value choice = {.place.source = "animation", .key = "animation", .text = clip};
    rz_scene_reader r = {.files = files, .scene = files->scene, .error = files->error};
    model = rz_choose_clip(&r, model, clip ? &choice : NULL);
    rz_scene_reader_release(&r);
    return model;
}

static bool add_inputs(rz_scene *scene, const rz_reader *files)
{
    const char **all =
        rz_arena_allocate(&scene->arena, scene->input_count + files->input_count, sizeof *all);
    if (!all)
        return rz_fail_memory(files->error);
    for (size_t i = 0; i < scene->input_count; i++)
        all[i] = scene->inputs[i];
    for (size_t i = 0; i < files->input_count; i++)
        all[scene->input_count++] = files->inputs[i];
    scene->inputs = all;
    return true;
}

static bool add_model(rz_builder *builder, const void *argument)
{
    const rz_model_desc *desc = argument;
    if (!desc->path)
        return rz_refuse(builder, "path is NULL; even with bytes it gives the model a name");
    rz_reader files = {.scene = builder->scene,
                       .pool = rz_pool_create_brief(0),
                       .error = &builder->error,
                       .root = desc->root};
    const rz_graph *model = read_model(&files, desc);
    model = model ? choose_clip(&files, model, desc->animation) : NULL;
    bool ok = files.search_was_cut_short ? rz_fail_memory(files.error)
                                         : model && add_inputs(builder->scene, &files);
    rz_release_textures(&files);
    rz_reader_release(&files);
    rz_pool_destroy(files.pool);
    return ok && rz_builder_keep_geometry(builder, (rz_geometry){.model = model});
}

uint32_t rz_builder_add_model(rz_builder *builder, const rz_model_desc *desc)
{
    if (!builder)
        return 0;
    rz_model_desc defaults = rz_model_defaults();
    rz_addition addition = {"mesh",    "rz_model_desc", sizeof *desc, builder->geometries.count,
                            add_model, &defaults};
    return rz_builder_add(builder, &addition, desc);
}
