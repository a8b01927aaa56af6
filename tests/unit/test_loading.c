/* What the keys of scene files and glTF materials become in the scene's own structs. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <rasterizer/rasterizer.h>

#include "base/memory.h"
#include "check.h"
#include "scene/light/environment.h"
#include "scene/scene.h"

static char folder[] = "/tmp/rasterizer-XXXXXX";
static const char *const files[] = {"t.png", "triangle.bin", "m.gltf", "s.yaml"};

static void write_file(const char *name, const void *data, size_t size)
{
    FILE *file = fopen(name, "wb");
    assert_non_null(file);
    fwrite(data, 1, size, file);
    fclose(file);
}

static int enter_folder(void **state __attribute__((unused)))
{
    /* Positions, normals and coordinates. */
    const float triangle[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1,
                              0, 0, 1, 0, 0, 1, 0, 1, 1, 1, 0, 0};
    rz_image texel = rz_image_of(1, 1, (uint8_t[]){128, 128, 255, 51});
    if (!mkdtemp(folder) || chdir(folder) != 0)
        return -1;
    write_file("triangle.bin", triangle, sizeof triangle);
    return rz_png_save("t.png", &texel, NULL, NULL) ? 0 : -1;
}

static int remove_folder(void **state __attribute__((unused)))
{
    for (size_t i = 0; i < RZ_COUNT(files); i++)
        unlink(files[i]);
    return rmdir(folder);
}

static rz_scene *load(const char *text)
{
    write_file("s.yaml", text, strlen(text));
    rz_error error;
    rz_scene *scene = rz_scene_load("s.yaml", NULL, &error);
    if (!scene)
        fail_msg("%s", error.message);
    return scene;
}

/* A triangle with a material of these members, in which ' stands for ". */
static void write_model(const char *material)
{
    char text[4096];
    snprintf(
        text, sizeof text,
        "{'asset': {'version': '2.0'}, 'nodes': [{'mesh': 0}], 'materials': [{%s}],"
        "'meshes': [{'primitives': [{'material': 0, 'attributes': "
        "{'POSITION': 0, 'NORMAL': 1, 'TEXCOORD_0': 2, 'TEXCOORD_1': 2}}]}],"
        "'accessors': [{'bufferView': 0, 'componentType': 5126, 'count': 3, 'type': 'VEC3'},"
        "{'bufferView': 0, 'byteOffset': 36, 'componentType': 5126, 'count': 3, 'type': 'VEC3'},"
        "{'bufferView': 0, 'byteOffset': 72, 'componentType': 5126, 'count': 3, 'type': 'VEC2'}],"
        "'bufferViews': [{'buffer': 0, 'byteLength': 96}],"
        "'buffers': [{'uri': 'triangle.bin', 'byteLength': 96}],"
        "'textures': [{'source': 0}], 'images': [{'uri': 't.png'}]}",
        material);
    for (char *c = text; (c = strchr(c, '\''));)
        *c = '"';
    write_file("m.gltf", text, strlen(text));
}

static rz_scene *load_model(int version, const char *material)
{
    char text[64];
    snprintf(text, sizeof text, "{version: %d, objects: [{model: m.gltf}]}", version);
    write_model(material);
    return load(text);
}

static const rz_material *material_of(const rz_scene *scene)
{
    return scene->start.instances[0].material;
}

static const rz_mesh *mesh_of(const rz_scene *scene, size_t instance)
{
    return scene->start.instances[instance].mesh;
}

/* The numbers from `clearcoat` to `specular_color`, in the order of rz_material. */
enum { LAYER_NUMBERS = 24 };

static void assert_layers(const rz_material *m, const double wanted[LAYER_NUMBERS])
{
    const float got[LAYER_NUMBERS] = {m->clearcoat,
                                      m->clearcoat_roughness,
                                      m->clearcoat_normal_scale,
                                      m->sheen[0],
                                      m->sheen[1],
                                      m->sheen[2],
                                      m->sheen_roughness,
                                      m->transmission,
                                      m->ior,
                                      m->thickness,
                                      m->attenuation_color[0],
                                      m->attenuation_color[1],
                                      m->attenuation_color[2],
                                      m->attenuation_distance,
                                      m->iridescence,
                                      m->iridescence_ior,
                                      m->iridescence_thickness_min,
                                      m->iridescence_thickness_max,
                                      m->anisotropy,
                                      m->anisotropy_rotation,
                                      m->specular_strength,
                                      m->specular_color[0],
                                      m->specular_color[1],
                                      m->specular_color[2]};
    for (int i = 0; i < LAYER_NUMBERS; i++)
        assert_near(got[i], wanted[i], 1e-4);
}

static const double defaults[] = {0, 0, 1, 0,   0,   0,   0, 0, 1.5, 0, 1, 1,
                                  1, 0, 0, 1.3, 100, 400, 0, 0, 1,   1, 1, 1};

static const char every_extension[] =
    "'extensions': {"
    "'KHR_materials_clearcoat': {'clearcoatFactor': 0.1, 'clearcoatRoughnessFactor': 0.2,"
    " 'clearcoatTexture': {'index': 0, 'texCoord': 1}, 'clearcoatRoughnessTexture': {'index': 0},"
    " 'clearcoatNormalTexture': {'index': 0, 'scale': 3}},"
    "'KHR_materials_sheen': {'sheenColorFactor': [0.3, 0.4, 0.5], 'sheenRoughnessFactor': 0.6,"
    " 'sheenColorTexture': {'index': 0}, 'sheenRoughnessTexture': {'index': 0}},"
    "'KHR_materials_transmission': {'transmissionFactor': 0.7, 'transmissionTexture': {'index': "
    "0}},"
    "'KHR_materials_ior': {'ior': 2.4},"
    "'KHR_materials_volume': {'thicknessFactor': 5, 'attenuationColor': [0.1, 0.2, 0.3],"
    " 'attenuationDistance': 6, 'thicknessTexture': {'index': 0}},"
    "'KHR_materials_iridescence': {'iridescenceFactor': 0.8, 'iridescenceIor': 1.7,"
    " 'iridescenceThicknessMinimum': 50, 'iridescenceThicknessMaximum': 900,"
    " 'iridescenceTexture': {'index': 0}, 'iridescenceThicknessTexture': {'index': 0}},"
    "'KHR_materials_anisotropy': {'anisotropyStrength': 0.9, 'anisotropyRotation': 1.5707963,"
    " 'anisotropyTexture': {'index': 0}},"
    "'KHR_materials_specular': {'specularFactor': 0.25, 'specularColorFactor': [0.5, 1, 7],"
    " 'specularTexture': {'index': 0}, 'specularColorTexture': {'index': 0}}}";

TEST(version_2_reads_every_extension)
{
    rz_scene *scene = load_model(2, every_extension);
    const rz_material *m = material_of(scene);
    assert_layers(m, (double[]){0.1, 0.2, 3,   0.3, 0.4, 0.5, 0.6, 0.7, 2.4,  5,   0.1, 0.2,
                                0.3, 6,   0.8, 1.7, 50,  900, 0.9, 90,  0.25, 0.5, 1,   7});
    for (int role = RZ_MAP_CLEARCOAT; role <= RZ_MAP_SPECULAR_COLOR; role++) {
        const rz_texture *texture = m->maps[role].texture;
        assert_non_null(texture);
        rz_texel texel = texture->texels[texture->levels[0].first];
        if (strcmp(rz_map_roles[role].channels, "a") == 0)
            assert_near(texel.a / 65535.0, 0.2, 1e-4);
        else
            assert_near(texel.g / 65535.0,
                        role == RZ_MAP_SHEEN || role == RZ_MAP_SPECULAR_COLOR ? 0.2159 : 0.502,
                        1e-3);
    }
    assert_int_equal(m->maps[RZ_MAP_CLEARCOAT].uv_set, 1);
    rz_scene_destroy(scene);
}

TEST(version_1_reads_none_of_them)
{
    rz_scene *scene = load_model(1, every_extension);
    assert_layers(material_of(scene), defaults);
    for (int role = 0; role < RZ_MAP_ROLES; role++)
        assert_null(material_of(scene)->maps[role].texture);
    assert_null(mesh_of(scene, 0)->uvs[1]);
    rz_scene_destroy(scene);
}

TEST(an_empty_extension_has_the_defaults_of_a_scene_file)
{
    rz_scene *model = load_model(
        2,
        "'extensions': {'KHR_materials_clearcoat': {}, 'KHR_materials_ior': {},"
        "'KHR_materials_sheen': {}, 'KHR_materials_transmission': {}, 'KHR_materials_volume': {},"
        "'KHR_materials_iridescence': {}, 'KHR_materials_anisotropy': {}, "
        "'KHR_materials_specular': {}}");
    rz_scene *file = load("objects: [{shape: cube, material: {shading: pbr}}]");
    assert_layers(material_of(model), defaults);
    assert_layers(material_of(file), defaults);
    rz_scene_destroy(model);
    rz_scene_destroy(file);
}

TEST(specular_glossiness_is_a_dielectric_of_infinite_index)
{
    rz_scene *scene =
        load_model(2, "'extensions': {'KHR_materials_ior': {'ior': 2},"
                      "'KHR_materials_pbrSpecularGlossiness': {'specularFactor': [0.5, 0.25, 1],"
                      "'glossinessFactor': 0.75, 'specularGlossinessTexture': {'index': 0}}}");
    const rz_material *m = material_of(scene);
    assert_true(m->ior == 0 && m->metallic == 0 && m->roughness == 0.25F);
    assert_memory_equal(m->specular_color, ((float[]){0.5F, 0.25F, 1}), sizeof m->specular_color);
    assert_non_null(m->maps[RZ_MAP_GLOSSINESS].texture);
    assert_ptr_equal(m->maps[RZ_MAP_GLOSSINESS].texture, m->maps[RZ_MAP_SPECULAR_COLOR].texture);
    rz_scene_destroy(scene);
}

TEST(a_scene_files_colours_become_linear)
{
    rz_scene *scene =
        load("objects: [{shape: cube, material: {shading: pbr, sheen: [0.5, 0, 1], "
             "ior: 0, anisotropy_rotation: 45, emissive_map: t.png, depth_offset: -2}}]");
    const rz_material *m = material_of(scene);
    assert_near(m->sheen[0], 0.214, 1e-3);
    assert_true(m->ior == 0 && m->anisotropy_rotation == 45 && m->depth_offset == -2);
    assert_true(m->emissive[0] == 1 && m->maps[RZ_MAP_EMISSIVE].texture);
    rz_scene_destroy(scene);
}

TEST(a_models_tangents_follow_its_normal_map_in_version_2)
{
    static const char turned[] = "'normalTexture': {'index': 0, 'extensions': "
                                 "{'KHR_texture_transform': {'rotation': 1.5707963}}}";
    rz_scene *old = load_model(1, turned), *new = load_model(2, turned);
    assert_null(mesh_of(old, 0)->tangents);
    /* The turned u is the mesh's v, which grows down. */
    for (int i = 0; i < 4; i++)
        assert_near(mesh_of(new, 0)->tangents[i], ((double[]){0, -1, 0, 1}[i]), 1e-6);
    rz_scene_destroy(old);
    rz_scene_destroy(new);
}

TEST(only_the_objects_that_need_tangents_get_them)
{
    write_model("");
    rz_scene *scene =
        load("version: 2\nobjects:\n"
             "- {model: m.gltf}\n"
             "- {model: m.gltf, material: {normal_map: t.png}}\n"
             "- {shape: torus, material: {anisotropy: 1}}\n"
             "- {shape: torus, material: {shading: pbr, anisotropy: 1}}\n"
             "- {shape: torus, material: {shading: pbr, clearcoat_normal_map: t.png}}\n"
             "- {shape: torus, normals: flat, material: {normal_map: t.png}}\n");
    for (size_t i = 0; i < 6; i++)
        assert_int_equal(mesh_of(scene, i)->tangents != NULL, i == 1 || i == 3 || i == 4);
    assert_memory_equal(mesh_of(scene, 1)->tangents, ((float[]){1}), sizeof(float));
    assert_ptr_equal(mesh_of(scene, 3), mesh_of(scene, 4));
    rz_scene_destroy(scene);
}

TEST(children_inherit_casts_shadows)
{
    rz_scene *scene = load("objects: [{shape: cube}, {casts_shadows: false, children: "
                           "[{shape: cube}, {shape: cube, casts_shadows: true}]}]");
    for (size_t i = 0; i < 3; i++)
        assert_int_equal(scene->start.instances[i].casts_shadows, i != 1);
    rz_scene_destroy(scene);
}

TEST(lights_share_an_image_and_version_2_has_a_studio)
{
    rz_scene *scene = load("version: 2\nobjects: []\nlights:\n"
                           "- {type: environment, image: t.png, rotate: 70, shadows: true}\n"
                           "- {type: environment, image: ./t.png}\n"
                           "- {type: environment}\n"
                           "- {type: point, position: [0, 0, 0], softness: 3}\n");
    const rz_light *lights = scene->start.lights;
    assert_true(lights[0].rotate == 70 && lights[0].shadows && lights[3].softness == 3);
    assert_near(lights[0].environment->mean[0], 0.2159, 2e-3);
    assert_ptr_equal(lights[0].environment, lights[1].environment);
    assert_ptr_equal(lights[2].environment, rz_studio_environment());
    rz_scene_destroy(scene);
    scene = load("{objects: [], lights: [{type: environment}]}");
    assert_null(scene->start.lights[0].environment);
    rz_scene_destroy(scene);
}

TEST(the_image_has_its_edges_and_a_black_background_behind_an_environment)
{
    rz_scene *scene = load("{objects: [], image: {background: environment, tonemap: aces, "
                           "edges: {angle: 10, color: [0.5, 0, 0]}}}");
    const rz_image_settings *image = &scene->image;
    assert_true(image->shows_environment && image->tonemap == RZ_TONEMAP_ACES);
    assert_memory_equal(image->background, ((float[]){0, 0, 0, 1}), sizeof image->background);
    assert_true(image->edges.on && image->edges.angle == 10 && image->edges.width == 1.5);
    assert_near(image->edges.color[0], 0.214, 1e-3);
    rz_scene_destroy(scene);
}

TEST(a_builder_takes_the_same_data)
{
    rz_scene_desc settings = rz_scene_defaults();
    settings.version = 2;
    rz_builder *builder = rz_builder_create(&settings);
    float sky[] = {2, 3, 4, 2, 3, 4};
    rz_light_desc light = rz_light_defaults();
    light.type = RZ_LIGHT_ENVIRONMENT;
    light.image = sky;
    light.image_width = 2;
    light.image_height = 1;
    rz_builder_add_light(builder, &light);
    sky[2] = 99;
    rz_material_desc material = rz_material_defaults();
    material.shading = RZ_SHADING_PBR;
    material.anisotropy = 0.5;
    rz_mesh_desc roof = rz_mesh_defaults();
    roof.positions = (float[]){0, 0, 0, 0, 1, 0, -1, 0, -1, 1, 0, -1};
    roof.uvs = (float[]){0, 0, 0, 1, -1, 0, 1, 0};
    roof.indices = (uint32_t[]){0, 1, 2, 1, 0, 3};
    roof.vertex_count = 4;
    roof.index_count = 6;
    roof.smooth = true;
    roof.crease = 30;
    rz_object_desc group = rz_object_defaults(), object = rz_object_defaults();
    group.casts_no_shadows = true;
    group.material = rz_builder_add_material(builder, &material);
    object.parent = rz_builder_add_object(builder, &group);
    object.mesh = rz_builder_add_mesh(builder, &roof);
    rz_builder_add_object(builder, &object);

    rz_scene *scene = rz_builder_finish(builder, NULL);
    assert_non_null(scene);
    assert_int_equal(scene->image.quality, RZ_QUALITY_GOOD);
    assert_near(scene->start.lights[0].environment->mean[2], 4, 0.02);
    assert_false(scene->start.instances[0].casts_shadows);
    assert_int_equal(mesh_of(scene, 0)->vertex_count, 6);
    assert_near(mesh_of(scene, 0)->tangents[2], M_SQRT1_2, 1e-6);
    rz_scene_destroy(scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_2_reads_every_extension),
        cmocka_unit_test(version_1_reads_none_of_them),
        cmocka_unit_test(an_empty_extension_has_the_defaults_of_a_scene_file),
        cmocka_unit_test(specular_glossiness_is_a_dielectric_of_infinite_index),
        cmocka_unit_test(a_scene_files_colours_become_linear),
        cmocka_unit_test(a_models_tangents_follow_its_normal_map_in_version_2),
        cmocka_unit_test(only_the_objects_that_need_tangents_get_them),
        cmocka_unit_test(children_inherit_casts_shadows),
        cmocka_unit_test(lights_share_an_image_and_version_2_has_a_studio),
        cmocka_unit_test(the_image_has_its_edges_and_a_black_background_behind_an_environment),
        cmocka_unit_test(a_builder_takes_the_same_data),
    };
    return cmocka_run_group_tests(tests, enter_folder, remove_folder);
}
