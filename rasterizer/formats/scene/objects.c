/* The tree of `objects`, measured first so that aliases cannot blow it up. */
#include "base/memory.h"
#include "formats/document/tree.h"
#include "formats/scene/sections.h"

/* Of a list of objects with all their descendants, once aliases are expanded. */
typedef struct tree_size {
    uint32_t objects;
    int levels;
} tree_size;

static const tree_size *measure(rz_scene_reader *r, const rz_value *list, int depth);

static bool add_up(rz_scene_reader *r, const rz_value *list, int depth, tree_size *size)
{
    for (size_t i = 0; i < list->count; i++) {
        const rz_value *object = list->items[i], *children = rz_get(object, "children");
        if (depth == RZ_MAX_NESTING)
            return rz_fail_nesting(r->error, object->place);
        const tree_size *below = children ? measure(r, children, depth + 1) : &(tree_size){0};
        if (!below)
            return false;
        size->objects += 1 + below->objects;
        size->levels = size->levels > below->levels ? size->levels : below->levels + 1;
        if (depth + size->levels > RZ_MAX_NESTING)
            return rz_fail_nesting(r->error, object->place);
        if (size->objects > RZ_MAX_OBJECTS)
            return rz_fail_at(r->error, list->place, RZ_ERROR_LIMIT,
                              "there are too many objects once aliases are expanded; the limit is "
                              "%d million",
                              RZ_MAX_OBJECTS / 1000000);
    }
    return true;
}

/* Visits each list once, however many aliases lead to it. `depth` counts the objects above it. */
static const tree_size *measure(rz_scene_reader *r, const rz_value *list, int depth)
{
    void **slot = rz_cache_slot(r, RZ_CACHED_SIZE, list, 0);
    if (!slot || *slot)
        return slot ? *slot : NULL;
    tree_size *size = rz_scene_allocate(r, 1, sizeof *size);
    if (size && rz_expect_list(list, r->error) && add_up(r, list, depth, size))
        *slot = size;
    return *slot;
}

static bool read_name(rz_scene_reader *r, const rz_value *value, const char **name)
{
    if (!value)
        return true;
    void **slot = rz_cache_slot(r, RZ_CACHED_NAME, value, 0);
    if (!slot || !rz_read_text(value, name, r->error))
        return false;
    if (!*slot)
        *slot = (void *)rz_scene_text(r, *name);
    *name = *slot;
    return *slot != NULL;
}

static bool read_placement(rz_scene_reader *r, const rz_value *object, rz_node *node)
{
    if (!rz_get(object, "keys"))
        return rz_read_transform(object, &node->local, NULL, r->error);
    rz_trs *rest = rz_scene_allocate(r, 1, sizeof *rest);
    node->rest = rest;
    return rest && rz_read_transform(object, &node->local, rest, r->error);
}

static bool read_tracks(rz_scene_reader *r, const rz_value *keys, uint32_t node)
{
    rz_tracks tracks;
    if (!rz_read_keyframes(r, keys, RZ_SECTION_OBJECT_KEY, &tracks))
        return false;
    if (!rz_reserve(r->tracks, r->track_capacity, r->track_count + tracks.count))
        return rz_fail_memory(r->error);
    for (size_t i = 0; i < tracks.count; i++) {
        r->tracks[r->track_count] = tracks.items[i];
        r->tracks[r->track_count++].node = node;
    }
    return true;
}

bool rz_read_aspect(rz_scene_reader *r, const rz_value *object, rz_aspect aspect, rz_node *node)
{
    bool visible = true;
    switch (aspect) {
    case RZ_ASPECT_PLACEMENT:
        return read_placement(r, object, node);
    case RZ_ASPECT_VISIBILITY:
        if (!rz_read_bool(rz_get(object, "visible"), &visible, r->error))
            return false;
        node->is_hidden = !visible;
        return true;
    case RZ_ASPECT_MATERIAL:
        node->material = NULL;
        return rz_read_material(r, rz_get(object, "material"), &node->material);
    default:
        node->part_count = 0;
        return rz_read_geometry(r, object, node);
    }
}

static bool read_list(rz_scene_reader *r, const rz_value *list, uint32_t parent);

static bool read_object(rz_scene_reader *r, const rz_value *object, uint32_t parent)
{
    rz_graph *graph = &r->scene->graph;
    uint32_t index = graph->node_count++;
    rz_node *node = &graph->nodes[index];
    *node = rz_node_default();
    node->parent = parent;
    node->casts_shadows = parent == RZ_NO_NODE || graph->nodes[parent].casts_shadows;
    return rz_expect_map(object, RZ_SECTION_OBJECT, r->error) &&
           rz_read_bool(rz_get(object, "casts_shadows"), &node->casts_shadows, r->error) &&
           read_name(r, rz_get(object, "name"), &node->name) &&
           rz_read_aspect(r, object, RZ_ASPECT_VISIBILITY, node) &&
           rz_read_aspect(r, object, RZ_ASPECT_MATERIAL, node) &&
           rz_read_aspect(r, object, RZ_ASPECT_PLACEMENT, node) &&
           read_tracks(r, rz_get(object, "keys"), index) &&
           rz_read_aspect(r, object, RZ_ASPECT_GEOMETRY, node) &&
           read_list(r, rz_get(object, "children"), index);
}

static bool read_list(rz_scene_reader *r, const rz_value *list, uint32_t parent)
{
    for (size_t i = 0; list && i < list->count; i++)
        if (!read_object(r, list->items[i], parent))
            return false;
    return true;
}

bool rz_read_objects(rz_scene_reader *r, const rz_value *objects)
{
    rz_graph *graph = &r->scene->graph;
    const tree_size *size = measure(r, objects, 0);
    graph->nodes = size ? rz_scene_allocate(r, size->objects, sizeof *graph->nodes) : NULL;
    if (!graph->nodes || !read_list(r, objects, RZ_NO_NODE))
        return false;
    graph->track_count = r->track_count;
    graph->tracks = rz_arena_copy(&r->memory, r->tracks, r->track_count, sizeof *r->tracks);
    return graph->tracks || rz_fail_memory(r->error);
}
