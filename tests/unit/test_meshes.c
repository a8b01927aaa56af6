/* Cutting polygons, and placing and smoothing meshes. */
#include "check.h"

#include <stdlib.h>

#include "scene/mesh/mesh.h"
#include "scene/mesh/normals.h"
#include "scene/mesh/triangulate.h"

enum { MOST_CORNERS = 40000 };

static double positions[3 * MOST_CORNERS];
static uint32_t in_order[MOST_CORNERS], triangles[3 * MOST_CORNERS];

static void put(size_t index, double x, double y)
{
    in_order[index] = (uint32_t)index;
    positions[3 * index] = y; /* on a slope that faces -z, to exercise the projection */
    positions[3 * index + 1] = x;
    positions[3 * index + 2] = x / 4;
}

static double area_of(size_t a, size_t b, size_t c)
{
    const double *p = &positions[3 * a], *q = &positions[3 * b], *r = &positions[3 * c];
    return ((q[1] - p[1]) * (r[0] - p[0]) - (q[0] - p[0]) * (r[1] - p[1])) / 2;
}

/* Triangles that are none of them flipped, and add up to the polygon, cover it exactly once. */
static void assert_tiled(size_t count)
{
    double wanted = 0, got = 0;
    assert_true(rz_triangulate(positions, in_order, count, triangles));
    for (size_t i = 0; i + 2 < count; i++) {
        double area = area_of(triangles[3 * i], triangles[3 * i + 1], triangles[3 * i + 2]);
        assert_true(area >= -1e-12);
        got += area;
        wanted += area_of(0, i + 1, i + 2);
    }
    assert_near(got, wanted, 1e-9 * wanted);
}

TEST(random_stars_are_tiled)
{
    uint64_t seed = 1;
    for (size_t round = 0; round <= 500; round++) {
        size_t count = round < 500 ? 4 + round % 70 : MOST_CORNERS;
        for (size_t i = 0; i < count; i++) {
            double angle = 2 * M_PI * (double)i / (double)count;
            double radius = random_between(&seed, 0.05, 1);
            put(i, radius * cos(angle), radius * sin(angle));
        }
        assert_tiled(count);
    }
}

TEST(a_long_spiral_is_tiled)
{
    for (size_t i = 0; i < MOST_CORNERS / 2; i++) {
        double angle = 0.1 * (double)i;
        put(i, (12 + angle) * cos(angle), (12 + angle) * sin(angle));
        put(MOST_CORNERS - 1 - i, (10 + angle) * cos(angle), (10 + angle) * sin(angle));
    }
    assert_tiled(MOST_CORNERS);
}

TEST(a_hole_on_a_bridge_stays_open)
{
    static const double ring[][2] = {{0, 0}, {3, 0}, {6, 0}, {6, 6}, {6, 6}, {0, 6},
                                     {0, 0}, {2, 2}, {2, 4}, {4, 4}, {4, 2}, {2, 2}};
    for (size_t start = 0; start < 12; start++) {
        for (size_t i = 0; i < 12; i++)
            put(i, ring[(start + i) % 12][0], ring[(start + i) % 12][1]);
        assert_tiled(12);
    }
}

TEST(a_scribble_still_gives_every_triangle)
{
    uint64_t seed = 2;
    for (size_t count = 3; count < 200; count++) {
        for (size_t i = 0; i < count; i++)
            put(i, (double)(random_bits(&seed) % 5), (double)(random_bits(&seed) % 5));
        for (size_t i = 0; i < 3 * count; i++)
            triangles[i] = UINT32_MAX;
        assert_true(rz_triangulate(positions, in_order, count, triangles));
        for (size_t i = 0; i < 3 * count; i++)
            assert_int_equal(triangles[i] < count, i < 3 * (count - 2));
    }
}

TEST(only_distant_meshes_are_recentred)
{
    rz_arena arena = {0};
    rz_mesh mesh = {0};
    assert_true(rz_mesh_set_positions(&mesh, (double[]){100, 0, 0, 101, 1, 0}, 2, &arena));
    assert_true(mesh.origin.x == 0 && mesh.positions[3] == 101);
    assert_true(rz_mesh_set_positions(&mesh, (double[]){5e6, 0, 0, 5e6 + 0.001, 0, 0}, 2, &arena));
    assert_near(mesh.origin.x + mesh.positions[3], 5e6 + 0.001, 1e-9);
    rz_arena_release(&arena);
}

TEST(a_cubes_corner_is_smoothed_evenly_however_its_faces_are_cut)
{
    /* The face in z = 0 is two triangles, and the corner is given twice. */
    static const double corners[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 0, -0.0, 0, 0};
    uint32_t indices[] = {0, 1, 4, 0, 4, 2, 0, 2, 3, 5, 3, 1};
    rz_arena arena = {0};
    rz_mesh mesh = {.primitive = RZ_TRIANGLES, .primitive_count = 4, .indices = indices};
    assert_true(rz_mesh_set_positions(&mesh, corners, 6, &arena));
    assert_true(rz_mesh_smooth_normals(&mesh, &arena));
    for (int axis = 0; axis < 3; axis++) {
        assert_near(mesh.normals[axis], sqrt(1.0 / 3), 1e-4);
        assert_near(mesh.normals[15 + axis], sqrt(1.0 / 3), 1e-4);
    }
    rz_arena_release(&arena);
}

TEST(bounds_hold_only_the_vertices_that_are_used)
{
    enum { COUNT = 3001 };
    static float points[3 * COUNT + 4];
    static uint32_t indices[2 * COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        points[3 * i] = (float)i;
        points[3 * i + 1] = -2.0f * (float)i;
        indices[i] = indices[COUNT + i] = (uint32_t)i;
    }
    rz_mesh mesh = {RZ_LINES, COUNT, COUNT, indices, .positions = points};
    rz_mesh_finish(&mesh);
    assert_true(mesh.uses_all_vertices);
    assert_true(mesh.bounds.low.x == 0 && mesh.bounds.high.x == 3000 && mesh.bounds.low.y == -6000);

    indices[COUNT - 1] = indices[2 * COUNT - 1] = 5;
    rz_mesh_finish(&mesh);
    assert_false(mesh.uses_all_vertices);
    assert_true(mesh.bounds.low.x == 0 && mesh.bounds.high.x == 2999 && mesh.bounds.low.y == -5998);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_stars_are_tiled),
        cmocka_unit_test(a_long_spiral_is_tiled),
        cmocka_unit_test(a_hole_on_a_bridge_stays_open),
        cmocka_unit_test(a_scribble_still_gives_every_triangle),
        cmocka_unit_test(bounds_hold_only_the_vertices_that_are_used),
        cmocka_unit_test(only_distant_meshes_are_recentred),
        cmocka_unit_test(a_cubes_corner_is_smoothed_evenly_however_its_faces_are_cut),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
