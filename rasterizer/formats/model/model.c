/* Reading each model file only once, and making its variants with other normals from that. */
#include "formats/model/model.h"

#include <stdio.h>
#include <string.h>

#include "formats/archive/gzip.h"
#include "formats/io/paths.h"
#include "formats/model/face_repairs.h"
#include "formats/model/formats.h"
#include "scene/mesh/creases.h"
#include "scene/mesh/winding.h"
#include "scene/mesh_edit.h"

typedef struct normals_edit {
    rz_arena *arena;
    rz_normals normals;
    double crease;
    bool unifies_winding, has_reversed;
} normals_edit;

static const rz_mesh *mesh_with_normals(void *context, const rz_part *part)
{
    normals_edit *edit = context;
    const rz_mesh *given = part->mesh;
    if (given->primitive != RZ_TRIANGLES)
        return given;
    rz_arena *arena = edit->arena;
    rz_mesh *mesh = rz_arena_allocate(arena, 1, sizeof *mesh);
    if (!mesh)
        return NULL;
    *mesh = rz_mesh_variant(given);
    mesh->normals = mesh->tangents = NULL;
    if (mesh->target_count > 0) {
        mesh->targets = rz_arena_allocate(arena, mesh->target_count, sizeof *mesh->targets);
        if (!mesh->targets)
            return NULL;
        for (uint32_t i = 0; i < mesh->target_count; i++)
            mesh->targets[i].positions = given->targets[i].positions;
    }
    if (edit->normals == RZ_NORMALS_FLAT)
        return mesh;
    if (edit->unifies_winding && !rz_mesh_unify_winding(mesh, arena, &edit->has_reversed))
        return NULL;
    return rz_mesh_crease_normals(mesh, edit->crease, arena) ? mesh : NULL;
}

const rz_graph *rz_model_with_normals(rz_reader *reader, const rz_graph *model, rz_normals normals,
                                      double crease, rz_arena *arena)
{
    normals_edit context = {arena, normals, crease,
                            .unifies_winding = rz_scene_rules(reader->scene)->repairs_faces};
    rz_mesh_edit edit = {.replace = mesh_with_normals, .context = &context, .arena = arena};
    const rz_graph *edited = rz_edit_model(&edit, model);
    rz_mesh_edit_release(&edit);
    if (!edited)
        (void)rz_fail_memory(reader->error);
    else if (context.has_reversed && !rz_note_face_repair(reader, model->path, RZ_REPAIRED_WINDING))
        return NULL;
    return edited;
}

static const rz_graph *read_path(rz_reader *reader, const char *path, rz_model_choices choices)
{
    enum { MOST_CHOSEN_READINGS = 256 };
    if ((choices.variant || choices.scene) && ++reader->chosen_readings > MOST_CHOSEN_READINGS) {
        rz_error_set(reader->error, RZ_ERROR_LIMIT,
                     "%s is past the limit of %d different choices of `variant` and `scene`", path,
                     MOST_CHOSEN_READINGS);
        return NULL;
    }
    rz_file file;
    if (!rz_file_read_named(reader, "", path, &file))
        return NULL;
    const rz_graph *model =
        rz_unpack_gzip(reader, &file) ? rz_read_any_format(reader, &file, choices) : NULL;
    rz_file_release(&file);
    if (!model && reader->error->status == RZ_ERROR_MEMORY &&
        !strstr(reader->error->message, "; try "))
        rz_error_set(reader->error, RZ_ERROR_MEMORY,
                     "%s: there is not enough memory for its meshes; try a simpler copy of it",
                     path);
    return model;
}

/* Where the model that is read with these choices is kept. NULL on failure. */
static void **model_slot(rz_reader *reader, const char *path, rz_model_choices choices)
{
    char key[2 * sizeof(rz_path)];
    int length = snprintf(key, sizeof key, "%s%c%d%.2000s%c%d%.2000s", path, '\0', !choices.variant,
                          choices.variant ? choices.variant : "", '\0', !choices.scene,
                          choices.scene ? choices.scene : "");
    void **slot = rz_table_slot(&reader->models, key, (size_t)length);
    if (!slot)
        (void)rz_fail_memory(reader->error);
    return slot;
}

const rz_graph *rz_read_named_model(rz_reader *reader, const char *referrer, const char *name,
                                    rz_model_choices choices)
{
    rz_path path, canonical;
    if (!rz_path_join(reader, referrer, name, &path))
        return NULL;
    void **as_spelt = model_slot(reader, path.text, choices);
    if (!as_spelt || *as_spelt)
        return as_spelt ? *as_spelt : NULL;
    rz_path_canonical(path.text, &canonical);
    void **slot = model_slot(reader, canonical.text, choices);
    if (slot && !*slot)
        *slot = (void *)read_path(reader, path.text, choices);
    return *as_spelt = slot ? *slot : NULL;
}
