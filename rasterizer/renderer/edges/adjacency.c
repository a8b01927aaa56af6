#include "renderer/edges/adjacency.h"

#include <stdlib.h>

#include "base/memory.h"
#include "scene/mesh/vertices.h"

typedef struct matcher {
    const rz_mesh *mesh;
    uint32_t *welded;
    uint32_t *slots; /* a hash table of edges' numbers plus 1 */
    size_t slot_count;
    rz_shared_edge *edges;
    bool *is_crowded;
    size_t count;
} matcher;

static uint32_t vertex_at(const matcher *m, uint32_t corner)
{
    return m->welded[m->mesh->indices[corner]];
}

static uint64_t key_of(const matcher *m, uint32_t corner)
{
    uint64_t a = vertex_at(m, corner), b = vertex_at(m, rz_next_corner(corner));
    return a < b ? a << 32 | b : b << 32 | a;
}

static void add_edge(matcher *m, uint32_t corner)
{
    uint64_t key = key_of(m, corner);
    size_t slot = (key * 0x9e3779b97f4a7c15U >> 24) & (m->slot_count - 1);
    while (m->slots[slot] && key_of(m, m->edges[m->slots[slot] - 1].first) != key)
        slot = (slot + 1) & (m->slot_count - 1);
    if (!m->slots[slot]) {
        m->edges[m->count++] = (rz_shared_edge){corner, RZ_NO_CORNER, false};
        m->slots[slot] = (uint32_t)m->count;
        return;
    }
    rz_shared_edge *edge = &m->edges[m->slots[slot] - 1];
    bool *is_crowded = &m->is_crowded[m->slots[slot] - 1];
    *is_crowded |= edge->second != RZ_NO_CORNER;
    edge->second = *is_crowded ? RZ_NO_CORNER : corner;
    edge->winds_against = vertex_at(m, corner) == vertex_at(m, edge->first);
}

bool rz_find_adjacency(const rz_mesh *mesh, rz_arena *arena, rz_adjacency *adjacency)
{
    size_t corners = rz_mesh_corners(mesh);
    matcher m = {.mesh = mesh, .slot_count = 4};
    while (m.slot_count < corners + corners / 4)
        m.slot_count *= 2;
    m.welded = rz_weld_vertices(&(rz_vertex_array){mesh->positions, 3}, 1, mesh->vertex_count);
    m.slots = rz_allocate_zeroed(m.slot_count, sizeof *m.slots);
    m.is_crowded = rz_allocate_zeroed(corners, sizeof *m.is_crowded);
    m.edges = rz_allocate(corners, sizeof *m.edges);
    bool made = m.edges && rz_arena_adopt(arena, m.edges) && m.welded && m.slots && m.is_crowded &&
                corners < RZ_NO_CORNER;
    for (uint32_t first = 0; made && first < corners; first += 3) {
        uint32_t a = vertex_at(&m, first), b = vertex_at(&m, first + 1),
                 c = vertex_at(&m, first + 2);
        for (uint32_t i = 0; i < 3 && a != b && b != c && c != a; i++)
            add_edge(&m, first + i);
    }
    *adjacency = (rz_adjacency){m.edges, m.count};
    free(m.welded);
    free(m.slots);
    free(m.is_crowded);
    return made;
}
