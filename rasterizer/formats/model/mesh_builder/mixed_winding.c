/* Neighbours that are wound alike run along their shared edge in opposite directions. Where they
 * do not, the normals that smoothing adds up would cancel. */
#include <stdlib.h>

#include "formats/model/mesh_builder/faces.h"

typedef enum state { UNSEEN, LIKE_SEED, UNLIKE_SEED } state;

/* Corners are numbered from `first`, within one run. */
typedef struct surface {
    rz_mesh_builder *builder;
    size_t first;
    const uint32_t *positions; /* of each corner */
    uint32_t *newest;          /* at each position, a corner's number plus one, or 0 */
    uint32_t *older;           /* the same for each corner: another at its position */
    uint32_t *queue;           /* triangles */
    uint8_t *states;
    bool changed;
} surface;

static uint32_t next_corner(uint32_t corner)
{
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

/* The one other triangle on the edge that leaves `corner`, or RZ_NO_INDEX. */
static uint32_t find_neighbour(const surface *s, uint32_t corner, bool *is_unlike)
{
    enum { LONGEST_SEARCH = 64 };
    uint32_t to = s->positions[next_corner(corner)], found = RZ_NO_INDEX;
    uint32_t link = s->newest[s->positions[corner]];
    for (int i = 0; link && i < LONGEST_SEARCH; i++, link = s->older[link - 1]) {
        uint32_t other = link - 1, after = next_corner(other);
        bool runs_along = s->positions[after] == to;
        if (other / 3 == corner / 3 || !(runs_along || s->positions[next_corner(after)] == to))
            continue;
        if (found != RZ_NO_INDEX)
            return RZ_NO_INDEX;
        found = other / 3;
        *is_unlike = runs_along;
    }
    return found;
}

/* Visits all that is joined to the seed, and leaves UNLIKE_SEED on the smaller party. */
static void flood(surface *s, uint32_t seed)
{
    size_t count = 1, unlike = 0;
    s->queue[0] = seed;
    s->states[seed] = LIKE_SEED;
    for (size_t i = 0; i < count; i++) {
        uint32_t triangle = s->queue[i];
        bool is_unlike_seed = s->states[triangle] == UNLIKE_SEED, differs = false;
        unlike += is_unlike_seed;
        for (uint32_t k = 0; k < 3; k++) {
            uint32_t other = find_neighbour(s, 3 * triangle + k, &differs);
            if (other == RZ_NO_INDEX || s->states[other] != UNSEEN)
                continue;
            s->states[other] = differs != is_unlike_seed ? UNLIKE_SEED : LIKE_SEED;
            s->queue[count++] = other;
        }
    }
    for (size_t i = 0; 2 * unlike > count && i < count; i++)
        s->states[s->queue[i]] = s->states[s->queue[i]] == LIKE_SEED ? UNLIKE_SEED : LIKE_SEED;
}

static void unify_run(surface *s, size_t run)
{
    s->first = s->builder->runs[run].first;
    s->positions = s->builder->channels[RZ_POSITION].indices + s->first;
    uint32_t corners = (uint32_t)(rz_run_end(s->builder, run) - s->first);
    for (uint32_t i = 0; i < corners; i++) {
        s->older[i] = s->newest[s->positions[i]];
        s->newest[s->positions[i]] = i + 1;
        s->states[i / 3] = UNSEEN;
    }
    for (uint32_t i = 0; i < corners / 3; i++)
        if (s->states[i] == UNSEEN)
            flood(s, i);
    for (size_t i = 0; i < corners; i++)
        s->newest[s->positions[i]] = 0;
    for (size_t i = 0; i < corners / 3; i++) {
        if (s->states[i] == UNLIKE_SEED) {
            rz_reverse_triangle(s->builder, s->first + 3 * i);
            s->changed = true;
        }
    }
}

static bool needs_unifying(const rz_run *run)
{
    return run->primitive == RZ_TRIANGLES && run->smoothing != 0 && !run->is_doubled;
}

bool rz_unify_winding(rz_mesh_builder *builder)
{
    size_t run = 0, corners = builder->corner_count;
    while (run < builder->run_count && !needs_unifying(&builder->runs[run]))
        run++;
    if (run == builder->run_count || builder->channels[RZ_NORMAL].count > 0 ||
        corners > RZ_MOST_SEARCHED_CORNERS)
        return true;
    surface s = {.builder = builder,
                 .newest =
                     rz_allocate_zeroed(builder->channels[RZ_POSITION].count, sizeof *s.newest),
                 .older = rz_allocate(corners, sizeof *s.older),
                 .queue = rz_allocate(corners / 3, sizeof *s.queue),
                 .states = rz_allocate(corners / 3, 1)};
    bool ok = s.newest && s.older && s.queue && s.states;
    for (; ok && run < builder->run_count; run++)
        if (needs_unifying(&builder->runs[run]))
            unify_run(&s, run);
    free(s.newest);
    free(s.older);
    free(s.queue);
    free(s.states);
    if (!ok)
        return rz_fail_memory(builder->reader->error);
    return !s.changed ||
           rz_reader_note(builder->reader, builder->path,
                          "faces that are wound against their neighbours are reversed");
}
