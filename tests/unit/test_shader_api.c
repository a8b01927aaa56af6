/* Shaders through the shared library, which finds the GLSL helper beside itself. */
#include <rasterizer/rasterizer.h>

#include "check.h"

static const char TINTED[] = "uniform vec3 tint; uniform sampler2D map; varying vec2 st;\n"
                             "void main() { gl_FragColor = vec4(tint, 1) * texture2D(map, st); }";

static rz_material_desc tinted(uint32_t shader, rz_binding_desc uniforms[2], const double tint[3])
{
    static const rz_binding_desc st = {.name = "st", .source = "uv"};
    uniforms[0] = (rz_binding_desc){.name = "tint", .numbers = tint, .count = 3};
    uniforms[1] = (rz_binding_desc){.name = "map", .texture = 1};
    rz_material_desc material = rz_material_defaults();
    material.fragment = shader;
    material.uniforms = uniforms;
    material.uniform_count = 2;
    material.attributes = &st;
    material.attribute_count = 1;
    return material;
}

static rz_scene *build(const char *text, rz_error *error)
{
    rz_scene_desc desc = rz_scene_defaults();
    desc.width = desc.height = 9;
    desc.srgb = false;
    rz_builder *builder = rz_builder_create(&desc);
    rz_texture_desc texture = rz_texture_defaults();
    texture.width = texture.height = 1;
    texture.rgba = (const uint8_t[]){100, 200, 250, 255};
    rz_builder_add_texture(builder, &texture);
    rz_shader_desc shader = rz_shader_defaults();
    shader.name = "tinted.frag";
    shader.stage = RZ_STAGE_FRAGMENT;
    shader.code = text;
    rz_binding_desc uniforms[2];
    rz_material_desc material =
        tinted(rz_builder_add_shader(builder, &shader), uniforms, (double[]){1, 0.5, 0.2});
    rz_object_desc ball = rz_object_defaults();
    ball.mesh = rz_builder_add_shape(builder, RZ_SHAPE_SPHERE, 0);
    ball.material = rz_builder_add_material(builder, &material);
    rz_builder_add_object(builder, &ball);
    return rz_builder_finish(builder, error);
}

static void assert_centre(const rz_scene *scene, const uint8_t wanted[3])
{
    uint8_t rgba[9][9][4];
    rz_renderer *renderer = rz_renderer_create(NULL, NULL);
    assert_true(rz_render(renderer, scene, &(rz_frame){sizeof(rz_frame), .rgba = **rgba}, NULL));
    rz_renderer_destroy(renderer);
    assert_memory_equal(rgba[4][4], wanted, 3);
}

TEST(a_built_material_takes_text_and_uniforms)
{
    rz_error error;
    rz_scene *scene = build(TINTED, &error);
    if (!scene && strstr(error.message, "this build lacks"))
        skip();
    if (!scene)
        fail_msg("%s", error.message);
    assert_centre(scene, (uint8_t[]){100, 100, 50});
    rz_binding_desc uniforms[2];
    rz_material_desc other = tinted(1, uniforms, (double[]){0, 1, 1});
    assert_true(rz_scene_set_material(scene, 1, &other, &error));
    assert_centre(scene, (uint8_t[]){0, 200, 250});
    other.uniform_count = 1;
    assert_false(rz_scene_set_material(scene, 1, &other, &error));
    assert_non_null(strstr(error.message, "tinted.frag:2: the uniform `map` has no value"));
    rz_scene_destroy(scene);

    assert_null(build("void main() {\n oops; }", &error));
    assert_non_null(strstr(error.message, "tinted.frag:2: 'oops'"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_built_material_takes_text_and_uniforms)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
