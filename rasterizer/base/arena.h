/* An arena, or linear allocator: many allocations that are freed together. A zeroed arena is empty;
 * one thread uses it at a time. */
#ifndef RZ_BASE_ARENA_H
#define RZ_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

typedef struct rz_arena {
    void **blocks;
    size_t block_count, block_capacity;
    char *next;
    size_t room;
    size_t size; /* bytes in all its blocks */
} rz_arena;

/* A zeroed array, aligned to 16 bytes and followed by RZ_SLACK readable ones; NULL on failure. */
void *rz_arena_allocate(rz_arena *arena, size_t count, size_t size);
void *rz_arena_copy(rz_arena *arena, const void *items, size_t count, size_t size);

/* A copy of `length` bytes of text, with a terminator. */
char *rz_arena_text(rz_arena *arena, const char *text, size_t length);

/* Takes over memory from memory.h. On failure it frees the memory at once. NULL is allowed. */
bool rz_arena_adopt(rz_arena *arena, void *memory);

/* Frees everything and leaves the arena empty. */
void rz_arena_release(rz_arena *arena);

#endif
