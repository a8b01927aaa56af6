/* Scenes built in code: the same pixels as a file, and a clear error for each wrong argument. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <rasterizer/rasterizer.h>

#include "check.h"

enum { WIDTH = 64, HEIGHT = 48, PIXELS = WIDTH * HEIGHT };

typedef struct picture {
    uint8_t rgba[PIXELS][4];
    uint32_t ids[PIXELS];
} picture;

static const float corners[] = {-1, -1, 0, 1, -1, 0, 0, 1, 0};

static rz_builder *begin(void)
{
    rz_scene_desc desc = rz_scene_defaults();
    desc.width = WIDTH;
    desc.height = HEIGHT;
    return rz_builder_create(&desc);
}

static rz_mesh_desc triangle(void)
{
    rz_mesh_desc mesh = rz_mesh_defaults();
    mesh.vertex_count = 3;
    mesh.positions = corners;
    return mesh;
}

static uint32_t place(rz_builder *builder, uint32_t parent, uint32_t mesh, uint32_t material,
                      double x)
{
    rz_object_desc object = rz_object_defaults();
    object.parent = parent;
    object.mesh = mesh;
    object.material = material;
    object.matrix = rz_mat4_translation((rz_vec3){x, 0, 0});
    return rz_builder_add_object(builder, &object);
}

static void draw(rz_scene *scene, picture *p)
{
    rz_renderer *renderer = rz_renderer_create(NULL, NULL);
    rz_frame frame = {.struct_size = sizeof frame, .rgba = (uint8_t *)p->rgba, .ids = p->ids};
    assert_non_null(scene);
    assert_true(rz_render(renderer, scene, &frame, NULL));
    rz_renderer_destroy(renderer);
    rz_scene_destroy(scene);
}

static void assert_matches_file(rz_builder *builder, const char *text, uint32_t last_id)
{
    static picture built, loaded;
    char path[] = "scene-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    assert_non_null(file);
    fprintf(file, "image: {size: [%d, %d]}\n%s", WIDTH, HEIGHT, text);
    fclose(file);
    rz_scene *scene = rz_scene_load(path, NULL, NULL);
    unlink(path);
    draw(scene, &loaded);
    draw(rz_builder_finish(builder, NULL), &built);
    assert_memory_equal(&built, &loaded, sizeof built);
    int seen = 0;
    for (int i = 0; i < PIXELS; i++)
        seen += built.ids[i] == last_id;
    assert_true(seen > 20);
}

TEST(the_defaults_are_the_scene_files)
{
    rz_builder *builder = begin();
    place(builder, 0, rz_builder_add_shape(builder, RZ_SHAPE_TORUS, 0), 0, 0);
    assert_matches_file(builder, "objects: [{shape: torus}]", 1);
}

TEST(a_built_scene_has_the_pixels_of_its_file)
{
    const float vertices[3][7] = {
        {-1, -1, 0, 1, 0.5F, 0, 1}, {1, -1, 0, 0, 1, 0.25F, 1}, {0, 1, 0, 0, 0, 1, 1}};
    rz_builder *builder = begin();
    rz_material_desc material = rz_material_defaults();
    material.texture = RZ_TEXTURE_CHECKER;
    material.opacity = 0.7;
    material.emissive = (rz_color){0.3, 0, 0, 1};
    uint32_t group = place(builder, 0, 0, rz_builder_add_material(builder, &material), 0.5);
    place(builder, group, rz_builder_add_shape(builder, RZ_SHAPE_SPHERE, 12), 0, 0.25);
    rz_mesh_desc mesh = triangle();
    mesh.positions = vertices[0];
    mesh.colors = vertices[0] + 3;
    mesh.stride = sizeof vertices[0];
    assert_int_equal(place(builder, 0, rz_builder_add_mesh(builder, &mesh), 0, -0.5), 3);
    rz_light_desc light = rz_light_defaults();
    light.type = RZ_LIGHT_SPOT;
    light.position = (rz_vec3){0, 1, 2};
    light.direction = (rz_vec3){0, -1, -2};
    light.intensity = 5;
    rz_builder_add_light(builder, &light);
    rz_builder_add_clip_plane(builder, (rz_vec4){0, -1, 0, 0.4});
    rz_camera_desc camera = rz_camera_defaults();
    camera.eye = (rz_vec3){1, 1, 4};
    camera.fovy = 35;
    camera.depth.far = INFINITY;
    rz_builder_add_camera(builder, &camera);
    assert_matches_file(
        builder,
        "camera: {eye: [1, 1, 4], perspective: {fovy: 35, far: .inf}}\n"
        "lights: [{type: spot, position: [0, 1, 2], direction: [0, -1, -2], intensity: 5}]\n"
        "clip_planes: [[0, -1, 0, 0.4]]\n"
        "objects:\n"
        "- translate: [0.5, 0, 0]\n"
        "  material: {texture: checker, opacity: 0.7, emissive: [0.3, 0, 0]}\n"
        "  children: [{shape: sphere, segments: 12, translate: [0.25, 0, 0]}]\n"
        "- translate: [-0.5, 0, 0]\n"
        "  mesh: {positions: [[-1, -1, 0], [1, -1, 0], [0, 1, 0]],\n"
        "         colors: [[1, 0.5, 0], [0, 1, 0.25], [0, 0, 1]]}\n",
        3);
}

TEST(a_texture_is_copied_and_shows_as_it_was_given)
{
    static picture p;
    uint8_t texel[] = {200, 100, 50, 255};
    rz_builder *builder = begin();
    rz_texture_desc texture = rz_texture_defaults();
    texture.width = texture.height = 1;
    texture.rgba = texel;
    rz_material_desc material = rz_material_defaults();
    material.shading = RZ_SHADING_UNLIT;
    material.texture = rz_builder_add_texture(builder, &texture);
    memset(texel, 0, sizeof texel);
    rz_mesh_desc mesh = triangle();
    place(builder, 0, rz_builder_add_mesh(builder, &mesh),
          rz_builder_add_material(builder, &material), 0);
    rz_mat4 identity = rz_mat4_identity();
    rz_camera_desc camera = rz_camera_defaults();
    camera.view = camera.projection = &identity;
    rz_builder_add_camera(builder, &camera);
    draw(rz_builder_finish(builder, NULL), &p);
    assert_memory_equal(p.rgba[PIXELS / 2 + WIDTH / 2], ((uint8_t[]){200, 100, 50, 255}), 4);
    assert_memory_equal(p.rgba[0], ((uint8_t[]){0x20, 0x24, 0x2c, 255}), 4);
}

/* Returns a fresh builder for the next case. */
static rz_builder *assert_refused(rz_builder *builder, const char *beginning)
{
    rz_error error;
    assert_null(rz_builder_finish(builder, &error));
    error.message[strlen(beginning)] = '\0';
    assert_string_equal(error.message, beginning);
    return begin();
}

TEST(a_wrong_mesh_is_named)
{
    rz_builder *builder = begin();
    rz_mesh_desc mesh = triangle();
    mesh.indices = (uint32_t[]){0, 1, 3};
    mesh.index_count = 3;
    assert_int_equal(rz_builder_add_mesh(builder, &mesh), 0);
    assert_int_equal(rz_builder_add_shape(builder, RZ_SHAPE_CUBE, 0), 0);
    builder = assert_refused(builder, "mesh 1: indices[2] is 3, but vertex_count is 3");
    mesh.index_count = 2;
    rz_builder_add_mesh(builder, &mesh);
    builder = assert_refused(builder, "mesh 1: index_count is 2, which is no multiple of 3");
    mesh = triangle();
    mesh.normals = (float[9]){[4] = NAN};
    rz_builder_add_mesh(builder, &mesh);
    builder = assert_refused(builder, "mesh 1: vertex 1: normals must be from");
    rz_builder_add_mesh(builder, &(rz_mesh_desc){0});
    builder = assert_refused(builder, "mesh 1: set struct_size to sizeof(rz_mesh_desc)");
    rz_builder_add_shape(builder, RZ_SHAPE_SPHERE, -1);
    rz_builder_destroy(assert_refused(builder, "mesh 1: "));
}

TEST(a_program_gets_version_1_unless_it_asks_for_another)
{
    assert_int_equal(rz_scene_defaults().version, 1);
    rz_scene *scene = rz_builder_finish(rz_builder_create(NULL), NULL);
    assert_non_null(scene);
    rz_scene_info info = {.struct_size = sizeof info};
    rz_scene_describe(scene, &info);
    assert_int_equal(info.version, 1);
    rz_scene_destroy(scene);
}

TEST(fields_past_an_older_struct_size_take_their_defaults)
{
    rz_scene_desc settings = rz_scene_defaults();
    settings.struct_size = offsetof(rz_scene_desc, depth_buffer);
    settings.depth_buffer = RZ_DEPTH_BUFFER_NONE;
    settings.width = WIDTH;
    settings.height = HEIGHT;
    rz_builder *builder = rz_builder_create(&settings);
    rz_material_desc material = rz_material_defaults();
    material.struct_size = offsetof(rz_material_desc, line_width);
    material.wireframe = true;
    material.line_width = 9;
    place(builder, 0, rz_builder_add_shape(builder, RZ_SHAPE_CUBE, 0),
          rz_builder_add_material(builder, &material), 0);
    assert_matches_file(builder, "objects: [{shape: cube, material: {wireframe: true}}]", 1);
}

TEST(other_wrong_arguments_are_named)
{
    rz_builder *builder = assert_refused(NULL, "there is not enough memory");
    rz_material_desc material = rz_material_defaults();
    material.color = (rz_color){255, 0, 0, 1};
    rz_builder_add_material(builder, &material);
    builder = assert_refused(builder, "material 1: color must be from 0 to 1, not 255");
    place(builder, 1, 0, 0, 0);
    builder = assert_refused(builder, "object 1: parent is 1, but");
    for (uint32_t i = 0; i <= RZ_MAX_NESTING; i++)
        place(builder, i, 0, 0, 0);
    builder = assert_refused(builder, "scene: 257 levels");
    for (int i = 0; i <= RZ_MAX_CLIP_PLANES; i++)
        rz_builder_add_clip_plane(builder, (rz_vec4){1, 0, 0, 0});
    builder = assert_refused(builder, "clip plane 9: the limit is 8");
    rz_camera_desc camera = rz_camera_defaults();
    camera.eye = (rz_vec3){0, 0, 0};
    rz_builder_add_camera(builder, &camera);
    builder = assert_refused(builder, "camera 1: the camera's eye is on its target");
    camera.eye.x = NAN;
    rz_builder_add_camera(builder, &camera);
    rz_builder_destroy(assert_refused(builder, "camera 1: eye must be from"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_defaults_are_the_scene_files),
        cmocka_unit_test(a_built_scene_has_the_pixels_of_its_file),
        cmocka_unit_test(a_texture_is_copied_and_shows_as_it_was_given),
        cmocka_unit_test(a_wrong_mesh_is_named),
        cmocka_unit_test(a_program_gets_version_1_unless_it_asks_for_another),
        cmocka_unit_test(fields_past_an_older_struct_size_take_their_defaults),
        cmocka_unit_test(other_wrong_arguments_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
