/* Scenes put together in memory, for the tests of posing and cameras. */
#ifndef RZ_TESTS_STAGE_H
#define RZ_TESTS_STAGE_H

#include "check_math.h"

#include "scene/mesh/shapes.h"
#include "scene/scene.h"

static inline void add_nodes(rz_scene *scene, rz_graph *graph, uint32_t count)
{
    graph->nodes = rz_arena_allocate(&scene->arena, count, sizeof(rz_node));
    graph->node_count = count;
    for (uint32_t i = 0; i < count; i++)
        graph->nodes[i] = rz_node_default();
}

/* Empty nodes, and one camera with everything left out. */
static inline rz_scene *new_stage(uint32_t node_count)
{
    rz_scene *scene = rz_scene_new();
    rz_camera camera = rz_camera_default();
    add_nodes(scene, &scene->graph, node_count);
    scene->cameras = rz_arena_copy(&scene->arena, &camera, 1, sizeof camera);
    scene->camera_count = 1;
    return scene;
}

static inline rz_mesh *give_shape(rz_scene *scene, rz_node *node, rz_shape shape)
{
    rz_mesh *mesh = rz_shape_build(shape, 0, &scene->arena, NULL);
    node->parts = rz_arena_copy(&scene->arena, &(rz_part){mesh, NULL}, 1, sizeof(rz_part));
    node->part_count = 1;
    return mesh;
}

/* Keys at 0 and 1 seconds. */
static inline rz_track two_keys(uint32_t node, rz_property property, uint32_t width,
                                const double *values)
{
    static const double times[2] = {0, 1};
    return (rz_track){node, property, RZ_INTERPOLATE_LINEAR, 2, width, times, values};
}

static inline void finish(rz_scene *scene)
{
    rz_error error;
    if (!rz_scene_finish(scene, &error))
        fail_msg("%s", error.message);
}

static inline rz_vec3 world_vertex(const rz_instance *instance, size_t index)
{
    const float *p = instance->mesh->positions + 3 * index;
    return rz_transform_point(&instance->world,
                              rz_add(instance->mesh->origin, (rz_vec3){p[0], p[1], p[2]}));
}

#endif
