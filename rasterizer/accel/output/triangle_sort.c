#include "accel/output/triangle_sort.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "math/vector.h"

bool rz_triangle_sort_add(rz_triangle_sort *sort, const rz_tile_bin *bin)
{
    for (const rz_chunk *chunk = bin->first; chunk; chunk = chunk->next) {
        size_t count = (size_t)rz_chunk_count(bin, chunk);
        if (!rz_reserve(sort->triangles, sort->capacity, sort->count + count))
            return false;
        memcpy(&sort->triangles[sort->count], chunk->triangles, count * sizeof chunk->triangles[0]);
        sort->count += count;
    }
    return true;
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

bool rz_triangle_sort_run(rz_triangle_sort *sort, rz_subpixel point)
{
    if (!rz_reserve(sort->keys, sort->key_capacity, sort->count) ||
        !rz_reserve(sort->sorted, sort->sorted_capacity, sort->count))
        return false;
    for (size_t i = 0; i < sort->count; i++) {
        const rz_screen_triangle *triangle = &sort->triangles[i];
        sort->keys[i] = (rz_a_buffer_entry){depth_near(triangle, point.x, point.y), triangle->id, 0,
                                            (uint32_t)i};
    }
    rz_sort_back_to_front(sort->keys, sort->count);
    for (size_t i = 0; i < sort->count; i++)
        sort->sorted[i] = sort->triangles[sort->keys[i].item];
    return true;
}

void rz_triangle_sort_release(rz_triangle_sort *sort)
{
    free(sort->triangles);
    free(sort->sorted);
    free(sort->keys);
}
