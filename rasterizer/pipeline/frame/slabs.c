#include "pipeline/frame/slabs.h"

#include <stdlib.h>

#include "base/memory.h"

/* The first is too small for a huge page, which a small scene could not repay. */
static size_t slab_size(size_t index)
{
    return (index == 0 ? 512 << 10 : 2 << 20) - RZ_CACHE_LINE;
}

void *rz_slabs_take(rz_slabs *slabs, size_t size)
{
    if (slabs->used + size > slab_size(slabs->current)) {
        slabs->current++;
        slabs->used = 0;
    }
    while (slabs->count <= slabs->current) {
        if (!rz_reserve(slabs->slabs, slabs->capacity, slabs->count + 1))
            return NULL;
        char *slab = rz_allocate(slab_size(slabs->count), 1);
        if (!slab)
            return NULL;
        slabs->slabs[slabs->count++] = slab;
    }
    slabs->used += size;
    return slabs->slabs[slabs->current] + slabs->used - size;
}

void rz_slabs_rewind(rz_slabs *slabs)
{
    slabs->current = slabs->used = 0;
}

void rz_slabs_release(rz_slabs *slabs)
{
    for (size_t i = 0; i < slabs->count; i++)
        free(slabs->slabs[i]);
    free(slabs->slabs);
    *slabs = (rz_slabs){0};
}
