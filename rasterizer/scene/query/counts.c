#include "scene/query/counts.h"

#include "math/vector.h"
#include "scene/pointer_map.h"
#include "scene/scene.h"

typedef struct tally {
    bool ready;
    double objects, primitives, lights;
    int depth;
} tally;

static void count_tracks(rz_scene_counts *counts, const rz_track *tracks, size_t count)
{
    counts->last_key = rz_max(counts->last_key, rz_last_key_time(tracks, count));
}

static void count_node(rz_scene_counts *counts, tally *total, const rz_node *node)
{
    double copies = node->attached->copies ? node->attached->copy_count : 1;
    total->objects += rz_max(1, copies * node->part_count);
    total->lights += node->attached->light != NULL;
    for (uint32_t i = 0; i < node->part_count; i++) {
        const rz_mesh *mesh = node->parts[i].mesh;
        total->primitives += copies * mesh->primitive_count;
        if (node->attached->skin || mesh->target_count)
            counts->deformed_vertices += mesh->vertex_count;
    }
}

/* The graph's own nodes, without their models. */
static bool count_graph(rz_scene_counts *counts, tally *total, const rz_graph *graph,
                        rz_arena *arena)
{
    int *depths = rz_arena_allocate(arena, graph->node_count, sizeof *depths);
    if (!depths)
        return false;
    for (uint32_t i = 0; i < graph->node_count; i++) {
        const rz_node *node = &graph->nodes[i];
        depths[i] = node->parent == RZ_NO_NODE ? 1 : depths[node->parent] + 1;
        if (depths[i] > total->depth)
            total->depth = depths[i];
        count_node(counts, total, node);
    }
    counts->tracks += (double)graph->track_count;
    count_tracks(counts, graph->tracks, graph->track_count);
    total->ready = true;
    return true;
}

static bool count_scene(rz_scene_counts *counts, tally *total, const rz_graph *graph,
                        rz_pointer_map *models)
{
    if (!count_graph(counts, total, graph, &models->arena))
        return false;
    for (uint32_t i = 0; i < graph->node_count; i++) {
        const rz_graph *model = graph->nodes[i].model;
        if (!model)
            continue;
        tally *part = rz_pointer_map_record(models, model, sizeof *part);
        if (!part || (!part->ready && !count_graph(counts, part, model, &models->arena)))
            return false;
        total->objects += rz_max(0, part->objects - 1); /* one node counts as the object */
        total->primitives += part->primitives;
        total->lights += part->lights;
        if (part->depth > total->depth)
            total->depth = part->depth;
    }
    return true;
}

static double count_shadows(const rz_scene *scene)
{
    double count = 0;
    for (size_t i = 0; i < scene->light_count; i++)
        count += scene->lights[i].shadows;
    return count;
}

static bool within(const rz_scene *scene, double count, int limit, const char *what,
                   rz_error *error)
{
    return count <= limit || rz_fail(error, RZ_ERROR_LIMIT, "%s: %.0f %s, but the limit is %d",
                                     rz_scene_path(scene), count, what, limit);
}

bool rz_count_scene(const rz_scene *scene, rz_scene_counts *counts, rz_error *error)
{
    *counts = (rz_scene_counts){0};
    tally total = {.lights = (double)scene->light_count};
    rz_pointer_map models = {0};
    bool counted = count_scene(counts, &total, &scene->graph, &models);
    rz_pointer_map_release(&models);
    if (!counted)
        return rz_fail_memory(error);
    for (size_t i = 0; i < scene->camera_count; i++)
        count_tracks(counts, scene->cameras[i].tracks, scene->cameras[i].track_count);
    counts->objects = total.objects;
    counts->primitives = total.primitives;

    return within(scene, scene->image.width, RZ_MAX_SIDE, "pixels of width", error) &&
           within(scene, scene->image.height, RZ_MAX_SIDE, "pixels of height", error) &&
           within(scene, scene->frame_count, RZ_MAX_FRAMES, "frames", error) &&
           within(scene, count_shadows(scene), RZ_MAX_SHADOW_LIGHTS, "lights with shadows",
                  error) &&
           within(scene, total.depth, RZ_MAX_NESTING, "levels of nested objects", error) &&
           within(scene, total.objects, RZ_MAX_OBJECTS, "objects once instances are expanded",
                  error) &&
           within(scene, total.lights, RZ_MAX_LIGHTS, "lights, with those of each placed model",
                  error) &&
           within(scene, total.primitives, RZ_MAX_PRIMITIVES,
                  "triangles, lines and points in a frame", error);
}
