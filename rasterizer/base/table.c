/* Open addressing with linear probing. The capacity is a power of two, and the table is kept at
 * most half full, so a probe always ends. */
#include "base/table.h"

#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/memory.h"

typedef struct rz_table_entry {
    void *value;
    size_t length;
    char key[];
} entry;

/* The slot that holds the key, or the empty one where it belongs. */
static entry **probe(entry **slots, size_t capacity, const void *key, size_t length)
{
    assert(capacity > 0 && (capacity & (capacity - 1)) == 0);
    for (size_t i = rz_hash(key, length);; i++) {
        entry **slot = &slots[i & (capacity - 1)];
        if (!*slot || ((*slot)->length == length && memcmp((*slot)->key, key, length) == 0))
            return slot;
    }
}

static bool grow(rz_table *table)
{
    size_t capacity = table->capacity ? 2 * table->capacity : 64;
    entry **slots = rz_allocate_zeroed(capacity, sizeof(entry *));
    if (!slots)
        return false;
    for (size_t i = 0; i < table->capacity; i++) {
        entry *moved = table->slots[i];
        if (moved)
            *probe(slots, capacity, moved->key, moved->length) = moved;
    }
    free(table->slots);
    table->slots = slots;
    table->capacity = capacity;
    return true;
}

void **rz_table_slot(rz_table *table, const void *key, size_t length)
{
    if (2 * table->count >= table->capacity && !grow(table))
        return NULL;
    entry **slot = probe(table->slots, table->capacity, key, length);
    if (!*slot) {
        *slot = rz_arena_allocate(&table->entries, 1, sizeof(entry) + length);
        if (!*slot)
            return NULL;
        (*slot)->length = length;
        memcpy((*slot)->key, key, length);
        table->count++;
    }
    return &(*slot)->value;
}

void *rz_table_find(const rz_table *table, const void *key, size_t length)
{
    const entry *found = table->count ? *probe(table->slots, table->capacity, key, length) : NULL;
    return found ? found->value : NULL;
}

void rz_table_release(rz_table *table)
{
    free(table->slots);
    rz_arena_release(&table->entries);
    *table = (rz_table){0};
}
