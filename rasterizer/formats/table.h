/* A hash table from runs of bytes to pointers. A zeroed table is empty. */
#ifndef RZ_FORMATS_TABLE_H
#define RZ_FORMATS_TABLE_H

#include "base/arena.h"

typedef struct rz_table {
    struct rz_table_entry *entries;
    size_t count, capacity;
    rz_arena keys;
} rz_table;

/* NULL if the key is not there. */
void *rz_table_find(const rz_table *table, const void *key, size_t length);

/* Copies the key, and replaces any earlier value. False if memory runs out. */
bool rz_table_set(rz_table *table, const void *key, size_t length, const void *value);

void rz_table_release(rz_table *table);

#endif
