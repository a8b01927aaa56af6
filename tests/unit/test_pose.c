/* Tracks, nested frames, shared models, skins, morphs, limits and notes. */
#include "stage.h"

#include <string.h>

static double sample(const rz_track *track, double time)
{
    double value;
    rz_track_sample(track, time, &value);
    return value;
}

TEST(tracks_interpolate_and_hold_still_outside_their_keys)
{
    rz_track track = {.key_count = 4,
                      .width = 1,
                      .times = (double[]){1, 2, 2, 6},
                      .values = (double[]){10, 20, 50, 90}};
    assert_true(sample(&track, -5) == 10 && sample(&track, 1.25) == 12.5);
    assert_true(sample(&track, 2) == 50 && sample(&track, 3) == 60 && sample(&track, 99) == 90);
    track.interpolation = RZ_INTERPOLATE_STEP;
    assert_true(sample(&track, 5.9) == 50);

    /* A time that was stored as a float, and so rounded up, is reached at the frame it is for. */
    rz_track steps = {.interpolation = RZ_INTERPOLATE_STEP,
                      .key_count = 2,
                      .width = 1,
                      .times = (double[]){0, (float)(1 / 30.0)},
                      .values = (double[]){1, 2}};
    assert_true(sample(&steps, 1 / 30.0) == 2 && sample(&steps, 0.0333) == 1);

    /* The spline through t^3 from 0 to 2, with its tangents, is t^3. */
    rz_track spline = {.interpolation = RZ_INTERPOLATE_CUBIC,
                       .key_count = 2,
                       .width = 1,
                       .times = (double[]){0, 2},
                       .values = (double[]){7, 0, 0, 12, 8, 7}};
    assert_true(sample(&spline, 0.5) == 0.125 && sample(&spline, 3) == 8);
}

TEST(a_hand_follows_its_turning_arm)
{
    rz_scene *scene = new_stage(2);
    rz_track swing = two_keys(0, RZ_PROPERTY_ROTATION, 4, (double[]){0, 0, 0, 1, 0, 0, 1, 0});
    scene->graph.tracks = &swing;
    scene->graph.track_count = 1;
    scene->graph.nodes[0].rest = &(rz_trs){{0, 0, 5}, {1, 1, 1}, {0, 0, 0, 1}};
    scene->graph.nodes[1].parent = 0;
    scene->graph.nodes[1].local = rz_mat4_translation((rz_vec3){2, 0, 0});
    give_shape(scene, &scene->graph.nodes[1], RZ_SHAPE_CUBE);
    finish(scene);

    rz_pose pose = {0};
    assert_true(scene->moves);
    assert_true(rz_pose_scene(&pose, scene, 0.5, NULL));
    assert_vec3(pose.bounds.low, 0, -0.5, 1.5, 4.5);
    assert_int_equal(pose.instances[0].object, 2);
    assert_true(pose.light_count > 1 && pose.lights[0].follows_camera);
    rz_pose_release(&pose);
    rz_scene_destroy(scene);
}

TEST(objects_share_a_model_with_its_copies_and_lights)
{
    rz_scene *scene = new_stage(2);
    rz_graph model = {0};
    add_nodes(scene, &model, 1);
    give_shape(scene, model.nodes, RZ_SHAPE_CUBE);
    model.nodes->attached = &(rz_attachments){
        .copies = (rz_mat4[]){rz_mat4_identity(), rz_mat4_translation((rz_vec3){1, 0, 0})},
        .copy_count = 2,
        .light = &(rz_light){.type = RZ_LIGHT_POINT, .position = {0, 1, 0}},
    };
    rz_material paint = rz_material_default(true);
    scene->graph.nodes[0].model = scene->graph.nodes[1].model = &model;
    scene->graph.nodes[1].material = &paint;
    scene->graph.nodes[1].local = rz_mat4_scaling((rz_vec3){3, 3, 3});
    finish(scene);

    const rz_pose *pose = &scene->start;
    const rz_instance *last = &pose->instances[3];
    assert_true(pose->instance_count == 4 && pose->primitive_count == 48);
    assert_true(last->object == 2 && last->object_first == 24 && last->first_primitive == 36);
    assert_true(last->material == &paint && pose->instances[0].material == scene->default_material);
    assert_vec3(rz_column(&last->world, 3), 0, 3, 0, 0);
    assert_int_equal(pose->light_count, 2);
    assert_vec3(pose->lights[1].position, 0, 0, 3, 0);
    rz_scene_destroy(scene);
}

TEST(a_mesh_is_morphed_and_then_skinned_whatever_its_own_node_says)
{
    rz_scene *scene = new_stage(3);
    rz_node *nodes = scene->graph.nodes;
    rz_mesh *mesh = give_shape(scene, nodes, RZ_SHAPE_PLANE);
    mesh->targets = &(rz_morph_target){.positions = (float[12]){0, 4, 0}};
    mesh->target_count = 1;
    mesh->influences = 2;
    mesh->joints = (uint16_t[8]){0, 0, 0, 1};
    mesh->weights = (float[8]){1, 0, 0.25F, 0.25F};
    rz_skin skin = {2, (uint32_t[]){1, 2},
                    (rz_mat4[]){rz_mat4_identity(), rz_mat4_translation((rz_vec3){0, 0, 1})}};
    nodes[0].attached =
        &(rz_attachments){.skin = &skin, .weights = (double[]){0.5}, .weight_count = 1};
    nodes[0].local = rz_mat4_translation((rz_vec3){64, 0, 0});
    nodes[1].local = rz_rotation_from_attitude((rz_attitude){.roll = 90});
    finish(scene);

    const rz_instance *posed = scene->start.instances;
    assert_vec3(world_vertex(posed, 0), 1e-6, -2, -0.5, 0.5);
    assert_vec3(world_vertex(posed, 1), 1e-6, 0.25, 0.25, 1);
    assert_true(posed->deformed && posed->mesh->normals[0] == -1 && mesh->normals[0] == 0);
    rz_scene_destroy(scene);
}

static void assert_refused(rz_scene *scene, rz_status status, const char *words)
{
    rz_error error;
    assert_false(rz_scene_finish(scene, &error));
    assert_int_equal(error.status, status);
    assert_non_null(strstr(error.message, words));
    rz_scene_destroy(scene);
}

TEST(limits_are_met_before_anything_is_expanded)
{
    static const rz_mat4 never_read;
    for (int i = 0; i < 2; i++) {
        rz_scene *scene = new_stage(1);
        give_shape(scene, scene->graph.nodes, RZ_SHAPE_SPHERE);
        scene->graph.nodes->attached =
            &(rz_attachments){.copies = &never_read, .copy_count = RZ_MAX_OBJECTS + i};
        assert_refused(scene, RZ_ERROR_LIMIT, i ? "10000000" : "2147483647");
    }
    rz_scene *scene = new_stage(RZ_MAX_NESTING + 1);
    for (uint32_t i = 0; i < RZ_MAX_NESTING; i++)
        scene->graph.nodes[i + 1].parent = i;
    assert_refused(scene, RZ_ERROR_LIMIT, "256");
}

TEST(a_world_matrix_that_overflows_names_its_object)
{
    rz_scene *scene = new_stage(2);
    rz_node *nodes = scene->graph.nodes;
    nodes[0].local = nodes[1].local = rz_mat4_scaling((rz_vec3){1e200, 1, 1});
    nodes[1].parent = 0;
    nodes[1].name = "giant";
    give_shape(scene, &nodes[1], RZ_SHAPE_CUBE);
    assert_refused(scene, RZ_ERROR_INPUT, "\"giant\": its world matrix overflows");
}

TEST(notes_are_said_once_and_are_bounded)
{
    rz_scene *scene = rz_scene_new();
    for (int i = 0; i < 1000; i++)
        assert_true(rz_scene_note(scene, "note\x1b%d", i / 2));
    assert_int_equal(scene->note_count, 101);
    assert_string_equal(scene->notes[1], "note?1");
    assert_non_null(strstr(scene->notes[100], "more"));
    rz_scene_destroy(scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tracks_interpolate_and_hold_still_outside_their_keys),
        cmocka_unit_test(a_hand_follows_its_turning_arm),
        cmocka_unit_test(objects_share_a_model_with_its_copies_and_lights),
        cmocka_unit_test(a_mesh_is_morphed_and_then_skinned_whatever_its_own_node_says),
        cmocka_unit_test(limits_are_met_before_anything_is_expanded),
        cmocka_unit_test(a_world_matrix_that_overflows_names_its_object),
        cmocka_unit_test(notes_are_said_once_and_are_bounded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
