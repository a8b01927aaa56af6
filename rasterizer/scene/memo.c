/* A hash table with linear probing, never more than half full. */
#include "scene/memo.h"

#include <stdint.h>

struct rz_memo_entry {
    const void *key;
    void *record;
};

static struct rz_memo_entry *find(struct rz_memo_entry *entries, size_t capacity, const void *key)
{
    size_t at = (size_t)((uint64_t)(uintptr_t)key * 0x9e3779b97f4a7c15U >> 32) & (capacity - 1);
    while (entries[at].key && entries[at].key != key)
        at = (at + 1) & (capacity - 1);
    return &entries[at];
}

static bool grow(rz_memo *memo)
{
    size_t capacity = memo->capacity ? 2 * memo->capacity : 16;
    struct rz_memo_entry *entries = rz_arena_allocate(&memo->arena, capacity, sizeof *entries);
    if (!entries)
        return false;
    for (size_t i = 0; i < memo->capacity; i++)
        if (memo->entries[i].key)
            *find(entries, capacity, memo->entries[i].key) = memo->entries[i];
    memo->entries = entries;
    memo->capacity = capacity;
    return true;
}

void *rz_memo_record(rz_memo *memo, const void *key, size_t size)
{
    if (2 * memo->count >= memo->capacity && !grow(memo))
        return NULL;
    struct rz_memo_entry *entry = find(memo->entries, memo->capacity, key);
    if (!entry->key && (entry->record = rz_arena_allocate(&memo->arena, 1, size))) {
        entry->key = key;
        memo->count++;
    }
    return entry->record;
}

void rz_memo_release(rz_memo *memo)
{
    rz_arena_release(&memo->arena);
    *memo = (rz_memo){0};
}
