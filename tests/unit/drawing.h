/* Building small scenes from arrays and drawing them, for the tests of the pipeline. It needs only
 * the core, and not cmocka, so that it also runs cross-compiled. Any failure here aborts. */
#ifndef RZ_TESTS_DRAWING_H
#define RZ_TESTS_DRAWING_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <rasterizer/observe.h>

#include "math/vector.h"
#include "scene/scene.h"

enum { MOST_NODES = 256, MOST_LIGHTS = 8 };

static inline void require(bool done, const rz_error *error)
{
    if (!done) {
        fprintf(stderr, "%s\n", error ? error->message : "out of memory");
        abort();
    }
}

static inline void *allocate(rz_scene *scene, size_t count, size_t size)
{
    void *items = rz_arena_allocate(&scene->arena, count, size);
    require(items, NULL);
    return items;
}

/* On black, with no lights. */
static inline rz_scene *blank_scene(int width, int height, int samples)
{
    rz_scene *scene = rz_scene_new();
    require(scene, NULL);
    scene->image = (rz_image_settings){width, height, samples, {0, 0, 0, 1}, .srgb = true};
    scene->graph.nodes = allocate(scene, MOST_NODES, sizeof(rz_node));
    scene->lights = allocate(scene, MOST_LIGHTS, sizeof(rz_light));
    scene->has_lights_key = true;
    return scene;
}

static inline rz_material *new_material(rz_scene *scene, rz_shading shading, float r, float g,
                                        float b)
{
    rz_material *material = allocate(scene, 1, sizeof *material);
    *material = rz_material_default(true);
    material->shading = shading;
    material->color_is_default = false;
    memcpy(material->color, (float[]){r, g, b, 1}, sizeof material->color);
    return material;
}

static inline rz_material *white(rz_scene *scene)
{
    return new_material(scene, RZ_SHADING_UNLIT, 1, 1, 1);
}

/* Each primitive has vertices of its own. */
static inline rz_mesh *new_mesh(rz_scene *scene, rz_primitive primitive, uint32_t count,
                                const float *positions)
{
    rz_mesh *mesh = allocate(scene, 1, sizeof *mesh);
    *mesh = (rz_mesh){primitive, count, count * primitive, .origin = {0, 0, 0}};
    mesh->positions = allocate(scene, mesh->vertex_count, 3 * sizeof(float));
    mesh->indices = allocate(scene, mesh->vertex_count, sizeof(uint32_t));
    memcpy(mesh->positions, positions, 3 * sizeof(float) * mesh->vertex_count);
    for (uint32_t i = 0; i < mesh->vertex_count; i++)
        mesh->indices[i] = i;
    rz_mesh_finish(mesh);
    return mesh;
}

static inline rz_node *add_object(rz_scene *scene, const rz_mesh *mesh, const rz_material *material)
{
    require(mesh && scene->graph.node_count < MOST_NODES, NULL);
    rz_part *part = allocate(scene, 1, sizeof *part);
    *part = (rz_part){mesh, material};
    rz_node *node = &scene->graph.nodes[scene->graph.node_count++];
    *node = rz_node_default();
    node->parts = part;
    node->part_count = 1;
    return node;
}

static inline void finish_scene(rz_scene *scene)
{
    rz_error error;
    require(rz_scene_finish(scene, &error), &error);
}

static inline rz_view perspective_view(const rz_scene *scene, rz_vec3 eye, rz_vec3 target,
                                       double fovy, double near, double far)
{
    rz_view view = {.viewport = {0, 0, scene->image.width, scene->image.height}};
    require(rz_view_look_at(eye, target, (rz_vec3){0, 1, 0}, &view.view), NULL);
    view.projection =
        rz_projection_perspective(fovy, (double)scene->image.width / scene->image.height,
                                  (rz_depth_range){near, far, RZ_CONVENTION_OPENGL});
    return view;
}

/* x and y are pixel coordinates, so y runs downwards; z from -10 to 10 is in view. */
static inline rz_view pixel_view(const rz_scene *scene)
{
    int width = scene->image.width, height = scene->image.height;
    return (rz_view){.viewport = {0, 0, width, height},
                     .view = rz_mat4_identity(),
                     .projection =
                         rz_projection_ortho((rz_sides){0, width, height, 0},
                                             (rz_depth_range){-10, 10, RZ_CONVENTION_OPENGL})};
}

/* Fills in the frame's size and view. */
static inline void draw_frame(const rz_scene *scene, const rz_view *view, rz_frame frame,
                              rz_isa isa, int threads)
{
    rz_error error;
    rz_renderer_options options = {sizeof options, threads, isa};
    rz_renderer *renderer = rz_renderer_create(&options, &error);
    require(renderer, &error);
    frame.struct_size = sizeof frame;
    frame.views = view;
    frame.view_count = 1;
    require(rz_render(renderer, scene, &frame, &error), &error);
    rz_renderer_destroy(renderer);
}

/* The picture lives as long as the scene. */
static inline uint8_t *draw_picture(rz_scene *scene, const rz_view *view, rz_frame frame,
                                    rz_isa isa, int threads)
{
    frame.rgba = allocate(scene, (size_t)scene->image.width * scene->image.height, 4);
    draw_frame(scene, view, frame, isa, threads);
    return frame.rgba;
}

static inline uint8_t *draw(rz_scene *scene, rz_view view)
{
    return draw_picture(scene, &view, (rz_frame){0}, RZ_ISA_WIDEST, 1);
}

#endif
