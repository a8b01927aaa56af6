/* A linear allocator: memory that is handed out in order, then all taken back and used again. */
#ifndef RZ_ACCEL_LINEAR_ALLOCATOR_H
#define RZ_ACCEL_LINEAR_ALLOCATOR_H

#include <stddef.h>

typedef struct rz_linear_allocator {
    char **slabs;
    size_t count, capacity;
    size_t current, used; /* the slab being handed out, and how much of it is gone */
} rz_linear_allocator;

/* Uninitialised, and on a cache line if every `size` is a multiple of one; at most 1 MiB. */
void *rz_linear_allocate(rz_linear_allocator *memory, size_t size);
void rz_linear_rewind(rz_linear_allocator *memory);
void rz_linear_release(rz_linear_allocator *memory);

#endif
