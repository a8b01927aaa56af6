#include "scene/memo.h"

void *rz_memo_record(rz_memo *memo, const void *key, size_t size)
{
    void **slot = rz_table_slot(&memo->table, &key, sizeof key);
    if (slot && !*slot)
        *slot = rz_arena_allocate(&memo->arena, 1, size);
    return slot ? *slot : NULL;
}

void rz_memo_release(rz_memo *memo)
{
    rz_table_release(&memo->table);
    rz_arena_release(&memo->arena);
}
