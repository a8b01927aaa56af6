/* Reading each model file only once, and making its variants with other normals from that. */
#include "formats/model/model.h"

#include <string.h>

#include "formats/io/paths.h"
#include "formats/model/formats.h"
#include "scene/mesh/normals.h"

/* A model with each kind of normals, as they are asked for. */
typedef struct model_variants {
    const rz_graph *graphs[RZ_NORMALS_FLAT + 1];
} model_variants;

static const rz_mesh *mesh_with_normals(rz_reader *reader, const rz_mesh *given, rz_normals normals)
{
    if (given->primitive != RZ_TRIANGLES)
        return given;
    rz_arena *arena = &reader->scene->arena;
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
    return normals == RZ_NORMALS_FLAT || rz_mesh_smooth_normals(mesh, arena) ? mesh : NULL;
}

/* Nodes that shared their parts still do: `done` maps the old ones to the new. */
static bool replace_parts(rz_reader *reader, rz_node *node, rz_normals normals, rz_table *done)
{
    uintptr_t key = (uintptr_t)node->parts;
    rz_part *parts = rz_table_find(done, &key, sizeof key);
    if (!parts) {
        parts = rz_arena_copy(&reader->scene->arena, node->parts, node->part_count, sizeof *parts);
        if (!parts || !rz_table_set(done, &key, sizeof key, parts))
            return false;
        for (uint32_t i = 0; i < node->part_count; i++) {
            parts[i].mesh = mesh_with_normals(reader, parts[i].mesh, normals);
            if (!parts[i].mesh)
                return false;
        }
    }
    node->parts = parts;
    return true;
}

static const rz_graph *with_normals(rz_reader *reader, const rz_graph *given, rz_normals normals)
{
    if (!given || normals == RZ_NORMALS_AS_GIVEN)
        return given;
    rz_arena *arena = &reader->scene->arena;
    rz_graph *graph = rz_arena_copy(arena, given, 1, sizeof *graph);
    rz_node *nodes = rz_arena_copy(arena, given->nodes, given->node_count, sizeof *nodes);
    rz_table done = {0};
    bool ok = graph && nodes;
    for (uint32_t i = 0; ok && i < given->node_count; i++)
        ok = nodes[i].part_count == 0 || replace_parts(reader, &nodes[i], normals, &done);
    rz_table_release(&done);
    if (!ok) {
        (void)rz_fail_memory(reader->error);
        return NULL;
    }
    graph->nodes = nodes;
    return graph;
}

const rz_graph *rz_read_model(rz_reader *reader, rz_file *file, rz_normals normals)
{
    return with_normals(reader, rz_read_any_format(reader, file), normals);
}

static model_variants *read_variants(rz_reader *reader, const char *path)
{
    rz_file file;
    model_variants *variants = rz_reader_allocate(reader, 1, sizeof *variants);
    if (!variants || !rz_file_read_named(reader, "", path, &file))
        return NULL;
    variants->graphs[RZ_NORMALS_AS_GIVEN] = rz_read_any_format(reader, &file);
    rz_file_release(&file);
    return variants->graphs[RZ_NORMALS_AS_GIVEN] ? variants : NULL;
}

static model_variants *find_variants(rz_reader *reader, const char *path)
{
    model_variants *variants = rz_table_find(&reader->models, path, strlen(path));
    if (variants)
        return variants;
    rz_path canonical;
    rz_path_canonical(path, &canonical);
    variants = rz_table_find(&reader->models, canonical.text, strlen(canonical.text));
    if (!variants)
        variants = read_variants(reader, path);
    if (variants &&
        !(rz_table_set(&reader->models, path, strlen(path), variants) &&
          rz_table_set(&reader->models, canonical.text, strlen(canonical.text), variants))) {
        (void)rz_fail_memory(reader->error);
        return NULL;
    }
    return variants;
}

const rz_graph *rz_read_named_model(rz_reader *reader, const char *referrer, const char *name,
                                    rz_normals normals)
{
    rz_path path;
    model_variants *variants =
        rz_path_join(reader, referrer, name, &path) ? find_variants(reader, path.text) : NULL;
    if (!variants)
        return NULL;
    if (!variants->graphs[normals])
        variants->graphs[normals] =
            with_normals(reader, variants->graphs[RZ_NORMALS_AS_GIVEN], normals);
    return variants->graphs[normals];
}
