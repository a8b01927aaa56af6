#include "pipeline/raster/bin.h"

#include "base/memory.h"

void rz_bin(const rz_triangles *triangles)
{
    rz_bins *bins = triangles->bins;
    rz_triangle_list *bin = &bins->queues[triangles->draw->queue];
    if (!rz_reserve(bin->triangles, bin->capacity, bin->count + 1)) {
        bins->out_of_memory = true;
        return;
    }
    bin->triangles[bin->count++] = (rz_screen_triangle){
        .id = triangles->id,
        .x = {triangles->x[0], triangles->x[1], triangles->x[2]},
        .y = {triangles->y[0], triangles->y[1], triangles->y[2]},
        .depth = {triangles->ndc[0].z, triangles->ndc[1].z, triangles->ndc[2].z},
        .flags = triangles->flags,
        .first_piece = (uint32_t)triangles->first_piece,
    };
}
