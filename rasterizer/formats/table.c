#include "formats/table.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

typedef struct rz_table_entry {
    const char *key; /* NULL in a free slot */
    size_t length;
    const void *value;
} entry;

/* The slot that holds the key, or the free one where it belongs. The hash is FNV-1a. */
static entry *slot_for(entry *entries, size_t capacity, const void *key, size_t length)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ ((const uint8_t *)key)[i]) * 0x100000001b3U;
    for (size_t at = hash ^ hash >> 32;; at++) {
        entry *slot = &entries[at & (capacity - 1)];
        if (!slot->key || (slot->length == length && memcmp(slot->key, key, length) == 0))
            return slot;
    }
}

static bool double_capacity(rz_table *table)
{
    size_t capacity = table->capacity ? 2 * table->capacity : 16;
    entry *entries = rz_allocate_zeroed(capacity, sizeof *entries);
    if (!entries)
        return false;
    for (size_t i = 0; i < table->capacity; i++) {
        const entry *old = &table->entries[i];
        if (old->key)
            *slot_for(entries, capacity, old->key, old->length) = *old;
    }
    free(table->entries);
    table->entries = entries;
    table->capacity = capacity;
    return true;
}

void *rz_table_find(const rz_table *table, const void *key, size_t length)
{
    if (table->count == 0)
        return NULL;
    return (void *)slot_for(table->entries, table->capacity, key, length)->value;
}

bool rz_table_set(rz_table *table, const void *key, size_t length, const void *value)
{
    if (2 * table->count >= table->capacity && !double_capacity(table))
        return false;
    entry *slot = slot_for(table->entries, table->capacity, key, length);
    if (!slot->key) {
        slot->key = rz_arena_text(&table->keys, key, length);
        if (!slot->key)
            return false;
        slot->length = length;
        table->count++;
    }
    slot->value = value;
    return true;
}

void rz_table_release(rz_table *table)
{
    free(table->entries);
    rz_arena_release(&table->keys);
    *table = (rz_table){0};
}
