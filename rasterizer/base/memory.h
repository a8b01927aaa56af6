/* Allocation. Everything here is released with free(), and fails with NULL or false. */
#ifndef RZ_BASE_MEMORY_H
#define RZ_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

#define RZ_COUNT(array) (sizeof(array) / sizeof((array)[0]))

enum {
    RZ_CACHE_LINE = 64,
    RZ_HUGE_PAGE = 2 << 20,
    /* Readable bytes after every array from here: vector code loads 16 where it needs 12. */
    RZ_SLACK = 16,
};

/* An uninitialised array on a cache line, checked for overflow. A large one asks for huge pages,
 * because page faults are most of what fresh memory costs. */
void *rz_allocate(size_t count, size_t size);
void *rz_allocate_zeroed(size_t count, size_t size);

/* Makes room for `needed` items in the growing array whose address is `array`, keeping its
 * contents. It starts as NULL with a capacity of 0, and is left as it was on failure. */
bool rz_grow(void *array, size_t *capacity, size_t needed, size_t size);

#define rz_reserve(array, capacity, needed) \
    ((needed) <= (capacity) || rz_grow(&(array), &(capacity), needed, sizeof(array)[0]))

#endif
