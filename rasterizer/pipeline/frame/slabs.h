/* Scratch memory that is handed out in order, then all taken back and used again. */
#ifndef RZ_PIPELINE_FRAME_SLABS_H
#define RZ_PIPELINE_FRAME_SLABS_H

#include <stddef.h>

typedef struct rz_slabs {
    char **slabs;
    size_t count, capacity;
    size_t current, used; /* the slab being handed out, and how much of it is gone */
} rz_slabs;

/* Uninitialised, and on a cache line if every `size` is a multiple of one; at most 1 MiB. */
void *rz_slabs_take(rz_slabs *slabs, size_t size);
void rz_slabs_rewind(rz_slabs *slabs);
void rz_slabs_release(rz_slabs *slabs);

#endif
