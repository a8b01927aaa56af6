#include "scene/add_normals.h"

#include "scene/mesh/creases.h"
#include "scene/shaders/shaders.h"

/* Less than can be seen, but enough that rounding does not split a flat polygon. */
#define FLAT_DEGREES 0.1

bool rz_needs_normals(const rz_material *material)
{
    return rz_reads_attribute(material, RZ_FEED_NORMAL) ||
           rz_reads_attribute(material, RZ_FEED_TANGENT);
}

const rz_mesh *rz_add_normals(const rz_mesh *mesh, const rz_material *material, rz_arena *arena)
{
    if (mesh->normals || mesh->primitive != RZ_TRIANGLES || !material ||
        !rz_needs_normals(material))
        return mesh;
    if (mesh->cache.with_normals)
        return mesh->cache.with_normals;
    rz_mesh variant = rz_mesh_variant(mesh);
    variant.cache.arena = mesh->cache.arena;
    arena = mesh->cache.arena ? mesh->cache.arena : arena;
    if (!rz_mesh_crease_normals(&variant, FLAT_DEGREES, arena))
        return NULL;
    return ((rz_mesh *)mesh)->cache.with_normals =
               rz_arena_copy(arena, &variant, 1, sizeof variant);
}
