/* Uses what the commands do not: the builder, edits, and several renderers that share one scene on
 * threads of their own. Writes the picture to standard output, or fails with status 2. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include <rasterizer/edit.h>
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

/* An edit that fails leaves the scene as it was, so each is tried again. */
#define TWICE(call) ((call) || (call))

static bool change(rz_scene *scene, rz_error *error)
{
    rz_material_desc material = rz_material_defaults();
    material.texture = RZ_TEXTURE_CHECKER;
    rz_mesh_desc mesh = rz_mesh_defaults();
    mesh.vertex_count = 3;
    mesh.positions = (const float[]){-2, -1, -2, 0, -2, 2, 2, -1, -2};
    rz_light_desc light = rz_light_defaults();
    rz_camera_desc camera = rz_camera_defaults();
    camera.orbit.azimuth = 10;
    return TWICE(rz_scene_set_light(scene, 1, &light, error)) &&
           TWICE(rz_scene_set_camera(scene, 0, &camera, error)) &&
           TWICE(rz_scene_set_material(scene, 1, &material, error)) &&
           TWICE(rz_scene_set_vertices(scene, 1, 0, &mesh, error));
}

static rz_scene *load(rz_error *error)
{
    static const char text[] = "{materials: {m: {}}, lights: [{type: ambient}], objects: [{mesh: "
                               "{positions: [[0, 0, 0], [1, 0, 0], [0, 1, 0]]}}, {material: m}]}";
    static const char *const edits[][2] = {{"objects.1.shape", "cone"},
                                           {"objects.1.scale", "2"},
                                           {"materials.m.texture", "*a"},
                                           {"camera.eye", "[1, 2, 5]"}};
    static char litter[300000]; /* enough to be collected */
    rz_named_array array = {"a", RZ_ELEMENT_U8, {1, 1, 3}, "abc"};
    rz_load_options options = {sizeof options, .threads = 1, .width = WIDTH, .height = HEIGHT};
    rz_scene *scene = rz_scene_load_bytes("s.yaml", text, strlen(text), &options, error);
    memset(litter, 'x', sizeof litter - 1);
    bool ok = scene && TWICE(rz_scene_set(scene, "$schema", litter, NULL, 0, error));
    for (int i = 0; ok && i < 4; i++)
        ok = TWICE(rz_scene_set(scene, edits[i][0], edits[i][1], &array, 1, error));
    if (!ok)
        rz_scene_destroy(scene);
    return ok ? scene : NULL;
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

/* With an argument, the scene is loaded rather than built. */
int main(int argc, char **argv)
{
    (void)argv;
    static painter painters[PAINTERS];
    rz_error error;
    rz_scene *scene = argc > 1 ? load(&error) : build(&error);
    if (scene && change(scene, &error))
        paint_together(painters, scene);
    else
        painters[0].error = error;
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
