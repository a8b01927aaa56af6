/* By default glibc gives each thread its own heap, and maps fresh pages for each medium-sized
 * block. In a virtual machine the page faults are then half of a small job's time. One heap in huge
 * pages avoids most of them. */
#include "cli/process/heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/memory.h"

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

enum { HEAP_BYTES = 32 << 20, USUAL_PAD = 128 << 10, HEADER_ROOM = 4096 };

void prepare_heap(void)
{
    if (!mallopt(M_ARENA_MAX, 1))
        return;
    /* Large arrays are mapped separately. In this heap, the gaps that align them would take up real
     * memory. */
    mallopt(M_MMAP_THRESHOLD, RZ_HUGE_PAGE);
    mallopt(M_TRIM_THRESHOLD, 2 * HEAP_BYTES);

    /* Start the heap just before a huge page's boundary, so that malloc's first header does not
     * fault that page in before madvise has been called. */
    sbrk((intptr_t)(-((uintptr_t)sbrk(0) + HEADER_ROOM) % RZ_HUGE_PAGE));
    char *start = (char *)sbrk(0) + HEADER_ROOM;
    mallopt(M_TOP_PAD, HEAP_BYTES + HEADER_ROOM);
    void *volatile first = malloc(1); /* makes the heap; volatile, or the call is dropped */
    free(first);
    mallopt(M_TOP_PAD, USUAL_PAD);
    if ((char *)sbrk(0) >= start + HEAP_BYTES)
        madvise(start, HEAP_BYTES, MADV_HUGEPAGE);
}
#else
void prepare_heap(void)
{
}
#endif
