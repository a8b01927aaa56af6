/* Uses what the commands do not: the builder, and several renderers that share one scene on
 * threads of their own. Writes the picture to standard output, or fails with status 2. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include <rasterizer/build.h>
#include <rasterizer/render.h>

enum { WIDTH = 130, HEIGHT = 70, PAINTERS = 2 };

typedef struct painter {
    const rz_scene *scene;
    uint8_t rgba[4 * WIDTH * HEIGHT];
    rz_error error;
} painter;

static void add_objects(rz_builder *builder)
{
    rz_texture_desc texture = rz_texture_defaults();
    texture.width = texture.height = 2;
    texture.rgba = (const uint8_t[16]){255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 128};
    rz_material_desc material = rz_material_defaults();
    material.name = "glass";
    material.texture = rz_builder_add_texture(builder, &texture);
    material.opacity = 0.5;

    rz_mesh_desc mesh = rz_mesh_defaults();
    mesh.vertex_count = 3;
    mesh.positions = (const float[]){-2, -1, -2, 0, -1, 2, 2, -1, -2};
    mesh.colors = (const float[]){1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1};
    mesh.smooth = true;

    rz_object_desc object = rz_object_defaults();
    object.name = "floor";
    object.mesh = rz_builder_add_mesh(builder, &mesh);
    object.parent = rz_builder_add_object(builder, &object);
    object.mesh = rz_builder_add_shape(builder, RZ_SHAPE_SPHERE, 0);
    object.material = rz_builder_add_material(builder, &material);
    rz_builder_add_object(builder, &object);
}

static rz_scene *build(rz_error *error)
{
    rz_scene_desc desc = rz_scene_defaults();
    desc.width = WIDTH;
    desc.height = HEIGHT;
    rz_builder *builder = rz_builder_create(&desc);
    add_objects(builder);
    rz_light_desc light = rz_light_defaults();
    light.type = RZ_LIGHT_DIRECTIONAL;
    rz_builder_add_light(builder, &light);
    rz_builder_add_clip_plane(builder, (rz_vec4){1, 0, 0, 0.3});
    rz_camera_desc camera = rz_camera_defaults();
    rz_builder_add_camera(builder, &camera);
    return rz_builder_finish(builder, error);
}

/* A renderer that has failed is tried again, and must be none the worse for it. */
static void *paint(void *argument)
{
    painter *p = argument;
    rz_renderer_options options = {.struct_size = sizeof options, .threads = 2};
    rz_renderer *renderer = rz_renderer_create(&options, &p->error);
    rz_frame frame = {.struct_size = sizeof frame, .rgba = p->rgba};
    if (renderer && !rz_render(renderer, p->scene, &frame, NULL))
        rz_render(renderer, p->scene, &frame, &p->error);
    rz_renderer_destroy(renderer);
    return NULL;
}

static void paint_together(painter *painters, const rz_scene *scene)
{
    pthread_t threads[PAINTERS];
    bool started[PAINTERS];
    for (int i = 0; i < PAINTERS; i++) {
        painters[i].scene = scene;
        started[i] = pthread_create(&threads[i], NULL, paint, &painters[i]) == 0;
    }
    for (int i = 0; i < PAINTERS; i++)
        if (started[i])
            pthread_join(threads[i], NULL);
        else
            paint(&painters[i]);
}

int main(void)
{
    static painter painters[PAINTERS];
    rz_scene *scene = build(&painters[0].error);
    if (scene)
        paint_together(painters, scene);
    rz_scene_destroy(scene);
    for (int i = 0; i < PAINTERS; i++)
        if (painters[i].error.status != RZ_OK) {
            fprintf(stderr, "%s\n", painters[i].error.message);
            return 2;
        }
    if (memcmp(painters[0].rgba, painters[1].rgba, sizeof painters->rgba) != 0)
        abort();
    return fwrite(painters->rgba, sizeof painters->rgba, 1, stdout) != 1 || fflush(stdout) != 0;
}
