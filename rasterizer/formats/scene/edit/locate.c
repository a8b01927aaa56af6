/* From a key such as "objects.arm.children.2.scale" to a node, without a search.
 *
 * Making the index gives each list of objects a copy of its own, which no alias shares. An object's
 * new value can then go straight into its list, however long that is. */
#include <stdlib.h>

#include "base/memory.h"
#include "formats/scene/edit/edit.h"

typedef struct child_key {
    uint64_t parent;
    uint64_t step; /* twice the index and one more, or the name's address in the table of names */
} child_key;

static child_key by_index(uint32_t parent, size_t index)
{
    return (child_key){parent, 2 * (uint64_t)index + 1};
}

typedef struct indexer {
    rz_object_index *index;
    rz_arena *values;
    uint32_t node_count;
} indexer;

/* Of several with one name, the first counts. */
static bool enter(indexer *in, child_key key)
{
    void **entry = rz_table_slot(&in->index->nodes, &key, sizeof key);
    if (entry && !*entry)
        *entry = (void *)&in->index->slots[in->node_count];
    return entry != NULL;
}

static bool enter_name(indexer *in, uint32_t parent, const char *name)
{
    void **known = rz_table_slot(&in->index->names, name, strlen(name));
    if (known)
        *known = (void *)known;
    return known && enter(in, (child_key){parent, (uintptr_t)known});
}

static rz_value *unshared(indexer *in, const rz_value *value, size_t item_count)
{
    rz_value *copy = rz_arena_copy(in->values, value, 1, sizeof *value);
    if (copy)
        copy->items = rz_arena_copy(in->values, value->items, item_count, sizeof(rz_value *));
    return copy && copy->items ? copy : NULL;
}

/* Indexes the list that the map at `holder` has under `key`, and everything below it. */
static bool index_list(indexer *in, const rz_value **holder, const char *key, uint32_t parent)
{
    const rz_value *old = rz_get(*holder, key);
    if (!old || old->count == 0)
        return true;
    rz_value *map = unshared(in, *holder, 2 * (size_t)(*holder)->count);
    rz_value *list = map ? unshared(in, old, old->count) : NULL;
    if (!list)
        return false;
    for (size_t i = 0; i < map->count; i++)
        if (strcmp(rz_key_at(map, i)->text, key) == 0)
            map->items[2 * i + 1] = list;
    *holder = map;
    for (size_t i = 0; i < list->count; i++) {
        const rz_value *name = rz_get(list->items[i], "name");
        if (!enter(in, by_index(parent, i)) || (name && !enter_name(in, parent, name->text)))
            return false;
        uint32_t node = in->node_count++;
        in->index->slots[node] = &list->items[i];
        if (!index_list(in, &list->items[i], "children", node))
            return false;
    }
    return true;
}

static bool make_index(rz_source *source, uint32_t node_count)
{
    indexer in = {&source->index, &source->values, 0};
    source->index.slots = rz_allocate(node_count, sizeof *source->index.slots);
    if (source->index.slots && index_list(&in, &source->root, "objects", RZ_NO_NODE))
        return true;
    rz_object_index_release(&source->index);
    return false;
}

static uint32_t find_child(const rz_object_index *index, uint32_t parent, const char *step)
{
    size_t number;
    child_key key = {parent, (uintptr_t)rz_table_find(&index->names, step, strlen(step))};
    if (rz_step_is_index(step, &number))
        key = by_index(parent, number < RZ_MAX_OBJECTS ? number : RZ_MAX_OBJECTS);
    const rz_value ***slot = rz_table_find(&index->nodes, &key, sizeof key);
    return slot ? (uint32_t)(slot - index->slots) : RZ_NO_NODE;
}

bool rz_locate_edit(rz_source *source, uint32_t node_count, rz_edit *edit)
{
    edit->node = RZ_NO_NODE;
    edit->rest = edit->override.steps;
    /* A bare model's nodes are not in the tree. */
    if (!rz_step_is(edit->rest[0], "objects") ||
        rz_get(source->root, "objects") == source->bare_objects)
        return true;
    if (!source->index.slots && !make_index(source, node_count))
        return false;
    for (const char *list = "objects"; rz_step_is(edit->rest[0], list) && edit->rest[1];
         list = "children") {
        uint32_t child = find_child(&source->index, edit->node, edit->rest[1]);
        if (child == RZ_NO_NODE)
            break;
        edit->node = child;
        edit->rest += 2;
    }
    return true;
}

rz_aspect rz_aspect_of(const rz_edit *edit)
{
    static const struct {
        const char *key;
        rz_aspect aspect;
    } keys[] = {
        {"translate", RZ_ASPECT_PLACEMENT}, {"rotate", RZ_ASPECT_PLACEMENT},
        {"scale", RZ_ASPECT_PLACEMENT},     {"matrix", RZ_ASPECT_PLACEMENT},
        {"visible", RZ_ASPECT_VISIBILITY},  {"material", RZ_ASPECT_MATERIAL},
        {"mesh", RZ_ASPECT_GEOMETRY},       {"override", RZ_ASPECT_GEOMETRY},
    };
    for (size_t i = 0; edit->node != RZ_NO_NODE && i < RZ_COUNT(keys); i++)
        if (rz_step_is(edit->rest[0], keys[i].key))
            return keys[i].aspect;
    return RZ_ASPECTS;
}
