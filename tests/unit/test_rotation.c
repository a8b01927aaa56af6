/* Rotations in every form, and slerp. */
#include "check_math.h"

static rz_quat about_z(double degrees)
{
    rz_mat4 m = rz_rotation_from_attitude((rz_attitude){.roll = degrees});
    return rz_rotation_to_quat(&m);
}

TEST(right_angles_give_exact_matrices_in_every_form)
{
    rz_mat4 quarter = {{{0, 0, 1, 0}, {0, 1, 0, 0}, {-1, 0, 0, 0}, {0, 0, 0, 1}}};
    assert_same_mat4(rz_rotation_from_axis_angle((rz_axis_angle){{0, 3, 0}, 90}), quarter, 0);
    assert_same_mat4(rz_rotation_from_quat((rz_quat){0, 0.7071, 0, 0.7071}), quarter, 0);
    assert_same_mat4(rz_rotation_from_attitude((rz_attitude){.yaw = 90}), quarter, 0);
    for (int i = 0; i < 64; i++) {
        rz_vec3 angles = {90.0 * (i & 3), 90.0 * (i >> 2 & 3), 90.0 * (i >> 4)};
        rz_mat4 m = rz_rotation_from_euler(angles, RZ_ORDER_ZYX);
        assert_same_mat4(rz_rotation_from_quat(rz_rotation_to_quat(&m)), m, 0);
        assert_same_mat4(rz_rotation_from_attitude(rz_rotation_to_attitude(&m)), m, 0);
    }
}

TEST(a_third_of_a_turn_about_the_diagonal_cycles_the_axes)
{
    rz_mat4 m = rz_rotation_from_axis_angle((rz_axis_angle){{1, 1, 1}, 120});
    assert_mat4(m, 1e-15, {0, 0, 1, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, 1});
    rz_quat q = rz_rotation_to_quat(&m);
    assert_vec3(((rz_vec3){q.x, q.y, q.z}), 1e-15, 0.5, 0.5, 0.5);
    assert_near(q.w, 0.5, 1e-15);
    assert_near(rz_rotation_to_axis_angle(&m).angle, 120, 1e-13);
}

TEST(the_order_spells_the_product_from_the_left)
{
    /* Ry takes +z to +x, which Rx leaves alone and Rz takes to +y. */
    rz_vec3 right_angles = {90, 90, 90}, z = {0, 0, 1};
    assert_vec3(projected(rz_rotation_from_euler(right_angles, RZ_ORDER_ZXY), z), 0, 0, 1, 0);
    assert_vec3(projected(rz_rotation_from_euler(right_angles, RZ_ORDER_XYZ), z), 0, 1, 0, 0);
    assert_vec3(projected(rz_rotation_from_attitude((rz_attitude){90, 90, 90}), z), 0, 0, -1, 0);
}

TEST(a_zero_axis_or_quaternion_is_no_rotation)
{
    assert_same_mat4(rz_rotation_from_quat((rz_quat){0}), rz_mat4_identity(), 0);
    assert_same_mat4(rz_rotation_from_axis_angle((rz_axis_angle){.angle = 30}), rz_mat4_identity(),
                     0);
    assert_same_mat4(rz_rotation_from_axis_angle((rz_axis_angle){{1e-200, 0, 0}, 180}),
                     rz_mat4_scaling((rz_vec3){1, -1, -1}), 0);
}

TEST(every_form_gives_the_rotation_back)
{
    uint64_t seed = 4;
    for (int i = 0; i < 3000; i++) {
        rz_axis_angle turn = {random_vec3(&seed, 1), i % 5 ? random_between(&seed, 0, 180) : 180};
        rz_mat4 m = rz_rotation_from_axis_angle(turn);
        rz_order order = (rz_order)(i % 6);
        assert_near(rz_rotation_to_axis_angle(&m).angle, turn.angle, 1e-12);
        assert_true(rz_rotation_to_quat(&m).w >= 0);
        assert_same_mat4(rz_rotation_from_axis_angle(rz_rotation_to_axis_angle(&m)), m, 1e-14);
        assert_same_mat4(rz_rotation_from_quat(rz_rotation_to_quat(&m)), m, 1e-14);
        assert_same_mat4(rz_rotation_from_euler(rz_rotation_to_euler(&m, order), order), m, 1e-14);
    }
}

TEST(extraction_is_right_at_and_near_gimbal_lock)
{
    rz_mat4 up = rz_rotation_from_attitude((rz_attitude){35, 90, -50});
    rz_attitude got = rz_rotation_to_attitude(&up);
    assert_vec3(((rz_vec3){got.yaw, got.pitch, got.roll}), 1e-13, 85, 90, 0);

    static const int middle_axis[6] = {1, 2, 0, 2, 0, 1};
    for (int i = 0; i < 6 * 2 * 60; i++) {
        rz_order order = (rz_order)(i % 6);
        double angles[3] = {35, -50, 110};
        angles[middle_axis[order]] = (i / 6 % 2 ? -1 : 1) * (90 - ldexp(1, -(i / 12)));
        rz_mat4 exact = rz_rotation_from_euler((rz_vec3){angles[0], angles[1], angles[2]}, order);
        rz_mat4 m = rz_rotation_from_quat(rz_rotation_to_quat(&exact)); /* adds rounding noise */
        assert_same_mat4(rz_rotation_from_euler(rz_rotation_to_euler(&m, order), order), m, 3e-14);
    }
}

TEST(quaternions_multiply_as_their_matrices_do)
{
    rz_quat a = {0.1, -0.3, 0.2, 0.9}, b = {0.5, 0.4, -0.7, 0.1};
    rz_mat4 first = rz_rotation_from_quat(a), second = rz_rotation_from_quat(b);
    assert_same_mat4(rz_rotation_from_quat(rz_quat_multiply(a, b)),
                     rz_mat4_multiply(&first, &second), 1e-15);
}

TEST(slerp_is_steady_and_takes_the_short_way)
{
    for (int step = 0; step <= 4; step++) {
        rz_quat q = rz_quat_slerp(about_z(120), about_z(-120), step / 4.0);
        assert_same_mat4(rz_rotation_from_quat(q), rz_rotation_from_quat(about_z(120 + 30 * step)),
                         1e-15);
    }
    assert_near(rz_quat_slerp(about_z(0), about_z(2e-9), 0.25).z, about_z(0.5e-9).z, 1e-26);
    assert_near(rz_quat_slerp(about_z(40), about_z(40), 0.3).z, about_z(40).z, 1e-15);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(right_angles_give_exact_matrices_in_every_form),
        cmocka_unit_test(a_third_of_a_turn_about_the_diagonal_cycles_the_axes),
        cmocka_unit_test(the_order_spells_the_product_from_the_left),
        cmocka_unit_test(a_zero_axis_or_quaternion_is_no_rotation),
        cmocka_unit_test(every_form_gives_the_rotation_back),
        cmocka_unit_test(extraction_is_right_at_and_near_gimbal_lock),
        cmocka_unit_test(quaternions_multiply_as_their_matrices_do),
        cmocka_unit_test(slerp_is_steady_and_takes_the_short_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
