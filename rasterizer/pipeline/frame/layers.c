#include "pipeline/frame/layers.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "math/vector.h"

enum { LONGEST_INSERTION = 32 };

bool rz_layers_add_bin(rz_layers *layers, const rz_tile_bin *bin)
{
    for (const rz_chunk *chunk = bin->first; chunk; chunk = chunk->next) {
        size_t count = (size_t)rz_chunk_count(bin, chunk);
        if (!rz_reserve(layers->triangles, layers->triangle_capacity,
                        layers->triangle_count + count))
            return false;
        memcpy(&layers->triangles[layers->triangle_count], chunk->triangles,
               count * sizeof chunk->triangles[0]);
        layers->triangle_count += count;
    }
    return true;
}

/* On a tie the earlier primitive counts as nearer, as it does in the z-buffer. */
static int farthest_first(const void *first, const void *second)
{
    const rz_layer_entry *a = first, *b = second;
    if (a->depth != b->depth)
        return a->depth < b->depth ? -1 : 1;
    if (a->id != b->id)
        return a->id > b->id ? -1 : 1;
    return (a->item > b->item) - (a->item < b->item);
}

static void sort(rz_layer_entry *entries, size_t count)
{
    if (count > LONGEST_INSERTION) {
        qsort(entries, count, sizeof *entries, farthest_first);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        rz_layer_entry entry = entries[i];
        size_t place = i;
        for (; place > 0 && farthest_first(&entry, &entries[place - 1]) < 0; place--)
            entries[place] = entries[place - 1];
        entries[place] = entry;
    }
}

/* The depth of the triangle's plane at (x, y), kept within its corners' own. */
static float depth_near(const rz_screen_triangle *t, double x, double y)
{
    double sum = 0, area = 0, least = INFINITY, most = -INFINITY;
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        double weight = (t->x[j] - x) * (t->y[k] - y) - (t->x[k] - x) * (t->y[j] - y);
        sum += weight * t->depth[i];
        area += weight;
        least = rz_min(t->depth[i], least);
        most = rz_max(t->depth[i], most);
    }
    return (float)rz_clamp(sum / area, least, most);
}

bool rz_layers_sort_triangles(rz_layers *layers, int32_t x, int32_t y)
{
    size_t count = layers->triangle_count;
    if (!rz_reserve(layers->entries, layers->entry_capacity, count) ||
        !rz_reserve(layers->sorted, layers->sorted_capacity, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        const rz_screen_triangle *triangle = &layers->triangles[i];
        layers->entries[i] =
            (rz_layer_entry){depth_near(triangle, x, y), triangle->id, 0, (uint32_t)i};
    }
    sort(layers->entries, count);
    for (size_t i = 0; i < count; i++)
        layers->sorted[i] = layers->triangles[layers->entries[i].item];
    return true;
}

bool rz_layers_sort_entries(rz_layers *layers, size_t slot_count)
{
    if (!rz_reserve(layers->starts, layers->start_capacity, slot_count + 1) ||
        !rz_reserve(layers->ordered, layers->ordered_capacity, layers->entry_count + 1))
        return false;
    size_t *starts = memset(layers->starts, 0, (slot_count + 1) * sizeof *starts);
    for (size_t i = 0; i < layers->entry_count; i++)
        starts[layers->entries[i].slot + 1]++;
    for (size_t slot = 0; slot < slot_count; slot++)
        starts[slot + 1] += starts[slot];
    for (size_t i = 0; i < layers->entry_count; i++)
        layers->ordered[starts[layers->entries[i].slot]++] = layers->entries[i];

    /* Each start has moved on to its slot's end. */
    for (size_t slot = 0, first = 0; slot < slot_count; first = starts[slot++])
        sort(&layers->ordered[first], starts[slot] - first);
    return true;
}

void rz_layers_release(rz_layers *layers)
{
    free(layers->triangles);
    free(layers->sorted);
    free(layers->entries);
    free(layers->ordered);
    free(layers->colors);
    free(layers->starts);
}
