/* The z-buffer: the nearest wins, and on an exact tie whichever comes first in the file. The order
 * in which triangles arrive makes no difference. */
#ifndef RZ_PIPELINE_ZBUFFER_H
#define RZ_PIPELINE_ZBUFFER_H

#include "pipeline/tile.h"

/* `slot` is the first of LANES samples. */
INLINED mask is_nearer(const rz_zbuffer *z, int slot, floats depth, ints id)
{
    floats stored = load(&z->depth[slot]);
    return less(stored, depth) | (at_most(stored, depth) & less_ints(id, load_ints(&z->ids[slot])));
}

INLINED void write_nearest(const rz_zbuffer *z, int slot, mask wins, floats depth, ints id)
{
    store(&z->depth[slot], choose(wins, depth, load(&z->depth[slot])));
    store_ints(&z->ids[slot], choose_ints(wins, id, load_ints(&z->ids[slot])));
}

INLINED void write_spots(const rz_zbuffer *z, int slot, mask wins, ints spot)
{
    store_ints(&z->spots[slot], choose_ints(wins, spot, load_ints(&z->spots[slot])));
}

INLINED void replace_if(int32_t *stored, int32_t all_ones, int32_t value)
{
    *stored ^= (*stored ^ value) & all_ones;
}

/* The same for one sample, where lanes hold different triangles that may meet at a pixel. It has no
 * branch, since the outcome cannot be predicted. */
INLINED void keep_if_nearer(const rz_zbuffer *z, int samples, int slot, float depth, int32_t id,
                            int spot)
{
    int32_t bits,
        wins = -((z->depth[slot] < depth) | ((z->depth[slot] <= depth) & (id < z->ids[slot])));
    memcpy(&bits, &depth, sizeof bits);
    replace_if((int32_t *)&z->depth[slot], wins, bits);
    replace_if(&z->ids[slot], wins, id);
    if (samples > 1)
        replace_if(&z->spots[slot], wins, spot);
}

#endif
