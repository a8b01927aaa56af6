#include "renderer/scratch.h"

#include <stdlib.h>

#include "base/memory.h"

void *rz_scratch_take(rz_scratch *scratch, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) ||
        !rz_reserve(scratch->buffers, scratch->capacity, scratch->used + 1))
        return NULL;
    if (scratch->used == scratch->count)
        scratch->buffers[scratch->count++] = (struct rz_scratch_buffer){0};
    struct rz_scratch_buffer *buffer = &scratch->buffers[scratch->used++];
    if (!buffer->memory || buffer->size < bytes) {
        free(buffer->memory);
        *buffer = (struct rz_scratch_buffer){rz_allocate(bytes, 1), bytes};
    }
    return buffer->memory;
}

void rz_scratch_rewind(rz_scratch *scratch)
{
    scratch->used = 0;
}

void rz_scratch_trim(rz_scratch *scratch)
{
    for (size_t i = 0; i < scratch->count; i++)
        if (scratch->buffers[i].size < RZ_HUGE_PAGE) {
            free(scratch->buffers[i].memory);
            scratch->buffers[i].memory = NULL;
        }
    scratch->used = 0;
}

void rz_scratch_release(rz_scratch *scratch)
{
    for (size_t i = 0; i < scratch->count; i++)
        free(scratch->buffers[i].memory);
    free(scratch->buffers);
    *scratch = (rz_scratch){0};
}
