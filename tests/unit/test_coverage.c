/* Coverage and depth, on every instruction set: each sample once, and the nearest wins. */
#include "check.h"

#include "random_scene.h"

static rz_mesh *quad(rz_scene *scene, float x0, float y0, float x1, float y1, float z)
{
    return new_mesh(scene, RZ_TRIANGLES, 2,
                    (float[]){x0, y0, z, x1, y0, z, x1, y1, z, x0, y0, z, x1, y1, z, x0, y1, z});
}

/* Half white: one layer on black is 188, and a crack or an overlap in any sample is not. */
static rz_material *glass(rz_scene *scene)
{
    rz_material *material = white(scene);
    material->alpha = RZ_ALPHA_BLEND;
    material->color[3] = 0.5f;
    return material;
}

static void assert_all_red(rz_scene *scene, rz_view view, int wanted)
{
    for (rz_isa isa = RZ_ISA_SCALAR; rz_isa_name(isa); isa++) {
        const uint8_t *rgba =
            rz_isa_available(isa) ? draw_picture(scene, &view, (rz_frame){0}, isa, 1) : NULL;
        for (int i = 0; rgba && i < scene->image.width * scene->image.height; i++)
            if (rgba[4 * i] != wanted)
                fail_msg("%s: pixel %d,%d is %d", rz_isa_name(isa), i % scene->image.width,
                         i / scene->image.width, rgba[4 * i]);
    }
}

TEST(a_rectangle_through_pixel_centres_owns_its_top_and_left)
{
    rz_scene *scene = blank_scene(8, 8, 1);
    add_object(scene, quad(scene, 1.5f, 2.5f, 5.5f, 4.5f, 0), white(scene));
    finish_scene(scene);
    const uint8_t *rgba = draw(scene, pixel_view(scene));
    for (int i = 0; i < 64; i++)
        assert_int_equal(rgba[4 * i], i % 8 >= 1 && i % 8 < 5 && i / 8 >= 2 && i / 8 < 4 ? 255 : 0);
    rz_scene_destroy(scene);
}

/* Corners on sixteenths of a pixel put many samples exactly on edges and vertices. */
static rz_mesh *jittered_grid(rz_scene *scene, uint64_t *seed, int cells, int step)
{
    rz_mesh *mesh = allocate(scene, 1, sizeof *mesh);
    int side = cells + 1;
    *mesh = (rz_mesh){RZ_TRIANGLES, 2 * cells * cells, side * side, .origin = {0, 0, 0}};
    float *p = mesh->positions = allocate(scene, mesh->vertex_count, 3 * sizeof(float));
    uint32_t *index = mesh->indices = allocate(scene, mesh->primitive_count, 3 * sizeof(uint32_t));
    for (int i = 0; i < side * side; i++, p += 3) {
        int column = i % side - 1, row = i / side - 1;
        p[0] = (float)(column * step) + (float)random_below(seed, 3 * step) / 8;
        p[1] = (float)(row * step) + (float)random_below(seed, 3 * step) / 8;
        if (column + 1 < cells && row + 1 < cells) {
            memcpy(index, (uint32_t[]){i, i + 1, i + side, i + 1, i + side + 1, i + side},
                   6 * sizeof *index);
            index += 6;
        }
    }
    rz_mesh_finish(mesh);
    return mesh;
}

TEST(a_mesh_covers_each_sample_exactly_once)
{
    static const int samples[] = {1, 4, 8}, steps[] = {1, 3, 11, 50};
    for (uint64_t round = 0; round < 24; round++) {
        uint64_t seed = round;
        int step = steps[round % 4];
        bool blends = round < 12;
        rz_scene *scene = blank_scene(128, 64, samples[round % 3]);
        add_object(scene, jittered_grid(scene, &seed, 128 / step + 3, step),
                   blends ? glass(scene) : white(scene));
        finish_scene(scene);
        assert_all_red(scene, pixel_view(scene), blends ? 188 : 255);
        rz_scene_destroy(scene);
    }
}

TEST(a_closed_mesh_seen_from_inside_is_one_layer_however_it_is_clipped)
{
    for (uint64_t round = 0; round < 12; round++) {
        uint64_t seed = round;
        rz_scene *scene = blank_scene(151, 97, round % 2 ? 4 : 1);
        add_object(
            scene,
            rz_shape_build(round % 3 ? RZ_SHAPE_SPHERE : RZ_SHAPE_CUBE, 0, &scene->arena, NULL),
            glass(scene));
        finish_scene(scene);
        rz_vec3 eye = random_point(&seed, -0.2, 0.2);
        assert_all_red(scene,
                       perspective_view(scene, eye, random_point(&seed, -1, 1), 120, 0.01, 9), 188);
        rz_scene_destroy(scene);
    }
}

TEST(a_quad_a_billion_wide_fills_the_widest_image)
{
    rz_scene *scene = blank_scene(RZ_MAX_SIDE, 3, 4);
    add_object(scene, quad(scene, -1e9f, -1e9f, 1e9f, 1e9f, 0), glass(scene));
    finish_scene(scene);
    assert_all_red(scene, perspective_view(scene, (rz_vec3){0, 0, 4}, (rz_vec3){0}, 50, 1, 9), 188);
    rz_scene_destroy(scene);
}

/* The largest edge functions there are: a slope of 3/4 across the largest image. Pixel (x, y) is
 * above the edge if 4 (y + 1/2) < 3 (x + 1/2), and no centre is on it. */
TEST(an_edge_across_the_largest_image_is_exact_near_it_and_far_from_it)
{
    const float side = RZ_MAX_SIDE;
    rz_scene *scene = blank_scene(RZ_MAX_SIDE, RZ_MAX_SIDE, 1);
    const float corners[] = {0, 0, 0, side, 0, 0, side, side * 3 / 4, 0};
    add_object(scene, new_mesh(scene, RZ_TRIANGLES, 1, corners), white(scene));
    finish_scene(scene);
    rz_view view = pixel_view(scene);
    enum { WIDTH = 90, HEIGHT = 70, PLACES = 6 };
    static const int places[PLACES][2] = {{0, 0},     {8150, 6100}, {16290, 12210},
                                          {16290, 0}, {8150, 5820}, {0, 12000}};
    for (int i = 0; i < PLACES; i++)
        for (rz_isa isa = RZ_ISA_SCALAR; rz_isa_name(isa); isa++) {
            if (!rz_isa_available(isa))
                continue;
            uint8_t rgba[HEIGHT * WIDTH][4];
            rz_rect r = {places[i][0], places[i][1], WIDTH, HEIGHT};
            draw_frame(scene, &view, (rz_frame){.region = r, .rgba = (uint8_t *)rgba}, isa, 1);
            for (int at = 0; at < HEIGHT * WIDTH; at++) {
                int x = r.x + at % WIDTH, y = r.y + at / WIDTH;
                assert_int_equal(rgba[at][0], 8 * y + 4 < 6 * x + 3 ? 255 : 0);
            }
        }
    rz_scene_destroy(scene);
}

TEST(a_tenth_of_a_percent_resolves_at_any_distance)
{
    static const float distances[] = {0.002f, 1, 777, 9e5f};
    for (int i = 0; i < 8; i++) {
        float d = distances[i / 2];
        rz_scene *scene = blank_scene(40, 30, 4);
        for (int k = 0; k < 2; k++) {
            bool is_front = k == i % 2;
            add_object(scene, quad(scene, -d, -d, d, d, is_front ? -d : -1.001f * d),
                       new_material(scene, RZ_SHADING_UNLIT, is_front, 0, 0));
        }
        finish_scene(scene);
        assert_all_red(
            scene, perspective_view(scene, (rz_vec3){0}, (rz_vec3){0.1, -0.05, -1}, 20, 0.001, 1e6),
            255);
        rz_scene_destroy(scene);
    }
}

TEST(the_first_in_the_file_wins_a_tie)
{
    rz_scene *scene = blank_scene(70, 70, 4);
    const rz_mesh *mesh = quad(scene, -9, -9, 9, 9, 0);
    for (int i = 0; i < 100; i++)
        add_object(scene, mesh, new_material(scene, RZ_SHADING_UNLIT, i == 0, 0, 0));
    finish_scene(scene);
    assert_all_red(scene, perspective_view(scene, (rz_vec3){1, 1, 3}, (rz_vec3){0}, 40, 1, 20),
                   255);
    rz_scene_destroy(scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rectangle_through_pixel_centres_owns_its_top_and_left),
        cmocka_unit_test(a_mesh_covers_each_sample_exactly_once),
        cmocka_unit_test(a_closed_mesh_seen_from_inside_is_one_layer_however_it_is_clipped),
        cmocka_unit_test(a_quad_a_billion_wide_fills_the_widest_image),
        cmocka_unit_test(an_edge_across_the_largest_image_is_exact_near_it_and_far_from_it),
        cmocka_unit_test(a_tenth_of_a_percent_resolves_at_any_distance),
        cmocka_unit_test(the_first_in_the_file_wins_a_tie),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
