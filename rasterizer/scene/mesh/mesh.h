/* Geometry, as the pipeline reads it. */
#ifndef RZ_SCENE_MESH_MESH_H
#define RZ_SCENE_MESH_MESH_H

#include <rasterizer/build.h>

#include "base/arena.h"

enum { RZ_UV_SETS = 2 };

/* Offsets that a morph weight adds to each vertex: 3 floats a vertex, or NULL. */
typedef struct rz_morph_target {
    float *positions, *normals, *tangents;
} rz_morph_target;

/* Primitives of one kind over one set of vertices. Every array comes from base/memory.h or an
 * arena, for the slack after it. All but indices and positions may be NULL. */
typedef struct rz_mesh {
    rz_primitive primitive;
    uint32_t primitive_count, vertex_count;
    uint32_t *indices;      /* `primitive` of them for each primitive, all below vertex_count */
    float *positions;       /* x y z, finite, relative to `origin` */
    float *normals;         /* x y z; without them, and where they are zero, faces are flat */
    float *tangents;        /* x y z and the bitangent's sign; derived from the uvs if absent */
    float *uvs[RZ_UV_SETS]; /* u v, as the file gave them */
    float *colors;          /* linear r g b, and alpha */
    bool uvs_from_top;      /* v = 0 is an image's top, as in glTF, rather than its bottom */

    /* Zero, unless the mesh lies so far from zero that floats would lose its detail. */
    rz_vec3 origin;

    /* Skinning and morphing, which posing applies; the pipeline sees only the result. */
    uint32_t influences; /* joints and weights for each vertex */
    uint16_t *joints;
    float *weights;
    uint32_t target_count;
    rz_morph_target *targets;

    rz_box bounds;          /* of the positions that primitives use, relative to `origin` */
    bool uses_all_vertices; /* false if that is not known */

    struct rz_mesh_cache {
        rz_arena *arena; /* for copies and clusters; NULL stands for the scene's */
        struct rz_tangent_copy *tangent_copies;
        const struct rz_mesh *with_normals;
        uint64_t draws; /* how often the scene has placed it, which decides on `clusters` */
    } cache;
    const struct rz_clusters *clusters; /* or NULL */
} rz_mesh;

/* A copy that shares the arrays, and has nothing that was worked out from them. */
static inline rz_mesh rz_mesh_variant(const rz_mesh *mesh)
{
    rz_mesh copy = *mesh;
    copy.cache = (struct rz_mesh_cache){0};
    copy.clusters = NULL;
    return copy;
}

static inline size_t rz_mesh_corners(const rz_mesh *mesh)
{
    return (size_t)mesh->primitive_count * mesh->primitive;
}

/* The corner that follows this one in its triangle. */
static inline uint32_t rz_next_corner(uint32_t corner)
{
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

/* Sets `bounds` and `uses_all_vertices`, once the arrays are filled. */
void rz_mesh_finish(rz_mesh *mesh);

/* For each vertex, whether a primitive uses it. The caller frees it; NULL if memory runs out. */
bool *rz_mesh_find_used(const rz_mesh *mesh);

/* The origin for geometry within `box`: zero, unless the box is far away for its size. */
rz_vec3 rz_mesh_origin_for(const rz_box *box);

/* Sets `origin` and `positions` from x y z in double precision. */
bool rz_mesh_set_positions(rz_mesh *mesh, const double *positions, uint32_t vertex_count,
                           rz_arena *arena);

#endif
