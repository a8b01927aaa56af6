#include "scene/add_tangents.h"

#include <string.h>

#include "base/memory.h"
#include "scene/mesh/tangents.h"
#include "scene/mesh_edit.h"
#include "scene/pointer_map.h"

/* A small file could ask for thousands of copies of a large mesh, each with its own transform. */
enum { MOST_COPIES = 32 };

typedef struct mesh_copies {
    int count;
    rz_tangent_source sources[MOST_COPIES];
    const rz_mesh *meshes[MOST_COPIES];
} mesh_copies;

typedef struct tangent_maker {
    rz_arena *arena;
    rz_pointer_map copies; /* a mesh_copies for each mesh */
} tangent_maker;

/* A material that replaces a model's own has only this one. */
static const rz_tangent_source plain_source = {0, {{1, 0}, {0, 1}}};

static bool uses_map(const rz_material *material, rz_map_role role)
{
    return material->maps[role].texture &&
           rz_property_applies(&rz_map_roles[role], material->shading);
}

/* False if the material needs no tangents. */
static bool find_source(const rz_material *material, rz_tangent_source *source)
{
    static const rz_map_role roles[] = {RZ_MAP_NORMAL, RZ_MAP_CLEARCOAT_NORMAL, RZ_MAP_ANISOTROPY};
    *source = plain_source;
    for (size_t i = 0; i < RZ_COUNT(roles); i++) {
        if (!uses_map(material, roles[i]))
            continue;
        const rz_map *map = &material->maps[roles[i]];
        source->uv_set = map->uv_set;
        for (int row = 0; map->transformed && row < 2; row++)
            memcpy(source->transform[row], map->transform[row], sizeof source->transform[row]);
        return true;
    }
    return material->shading == RZ_SHADING_PBR && material->anisotropy > 0;
}

static bool same_source(const rz_tangent_source *a, const rz_tangent_source *b)
{
    for (int i = 0; i < 4; i++)
        if (a->transform[i / 2][i % 2] != b->transform[i / 2][i % 2])
            return false;
    return a->uv_set == b->uv_set;
}

static const rz_mesh *with_tangents(tangent_maker *maker, const rz_mesh *mesh,
                                    const rz_tangent_source *source)
{
    if (mesh->tangents || !rz_mesh_can_have_tangents(mesh, source))
        return mesh;
    mesh_copies *copies = rz_pointer_map_record(&maker->copies, mesh, sizeof *copies);
    if (!copies)
        return NULL;
    for (int i = 0; i < copies->count; i++)
        if (same_source(&copies->sources[i], source))
            return copies->meshes[i];
    if (copies->count == MOST_COPIES)
        return mesh; /* each triangle then finds its own tangent as it is drawn */
    rz_mesh *copy = rz_arena_copy(maker->arena, mesh, 1, sizeof *mesh);
    if (!copy || !rz_mesh_smooth_tangents(copy, source, maker->arena))
        return NULL;
    copies->sources[copies->count] = *source;
    return copies->meshes[copies->count++] = copy;
}

static const rz_mesh *suit_own_material(void *maker, const rz_part *part)
{
    rz_tangent_source source;
    bool needs_them = part->material && find_source(part->material, &source);
    return needs_them ? with_tangents(maker, part->mesh, &source) : part->mesh;
}

static const rz_mesh *suit_replacement(void *maker, const rz_part *part)
{
    return with_tangents(maker, part->mesh, &plain_source);
}

static bool edit_object(rz_mesh_edit *edit, rz_node *node)
{
    return rz_edit_parts(edit, node) &&
           (!node->model || (node->model = rz_edit_model(edit, node->model)));
}

bool rz_add_tangents(rz_graph *graph, rz_arena *arena)
{
    tangent_maker maker = {.arena = arena};
    rz_mesh_edit own = {.replace = suit_own_material, .context = &maker, .arena = arena};
    rz_mesh_edit replaced = {.replace = suit_replacement, .context = &maker, .arena = arena};
    bool ok = true;
    for (uint32_t i = 0; ok && i < graph->node_count; i++) {
        rz_node *node = &graph->nodes[i];
        rz_tangent_source source;
        if (!node->material)
            ok = edit_object(&own, node);
        else if (find_source(node->material, &source))
            ok = edit_object(&replaced, node);
    }
    rz_mesh_edit_release(&own);
    rz_mesh_edit_release(&replaced);
    rz_pointer_map_release(&maker.copies);
    return ok;
}
