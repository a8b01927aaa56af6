#include "accel/linear_allocator.h"

#include <stdlib.h>

#include "base/memory.h"

/* The first two are too small for a huge page, which a small scene could not repay. */
static size_t slab_size(size_t index)
{
    return (index == 0 ? 128 << 10 : index == 1 ? 512 << 10 : 2 << 20) - RZ_CACHE_LINE;
}

void *rz_linear_allocate(rz_linear_allocator *memory, size_t size)
{
    while (memory->used + size > slab_size(memory->current)) {
        memory->current++;
        memory->used = 0;
    }
    while (memory->count <= memory->current) {
        if (!rz_reserve(memory->slabs, memory->capacity, memory->count + 1))
            return NULL;
        char *slab = rz_allocate(slab_size(memory->count), 1);
        if (!slab)
            return NULL;
        memory->slabs[memory->count++] = slab;
    }
    memory->used += size;
    return memory->slabs[memory->current] + memory->used - size;
}

void rz_linear_rewind(rz_linear_allocator *memory)
{
    memory->current = memory->used = 0;
}

void rz_linear_release(rz_linear_allocator *memory)
{
    for (size_t i = 0; i < memory->count; i++)
        free(memory->slabs[i]);
    free(memory->slabs);
    *memory = (rz_linear_allocator){0};
}
