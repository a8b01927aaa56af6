/* One triangle through each stage, against values worked by hand.
 *
 * The lens is 90 degrees from 1 to 3 on a 16x16 image, so clip = (x, y, -2 z - 3, -z). */
#include "check_math.h"

#include "drawing.h"

typedef struct seen {
    rz_transform_event transform;
    rz_screen_event screen;
    rz_edges_event edges;
    rz_depth_event depth;
    rz_cover_event cover;
    rz_pixel_event pixel;
} seen;

static void on_transform(void *context, const rz_transform_event *event)
{
    ((seen *)context)->transform = *event;
}

static void on_screen(void *context, const rz_screen_event *event)
{
    ((seen *)context)->screen = *event;
}

static void on_edges(void *context, const rz_edges_event *event)
{
    ((seen *)context)->edges = *event;
}

static void on_depth(void *context, const rz_depth_event *event)
{
    ((seen *)context)->depth = *event;
}

static void on_cover(void *context, const rz_cover_event *event)
{
    ((seen *)context)->cover = *event;
}

static void on_pixel(void *context, const rz_pixel_event *event)
{
    ((seen *)context)->pixel = *event;
}

/* In eye space, it has corners (-1, -1, -2), (1, -1, -2) and (0, 1.25, -2.5). */
static const float TRIANGLE[] = {-1, -1, 1, 1, -1, 1, 0, 1.25f, 0.5f};

static seen watch(const float *corners, rz_cull cull, double mirror, int samples, int x, int y)
{
    rz_scene *scene = blank_scene(16, 16, samples);
    rz_material *material = white(scene);
    material->cull = cull;
    rz_node *node = add_object(scene, new_mesh(scene, RZ_TRIANGLES, 1, corners), material);
    node->local.m[0][0] = mirror;
    node->local.m[2][3] = -1;
    finish_scene(scene);
    rz_view view = perspective_view(scene, (rz_vec3){0, 0, 2}, (rz_vec3){0}, 90, 1, 3);
    seen s = {0};
    rz_observer observer = {sizeof observer,           &s,
                            .transform = on_transform, .screen = on_screen,
                            .edges = on_edges,         .depth = on_depth,
                            .cover = on_cover,         .pixel = on_pixel};
    draw_picture(scene, &view, (rz_frame){.region = {x, y, 1, 1}, .observer = &observer},
                 RZ_ISA_WIDEST, 1);
    rz_scene_destroy(scene);
    return s;
}

TEST(transform_applies_model_view_and_projection)
{
    rz_transform_event t = watch(TRIANGLE, RZ_CULL_NONE, 1, 1, 7, 8).transform;
    assert_vec3(rz_xyz(t.world[2]), 0, 0, 1.25, -0.5);
    assert_vec3(rz_xyz(t.eye[2]), 0, 0, 1.25, -2.5);
    assert_vec3(rz_xyz(t.clip[2]), 1e-12, 0, 1.25, 2);
    assert_near(t.clip[2].w, 2.5, 0);
}

TEST(outcodes_drop_only_what_is_beyond_one_plane)
{
    rz_transform_event t =
        watch((float[]){-3, 0, 1, 0, 3, 1, 0, 0, -1}, RZ_CULL_NONE, 1, 1, 0, 0).transform;
    assert_int_equal(t.outcodes[0], 1 << RZ_PLANE_LEFT);
    assert_int_equal(t.outcodes[1], 1 << RZ_PLANE_TOP);
    assert_int_equal(t.outcodes[2], 1 << RZ_PLANE_FAR);
    assert_false(t.outside);
    assert_true(
        watch((float[]){3, 0, 1, 4, 9, 1, 5, 0, 1}, RZ_CULL_NONE, 1, 1, 0, 0).transform.outside);
}

TEST(the_divide_and_the_viewport_give_snapped_pixels)
{
    rz_screen_event s = watch(TRIANGLE, RZ_CULL_NONE, 1, 1, 7, 8).screen;
    assert_vec3(s.ndc[0], 1e-7, -0.5, -0.5, 0.5);
    assert_vec3(s.ndc[2], 1e-7, 0, 0.5, 0.8);
    const int32_t wanted[3][2] = {{4 * 256, 12 * 256}, {12 * 256, 12 * 256}, {8 * 256, 4 * 256}};
    assert_memory_equal(s.snapped, wanted, sizeof wanted);
    assert_near(s.area, 32, 0);
}

TEST(snapping_goes_to_the_nearest_256th)
{
    const float unit = 1.0f / 4 / 256; /* at this distance */
    rz_screen_event s =
        watch((float[]){0.4f * unit, 0, 1, 1 + 0.6f * unit, 0, 1, 0, 1 + 0.6f * unit, 1},
              RZ_CULL_NONE, 1, 1, 0, 0)
            .screen;
    assert_int_equal(s.snapped[0][0], 8 * 256);
    assert_int_equal(s.snapped[1][0], 12 * 256 + 1);
    assert_int_equal(s.snapped[2][1], 4 * 256 - 1);
}

TEST(culling_follows_the_winding_and_mirrors_flip_it)
{
    const float reversed[] = {1, -1, 1, -1, -1, 1, 0, 1.25f, 0.5f};
    assert_int_equal(watch(TRIANGLE, RZ_CULL_BACK, 1, 1, 7, 8).screen.verdict, RZ_VERDICT_BINNED);
    assert_int_equal(watch(TRIANGLE, RZ_CULL_FRONT, 1, 1, 7, 8).screen.verdict, RZ_VERDICT_CULLED);
    assert_int_equal(watch(reversed, RZ_CULL_BACK, 1, 1, 7, 8).screen.verdict, RZ_VERDICT_CULLED);
    assert_int_equal(watch(TRIANGLE, RZ_CULL_BACK, -1, 1, 7, 8).screen.verdict, RZ_VERDICT_BINNED);
    assert_int_equal(watch(TRIANGLE, RZ_CULL_NONE, 0, 1, 7, 8).screen.verdict, RZ_VERDICT_NO_AREA);
    assert_int_equal(watch(TRIANGLE, RZ_CULL_NONE, 0.1, 1, 7, 8).screen.verdict,
                     RZ_VERDICT_NO_SAMPLES);
}

TEST(only_the_left_edge_of_a_pointed_top_owns_its_samples)
{
    rz_edges_event e = watch(TRIANGLE, RZ_CULL_NONE, 1, 1, 7, 8).edges;
    for (int i = 0; i < 3; i++) {
        assert_int_equal(e.top_left[i], e.a[i] == 8 * 256 && e.b[i] == 4 * 256);
        assert_true(e.a[i] * 8 * 256 + e.b[i] * 8 * 256 + e.c[i] > 0);
    }
    assert_int_equal(e.top_left[0] + e.top_left[1] + e.top_left[2], 1);
}

/* At (7.5, 8.5) the corners weigh 11/32, 7/32 and 14/32 on the screen. Over w, that is
 * 0.171875, 0.109375 and 0.175, which sum to 1/w. */
TEST(depth_is_linear_on_the_screen_and_attributes_in_space)
{
    seen s = watch(TRIANGLE, RZ_CULL_NONE, 1, 1, 7, 8);
    assert_near(s.depth.depth[0], 0.45625, 1e-7);
    assert_int_equal(s.depth.passed, 1);
    assert_near(s.cover.distance, 1 / 0.45625, 1e-6);
    assert_near(s.cover.barycentric[0], 0.171875 / 0.45625, 1e-6);
    assert_near(s.cover.barycentric[2], 0.175 / 0.45625, 1e-6);
}

/* In pixel (6, 6) the left edge runs from (1, 0) to (0.5, 1): only the sample at (14, 6) and the
 * one at (10, 14) are to its right, and the centre is not. */
TEST(a_half_covered_pixel_is_shaded_at_a_sample_and_resolved_in_linear_light)
{
    seen s = watch(TRIANGLE, RZ_CULL_NONE, 1, 4, 6, 6);
    assert_int_equal(s.cover.covered, 1 << 1 | 1 << 3);
    assert_near(s.cover.at[0], 14.0 / 16, 0);
    assert_near(s.cover.at[1], 6.0 / 16, 0);
    assert_int_equal(s.pixel.rgba[0], 188);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(transform_applies_model_view_and_projection),
        cmocka_unit_test(outcodes_drop_only_what_is_beyond_one_plane),
        cmocka_unit_test(the_divide_and_the_viewport_give_snapped_pixels),
        cmocka_unit_test(snapping_goes_to_the_nearest_256th),
        cmocka_unit_test(culling_follows_the_winding_and_mirrors_flip_it),
        cmocka_unit_test(only_the_left_edge_of_a_pointed_top_owns_its_samples),
        cmocka_unit_test(depth_is_linear_on_the_screen_and_attributes_in_space),
        cmocka_unit_test(a_half_covered_pixel_is_shaded_at_a_sample_and_resolved_in_linear_light),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
