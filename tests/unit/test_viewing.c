/* View matrices, projections, the viewport and planes, against values worked by hand. */
#include "check_math.h"

#define R2 0.70710678118654752
#define R3 0.57735026918962576
#define R6 0.40824829046386302

static const rz_vec3 origin = {0, 0, 0}, y_up = {0, 1, 0};
static const rz_sides square = {-1, 1, -1, 1}, off_centre = {-3, 2, -1.5, 2.5};
static const rz_depth_range one_to_ten = {1, 10, RZ_CONVENTION_OPENGL};

TEST(looking_from_one_one_one_v_is_minus_one_two_minus_one)
{
    rz_mat4 view;
    assert_true(rz_view_look_at((rz_vec3){1, 1, 1}, origin, y_up, &view));
    assert_mat4(view, 1e-15, {R2, 0, -R2, 0}, {-R6, 2 * R6, -R6, 0}, {R3, R3, R3, -3 * R3},
                {0, 0, 0, 1});
}

TEST(the_view_plane_normal_points_out_of_the_back)
{
    rz_mat4 view;
    assert_true(rz_view_from_normal((rz_vec3){2, 1, 0}, (rz_vec3){5, 0, 0}, y_up, &view));
    assert_mat4(view, 0, {0, 0, -1, 0}, {0, 1, 0, -1}, {1, 0, 0, -2}, {0, 0, 0, 1});
    rz_mat4 yaw = rz_rotation_from_attitude((rz_attitude){.yaw = 90});
    assert_same_mat4(rz_view_from_rotation((rz_vec3){2, 1, 0}, &yaw), view, 0);
    assert_same_mat4(rz_view_orbit(y_up, y_up, (rz_orbit){90, 0, 2}), view, 0);

    assert_false(rz_view_look_at(y_up, origin, y_up, &view));
    assert_false(rz_view_look_at(origin, origin, y_up, &view));
    assert_false(rz_view_from_normal(origin, (rz_vec3){0.1, 0.2, 0.3}, (rz_vec3){1, 2, 3}, &view));
}

TEST(an_orbit_follows_its_up_and_passes_over_the_pole)
{
    assert_mat4(rz_view_orbit(origin, (rz_vec3){0, 0, 1}, (rz_orbit){0, 0, 5}), 0, {1, 0, 0, 0},
                {0, 0, 1, 0}, {0, -1, 0, -5}, {0, 0, 0, 1});
    assert_mat4(rz_view_orbit(origin, y_up, (rz_orbit){0, 90, 5}), 0, {1, 0, 0, 0}, {0, 0, -1, 0},
                {0, 1, 0, -5}, {0, 0, 0, 1});
    assert_vec3(projected(rz_view_orbit(origin, (rz_vec3){0, -1, 0}, (rz_orbit){0, 0, 5}), y_up), 0,
                0, -1, -5);
}

TEST(opencv_looks_down_plus_z_with_y_down)
{
    rz_mat4 extrinsics = rz_mat4_translation((rz_vec3){0, 0, 4});
    assert_vec3(projected(rz_view_from_opencv(&extrinsics), (rz_vec3){1, 2, 3}), 0, 1, -2, -7);
}

TEST(right_is_top_times_aspect_and_both_diagonal_entries_are_positive)
{
    rz_mat4 p = rz_projection_perspective(90, 2, one_to_ten);
    assert_true(p.m[0][0] == 0.5 && p.m[1][1] == 1);
    assert_same_mat4(p, rz_projection_frustum((rz_sides){-2, 2, -1, 1}, one_to_ten), 0);
}

TEST(the_pseudodepth_coefficient_is_minus_the_sum_over_the_difference)
{
    assert_mat4(rz_projection_frustum(off_centre, one_to_ten), 1e-15, {0.4, 0, -0.2, 0},
                {0, 0.5, 0.25, 0}, {0, 0, -11.0 / 9, -20.0 / 9}, {0, 0, -1, 0});
    assert_mat4(rz_projection_frustum(square, (rz_depth_range){.near = 3, .far = INFINITY}), 0,
                {3, 0, 0, 0}, {0, 3, 0, 0}, {0, 0, -1, -6}, {0, 0, -1, 0});
}

TEST(the_signed_convention_maps_near_to_plus_one)
{
    rz_mat4 p = rz_projection_frustum(off_centre, (rz_depth_range){-1, -10, RZ_CONVENTION_SIGNED});
    assert_vec3(projected(p, (rz_vec3){2, 2.5, -1}), 1e-15, 1, 1, 1);
    assert_vec3(projected(p, (rz_vec3){-30, -15, -10}), 1e-15, -1, -1, -1);
    assert_same_mat4(rz_projection_flip_depth(&p), rz_projection_frustum(off_centre, one_to_ten),
                     0);
    assert_same_mat4(rz_projection_ortho(square, (rz_depth_range){1, -1, RZ_CONVENTION_SIGNED}),
                     rz_mat4_identity(), 0);
}

TEST(ortho_maps_its_box_to_the_cube_and_shift_moves_it)
{
    rz_mat4 p = rz_projection_ortho(off_centre, one_to_ten);
    assert_vec3(projected(p, (rz_vec3){-3, 2.5, -1}), 1e-15, -1, 1, -1);
    assert_vec3(projected(p, (rz_vec3){2, -1.5, -10}), 1e-15, 1, -1, 1);
    p = rz_projection_frustum(square, one_to_ten);
    assert_vec3(projected(rz_projection_shift(&p, 0.5, -2), (rz_vec3){0, 0, -10}), 1e-15, 0.5, -2,
                1);
}

TEST(oblique_depth_recedes_up_and_to_the_right)
{
    rz_vec3 behind_plane = {0, 0, -10};
    assert_vec3(
        projected(rz_projection_oblique(square, one_to_ten, rz_shear_cavalier(9)), behind_plane),
        1e-14, R2, R2, 1);
    assert_vec3(
        projected(rz_projection_oblique(square, one_to_ten, rz_shear_cabinet(9)), behind_plane),
        1e-14, R2 / 2, R2 / 2, 1);
    assert_vec3(
        projected(rz_projection_oblique(square, one_to_ten, rz_shear_from_angles(45, 90, 7)),
                  behind_plane),
        1e-14, -3, 0, 1);
}

TEST(a_widened_volume_just_holds_the_unsheared_box)
{
    rz_shear shear = rz_shear_from_angles(45, 135, 4);
    rz_sides wide = rz_sides_widen(square, one_to_ten, shear);
    assert_true(wide.left == -7 && wide.right == 4 && wide.bottom == -4 && wide.top == 7);
    rz_mat4 p = rz_projection_oblique(wide, one_to_ten, shear);
    assert_vec3(projected(p, (rz_vec3){-1, 1, -10}), 1e-15, -1, 1, 1);
    assert_vec3(projected(p, (rz_vec3){1, -1, -1}), 1e-15, 1, -1, -1);
}

TEST(intrinsics_land_on_the_pixel_that_opencv_names)
{
    rz_mat4 p =
        rz_projection_intrinsics((rz_intrinsics){300, 280, 150.25, 130, 320, 240}, one_to_ten);
    rz_mat4 viewport = rz_viewport_matrix((rz_rect){0, 0, 320, 240}, 240);
    rz_vec3 window = projected(rz_mat4_multiply(&viewport, &p), (rz_vec3){1, -2, -10});
    assert_vec3(window, 1e-12, 30 + 150.25 + 0.5, 240 - (56 + 130 + 0.5), 1);
}

TEST(the_window_starts_at_the_bottom_left)
{
    rz_mat4 viewport = rz_viewport_matrix((rz_rect){10, 20, 100, 50}, 200);
    assert_vec3(projected(viewport, (rz_vec3){-1, -1, -1}), 0, 10, 130, 0);
    assert_vec3(projected(viewport, (rz_vec3){1, 1, 1}), 0, 110, 180, 1);
}

TEST(a_plane_keeps_its_values_through_a_projective_matrix)
{
    rz_mat4 p = rz_projection_frustum(off_centre, one_to_ten),
            flat = rz_mat4_scaling((rz_vec3){1, 0, 1});
    rz_vec4 plane = rz_plane_tangent((rz_vec3){1, 2, -3}, (rz_vec3){2, -1, 4}), carried;
    assert_true(plane.w == 12);
    assert_false(rz_plane_transform(&flat, plane, &carried));
    assert_true(rz_plane_transform(&p, plane, &carried));
    uint64_t seed = 5;
    for (int i = 0; i < 100; i++) {
        rz_vec4 point = rz_point(random_vec3(&seed, 10));
        assert_near(rz_dot4(carried, rz_mat4_apply(&p, point)), rz_dot4(plane, point), 1e-12);
    }
}

TEST(a_normal_goes_through_as_its_tangent_plane)
{
    rz_mat4 stretch = rz_mat4_scaling((rz_vec3){3, 4, 1}),
            p = rz_projection_frustum(square, one_to_ten);
    rz_vec3 normal;
    assert_true(rz_normal_transform(&stretch, origin, (rz_vec3){1, 1, 0}, &normal));
    assert_vec3(normal, 1e-15, 0.8, 0.6, 0);

    /* The frustum's right side becomes the cube's. Behind the eye, its two sides change places. */
    assert_true(rz_normal_transform(&p, (rz_vec3){2, 0, -2}, (rz_vec3){1, 0, 1}, &normal));
    assert_vec3(normal, 1e-15, 1, 0, 0);
    assert_true(rz_normal_transform(&p, (rz_vec3){-2, 0, 2}, (rz_vec3){1, 0, 1}, &normal));
    assert_vec3(normal, 1e-15, -1, 0, 0);
    assert_false(rz_normal_transform(&p, y_up, y_up, &normal));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(looking_from_one_one_one_v_is_minus_one_two_minus_one),
        cmocka_unit_test(the_view_plane_normal_points_out_of_the_back),
        cmocka_unit_test(an_orbit_follows_its_up_and_passes_over_the_pole),
        cmocka_unit_test(opencv_looks_down_plus_z_with_y_down),
        cmocka_unit_test(right_is_top_times_aspect_and_both_diagonal_entries_are_positive),
        cmocka_unit_test(the_pseudodepth_coefficient_is_minus_the_sum_over_the_difference),
        cmocka_unit_test(the_signed_convention_maps_near_to_plus_one),
        cmocka_unit_test(ortho_maps_its_box_to_the_cube_and_shift_moves_it),
        cmocka_unit_test(oblique_depth_recedes_up_and_to_the_right),
        cmocka_unit_test(a_widened_volume_just_holds_the_unsheared_box),
        cmocka_unit_test(intrinsics_land_on_the_pixel_that_opencv_names),
        cmocka_unit_test(the_window_starts_at_the_bottom_left),
        cmocka_unit_test(a_plane_keeps_its_values_through_a_projective_matrix),
        cmocka_unit_test(a_normal_goes_through_as_its_tangent_plane),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
