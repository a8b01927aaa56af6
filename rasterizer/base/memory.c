#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

static bool padded_size(size_t count, size_t size, size_t *bytes)
{
    if (__builtin_mul_overflow(count, size, bytes) || *bytes > PTRDIFF_MAX / 2)
        return false;
    *bytes += RZ_SLACK;
    return true;
}

void *rz_allocate(size_t count, size_t size)
{
    size_t bytes;
    if (!padded_size(count, size, &bytes))
        return NULL;
    size_t alignment = bytes >= RZ_HUGE_PAGE / 8 * 5 ? RZ_HUGE_PAGE : RZ_CACHE_LINE;
    bytes = (bytes + alignment - 1) / alignment * alignment;
    void *memory = aligned_alloc(alignment, bytes);
#ifdef MADV_HUGEPAGE
    if (memory && alignment == RZ_HUGE_PAGE)
        madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return memory;
}

void *rz_allocate_zeroed(size_t count, size_t size)
{
    void *memory = rz_allocate(count, size);
    return memory ? memset(memory, 0, count * size) : NULL;
}

bool rz_grow(void *array, size_t *capacity, size_t needed, size_t size)
{
    if (needed <= *capacity)
        return true;
    size_t count = needed > 2 * *capacity ? needed : 2 * *capacity;
    size_t bytes;
    if (!padded_size(count, size, &bytes))
        return false;
    void *items;
    memcpy(&items, array, sizeof items);
    items = items ? realloc(items, bytes) : rz_allocate(count, size);
    if (!items)
        return false;
    memcpy(array, &items, sizeof items);
    *capacity = count;
    return true;
}
