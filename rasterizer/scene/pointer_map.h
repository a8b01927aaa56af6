/* Remembers one record for each address, so that shared models and meshes are worked on once. */
#ifndef RZ_SCENE_POINTER_MAP_H
#define RZ_SCENE_POINTER_MAP_H

#include "base/table.h"

/* A zeroed map is empty. Its records live in its arena. */
typedef struct rz_pointer_map {
    rz_table table;
    rz_arena arena;
} rz_pointer_map;

/* The record of `size` bytes for `key`, which is zeroed at first. NULL if memory runs out. */
void *rz_pointer_map_record(rz_pointer_map *map, const void *key, size_t size);

/* Frees everything and leaves the map empty. */
void rz_pointer_map_release(rz_pointer_map *map);

#endif
