/* Cameras in a scene: fitting, turntables, keys and cameras in models. */
#include "stage.h"

/* Where the vertices fall in normalised device coordinates, added to `seen`. */
static void observe(const rz_scene *scene, double time, double turn, rz_box *seen)
{
    rz_pose pose = {0};
    rz_view view;
    assert_true(rz_pose_scene(&pose, scene, time, NULL));
    assert_true(rz_resolve_views(scene, &pose, time, turn, &view, NULL));
    rz_mat4 to_clip = rz_mat4_multiply(&view.projection, &view.view);
    for (size_t i = 0; i < pose.instance_count; i++)
        for (size_t v = 0; v < pose.instances[i].mesh->vertex_count; v++)
            rz_box_include(seen, projected(to_clip, world_vertex(&pose.instances[i], v)));
    rz_pose_release(&pose);
}

static double farthest_out(const rz_box *seen)
{
    return rz_max(rz_max(-seen->low.x, seen->high.x), rz_max(-seen->low.y, seen->high.y));
}

static void assert_framed(const rz_box *seen, double tolerance)
{
    assert_near(farthest_out(seen), 0.88, tolerance);
    assert_near(rz_max(seen->high.x - seen->low.x, seen->high.y - seen->low.y) / 2, 0.88,
                tolerance);
    assert_true(seen->low.z > -1 && seen->high.z < 1);
}

static rz_scene *random_stage(uint64_t *seed, double size, rz_vec3 place)
{
    rz_scene *scene = new_stage(3);
    for (int i = 0; i < 3; i++) {
        rz_mat4 rotation = rz_rotation_from_euler(random_vec3(seed, 180), RZ_ORDER_XYZ);
        rz_vec3 at = rz_add(place, random_vec3(seed, size));
        scene->graph.nodes[i].local = rz_mat4_placement(at, &rotation, random_vec3(seed, size));
        give_shape(scene, &scene->graph.nodes[i], (rz_shape)(random_bits(seed) % RZ_SHAPES));
    }
    scene->image.width = (int)random_between(seed, 50, 900);
    return scene;
}

TEST(every_lens_is_fitted_tightly_at_any_scale_place_and_aspect)
{
    uint64_t seed = 6;
    for (int i = 0; i < 120; i++) {
        double size = ldexp(1, i - 60);
        rz_scene *scene = random_stage(&seed, size, random_vec3(&seed, 1e5 * size));
        rz_camera *camera = scene->cameras;
        camera->lens.type = (rz_lens_type)(i % RZ_LENS_MATRIX);
        camera->lens.fx = 500;
        camera->lens.cot_theta = camera->lens.cot_phi = rz_shear_cabinet(0).cot_theta;
        if (camera->lens.type == RZ_LENS_FRUSTUM) {
            camera->lens.left = camera->lens.bottom = -0.1;
            camera->lens.right = camera->lens.top = 0.7;
        }
        camera->convention = (rz_convention)(i / 6 % 2);
        camera->placement = (rz_camera_placement)(i / 12 % RZ_PLACEMENT_MATRIX);
        finish(scene);
        rz_box seen = rz_box_empty();
        observe(scene, 0, 0, &seen);
        assert_framed(&seen, 1e-6);
        assert_vec3(((rz_vec3){rz_box_centre(&seen).x, rz_box_centre(&seen).y, 0}), 0.1, 0, 0, 0);
        rz_scene_destroy(scene);
    }
}

TEST(a_crowd_of_one_mesh_is_fitted_as_tightly)
{
    uint64_t seed = 9;
    rz_scene *scene = new_stage(300);
    rz_node *nodes = scene->graph.nodes;
    give_shape(scene, nodes, RZ_SHAPE_TORUS);
    for (int i = 0; i < 300; i++) {
        nodes[i] = nodes[0];
        nodes[i].local = rz_rotation_from_euler(random_vec3(&seed, 180), RZ_ORDER_XYZ);
    }
    finish(scene);
    rz_box seen = rz_box_empty();
    observe(scene, 0, 0, &seen);
    assert_framed(&seen, 1e-9);
    rz_scene_destroy(scene);
}

TEST(a_given_target_stays_in_the_middle)
{
    uint64_t seed = 7;
    for (int i = 0; i < 10; i++) {
        rz_scene *scene = random_stage(&seed, 1, (rz_vec3){0, 0, 0});
        scene->cameras->target = (rz_vec3){1, 2, 0};
        scene->cameras->lens.type = i % 2 ? RZ_LENS_ORTHO : RZ_LENS_PERSPECTIVE;
        finish(scene);
        rz_box seen = rz_box_empty();
        observe(scene, 0, 0, &seen);
        assert_near(farthest_out(&seen), 0.88, 1e-9);
        assert_true(scene->cameras->pan[0] == 0 && scene->cameras->target.y == 2);
        rz_scene_destroy(scene);
    }
}

TEST(vertices_that_nothing_uses_are_not_fitted)
{
    rz_scene *scene = new_stage(1);
    rz_mesh *mesh = give_shape(scene, scene->graph.nodes, RZ_SHAPE_SPHERE);
    mesh->primitive_count /= 2;
    rz_mesh_finish(mesh);
    finish(scene);
    rz_box seen = rz_box_empty();
    mesh->vertex_count = 17 * 65; /* the rows up to the equator */
    observe(scene, 0, 0, &seen);
    assert_framed(&seen, 1e-6);
    rz_scene_destroy(scene);
}

TEST(empty_flat_and_single_point_scenes_get_a_camera)
{
    static const rz_vec3 scales[] = {{0, 0, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 0}};
    for (int i = 0; i < 10; i++) {
        rz_scene *scene = new_stage(1);
        if (i < 8) {
            give_shape(scene, scene->graph.nodes, RZ_SHAPE_CUBE);
            scene->graph.nodes->local = rz_mat4_scaling(scales[i / 2]);
        }
        scene->cameras->azimuth = scene->cameras->elevation = 0;
        scene->cameras->lens.type = i % 2 ? RZ_LENS_ORTHO : RZ_LENS_PERSPECTIVE;
        finish(scene);
        rz_box seen = rz_box_empty();
        observe(scene, 0, 0, &seen);
        if (i < 4)
            assert_true(farthest_out(&seen) == 0 && seen.low.z > -1 && seen.high.z < 1);
        else if (i < 8)
            assert_framed(&seen, 1e-9);
        rz_scene_destroy(scene);
    }
}

TEST(one_fit_serves_a_whole_animation_or_turntable)
{
    uint64_t seed = 8;
    for (int turntable = 0; turntable < 2; turntable++) {
        rz_scene *scene = random_stage(&seed, 1, (rz_vec3){5, 5, 5});
        rz_track slide = two_keys(0, RZ_PROPERTY_TRANSLATION, 3, (double[]){5, 5, 5, 9, 7, 5});
        scene->graph.tracks = &slide;
        scene->graph.track_count = !turntable;
        scene->turntable = turntable;
        finish(scene);
        rz_box seen = rz_box_empty();
        for (int frame = 0; frame <= 50; frame++)
            observe(scene, frame / 50.0, turntable * frame * 7.2, &seen);
        assert_framed(&seen, 0.01);
        rz_scene_destroy(scene);
    }
}

static rz_mat4 view_at(const rz_scene *scene, double time, double turn)
{
    rz_view view;
    assert_true(rz_resolve_views(scene, &scene->start, time, turn, &view, NULL));
    return view.view;
}

TEST(keys_move_the_eye_and_a_turntable_carries_it_round_the_target)
{
    rz_scene *scene = new_stage(0);
    rz_track dolly = two_keys(0, RZ_PROPERTY_TRANSLATION, 3, (double[]){1, 0, 2, 1, 0, 6});
    scene->cameras->tracks = &dolly;
    scene->cameras->track_count = 1;
    scene->cameras->target = (rz_vec3){1, 0, 0};
    finish(scene);
    assert_same_mat4(view_at(scene, 0.25, 0), rz_mat4_translation((rz_vec3){-1, 0, -3}), 0);
    assert_mat4(view_at(scene, 0.25, 90), 0, {0, 0, -1, 0}, {0, 1, 0, 0}, {1, 0, 0, -4},
                {0, 0, 0, 1});
    rz_scene_destroy(scene);
}

TEST(a_models_camera_brings_its_lens_and_drops_its_scale)
{
    rz_scene *scene = new_stage(1);
    rz_graph model = {0};
    rz_lens lens = rz_lens_default();
    lens.type = RZ_LENS_PERSPECTIVE;
    lens.fovy = 90;
    add_nodes(scene, &model, 1);
    model.nodes->attached = &(rz_attachments){.lens = &lens};
    model.nodes->local = rz_mat4_translation((rz_vec3){0, 0, 2});
    scene->graph.nodes->model = &model;
    scene->graph.nodes->local = rz_mat4_scaling((rz_vec3){3, 3, 3});
    scene->cameras->placement = RZ_PLACEMENT_MODEL;
    scene->cameras->model_object = scene->cameras->model_node = 0;
    finish(scene);
    assert_same_mat4(view_at(scene, 0, 0), rz_mat4_translation((rz_vec3){0, 0, -6}), 0);
    assert_true(scene->cameras->lens.fovy == 90);
    rz_scene_destroy(scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_lens_is_fitted_tightly_at_any_scale_place_and_aspect),
        cmocka_unit_test(a_crowd_of_one_mesh_is_fitted_as_tightly),
        cmocka_unit_test(a_given_target_stays_in_the_middle),
        cmocka_unit_test(vertices_that_nothing_uses_are_not_fitted),
        cmocka_unit_test(empty_flat_and_single_point_scenes_get_a_camera),
        cmocka_unit_test(one_fit_serves_a_whole_animation_or_turntable),
        cmocka_unit_test(keys_move_the_eye_and_a_turntable_carries_it_round_the_target),
        cmocka_unit_test(a_models_camera_brings_its_lens_and_drops_its_scale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
