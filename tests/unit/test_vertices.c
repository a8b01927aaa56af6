/* Normals with creases, smooth tangents, and the splitting of vertices that both need. */
#include "check_math.h"

#include "scene/mesh/creases.h"
#include "scene/mesh/normals.h"
#include "scene/mesh/shapes.h"
#include "scene/mesh/tangents.h"

static const rz_tangent_source plain = {0, {{1, 0}, {0, 1}}};

static rz_vec3 normal_at(const rz_mesh *mesh, size_t corner)
{
    return rz_vertex_vec3(mesh->normals, mesh->indices[corner]);
}

static void assert_tangent(const rz_mesh *mesh, size_t corner, rz_vec3 wanted, float handedness)
{
    const float *tangent = &mesh->tangents[4 * (size_t)mesh->indices[corner]];
    assert_vec3(rz_vertex_vec3(tangent, 0), 1e-4, wanted.x, wanted.y, wanted.z);
    assert_true(tangent[3] == handedness);
}

/* Two triangles that share the edge from vertex 0 to vertex 1, along y. */
static rz_mesh pair(float *positions)
{
    static uint32_t indices[] = {0, 1, 2, 1, 0, 3};
    return (rz_mesh){RZ_TRIANGLES, 2, 4, .indices = indices, .positions = positions};
}

static rz_mesh flat_pair(float *uvs)
{
    static float positions[] = {0, 0, 0, 0, 1, 0, -1, 0, 0, 1, 0, 0};
    static float normals[] = {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1};
    rz_mesh mesh = pair(positions);
    mesh.normals = normals;
    mesh.uvs[0] = uvs;
    return mesh;
}

TEST(an_edge_is_a_crease_only_past_the_angle)
{
    float roof[] = {0, 0, 0, 0, 1, 0, -1, 0, -1, 1, 0, -1};
    rz_arena arena = {0};
    rz_mesh sharp = pair(roof), smooth = pair(roof);
    assert_true(rz_mesh_crease_normals(&sharp, 89, &arena));
    assert_true(rz_mesh_crease_normals(&smooth, 90, &arena));
    assert_int_equal(sharp.vertex_count, 6);
    assert_int_equal(smooth.vertex_count, 4);
    for (size_t corner = 0; corner < 6; corner++)
        assert_vec3(normal_at(&sharp, corner), 1e-6, corner < 3 ? -M_SQRT1_2 : M_SQRT1_2, 0,
                    M_SQRT1_2);
    assert_vec3(normal_at(&smooth, 0), 1e-6, 0, 0, 1);
    assert_int_equal(smooth.indices[3], 1); /* which `sharp` shared, and must not have changed */
    rz_arena_release(&arena);
}

TEST(a_cylinder_keeps_its_rims_and_loses_its_facets)
{
    rz_arena arena = {0};
    const rz_mesh *given = rz_shape_build(RZ_SHAPE_CYLINDER, 12, &arena, NULL);
    rz_mesh mesh = *given;
    assert_true(rz_mesh_crease_normals(&mesh, 30, &arena));
    for (size_t i = 0; i < rz_mesh_corners(given); i++)
        assert_near(rz_dot(normal_at(&mesh, i), normal_at(given, i)), 1, 1e-6);
    rz_arena_release(&arena);
}

TEST(a_spheres_tangents_run_round_it)
{
    rz_arena arena = {0};
    rz_mesh *mesh = rz_shape_build(RZ_SHAPE_SPHERE, 32, &arena, NULL);
    assert_true(rz_mesh_smooth_tangents(mesh, &plain, &arena));
    int checked = 0;
    for (size_t i = 0; i < rz_mesh_corners(mesh); i++) {
        rz_vec3 normal = normal_at(mesh, i);
        float u = mesh->uvs[0][2 * (size_t)mesh->indices[i]];
        if (fabs(normal.y) > 0.9 || u == 0 || u == 1) /* the poles and the seam are one-sided */
            continue;
        assert_tangent(mesh, i, rz_unit(rz_cross((rz_vec3){0, 1, 0}, normal)), 1);
        checked++;
    }
    assert_true(checked > 1000);
    rz_arena_release(&arena);
}

TEST(tangents_follow_the_transform_and_the_way_that_v_runs)
{
    float uvs[] = {0, 0, 0, 1, -1, 0, 1, 0};
    rz_arena arena = {0};
    rz_mesh turned = flat_pair(uvs), from_top = flat_pair(uvs);
    from_top.uvs_from_top = true;
    assert_true(
        rz_mesh_smooth_tangents(&turned, &(rz_tangent_source){0, {{0, 2}, {-3, 0}}}, &arena));
    assert_true(rz_mesh_smooth_tangents(&from_top, &plain, &arena));
    assert_tangent(&turned, 0, (rz_vec3){0, 1, 0}, 1);
    assert_tangent(&from_top, 0, (rz_vec3){1, 0, 0}, -1);
    rz_arena_release(&arena);
}

TEST(corners_are_weighted_by_their_angles)
{
    /* u grows along (1, 0) on the left, where vertex 0 has a right angle, and along (1, 1) on the
     * right, where it has half of one. */
    float uvs[] = {0, 0, 0, 1, -1, 0, 1, 0}, positions[] = {0, 0, 0, 0, 1, 0, -1, 0, 0, 1, 1, 0};
    rz_arena arena = {0};
    rz_mesh mesh = flat_pair(uvs);
    mesh.positions = positions;
    assert_true(rz_mesh_smooth_tangents(&mesh, &plain, &arena));
    assert_tangent(&mesh, 0, rz_unit((rz_vec3){2 + M_SQRT1_2, M_SQRT1_2, 0}), 1);
    rz_arena_release(&arena);
}

TEST(a_mirror_splits_vertices_with_their_skins_and_targets)
{
    float uvs[] = {0, 0, 0, 1, 1, 0, 1, 0}, weights[] = {0.1F, 0.2F, 0.3F, 0.4F};
    float offsets[] = {1, 0, 0, 2, 0, 0, 3, 0, 0, 4, 0, 0};
    rz_morph_target target = {.positions = offsets};
    rz_arena arena = {0};
    rz_mesh mesh = flat_pair(uvs);
    const uint32_t *old = mesh.indices;
    mesh.influences = mesh.target_count = 1;
    mesh.joints = (uint16_t[]){5, 6, 7, 8};
    mesh.weights = weights;
    mesh.targets = &target;
    assert_true(rz_mesh_smooth_tangents(&mesh, &plain, &arena));
    assert_int_equal(mesh.vertex_count, 6);
    for (size_t i = 0; i < 6; i++) {
        size_t vertex = mesh.indices[i];
        float side = i < 3 ? -1 : 1;
        assert_tangent(&mesh, i, (rz_vec3){side, 0, 0}, side);
        assert_int_equal(mesh.joints[vertex], 5 + old[i]);
        assert_true(mesh.weights[vertex] == weights[old[i]]);
        assert_true(mesh.targets[0].positions[3 * vertex] == (float)old[i] + 1);
    }
    assert_ptr_equal(target.positions, offsets);
    rz_arena_release(&arena);
}

TEST(coordinates_with_no_area_still_give_a_tangent)
{
    rz_arena arena = {0};
    rz_mesh mesh = flat_pair((float[8]){0});
    assert_true(rz_mesh_smooth_tangents(&mesh, &plain, &arena));
    assert_int_equal(mesh.vertex_count, 4);
    assert_tangent(&mesh, 0, (rz_vec3){1, 0, 0}, 1);
    rz_arena_release(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_edge_is_a_crease_only_past_the_angle),
        cmocka_unit_test(a_cylinder_keeps_its_rims_and_loses_its_facets),
        cmocka_unit_test(a_spheres_tangents_run_round_it),
        cmocka_unit_test(tangents_follow_the_transform_and_the_way_that_v_runs),
        cmocka_unit_test(corners_are_weighted_by_their_angles),
        cmocka_unit_test(a_mirror_splits_vertices_with_their_skins_and_targets),
        cmocka_unit_test(coordinates_with_no_area_still_give_a_tangent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
