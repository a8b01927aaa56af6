#include "scene/pointer_map.h"

void *rz_pointer_map_record(rz_pointer_map *map, const void *key, size_t size)
{
    void **slot = rz_table_slot(&map->table, &key, sizeof key);
    if (slot && !*slot)
        *slot = rz_arena_allocate(&map->arena, 1, size);
    return slot ? *slot : NULL;
}

void rz_pointer_map_release(rz_pointer_map *map)
{
    rz_table_release(&map->table);
    rz_arena_release(&map->arena);
}
