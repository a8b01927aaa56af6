/* A hash table from byte strings to pointers. A zeroed table is empty. */
#ifndef RZ_BASE_TABLE_H
#define RZ_BASE_TABLE_H

#include "base/arena.h"

typedef struct rz_table {
    struct rz_table_entry **slots;
    size_t count, capacity;
    rz_arena entries;
} rz_table;

/* Where the key's value is kept, which is NULL at first and never moves. The key is copied.
 * NULL if memory runs out. */
void **rz_table_slot(rz_table *table, const void *key, size_t length);

/* The key's value, or NULL if it has none. */
void *rz_table_find(const rz_table *table, const void *key, size_t length);

/* Replaces any earlier value. False if memory runs out. */
static inline bool rz_table_set(rz_table *table, const void *key, size_t length, const void *value)
{
    void **slot = rz_table_slot(table, key, length);
    if (slot)
        *slot = (void *)value;
    return slot != NULL;
}

/* Frees everything and leaves the table empty. */
void rz_table_release(rz_table *table);

#endif
