#include "scene/add_tangents.h"

#include <string.h>

#include "base/memory.h"
#include "scene/mesh/tangents.h"
#include "scene/shaders/shaders.h"

/* A small file could ask for thousands of copies of a large mesh, each with its own transform. */
enum { MOST_COPIES = 32 };

typedef struct rz_tangent_copy {
    rz_tangent_source source;
    rz_mesh mesh;
    struct rz_tangent_copy *next;
} tangent_copy;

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
    if (material->shaders)
        return rz_reads_attribute(material, RZ_FEED_TANGENT);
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

static const rz_mesh *with_tangents(const rz_mesh *mesh, const rz_tangent_source *source,
                                    rz_arena *arena)
{
    int count = 0;
    for (const tangent_copy *copy = mesh->cache.tangent_copies; copy; copy = copy->next, count++)
        if (same_source(&copy->source, source))
            return &copy->mesh;
    if (count == MOST_COPIES)
        return mesh; /* each triangle then finds its own tangent as it is drawn */
    tangent_copy *copy = rz_arena_allocate(arena, 1, sizeof *copy);
    if (!copy)
        return NULL;
    *copy = (tangent_copy){*source, rz_mesh_variant(mesh), mesh->cache.tangent_copies};
    copy->mesh.cache.arena = mesh->cache.arena;
    if (!rz_mesh_smooth_tangents(&copy->mesh, source, arena))
        return NULL;
    ((rz_mesh *)mesh)->cache.tangent_copies = copy;
    return &copy->mesh;
}

bool rz_needs_tangents(const rz_material *material)
{
    rz_tangent_source source;
    return find_source(material, &source);
}

const rz_mesh *rz_add_tangents(const rz_mesh *mesh, const rz_material *material, bool is_own,
                               rz_arena *arena)
{
    rz_tangent_source source;
    if (mesh->tangents || !material || !find_source(material, &source))
        return mesh;
    if (!is_own)
        source = plain_source;
    if (!rz_mesh_can_have_tangents(mesh, &source))
        return mesh;
    return with_tangents(mesh, &source, mesh->cache.arena ? mesh->cache.arena : arena);
}
