/* Reading each model file only once, and making its variants with other normals from that. */
#include "formats/model/model.h"

#include <string.h>

#include "formats/io/paths.h"
#include "formats/model/formats.h"
#include "scene/mesh/creases.h"
#include "scene/mesh_edit.h"

typedef struct normals_edit {
    rz_arena *arena;
    rz_normals normals;
    double crease;
} normals_edit;

static const rz_mesh *mesh_with_normals(void *context, const rz_part *part)
{
    const normals_edit *edit = context;
    const rz_mesh *given = part->mesh;
    if (given->primitive != RZ_TRIANGLES)
        return given;
    rz_arena *arena = edit->arena;
    rz_mesh *mesh = rz_arena_copy(arena, given, 1, sizeof *mesh);
    if (!mesh)
        return NULL;
    mesh->normals = mesh->tangents = NULL;
    if (mesh->target_count > 0) {
        mesh->targets = rz_arena_allocate(arena, mesh->target_count, sizeof *mesh->targets);
        if (!mesh->targets)
            return NULL;
        for (uint32_t i = 0; i < mesh->target_count; i++)
            mesh->targets[i].positions = given->targets[i].positions;
    }
    bool is_flat = edit->normals == RZ_NORMALS_FLAT;
    return is_flat || rz_mesh_crease_normals(mesh, edit->crease, arena) ? mesh : NULL;
}

const rz_graph *rz_model_with_normals(rz_reader *reader, const rz_graph *model, rz_normals normals,
                                      double crease)
{
    if (normals == RZ_NORMALS_AS_GIVEN)
        return model;
    normals_edit context = {&reader->scene->arena, normals, crease};
    rz_mesh_edit edit = {.replace = mesh_with_normals, .context = &context, .arena = context.arena};
    const rz_graph *edited = rz_edit_model(&edit, model);
    rz_mesh_edit_release(&edit);
    if (!edited)
        (void)rz_fail_memory(reader->error);
    return edited;
}

static const rz_graph *read_path(rz_reader *reader, const char *path)
{
    rz_file file;
    if (!rz_file_read_named(reader, "", path, &file))
        return NULL;
    const rz_graph *model = rz_read_any_format(reader, &file);
    rz_file_release(&file);
    return model;
}

static const rz_graph *find_model(rz_reader *reader, const char *path)
{
    const rz_graph *model = rz_table_find(&reader->models, path, strlen(path));
    if (model)
        return model;
    rz_path canonical;
    rz_path_canonical(path, &canonical);
    model = rz_table_find(&reader->models, canonical.text, strlen(canonical.text));
    if (!model)
        model = read_path(reader, path);
    if (model && !(rz_table_set(&reader->models, path, strlen(path), model) &&
                   rz_table_set(&reader->models, canonical.text, strlen(canonical.text), model))) {
        (void)rz_fail_memory(reader->error);
        return NULL;
    }
    return model;
}

const rz_graph *rz_read_named_model(rz_reader *reader, const char *referrer, const char *name)
{
    rz_path path;
    return rz_path_join(reader, referrer, name, &path) ? find_model(reader, path.text) : NULL;
}
