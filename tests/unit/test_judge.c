/* Random scenes, judged by the brute-force renderer. */
#include "check.h"

#include "judge.h"
#include "random_scene.h"

enum { WIDTH = 72, HEIGHT = 48 };

static rz_scene *plain_scene(uint64_t seed, int samples, bool blends)
{
    rz_scene *scene = blank_scene(WIDTH, HEIGHT, samples);
    fill_random(&seed, scene->image.background, 3, 0, 0.3);
    for (int type = RZ_LIGHT_AMBIENT; type <= RZ_LIGHT_POINT; type++)
        add_random_light(scene, &seed, type);
    if (random_below(&seed, 2))
        scene->clip_planes[scene->clip_plane_count++] = (rz_vec4){-1, 0.4, 0.2, 1};
    for (int i = 0; i < 6; i++) {
        rz_material *material = new_material(scene, i % 3, 1, 1, 1);
        fill_random(&seed, material->color, 4, 0.3, 1);
        material->shininess = i == 0 ? 24 : 7.5f;
        material->cull = random_below(&seed, 3);
        material->alpha = blends && i % 2 ? RZ_ALPHA_BLEND : RZ_ALPHA_OPAQUE;
        rz_mesh *mesh = i < 5 ? random_soup(scene, &seed, RZ_TRIANGLES, 4, 1.5, 3)
                              : random_soup(scene, &seed, RZ_TRIANGLES, 24, 1, 0.2);
        add_object(scene, mesh, material)->local = random_placement(&seed, 1);
    }
    finish_scene(scene);
    return scene;
}

static double to_byte(double linear)
{
    return 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055);
}

static void judge_scene(uint64_t seed, int samples, bool blends)
{
    rz_scene *scene = plain_scene(seed, samples, blends);
    rz_view view = perspective_view(scene, (rz_vec3){0.5, 1, 3}, (rz_vec3){0}, 65, 1, 5);
    if (seed % 3 == 0)
        view.projection = rz_projection_ortho((rz_sides){-3, 2, -2, 1.5},
                                              (rz_depth_range){1, 5, RZ_CONVENTION_OPENGL});
    const uint8_t *got = draw(scene, view);
    judge *j = allocate(scene, 1, sizeof *j);
    open_judge(j, scene, view);

    int judged = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++, got += 4) {
        rz_vec3 c = judge_pixel(j, i % WIDTH, i / WIDTH);
        double off = fmax(fabs(got[0] - to_byte(c.x)),
                          fmax(fabs(got[1] - to_byte(c.y)), fabs(got[2] - to_byte(c.z))));
        judged += !j->unsure;
        if (!j->unsure && off > 0.6)
            fail_msg("scene %d, %d samples: pixel %d,%d is off by %g", (int)seed, samples,
                     i % WIDTH, i / WIDTH, off);
    }
    assert_true(judged > WIDTH * HEIGHT * 0.85);
    rz_scene_destroy(scene);
}

TEST(opaque_scenes_are_right_to_the_rounding_of_a_byte)
{
    for (uint64_t seed = 1; seed <= 12; seed++)
        judge_scene(seed, 1, false);
}

TEST(multisampled_scenes_are_right)
{
    for (uint64_t seed = 21; seed <= 26; seed++)
        judge_scene(seed, seed % 2 ? 4 : 8, false);
}

TEST(blended_scenes_are_right)
{
    for (uint64_t seed = 31; seed <= 36; seed++)
        judge_scene(seed, seed % 2 ? 1 : 4, true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(opaque_scenes_are_right_to_the_rounding_of_a_byte),
        cmocka_unit_test(multisampled_scenes_are_right),
        cmocka_unit_test(blended_scenes_are_right),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
