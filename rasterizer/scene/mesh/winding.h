/* Finding the triangles that are wound against their neighbours. */
#ifndef RZ_SCENE_MESH_WINDING_H
#define RZ_SCENE_MESH_WINDING_H

#include "scene/mesh/mesh.h"

/* Searching among neighbours would slow the loading of a larger scan. */
enum { RZ_MOST_SEARCHED_CORNERS = 3 << 20 };

typedef enum rz_winding { RZ_WINDING_UNSEEN, RZ_WINDING_USUAL, RZ_WINDING_REVERSED } rz_winding;

/* It may be used for one list of triangles after another. */
typedef struct rz_winding_finder {
    uint8_t *windings;         /* the result: an rz_winding for each triangle */
    const uint32_t *positions; /* of each corner */
    uint32_t *newest;          /* at each position, a corner's number plus one, or 0 */
    uint32_t *older;           /* the same for each corner: another at its position */
    uint32_t *queue;           /* triangles */
} rz_winding_finder;

/* False if memory runs out. Release it either way. */
bool rz_winding_finder_begin(rz_winding_finder *finder, size_t position_count, size_t most_corners);

/* In each connected surface, those that are wound like the fewer are RZ_WINDING_REVERSED. */
void rz_find_windings(rz_winding_finder *finder, const uint32_t *positions, uint32_t corners);

void rz_winding_finder_release(rz_winding_finder *finder);

/* Gives the mesh new indices if any triangle needs reversing, and then sets *changed. False if
 * memory runs out. */
bool rz_mesh_unify_winding(rz_mesh *mesh, rz_arena *arena, bool *changed);

static inline void rz_reverse_corners(uint32_t corners[3])
{
    uint32_t first = corners[0];
    corners[0] = corners[2];
    corners[2] = first;
}

#endif
