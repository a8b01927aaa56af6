/* From the build's items to a graph. Components can double the count at each level, so the tree is
 * measured, visiting each object once, before any of it is made. */
#include "formats/archive/inflate.h"
#include "formats/model/3mf/3mf.h"

static bool look_up(rz_3mf *package, rz_3mf_component *component)
{
    if (!rz_3mf_read_part(package, component->part))
        return false;
    component->object = rz_3mf_find(package, component->part, RZ_3MF_OBJECT, component->id);
    return component->object ||
           rz_fail(package->reader->error, RZ_ERROR_INPUT, "%s/%.200s has no object with the id %u",
                   package->path, component->part->name, component->id);
}

static bool check_depth(const rz_3mf *package, int depth)
{
    return depth <= RZ_MAX_NESTING || rz_fail(package->reader->error, RZ_ERROR_LIMIT,
                                              "%s has components nested past the limit of %d deep",
                                              package->path, RZ_MAX_NESTING);
}

static bool measure(rz_3mf *package, rz_3mf_object *object, int depth)
{
    if (object->height < 0)
        return rz_fail(package->reader->error, RZ_ERROR_INPUT,
                       "%s has an object that is its own component", package->path);
    if (object->height > 0)
        return check_depth(package, depth + object->height - 1);
    if (!check_depth(package, depth))
        return false;
    int height = 1;
    object->height = -1;
    object->nodes = 1;
    object->draws = object->mesh ? object->mesh->part_count : 0;
    for (rz_3mf_component *component = object->components; component; component = component->next) {
        if (!look_up(package, component) || !measure(package, component->object, depth + 1))
            return false;
        const rz_3mf_object *child = component->object;
        if (!child->is_printed) {
            if (!rz_3mf_note_modifiers(package))
                return false;
            continue;
        }
        object->nodes += child->nodes;
        object->draws += child->draws;
        height = child->height >= height ? child->height + 1 : height;
    }
    object->height = height;
    return true;
}

static void place_components(rz_graph *graph, const rz_3mf_object *owner, uint32_t parent)
{
    for (const rz_3mf_component *c = owner->components; c; c = c->next) {
        const rz_3mf_object *object = c->object;
        if (!object->is_printed)
            continue;
        uint32_t number = graph->node_count++;
        rz_node *node = &graph->nodes[number];
        *node = object->mesh ? *object->mesh : rz_node_default();
        node->name = object->name;
        node->parent = parent;
        node->local = c->transform;
        for (int i = 0; i < 9; i++)
            node->local.m[i / 3][i % 3] *= object->part->unit / owner->part->unit;
        place_components(graph, object, number);
    }
}

static bool check_size(const rz_3mf *package, const rz_3mf_object *build)
{
    rz_error *error = package->reader->error;
    if (build->draws == 0)
        return rz_fail(error, RZ_ERROR_INPUT, "%s has no triangles in its build", package->path);
    double most = build->nodes > build->draws ? build->nodes : build->draws;
    if (most * sizeof(rz_node) > (double)rz_archive_allowance(package->zip.file->size) ||
        most > RZ_MAX_OBJECTS)
        return rz_fail(error, RZ_ERROR_LIMIT,
                       "%s has components that expand past the limit of %d MB plus %d times its "
                       "size, or of %d objects",
                       package->path, RZ_ARCHIVE_MEGABYTES, RZ_ARCHIVE_GROWTH, RZ_MAX_OBJECTS);
    return true;
}

rz_graph *rz_3mf_build(rz_3mf *package, rz_3mf_part *root)
{
    if (!measure(package, &root->build, 0) || !check_size(package, &root->build))
        return NULL;
    rz_graph *graph = rz_reader_allocate(package->reader, 1, sizeof *graph);
    rz_node *nodes = rz_reader_allocate(package->reader, (size_t)root->build.nodes, sizeof *nodes);
    if (!graph || !nodes)
        return NULL;
    *graph = (rz_graph){.path = package->path, .nodes = nodes, .z_up = true};
    place_components(graph, &root->build, RZ_NO_NODE);
    return graph;
}
