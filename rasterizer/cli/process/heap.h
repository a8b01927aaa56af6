#ifndef RZ_CLI_PROCESS_HEAP_H
#define RZ_CLI_PROCESS_HEAP_H

/* Asks the C library for a heap that takes few page faults. This is for a program to decide, not a
 * library, and does nothing where the allocator is not glibc's. Call it before anything else. */
void prepare_heap(void);

/* For a run that frees and allocates whole pictures over and over: keeps their memory in the heap,
 * so that the system need not clear new pages for each. */
void reuse_large_blocks(void);

#endif
