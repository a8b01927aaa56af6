#include "formats/scene/sections.h"

#include <stdlib.h>
#include <string.h>

void rz_scene_reader_release(rz_scene_reader *r)
{
    rz_table_release(&r->cache);
    rz_table_release(&r->materials_by_name);
    free(r->model_objects);
    free(r->tracks);
    rz_arena_release(&r->memory);
}

static void *reported(rz_scene_reader *r, void *memory)
{
    if (!memory)
        (void)rz_fail_memory(r->error);
    return memory;
}

void *rz_scene_allocate(rz_scene_reader *r, size_t count, size_t size)
{
    return reported(r, rz_arena_allocate(&r->memory, count, size));
}

const char *rz_scene_text(rz_scene_reader *r, const char *text)
{
    return reported(r, rz_arena_text(&r->memory, text, strlen(text)));
}

void **rz_name_slot(rz_scene_reader *r, rz_table *table, const char *name)
{
    return reported(r, rz_table_slot(table, name, strlen(name)));
}

void **rz_cache_slot(rz_scene_reader *r, rz_cache_kind kind, const void *source, int64_t variant)
{
    uint64_t key[] = {(uintptr_t)source, kind, (uint64_t)variant};
    return reported(r, rz_table_slot(&r->cache, key, sizeof key));
}

bool rz_count_corners(rz_scene_reader *r, const rz_value *cause, size_t count)
{
    enum { MOST_MILLIONS = 50 };
    r->corner_count += count;
    return r->corner_count <= MOST_MILLIONS * (size_t)1000000 ||
           rz_fail_at(r->error, cause->place, RZ_ERROR_LIMIT,
                      "the meshes and shapes are too large for a scene file, where the limit is %d "
                      "million vertices and corners; use a model file",
                      MOST_MILLIONS);
}
