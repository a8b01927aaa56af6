#include "scene/mesh/vertices.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/table.h"

/* ---- Welding ---- */

static uint64_t hash_vertex(const rz_vertex_array *arrays, size_t count, size_t vertex)
{
    uint64_t hash = 0;
    for (const rz_vertex_array *array = arrays; array < arrays + count; array++)
        for (size_t i = vertex * array->width; i < (vertex + 1) * array->width; i++) {
            float value = array->values[i] == 0 ? 0 : array->values[i]; /* -0 is 0 */
            uint32_t bits;
            memcpy(&bits, &value, sizeof bits);
            hash = (hash ^ bits) * 0x9e3779b97f4a7c15U;
            hash ^= hash >> 32;
        }
    return hash;
}

static bool same_vertex(const rz_vertex_array *arrays, size_t count, size_t a, size_t b)
{
    for (const rz_vertex_array *array = arrays; array < arrays + count; array++)
        for (size_t i = 0; i < array->width; i++)
            if (array->values[a * array->width + i] != array->values[b * array->width + i])
                return false;
    return true;
}

uint32_t *rz_weld_vertices(const rz_vertex_array *arrays, size_t array_count, size_t vertex_count)
{
    size_t size = 2;
    while (size < 2 * vertex_count)
        size *= 2;
    uint32_t *slots = rz_allocate_zeroed(size, sizeof *slots); /* a vertex plus one */
    uint32_t *welded = slots ? rz_allocate(vertex_count, sizeof *welded) : NULL;
    for (size_t i = 0; welded && i < vertex_count; i++) {
        size_t at = hash_vertex(arrays, array_count, i) & (size - 1);
        while (slots[at] && !same_vertex(arrays, array_count, i, slots[at] - 1))
            at = (at + 1) & (size - 1);
        if (!slots[at])
            slots[at] = (uint32_t)i + 1;
        welded[i] = slots[at] - 1;
    }
    free(slots);
    return welded;
}

/* ---- Splitting ---- */

typedef struct splitter {
    size_t old_count, count;
    uint32_t *groups;  /* of each vertex, old or new */
    uint32_t *sources; /* the old vertex that each new one copies */
    rz_table copies;   /* from an old vertex and a group to the copy's place in `groups` */
    rz_arena *arena;
    bool failed;
} splitter;

static uint32_t vertex_in_group(splitter *s, uint32_t vertex, uint32_t group)
{
    if (s->groups[vertex] == RZ_NO_GROUP)
        s->groups[vertex] = group;
    if (group == RZ_NO_GROUP || s->groups[vertex] == group)
        return vertex;
    const uint32_t key[] = {vertex, group};
    void **copy = rz_table_slot(&s->copies, key, sizeof key);
    if (!copy) {
        s->failed = true;
        return vertex;
    }
    if (!*copy) {
        s->sources[s->count - s->old_count] = vertex;
        s->groups[s->count] = group;
        *copy = &s->groups[s->count++];
    }
    return (uint32_t)((uint32_t *)*copy - s->groups);
}

/* The array of `size` bytes a vertex, with the new vertices after the old. NULL stays NULL. */
static void *extended(splitter *s, const void *old, size_t size)
{
    char *array = old ? rz_arena_allocate(s->arena, s->count, size) : NULL;
    s->failed |= old && !array;
    if (!array)
        return NULL;
    memcpy(array, old, s->old_count * size);
    for (size_t i = s->old_count; i < s->count; i++)
        memcpy(array + i * size, array + s->sources[i - s->old_count] * size, size);
    return array;
}

static void extend_targets(splitter *s, rz_mesh *mesh)
{
    mesh->targets =
        rz_arena_copy(s->arena, mesh->targets, mesh->target_count, sizeof *mesh->targets);
    s->failed |= !mesh->targets;
    for (uint32_t i = 0; !s->failed && i < mesh->target_count; i++) {
        rz_morph_target *target = &mesh->targets[i];
        target->positions = extended(s, target->positions, 3 * sizeof(float));
        target->normals = extended(s, target->normals, 3 * sizeof(float));
        target->tangents = extended(s, target->tangents, 3 * sizeof(float));
    }
}

static void extend_mesh(splitter *s, rz_mesh *mesh)
{
    mesh->vertex_count = (uint32_t)s->count;
    mesh->positions = extended(s, mesh->positions, 3 * sizeof(float));
    mesh->normals = extended(s, mesh->normals, 3 * sizeof(float));
    mesh->tangents = extended(s, mesh->tangents, 4 * sizeof(float));
    for (int set = 0; set < RZ_UV_SETS; set++)
        mesh->uvs[set] = extended(s, mesh->uvs[set], 2 * sizeof(float));
    mesh->colors = extended(s, mesh->colors, 4 * sizeof(float));
    mesh->joints = extended(s, mesh->joints, mesh->influences * sizeof *mesh->joints);
    mesh->weights = extended(s, mesh->weights, mesh->influences * sizeof *mesh->weights);
    if (mesh->target_count)
        extend_targets(s, mesh);
}

static void split(splitter *s, rz_mesh *mesh, const uint32_t *corner_groups)
{
    size_t corners = rz_mesh_corners(mesh);
    uint32_t *indices = NULL; /* until one changes */
    for (size_t i = 0; i < s->old_count; i++)
        s->groups[i] = RZ_NO_GROUP;
    for (size_t i = 0; !s->failed && i < corners; i++) {
        uint32_t vertex = vertex_in_group(s, mesh->indices[i], corner_groups[i]);
        if (vertex == mesh->indices[i])
            continue;
        if (!indices)
            indices = rz_arena_copy(s->arena, mesh->indices, corners, sizeof *indices);
        if (indices)
            indices[i] = vertex;
        else
            s->failed = true;
    }
    if (indices && !s->failed) {
        mesh->indices = indices;
        extend_mesh(s, mesh);
    }
}

uint32_t *rz_split_vertices(rz_mesh *mesh, const uint32_t *corner_groups, rz_arena *arena)
{
    size_t corners = rz_mesh_corners(mesh);
    splitter s = {.old_count = mesh->vertex_count, .count = mesh->vertex_count, .arena = arena};
    s.groups = rz_allocate(s.count + corners, sizeof *s.groups);
    s.sources = rz_allocate(corners, sizeof *s.sources);
    s.failed = !s.groups || !s.sources;
    if (!s.failed)
        split(&s, mesh, corner_groups);
    rz_table_release(&s.copies);
    free(s.sources);
    if (!s.failed)
        return s.groups;
    free(s.groups);
    return NULL;
}
