/* The built-in shapes. */
#include "check_math.h"

#include "math/elementary.h"
#include "scene/mesh/shapes.h"

static const rz_shape solids[] = {RZ_SHAPE_CUBE, RZ_SHAPE_SPHERE, RZ_SHAPE_CYLINDER, RZ_SHAPE_CONE,
                                  RZ_SHAPE_TORUS};

static rz_vec3 at_corner(const rz_mesh *mesh, const float *array, size_t triangle, size_t corner)
{
    const float *v = array + 3 * (size_t)mesh->indices[3 * triangle + corner % 3];
    return (rz_vec3){v[0], v[1], v[2]};
}

static int count_edges(const rz_mesh *mesh, rz_vec3 from, rz_vec3 to)
{
    int count = 0;
    for (size_t t = 0; t < mesh->primitive_count; t++)
        for (size_t c = 0; c < 3; c++)
            count += rz_length(rz_subtract(at_corner(mesh, mesh->positions, t, c), from)) == 0 &&
                     rz_length(rz_subtract(at_corner(mesh, mesh->positions, t, c + 1), to)) == 0;
    return count;
}

TEST(solids_are_watertight)
{
    rz_arena arena = {0};
    for (int i = 0; i < 5 * 5; i++) {
        const rz_mesh *mesh = rz_shape_build(solids[i % 5], 3 + i / 5, &arena, NULL);
        for (size_t t = 0; t < mesh->primitive_count; t++)
            for (size_t c = 0; c < 3; c++)
                assert_int_equal(count_edges(mesh, at_corner(mesh, mesh->positions, t, c + 1),
                                             at_corner(mesh, mesh->positions, t, c)),
                                 1);
    }
    rz_arena_release(&arena);
}

TEST(solids_face_outwards_and_hold_their_volumes)
{
    static const double volumes[] = {1, RZ_PI / 6, RZ_PI / 4, RZ_PI / 12,
                                     2 * RZ_PI * RZ_PI * 0.35 * 0.15 * 0.15};
    rz_arena arena = {0};
    for (int i = 0; i < 5; i++) {
        const rz_mesh *mesh = rz_shape_build(solids[i], 0, &arena, NULL);
        double volume = 0;
        for (size_t t = 0; t < mesh->primitive_count; t++) {
            rz_vec3 a = at_corner(mesh, mesh->positions, t, 0);
            rz_vec3 area = rz_cross(rz_subtract(at_corner(mesh, mesh->positions, t, 1), a),
                                    rz_subtract(at_corner(mesh, mesh->positions, t, 2), a));
            volume += rz_dot(a, area) / 6;
            assert_near(rz_dot(rz_unit(area), at_corner(mesh, mesh->normals, t, 0)), 1, 0.01);
        }
        assert_near(volume / volumes[i], 1, 0.01);
        assert_vec3(mesh->bounds.high, 1e-7, 0.5, solids[i] == RZ_SHAPE_TORUS ? 0.15 : 0.5, 0.5);
    }
    rz_arena_release(&arena);
}

TEST(the_plane_faces_up_with_its_texture_upright_from_the_front)
{
    rz_arena arena = {0};
    const rz_mesh *mesh = rz_shape_build(RZ_SHAPE_PLANE, 0, &arena, NULL);
    assert_int_equal(mesh->primitive_count, 2);
    assert_vec3(at_corner(mesh, mesh->normals, 0, 0), 0, 0, 1, 0);
    assert_vec3(at_corner(mesh, mesh->positions, 0, 0), 0, -0.5, 0, 0.5);
    assert_true(mesh->uvs[0][0] == 0 && mesh->uvs[0][1] == 0);
    rz_arena_release(&arena);
}

TEST(the_grid_and_the_axes_are_lines)
{
    rz_arena arena = {0};
    const rz_mesh *grid = rz_shape_build(RZ_SHAPE_GRID, 4, &arena, NULL);
    assert_true(grid->primitive == RZ_LINES && grid->primitive_count == 10);
    assert_vec3(grid->bounds.low, 0, -0.5, 0, -0.5);
    const rz_mesh *axes = rz_shape_build(RZ_SHAPE_AXES, 0, &arena, NULL);
    assert_memory_equal(axes->positions + 9, ((float[]){0, 0.5F, 0}), 3 * sizeof(float));
    assert_memory_equal(axes->colors + 12, ((float[]){0, 1, 0, 1}), 4 * sizeof(float));
    rz_arena_release(&arena);
}

TEST(segments_are_bounded)
{
    rz_arena arena = {0};
    rz_error error;
    assert_null(rz_shape_build(RZ_SHAPE_SPHERE, 2, &arena, &error));
    assert_int_equal(error.status, RZ_ERROR_INPUT);
    assert_null(rz_shape_build(RZ_SHAPE_SPHERE, RZ_MAX_SEGMENTS + 1, &arena, &error));
    assert_int_equal(error.status, RZ_ERROR_LIMIT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solids_are_watertight),
        cmocka_unit_test(solids_face_outwards_and_hold_their_volumes),
        cmocka_unit_test(the_plane_faces_up_with_its_texture_upright_from_the_front),
        cmocka_unit_test(the_grid_and_the_axes_are_lines),
        cmocka_unit_test(segments_are_bounded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
