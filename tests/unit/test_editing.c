/* An edited scene has the pixels of the same scene made afresh, and a refused edit changes none. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <rasterizer/rasterizer.h>

#include "base/memory.h"
#include "check.h"

#define MODELS SOURCE_ROOT "/tests/sameness/files/models/"

enum { WIDTH = 48, HEIGHT = 32, PIXELS = WIDTH * HEIGHT };

typedef struct picture {
    uint8_t rgba[PIXELS][4];
    float depth[PIXELS];
    uint32_t ids[PIXELS];
} picture;

static rz_renderer *renderer;

static picture draw(const rz_scene *scene)
{
    picture p = {0};
    rz_error error;
    rz_frame frame = {sizeof frame, 0.25, .rgba = p.rgba[0], .depth = p.depth, .ids = p.ids};
    assert_non_null(scene);
    if (!rz_render(renderer, scene, &frame, &error))
        fail_msg("%s", error.message);
    return p;
}

static bool same(picture a, picture b)
{
    return memcmp((const uint8_t *)&a, (const uint8_t *)&b, sizeof a) == 0;
}

static picture draw_once(rz_scene *scene)
{
    picture p = draw(scene);
    rz_scene_destroy(scene);
    return p;
}

static rz_scene *load_with(const char *text, const char *const *overrides, size_t count)
{
    rz_load_options options = {sizeof options,          .threads = 1,   .overrides = overrides,
                               .override_count = count, .width = WIDTH, .height = HEIGHT};
    return text[0] == '/'
               ? rz_scene_load(text, &options, NULL)
               : rz_scene_load_bytes(MODELS "s.yaml", text, strlen(text), &options, NULL);
}

static rz_scene *load(const char *text)
{
    return load_with(text, NULL, 0);
}

static void set(rz_scene *scene, const char *key, const char *value)
{
    rz_error error;
    if (!rz_scene_set(scene, key, value, NULL, 0, &error))
        fail_msg("%s", error.message);
}

/* ---- By key ---- */

static const char workshop[] =
    "materials: {paint: {color: teal}, bumpy: {shading: pbr, normal_map: ripples.png}}\n"
    "lights: [{type: directional, direction: [-1, -2, -1], shadows: true}, {type: ambient}]\n"
    "objects:\n"
    "  - {name: a, model: crate.gltf}\n"
    "  - name: b\n"
    "    material: paint\n"
    "    translate: [1, 0, 0]\n"
    "    children: &pair [{shape: sphere, segments: 6}, {name: c, shape: cone, scale: 0.7}]\n"
    "  - {translate: [-1, 0, 0], children: *pair}\n"
    "  - {mesh: {positions: [[0, 0, 1], [1, 0, 1], [0, 1, 1]]}, keys: [{time: 1, scale: 2}]}\n";

/* Each @ becomes an object, and each ? a number from 0 to 1. Some are wrong, always or at times. */
static const char *const edits[] = {
    "@.translate=[?, ?, -?]",
    "@.translate.1=?",
    "@.rotate={yaw: ?e2}",
    "@.scale=?",
    "@.matrix=[[1, ?, 0, 0], [0, 1, 0, ?], [0, 0, 1, 0], [0, 0, 0, 1]]",
    "@.translate=[1, 2]",
    "@.visible=false",
    "@.visible=true",
    "@.visible=maybe",
    "@.casts_shadows=false",
    "@.material=bumpy",
    "@.material=paint",
    "@.material=null",
    "@.material.color=[?, ?, ?]",
    "@.material={texture: letter.png, opacity: ?}",
    "@.material.texture=checker",
    "@.material.texture=absent.png",
    "@.material.colour=red",
    "@.override.color=[?, 0, ?]",
    "@.mesh={positions: [[0, ?, 0], [1, 0, ?], [?, 1, 0]]}",
    "@.mesh.positions.0=[?, ?, ?]",
    "@.shape=torus",
    "@.model=house.obj",
    "@.model=crate.gltf",
    "@.normals=smooth",
    "@.name=c",
    "@.children.0={shape: cube, scale: ?}",
    "@=null",
    "objects.4={shape: plane, scale: 3}",
    "materials.paint.color=[?, ?, 0]",
    "materials.bumpy.normal_map=null",
    "materials.paint=null",
    "materials.paint.normal_map=ripples.png",
    "lights.0.direction=[?, -1, ?]",
    "lights.0.softness=?e1",
    "lights.1={type: environment, image: palette.png, shadows: true}",
    "lights.1.intensity=?",
    "lights.1=null",
    "lights=null",
    "camera.eye=[3, ?, 4]",
    "camera=null",
    "camera.orbit={azimuth: ?e2}",
    "camera.ortho={}",
    "camera.up=[0, 0, 0]",
    "camera={eye: [0, 5, 0]}",
    "camera.keys=[{time: 1, eye: [?, 2, 5]}]",
    "image.background=environment",
    "image.background=[?, ?, ?]",
    "image.exposure=?",
    "image.ground=true",
    "image.gamma=none",
    "image.gamma=srgb",
    "image.edges=true",
    "version=1",
    "version=2",
    "clip_planes=[[1, 0, 0, ?]]",
    "animation.frames=3",
};

static char *random_edit(uint64_t *seed)
{
    static const char *const objects[] = {"0", "0", "b", "1.children.c", "2.children.0", "2", "3"};
    char *text = calloc(300, 1), *end = text;
    for (const char *c = edits[random_below(seed, RZ_COUNT(edits))]; *c; c++)
        if (*c == '@')
            end += sprintf(end, "objects.%s", objects[random_below(seed, RZ_COUNT(objects))]);
        else if (*c == '?')
            end += sprintf(end, "0.%d", 100 + random_below(seed, 900));
        else
            *end++ = *c;
    return text;
}

static bool try_edit(rz_scene *scene, char *edit)
{
    char *equals = strchr(edit, '=');
    *equals = '\0';
    bool done = rz_scene_set(scene, edit, equals + 1, NULL, 0, NULL);
    *equals = '=';
    return done;
}

/* Leaves enough garbage that the next edit collects it. */
static void litter(rz_scene *scene)
{
    static char text[400000];
    memset(text, 'x', sizeof text - 1);
    set(scene, "$schema", text);
    set(scene, "$schema", "null");
}

/* Returns how many were refused. Some edits pile up between frames. */
static int edit_at_random(const char *text, uint64_t seed)
{
    enum { STEPS = 24 };
    char *accepted[STEPS];
    size_t count = 0;
    rz_scene *scene = load(text);
    picture wanted = draw(scene);
    for (int step = 0; step < STEPS; step++) {
        char *edit = accepted[count] = random_edit(&seed);
        rz_scene *afresh = load_with(text, (const char *const *)accepted, count + 1);
        if (try_edit(scene, edit) != (afresh != NULL))
            fail_msg("%s is accepted only %s", edit, afresh ? "at loading" : "as an edit");
        if (afresh)
            wanted = draw_once(afresh);
        if (random_below(&seed, 10) == 0)
            litter(scene);
        if (random_below(&seed, 3) && !same(draw(scene), wanted))
            fail_msg("the picture is wrong after step %d, %s", step, edit);
        if (afresh)
            count++;
        else
            free(edit);
    }
    rz_scene_destroy(scene);
    for (size_t i = 0; i < count; i++)
        free(accepted[i]);
    return STEPS - (int)count;
}

TEST(random_edits_give_the_scene_loaded_afresh)
{
    const char *asked = getenv("RASTERIZER_SEEDS");
    int refused = 0;
    for (uint64_t seed = 0; seed < (asked ? strtoul(asked, NULL, 10) : 16); seed++)
        refused += edit_at_random(seed % 4 == 3 ? MODELS "crate.gltf" : workshop, seed);
    assert_true(refused > 16);
}

TEST(no_file_is_read_a_second_time)
{
    char folder[] = "editing-XXXXXX", model[40], text[200];
    assert_non_null(mkdtemp(folder));
    sprintf(model, "%s/a.ply", folder);
    assert_int_equal(symlink(MODELS "torus.ply", model), 0);
    sprintf(text, "{image: {size: [%d, %d]}, objects: [{model: %s}]}", WIDTH, HEIGHT, model);
    rz_scene *scene = rz_scene_load_bytes("s.yaml", text, strlen(text), NULL, NULL);
    picture before = draw(scene);
    unlink(model);
    rmdir(folder);
    set(scene, "objects.0.shape", "cube");
    litter(scene);
    assert_false(same(draw(scene), before));
    set(scene, "objects.0.model", model);
    assert_true(same(draw_once(scene), before));
}

TEST(a_model_from_memory_takes_every_edit)
{
    char obj[] = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    rz_load_options options = {sizeof options, .width = WIDTH, .height = HEIGHT};
    rz_scene *scene = rz_scene_load_bytes("absent/a.obj", obj, strlen(obj), &options, NULL);
    memset(obj, 0, sizeof obj);
    picture before = draw(scene);
    set(scene, "objects.0.visible", "true");
    set(scene, "version", "1");
    assert_false(same(draw(scene), before));
    set(scene, "version", "2");
    assert_true(same(draw_once(scene), before));
}

TEST(arrays_stand_for_lists)
{
    const float positions[] = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0};
    const int64_t quad[] = {0, 1, 2, 3};
    const uint8_t colors[] = {255, 0, 0, 0, 255, 0, 0, 0, 255, 51, 51, 51};
    rz_named_array arrays[] = {{"p", RZ_ELEMENT_F32, {4, 3, 1}, positions},
                               {"f", RZ_ELEMENT_I64, {1, 4, 1}, quad},
                               {"c", RZ_ELEMENT_U8, {4, 3, 1}, colors}};
    rz_scene *scene = load("objects: [{}]");
    rz_error error;
    assert_true(rz_scene_set(scene, "objects.0.mesh", "{positions: *p, polygons: *f, colors: *c}",
                             arrays, 3, &error));
    assert_false(rz_scene_set(scene, "objects.0.mesh.triangles", "*f", arrays, 3, &error));
    assert_non_null(strstr(error.message, "`triangles` needs an array of N x 3, not 1 x 4"));
    assert_false(rz_scene_set(scene, "lights", "*p", arrays, 3, &error));
    assert_non_null(strstr(error.message, "not an array"));
    litter(scene);
    assert_true(same(draw_once(scene),
                     draw_once(load("objects: [{mesh: {polygons: [[0, 1, 2, 3]], "
                                    "positions: [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]], "
                                    "colors: [red, lime, blue, 0.2]}}]"))));
}

/* ---- By id ---- */

enum { OBJECTS = 4, CORNERS = 4 };

/* All that the edits of a built scene change. Object 2 is a child of 1, and 4 is a model. */
typedef struct plan {
    rz_mat4 matrices[OBJECTS];
    rz_material_desc materials[OBJECTS];
    bool has_material[OBJECTS], is_hidden[OBJECTS];
    float corners[CORNERS][3];
    rz_light_desc light;
    rz_camera_desc camera;
} plan;

static rz_mesh_desc tent(const plan *p)
{
    static const uint32_t indices[] = {0, 1, 2, 0, 2, 3};
    static const float uvs[] = {0, 0, 1, 0, 1, 1, 0, 1};
    rz_mesh_desc mesh = rz_mesh_defaults();
    mesh.vertex_count = CORNERS;
    mesh.positions = p->corners[0];
    mesh.uvs = uvs;
    mesh.indices = indices;
    mesh.index_count = RZ_COUNT(indices);
    return mesh;
}

static rz_scene *build(const plan *p)
{
    static const uint8_t bumps[] = {90, 128, 240, 255, 160, 90, 240, 255};
    rz_scene_desc settings = rz_scene_defaults();
    settings.version = 2;
    settings.width = WIDTH;
    settings.height = HEIGHT;
    rz_builder *builder = rz_builder_create(&settings);
    rz_builder_add_texture(builder,
                           &(rz_texture_desc){sizeof(rz_texture_desc), "", 2, 1, bumps, true});
    rz_mesh_desc mesh = tent(p);
    mesh.smooth = true;
    rz_model_desc model = {sizeof model, .path = MODELS "crate.glb"};
    uint32_t meshes[OBJECTS];
    meshes[0] = meshes[1] = rz_builder_add_shape(builder, RZ_SHAPE_SPHERE, 6);
    meshes[2] = rz_builder_add_mesh(builder, &mesh);
    meshes[3] = rz_builder_add_model(builder, &model);
    for (int i = 0; i < OBJECTS; i++) {
        rz_object_desc object = rz_object_defaults();
        object.parent = i == 1;
        object.mesh = p->is_hidden[i] || (i == 1 && p->is_hidden[0]) ? 0 : meshes[i];
        object.material =
            p->has_material[i] ? rz_builder_add_material(builder, &p->materials[i]) : 0;
        object.matrix = p->matrices[i];
        rz_builder_add_object(builder, &object);
    }
    rz_builder_add_light(builder, &p->light);
    rz_builder_add_camera(builder, &p->camera);
    return rz_builder_finish(builder, NULL);
}

static bool change_at_random(rz_scene *scene, plan *p, uint64_t *seed)
{
    int i = random_below(seed, OBJECTS);
    double x = random_between(seed, 0, 1);
    rz_mesh_desc mesh = tent(p);
    switch (random_below(seed, 7)) {
    case 0:
        p->matrices[i].m[random_below(seed, 3)][3] = 2 * x - 1;
        return rz_scene_set_matrix(scene, i + 1, &p->matrices[i], NULL);
    case 1:
        return rz_scene_set_visible(scene, i + 1, !(p->is_hidden[i] = x < 0.3), NULL);
    case 2:
        p->materials[i] = rz_material_defaults();
        p->materials[i].color = (rz_color){x, 0.5, 1 - x, 1};
        p->materials[i].normal_map = random_below(seed, 2);
        p->materials[i].texture = random_below(seed, 2) ? RZ_TEXTURE_CHECKER : 0;
        return rz_scene_set_material(scene, i + 1, &p->materials[i], NULL) &&
               (p->has_material[i] = true);
    case 3:
        p->has_material[i] = false;
        return rz_scene_set_material(scene, i + 1, NULL, NULL);
    case 4:
        p->corners[i][2] = (float)x;
        return rz_scene_set_vertices(scene, 3, 0, &mesh, NULL);
    case 5:
        p->light.type = x < 0.5 ? RZ_LIGHT_ENVIRONMENT : RZ_LIGHT_DIRECTIONAL;
        p->light.direction.x = x;
        p->light.shadows = i > 0;
        return rz_scene_set_light(scene, 0, &p->light, NULL);
    default:
        p->camera.orbit.azimuth = 90 * x;
        return rz_scene_set_camera(scene, 0, &p->camera, NULL);
    }
}

static plan first_plan(void)
{
    plan p = {.corners = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}},
              .light = rz_light_defaults(),
              .camera = rz_camera_defaults()};
    for (int i = 0; i < OBJECTS; i++)
        p.matrices[i] = rz_mat4_translation((rz_vec3){i - 1.5, 0, 0});
    return p;
}

TEST(random_changes_give_the_scene_built_afresh)
{
    for (uint64_t seed = 0, round = 0; round < 4; round++) {
        plan p = first_plan();
        rz_scene *scene = build(&p);
        for (int step = 0; step < 30; step++) {
            assert_true(change_at_random(scene, &p, &seed));
            if (step % 2 && !same(draw(scene), draw_once(build(&p))))
                fail_msg("the picture is wrong in round %d, step %d", (int)round, step);
        }
        rz_scene_destroy(scene);
    }
}

TEST(a_refused_change_names_its_cause_and_changes_nothing)
{
    plan p = first_plan();
    rz_scene *scene = build(&p);
    picture before = draw(scene);
    rz_error error;
#define assert_refused(call, words) \
    (assert_false(call), assert_non_null(strstr(error.message, words)))
    p.matrices[0].m[3][0] = 1;
    assert_refused(rz_scene_set_matrix(scene, 1, &p.matrices[0], &error), "object 1: the last row");
    assert_refused(rz_scene_set_visible(scene, 5, false, &error), "no object has the id 5");
    rz_material_desc material = rz_material_defaults();
    material.texture = 2;
    assert_refused(rz_scene_set_material(scene, 2, &material, &error), "object 2: texture is 2");
    rz_mesh_desc mesh = tent(&p);
    assert_refused(rz_scene_set_vertices(scene, 3, 1, &mesh, &error), "no mesh 1");
    assert_refused(rz_scene_set_vertices(scene, 1, 0, &mesh, &error), "vertices, not 4");
    p.corners[2][0] = NAN;
    assert_refused(rz_scene_set_vertices(scene, 3, 0, &mesh, &error), "vertex 2: positions");
    assert_refused(rz_scene_set_light(scene, 2, &p.light, &error), "no light 2");
    p.camera.eye = p.camera.target = (rz_vec3){1, 1, 1};
    assert_refused(rz_scene_set_camera(scene, 0, &p.camera, &error), "eye is on its target");
    assert_refused(rz_scene_set(scene, "camera.eye", "[1, 2, 3]", NULL, 0, &error), "built scene");
    assert_true(same(draw_once(scene), before));

    scene = load("{image: {background: environment}, lights: [{type: environment}], objects: []}");
    before = draw(scene);
    assert_refused(rz_scene_set_light(scene, 0, &p.light, &error), "there is none");
    assert_true(same(draw_once(scene), before));
}

TEST(changes_by_id_last_until_a_key_names_them)
{
    rz_scene *scene = load("objects: [{children: [{shape: cone}]}, {shape: cube}, {shape: torus}]");
    rz_mat4 up = rz_mat4_translation((rz_vec3){0, 1, 0});
    rz_light_desc light = rz_light_defaults();
    rz_camera_desc camera = rz_camera_defaults();
    camera.eye = (rz_vec3){0, 1, 6};
    assert_true(
        rz_scene_set_matrix(scene, 2, &up, NULL) && rz_scene_set_matrix(scene, 3, &up, NULL) &&
        rz_scene_set_matrix(scene, 4, &up, NULL) && rz_scene_set_visible(scene, 4, false, NULL) &&
        rz_scene_set_light(scene, 0, &light, NULL) && rz_scene_set_camera(scene, 0, &camera, NULL));
    set(scene, "objects.0.children", "[{}, {shape: sphere}]");
    set(scene, "objects.2.visible", "true");
    set(scene, "image.exposure", "-1");
    litter(scene);
    set(scene, "objects.1.translate", "[1, 0, 0]");
    assert_true(
        same(draw_once(scene), draw_once(load("camera: {eye: [0, 1, 6]}\nimage: {exposure: -1}\n"
                                              "lights: [{type: ambient}]\n"
                                              "objects: [{children: [{}, {shape: sphere}]}, "
                                              "{shape: cube, translate: [1, 0, 0]}, "
                                              "{shape: torus, translate: [0, 1, 0]}]"))));
}

static double eye_distance(const rz_scene *scene)
{
    rz_view view;
    assert_true(rz_scene_views(scene, 0, 0, &view, NULL));
    return -view.view.m[2][3];
}

TEST(a_held_camera_stays_until_it_is_changed_or_let_go)
{
    rz_scene *scene = load("objects: [{shape: sphere}]");
    double first = eye_distance(scene);
    assert_true(rz_scene_hold_cameras(scene, true, NULL));
    set(scene, "objects.0.scale", "2");
    set(scene, "objects.1", "{shape: cone}");
    set(scene, "image.exposure", "1");
    litter(scene);
    assert_near(eye_distance(scene), first, 0);
    set(scene, "camera.orbit.azimuth", "10");
    set(scene, "objects.0.scale", "4");
    assert_near(eye_distance(scene), 2 * first, 0.02 * first);
    assert_true(rz_scene_hold_cameras(scene, false, NULL));
    assert_near(eye_distance(scene), 4 * first, 0.04 * first);
    rz_scene_destroy(scene);
}

TEST(one_object_of_a_shared_model_takes_new_vertices)
{
    rz_scene *scene = load("objects: [{model: cube.ply}, {model: cube.ply, translate: [3, 0, 0]}]");
    rz_mesh_info info = {.struct_size = sizeof info};
    assert_int_equal(rz_scene_mesh_count(scene, 2), 1);
    assert_true(rz_scene_mesh(scene, 2, 0, &info, NULL));
    assert_int_equal(info.index_count, 36);
    float halved[3 * 36];
    for (size_t i = 0; i < 3 * info.vertex_count; i++)
        halved[i] = info.positions[i] / 2;
    rz_mesh_desc mesh = rz_mesh_defaults();
    mesh.vertex_count = info.vertex_count;
    mesh.positions = halved;
    assert_true(rz_scene_set_vertices(scene, 2, 0, &mesh, NULL));
    litter(scene);
    assert_true(same(draw_once(scene),
                     draw_once(load("objects: [{model: cube.ply}, "
                                    "{model: cube.ply, translate: [3, 0, 0], scale: 0.5}]"))));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_edits_give_the_scene_loaded_afresh),
        cmocka_unit_test(no_file_is_read_a_second_time),
        cmocka_unit_test(a_model_from_memory_takes_every_edit),
        cmocka_unit_test(arrays_stand_for_lists),
        cmocka_unit_test(random_changes_give_the_scene_built_afresh),
        cmocka_unit_test(a_refused_change_names_its_cause_and_changes_nothing),
        cmocka_unit_test(changes_by_id_last_until_a_key_names_them),
        cmocka_unit_test(a_held_camera_stays_until_it_is_changed_or_let_go),
        cmocka_unit_test(one_object_of_a_shared_model_takes_new_vertices),
    };
    renderer =
        rz_renderer_create(&(rz_renderer_options){sizeof(rz_renderer_options), .threads = 1}, NULL);
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    rz_renderer_destroy(renderer);
    return failed;
}
