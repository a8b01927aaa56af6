/* Large buffers that a frame needs for a while. The next frame asks for much the same ones in the
 * same order, and gets the same memory, which costs no page faults. */
#ifndef RZ_SCRATCH_H
#define RZ_SCRATCH_H

#include <stddef.h>

/* Zeroed, it is empty. */
typedef struct rz_scratch {
    struct rz_scratch_buffer {
        void *memory;
        size_t size;
    } * buffers;
    size_t count, capacity, used;
} rz_scratch;

/* An uninitialised array, as from rz_allocate, until the next rewind. NULL if memory runs out. */
void *rz_scratch_take(rz_scratch *scratch, size_t count, size_t size);

void rz_scratch_rewind(rz_scratch *scratch);

/* Rewinds, and gives back the small buffers. They are cheap to get again, and whoever takes the
 * picture can use their memory. */
void rz_scratch_trim(rz_scratch *scratch);

void rz_scratch_release(rz_scratch *scratch);

#endif
