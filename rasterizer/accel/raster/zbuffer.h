/* The depth test of pipeline/raster/depth_test.c, on a tile's z-buffer. */
#ifndef RZ_ACCEL_RASTER_ZBUFFER_H
#define RZ_ACCEL_RASTER_ZBUFFER_H

#include "accel/tile.h"

/* `slot` is the first of LANES samples. */
INLINED mask is_nearer(const rz_zbuffer *z, ptrdiff_t slot, floats depth, ints id)
{
    floats stored = load(&z->depth[slot]);
    return less(stored, depth) | (at_most(stored, depth) & less_ints(id, load_ints(&z->ids[slot])));
}

INLINED void write_nearest(const rz_zbuffer *z, ptrdiff_t slot, mask wins, floats depth, ints id)
{
    store(&z->depth[slot], choose(wins, depth, load(&z->depth[slot])));
    store_ints(&z->ids[slot], choose_ints(wins, id, load_ints(&z->ids[slot])));
}

INLINED ints read_centroids(const rz_zbuffer *z, int sample, int at)
{
    return load_ints(&z->centroids[sample / 4 * RZ_PLANE + at]) >> sample % 4 * 8 & 255;
}

/* For all the samples of the vector of pixels at `at`, given where each was won. */
INLINED void write_centroids(const rz_zbuffer *z, int samples, int at, const mask *wins,
                             ints centroid)
{
    for (int plane = 0; plane < samples / 4; plane++, wins += 4) {
        ints bytes = splat_int(0);
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++)
            bytes |= choose_ints(wins[i], splat_int((int32_t)(255U << 8 * i)), splat_int(0));
        int32_t *stored = &z->centroids[plane * RZ_PLANE + at];
        store_ints(stored, (load_ints(stored) & ~bytes) | (centroid * 0x01010101 & bytes));
    }
}

/* The same for one sample, where lanes hold different triangles that may meet at a pixel. */
INLINED void keep_if_nearer(const rz_zbuffer *z, int samples, int sample, int at, float depth,
                            int32_t id, int centroid)
{
    int slot = sample * RZ_PLANE + at;
    if (!(z->depth[slot] <= depth) || (z->depth[slot] == depth && id >= z->ids[slot]))
        return;
    z->depth[slot] = depth;
    z->ids[slot] = id;
    if (samples > 1)
        ((uint8_t *)&z->centroids[sample >= 4 ? RZ_PLANE + at : at])[sample & 3] =
            (uint8_t)centroid;
}

#endif
