#ifndef RZ_CLI_PROCESS_HEAP_H
#define RZ_CLI_PROCESS_HEAP_H

/* Asks the C library for a heap that takes few page faults. This is for a program to decide, not a
 * library, and does nothing where the allocator is not glibc's. Call it before anything else. */
void prepare_heap(void);

#endif
