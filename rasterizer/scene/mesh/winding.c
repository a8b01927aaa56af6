/* Neighbours that are wound alike run along their shared edge in opposite directions. Where they
 * do not, the normals that smoothing adds up would cancel. */
#include "scene/mesh/winding.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "scene/mesh/vertices.h"

#define NONE UINT32_MAX

/* The one other triangle on the edge that leaves `corner`, or NONE. */
static uint32_t find_neighbour(const rz_winding_finder *s, uint32_t corner, bool *is_unlike)
{
    enum { LONGEST_SEARCH = 64 };
    uint32_t to = s->positions[rz_next_corner(corner)], found = NONE;
    uint32_t link = s->newest[s->positions[corner]];
    for (int i = 0; link && i < LONGEST_SEARCH; i++, link = s->older[link - 1]) {
        uint32_t other = link - 1, after = rz_next_corner(other);
        bool runs_along = s->positions[after] == to;
        if (other / 3 == corner / 3 || !(runs_along || s->positions[rz_next_corner(after)] == to))
            continue;
        if (found != NONE)
            return NONE;
        found = other / 3;
        *is_unlike = runs_along;
    }
    return found;
}

/* Visits all that is joined to the seed, and leaves RZ_WINDING_REVERSED on the smaller party. */
static void flood(rz_winding_finder *s, uint32_t seed)
{
    size_t count = 1, unlike = 0;
    s->queue[0] = seed;
    s->windings[seed] = RZ_WINDING_USUAL;
    for (size_t i = 0; i < count; i++) {
        uint32_t triangle = s->queue[i];
        bool is_unlike_seed = s->windings[triangle] == RZ_WINDING_REVERSED, differs = false;
        unlike += is_unlike_seed;
        for (uint32_t k = 0; k < 3; k++) {
            uint32_t other = find_neighbour(s, 3 * triangle + k, &differs);
            if (other == NONE || s->windings[other] != RZ_WINDING_UNSEEN)
                continue;
            s->windings[other] = differs != is_unlike_seed ? RZ_WINDING_REVERSED : RZ_WINDING_USUAL;
            s->queue[count++] = other;
        }
    }
    for (size_t i = 0; 2 * unlike > count && i < count; i++)
        s->windings[s->queue[i]] =
            s->windings[s->queue[i]] == RZ_WINDING_USUAL ? RZ_WINDING_REVERSED : RZ_WINDING_USUAL;
}

bool rz_winding_finder_begin(rz_winding_finder *finder, size_t position_count, size_t most_corners)
{
    *finder = (rz_winding_finder){.windings = rz_allocate(most_corners / 3, 1),
                                  .newest = rz_allocate_zeroed(position_count, sizeof(uint32_t)),
                                  .older = rz_allocate(most_corners, sizeof(uint32_t)),
                                  .queue = rz_allocate(most_corners / 3, sizeof(uint32_t))};
    return finder->windings && finder->newest && finder->older && finder->queue;
}

void rz_find_windings(rz_winding_finder *finder, const uint32_t *positions, uint32_t corners)
{
    finder->positions = positions;
    for (uint32_t i = 0; i < corners; i++) {
        finder->older[i] = finder->newest[positions[i]];
        finder->newest[positions[i]] = i + 1;
        finder->windings[i / 3] = RZ_WINDING_UNSEEN;
    }
    for (uint32_t i = 0; i < corners / 3; i++)
        if (finder->windings[i] == RZ_WINDING_UNSEEN)
            flood(finder, i);
    for (size_t i = 0; i < corners; i++)
        finder->newest[positions[i]] = 0;
}

void rz_winding_finder_release(rz_winding_finder *finder)
{
    free(finder->windings);
    free(finder->newest);
    free(finder->older);
    free(finder->queue);
}

static bool reverse_triangles(rz_mesh *mesh, const uint8_t *windings, rz_arena *arena,
                              bool *changed)
{
    if (!memchr(windings, RZ_WINDING_REVERSED, mesh->primitive_count))
        return true;
    uint32_t *indices = rz_arena_copy(arena, mesh->indices, rz_mesh_corners(mesh), sizeof *indices);
    if (!indices)
        return false;
    for (size_t i = 0; i < mesh->primitive_count; i++)
        if (windings[i] == RZ_WINDING_REVERSED)
            rz_reverse_corners(&indices[3 * i]);
    mesh->indices = indices;
    return *changed = true;
}

bool rz_mesh_unify_winding(rz_mesh *mesh, rz_arena *arena, bool *changed)
{
    size_t corners = rz_mesh_corners(mesh);
    if (mesh->primitive != RZ_TRIANGLES || corners > RZ_MOST_SEARCHED_CORNERS)
        return true;
    uint32_t *welded =
        rz_weld_vertices(&(rz_vertex_array){mesh->positions, 3}, 1, mesh->vertex_count);
    uint32_t *positions = rz_allocate(corners, sizeof *positions);
    rz_winding_finder finder;
    bool ok = rz_winding_finder_begin(&finder, mesh->vertex_count, corners) && welded && positions;
    if (ok) {
        for (size_t i = 0; i < corners; i++)
            positions[i] = welded[mesh->indices[i]];
        rz_find_windings(&finder, positions, (uint32_t)corners);
        ok = reverse_triangles(mesh, finder.windings, arena, changed);
    }
    rz_winding_finder_release(&finder);
    free(positions);
    free(welded);
    return ok;
}
