/* Sutherland-Hodgman and Liang-Barsky. */
#include "check.h"

#include "pipeline/geometry/clipper.h"

#include "math/vector.h"

/* A 90 degree lens from 1 to 10, so that (x, y, 1, w) is the eye-space point (x, y, -w). */
static rz_pass pass_with(const rz_vec4 *planes, int count)
{
    rz_view view = {.view = rz_mat4_identity(),
                    .projection = rz_projection_perspective(
                        90, 1, (rz_depth_range){1, 10, RZ_CONVENTION_OPENGL})};
    rz_pass pass = {0};
    assert_true(rz_view_volume_init(&pass.volume, &view, planes, count, NULL));
    return pass;
}

static rz_clip_vertex vertex(double x, double y, double w)
{
    return (rz_clip_vertex){{x, y, 1, w}, ~0U, false};
}

static void assert_vertex(const rz_polygon *polygon, int index, double x, double y, double w)
{
    assert_near(polygon->vertices[index].at.x, x, 1e-6);
    assert_near(polygon->vertices[index].at.y, y, 1e-6);
    assert_near(polygon->vertices[index].at.w, w, 1e-6);
}

TEST(near_and_far_are_exact_planes_over_nine_decades)
{
    rz_view view = {.view = rz_mat4_identity(),
                    .projection = rz_projection_perspective(
                        45, 1, (rz_depth_range){0.001, 1e6, RZ_CONVENTION_OPENGL})};
    rz_view_volume volume;
    assert_true(rz_view_volume_init(&volume, &view, NULL, 0, NULL));
    assert_true(volume.planes[RZ_PLANE_NEAR][2] == -0.001f && volume.planes[RZ_PLANE_NEAR][3] == 1);
    assert_near(volume.planes[RZ_PLANE_FAR][2], 1e6, 0.5);
    assert_true(volume.planes[RZ_PLANE_FAR][3] == -1);
}

TEST(one_corner_beyond_a_plane_leaves_a_quadrilateral)
{
    rz_pass pass = pass_with(NULL, 0);
    rz_polygon polygon = {0, 3, {vertex(0, 0, 2), vertex(4, 0, 2), vertex(0, 1, 2)}};
    assert_false(rz_clip_to_plane(&polygon, &pass.volume, RZ_PLANE_LEFT));
    assert_true(rz_clip_to_plane(&polygon, &pass.volume, RZ_PLANE_RIGHT));
    assert_int_equal(polygon.count, 4);
    assert_vertex(&polygon, 0, 0, 0, 2);
    assert_vertex(&polygon, 1, 2, 0, 2);
    assert_vertex(&polygon, 2, 2, 0.5, 2);
    assert_vertex(&polygon, 3, 0, 1, 2);
}

TEST(what_is_behind_the_eye_is_cut_at_near)
{
    rz_pass pass = pass_with(NULL, 0);
    rz_polygon polygon = {0, 3, {vertex(0, 0, 3), vertex(1, 0, -1), vertex(0, 1, -1)}};
    assert_true(rz_clip_to_plane(&polygon, &pass.volume, RZ_PLANE_NEAR));
    assert_int_equal(polygon.count, 3);
    assert_vertex(&polygon, 0, 0, 0.5, 1);
    assert_vertex(&polygon, 1, 0, 0, 3);
    assert_vertex(&polygon, 2, 0.5, 0, 1);
}

TEST(a_triangle_that_misses_a_corner_of_the_volume_vanishes)
{
    rz_pass pass = pass_with(NULL, 0);
    rz_polygon polygon = {0, 3, {vertex(1, 4, 2), vertex(4, 1, 2), vertex(4, 4, 2)}};
    rz_clip_polygon(&pass, &polygon);
    assert_int_equal(polygon.count, 0);
}

TEST(a_line_keeps_the_part_between_its_entry_and_its_exit)
{
    rz_pass pass = pass_with(&(rz_vec4){0, 0, 1, 6}, 1);
    rz_polygon line = {0, 2, {vertex(2, 0, -4), vertex(2, 0, 20)}};
    rz_clip_line(&pass, &line);
    assert_int_equal(line.count, 2);
    assert_vertex(&line, 0, 2, 0, 2);
    assert_vertex(&line, 1, 2, 0, 6);
    line = (rz_polygon){0, 2, {vertex(1, 4, 2), vertex(4, 1, 2)}};
    rz_clip_line(&pass, &line);
    assert_int_equal(line.count, 0);
}

static rz_clip_vertex random_vertex(uint64_t *seed)
{
    double x = random_between(seed, -12, 12), y = random_between(seed, -12, 12);
    return vertex(x, y, random_between(seed, -4, 14));
}

static rz_vec3 corner_of(const rz_polygon *polygon, int index)
{
    rz_vec4 v = polygon->vertices[index % polygon->count].at;
    return (rz_vec3){v.x, v.y, v.w};
}

static rz_vec3 turn_at(const rz_polygon *polygon, int index)
{
    rz_vec3 middle = corner_of(polygon, index + 1);
    return rz_cross(rz_subtract(middle, corner_of(polygon, index)),
                    rz_subtract(corner_of(polygon, index + 2), middle));
}

TEST(clipped_polygons_are_inside_convex_and_in_their_plane)
{
    rz_pass pass = pass_with((rz_vec4[]){{1, 1, 0, 5}, {-1, 0.5, 0.2, 6}}, 2);
    int most = 0;
    for (uint64_t seed = 1, round = 0; round < 20000; round++) {
        rz_polygon polygon = {.count = 3};
        for (int i = 0; i < 3; i++)
            polygon.vertices[i] = random_vertex(&seed);
        rz_vec3 normal = rz_unit(turn_at(&polygon, 0)), origin = corner_of(&polygon, 0);
        rz_clip_polygon(&pass, &polygon);
        most = polygon.count > most ? polygon.count : most;
        for (int i = 0; i < polygon.count; i++) {
            rz_vec3 p = corner_of(&polygon, i);
            assert_true(fabs(p.x) <= p.z && fabs(p.y) <= p.z && p.z >= 1 && p.z <= 10);
            assert_true(p.x + p.y + 5 > -1e-5 && -p.x + 0.5 * p.y - 0.2 * p.z + 6 > -1e-5);
            assert_near(rz_dot(normal, rz_subtract(p, origin)), 0, 1e-5);
            assert_true(rz_dot(normal, turn_at(&polygon, i)) > -1e-4);
        }
    }
    assert_true(most >= 8);
}

TEST(neighbours_cut_their_shared_edge_at_the_same_point)
{
    rz_pass pass = pass_with(NULL, 0);
    for (uint64_t seed = 2, round = 0; round < 1000; round++) {
        rz_clip_vertex inside = random_vertex(&seed), outside = random_vertex(&seed);
        inside.at.w = random_between(&seed, 2, 9);
        outside.at.w = random_between(&seed, -9, 0);
        rz_polygon one = {0, 3, {inside, outside, vertex(0, 0, 5)}},
                   other = {0, 3, {outside, inside, vertex(1, 1, 5)}};
        rz_clip_to_plane(&one, &pass.volume, RZ_PLANE_NEAR);
        rz_clip_to_plane(&other, &pass.volume, RZ_PLANE_NEAR);
        assert_memory_equal(&one.vertices[1].at, &other.vertices[1].at, sizeof(rz_vec4));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(near_and_far_are_exact_planes_over_nine_decades),
        cmocka_unit_test(one_corner_beyond_a_plane_leaves_a_quadrilateral),
        cmocka_unit_test(what_is_behind_the_eye_is_cut_at_near),
        cmocka_unit_test(a_triangle_that_misses_a_corner_of_the_volume_vanishes),
        cmocka_unit_test(a_line_keeps_the_part_between_its_entry_and_its_exit),
        cmocka_unit_test(clipped_polygons_are_inside_convex_and_in_their_plane),
        cmocka_unit_test(neighbours_cut_their_shared_edge_at_the_same_point),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
