#include "base/arena.h"

#include <malloc.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { FIRST_BLOCK_SIZE = 2 << 10, BLOCK_SIZE = 64 << 10, ALIGNMENT = 16 };

_Static_assert(RZ_CACHE_LINE % ALIGNMENT == 0, "a block's first array is as aligned as the block");

/* Under AddressSanitizer each array gets a block of its own, so that overruns are seen. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define LARGEST_SHARED 0
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) && !defined(LARGEST_SHARED)
#define LARGEST_SHARED 0
#endif
#ifndef LARGEST_SHARED
#define LARGEST_SHARED (BLOCK_SIZE / 4)
#endif

bool rz_arena_adopt(rz_arena *arena, void *memory)
{
    if (!rz_reserve(arena->blocks, arena->block_capacity, arena->block_count + 1)) {
        free(memory);
        return false;
    }
    arena->blocks[arena->block_count++] = memory;
    arena->size += malloc_usable_size(memory);
    return true;
}

static void *new_block(rz_arena *arena, size_t bytes)
{
    void *block = rz_allocate(bytes, 1);
    return block && rz_arena_adopt(arena, block) ? block : NULL;
}

static void *take(rz_arena *arena, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes))
        return NULL;
    if (bytes > LARGEST_SHARED || bytes == 0)
        return new_block(arena, bytes);
    bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (bytes > arena->room) {
        /* The first is small, since a scene may have an arena for each of its objects. */
        size_t room = !arena->next && bytes <= FIRST_BLOCK_SIZE ? FIRST_BLOCK_SIZE : BLOCK_SIZE;
        char *block = new_block(arena, room);
        if (!block)
            return NULL;
        arena->next = block;
        arena->room = room;
    }
    arena->next += bytes;
    arena->room -= bytes;
    return arena->next - bytes;
}

void *rz_arena_allocate(rz_arena *arena, size_t count, size_t size)
{
    void *items = take(arena, count, size);
    return items ? memset(items, 0, count * size) : NULL;
}

void *rz_arena_copy(rz_arena *arena, const void *items, size_t count, size_t size)
{
    void *copy = take(arena, count, size);
    return copy && count ? memcpy(copy, items, count * size) : copy;
}

char *rz_arena_text(rz_arena *arena, const char *text, size_t length)
{
    char *copy = rz_arena_allocate(arena, length + 1, 1);
    return copy && length ? memcpy(copy, text, length) : copy;
}

void rz_arena_release(rz_arena *arena)
{
    for (size_t i = 0; i < arena->block_count; i++)
        free(arena->blocks[i]);
    free(arena->blocks);
    *arena = (rz_arena){0};
}
