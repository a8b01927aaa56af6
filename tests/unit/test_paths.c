/* Every way of drawing a frame gives the same bytes. */
#include "check.h"

#include <fenv.h>

#include "random_scene.h"

enum { SCENES = 12 };

static size_t pixel_count(const rz_scene *scene)
{
    return (size_t)scene->image.width * scene->image.height;
}

static void assert_same_picture(const rz_scene *scene, const uint8_t *got, const uint8_t *wanted,
                                uint64_t seed, const char *how)
{
    for (size_t i = 0; i < 4 * pixel_count(scene); i++)
        if (got[i] != wanted[i])
            fail_msg("scene %d, %s: pixel %zu,%zu has %d, not %d", (int)seed, how,
                     i / 4 % scene->image.width, i / 4 / scene->image.width, got[i], wanted[i]);
}

TEST(instruction_sets_and_threads_match_the_long_way)
{
    for (uint64_t seed = 1; seed <= SCENES; seed++) {
        rz_view view;
        rz_scene *scene = random_scene(seed, &view);
        rz_stats stats = {.struct_size = sizeof stats};
        uint8_t *wanted = draw_picture(
            scene, &view, (rz_frame){.exhaustive = true, .stats = &stats}, RZ_ISA_SCALAR, 1);
        assert_true(stats.fragments > pixel_count(scene) / 20);
        assert_int_equal(stats.skipped, 0);
        for (rz_isa isa = RZ_ISA_SCALAR; rz_isa_name(isa); isa++) {
            static const int threads[] = {1, 2, 7};
            if (rz_isa_available(isa))
                assert_same_picture(
                    scene,
                    draw_picture(scene, &view, (rz_frame){0}, isa, threads[(seed + isa) % 3]),
                    wanted, seed, rz_isa_name(isa));
        }
        rz_scene_destroy(scene);
    }
}

TEST(shown_buffers_match_the_long_way)
{
    for (rz_show show = RZ_SHOW_DEPTH; show <= RZ_SHOW_OVERDRAW; show++) {
        rz_view view;
        rz_scene *scene = random_scene(show, &view);
        uint8_t *wanted = draw_picture(scene, &view, (rz_frame){.show = show, .exhaustive = true},
                                       RZ_ISA_SCALAR, 1);
        assert_same_picture(scene,
                            draw_picture(scene, &view, (rz_frame){.show = show}, RZ_ISA_WIDEST, 2),
                            wanted, show, "shown");
        rz_scene_destroy(scene);
    }
}

TEST(data_buffers_match_the_long_way)
{
    for (uint64_t seed = 1; seed <= 4; seed++) {
        rz_view view;
        rz_scene *scene = random_scene(seed, &view);
        size_t count = pixel_count(scene);
        float *data[2];
        for (int fast = 0; fast < 2; fast++) {
            data[fast] = allocate(scene, count, 5 * sizeof(float));
            rz_frame frame = {.exhaustive = !fast,
                              .depth = data[fast],
                              .normals = data[fast] + count,
                              .ids = (void *)(data[fast] + 4 * count)};
            draw_frame(scene, &view, frame, fast ? RZ_ISA_WIDEST : RZ_ISA_SCALAR, 2);
        }
        assert_memory_equal(data[0], data[1], count * 5 * sizeof(float));
        rz_scene_destroy(scene);
    }
}

TEST(a_region_is_that_part_of_the_whole)
{
    for (uint64_t seed = 1; seed <= SCENES; seed++) {
        rz_view view;
        rz_scene *scene = random_scene(seed, &view);
        uint8_t *whole = draw(scene, view);
        uint64_t numbers = seed;
        rz_rect r = {random_below(&numbers, 80), (int)seed * 3, 1 + (int)seed * 5,
                     61 - (int)seed * 5};
        uint8_t *part = draw_picture(scene, &view, (rz_frame){.region = r}, RZ_ISA_WIDEST, 2);
        for (size_t y = 0; y < (size_t)r.height; y++)
            assert_memory_equal(&part[4 * y * r.width],
                                &whole[4 * ((r.y + y) * scene->image.width + r.x)],
                                (size_t)4 * r.width);
        rz_scene_destroy(scene);
    }
}

typedef struct watcher {
    const rz_scene *scene;
    uint8_t *copy;
    rz_transform_event *corners; /* by the primitive's number */
    double stroke;               /* of the mesh in hand */
    int checked;
} watcher;

static void copy_pixel(void *context, const rz_pixel_event *event)
{
    watcher *w = context;
    memcpy(&w->copy[4 * (event->y * w->scene->image.width + event->x)], event->rgba, 4);
}

static void note_mesh(void *context, const rz_mesh_event *event)
{
    ((watcher *)context)->stroke = event->stroke;
}

static void keep_filled_corners(void *context, const rz_transform_event *event)
{
    watcher *w = context;
    if (w->stroke == 0)
        w->corners[event->subject.number] = *event;
}

/* The point of the triangle that has these barycentrics must be seen just where the fragment is
 * shaded. On the very edge they are clamped, so there it need not be. */
static void check_barycentrics(void *context, const rz_cover_event *event)
{
    watcher *w = context;
    const rz_transform_event *corners = &w->corners[event->subject.number];
    const double *b = event->barycentric;
    if (corners->subject.corners != 3 || rz_min(b[0], rz_min(b[1], b[2])) < 1e-3)
        return;
    double x = 0, y = 0, clip_w = 0, distance = 0;
    for (int i = 0; i < 3; i++) {
        x += b[i] * corners->clip[i].x;
        y += b[i] * corners->clip[i].y;
        clip_w += b[i] * corners->clip[i].w;
        distance -= b[i] * corners->eye[i].z;
    }
    assert_near((1 + x / clip_w) * w->scene->image.width / 2, event->x + event->at[0], 0.02);
    assert_near((1 - y / clip_w) * w->scene->image.height / 2, event->y + event->at[1], 0.02);
    assert_near(event->distance, distance, 1e-4);
    w->checked++;
}

TEST(watching_changes_no_pixel_and_barycentrics_find_the_fragment)
{
    for (uint64_t seed = 1; seed <= 4; seed++) {
        rz_view view;
        rz_scene *scene = random_scene(seed, &view);
        watcher w = {.scene = scene,
                     .copy = allocate(scene, pixel_count(scene), 4),
                     .corners = allocate(scene, scene->start.primitive_count, sizeof *w.corners)};
        rz_observer observer = {sizeof observer,
                                &w,
                                .mesh = note_mesh,
                                .transform = keep_filled_corners,
                                .cover = check_barycentrics,
                                .pixel = copy_pixel};
        uint8_t *watched =
            draw_picture(scene, &view, (rz_frame){.observer = &observer}, RZ_ISA_WIDEST, 2);
        assert_true(w.checked > 1000);
        assert_same_picture(scene, watched, draw(scene, view), seed, "watched");
        assert_same_picture(scene, w.copy, watched, seed, "reported");
        rz_scene_destroy(scene);
    }
}

TEST(the_callers_rounding_mode_is_ignored_and_kept)
{
    rz_view view;
    rz_scene *scene = random_scene(2, &view);
    uint8_t *wanted = draw(scene, view);
    fesetround(FE_UPWARD);
    uint8_t *got = draw_picture(scene, &view, (rz_frame){0}, RZ_ISA_WIDEST, 3);
    int after = fegetround();
    fesetround(FE_TONEAREST);
    assert_int_equal(after, FE_UPWARD);
    assert_same_picture(scene, got, wanted, 2, "rounding up");
    rz_scene_destroy(scene);
}

TEST(hidden_objects_are_skipped_and_no_pixel_changes)
{
    uint64_t seed = 5;
    rz_scene *scene = blank_scene(256, 192, 4);
    const rz_mesh *ball = rz_shape_build(RZ_SHAPE_SPHERE, 12, &scene->arena, NULL);
    for (int i = 0; i < 250; i++) {
        rz_material *paint = white(scene);
        fill_random(&seed, paint->color, 3, 0, 1);
        add_object(scene, ball, paint)->local = random_placement(&seed, 1.5);
    }
    finish_scene(scene);
    rz_view view = perspective_view(scene, (rz_vec3){0, 0, 6}, (rz_vec3){0}, 50, 0.1, 100);
    rz_stats stats = {.struct_size = sizeof stats};
    uint8_t *got = draw_picture(scene, &view, (rz_frame){.stats = &stats}, RZ_ISA_WIDEST, 2);
    assert_true(stats.skipped > stats.primitives / 10);
    assert_same_picture(
        scene, got, draw_picture(scene, &view, (rz_frame){.exhaustive = true}, RZ_ISA_WIDEST, 1), 5,
        "occluded");
    rz_scene_destroy(scene);
}

/* More triangles than the bins hold at once, and more samples than one band. */
TEST(a_frame_that_outgrows_the_bins_and_a_band_is_whole)
{
    uint64_t seed = 9;
    rz_scene *scene = blank_scene(8200, 300, 8);
    rz_mesh *soup = random_soup(scene, &seed, RZ_TRIANGLES, 20000, 1, 0.02);
    for (int i = 0; i < 40; i++) {
        rz_material *paint = white(scene);
        fill_random(&seed, paint->color, 3, 0, 1);
        rz_mat4 upright = rz_mat4_identity();
        add_object(scene, soup, paint)->local =
            rz_mat4_placement((rz_vec3){4100 + i, 130, 0}, &upright, (rz_vec3){150, 140, 1});
    }
    finish_scene(scene);
    rz_view view = pixel_view(scene);
    uint8_t *whole = draw_picture(scene, &view, (rz_frame){0}, RZ_ISA_WIDEST, 2);
    rz_rect r = {4100, 180, 20, 90};
    uint8_t *part = draw_picture(scene, &view, (rz_frame){.region = r}, RZ_ISA_WIDEST, 1);
    assert_int_not_equal(part[0] + part[1] + part[2], 0);
    for (size_t y = 0; y < (size_t)r.height; y++)
        assert_memory_equal(&part[4 * y * r.width], &whole[4 * ((r.y + y) * 8200 + r.x)],
                            (size_t)4 * r.width);
    rz_scene_destroy(scene);
}

/* Lights the scene, and tries each instruction set against the scalar one without shortcuts. */
static void assert_all_match_in_sunlight(rz_scene *scene, double near, uint64_t seed)
{
    uint64_t numbers = seed;
    add_random_light(scene, &numbers, RZ_LIGHT_AMBIENT);
    add_random_light(scene, &numbers, RZ_LIGHT_DIRECTIONAL);
    finish_scene(scene);
    rz_view view = perspective_view(scene, (rz_vec3){0, 0, 3}, (rz_vec3){0}, 50, near, 100);
    uint8_t *wanted = draw_picture(scene, &view, (rz_frame){.exhaustive = true}, RZ_ISA_SCALAR, 1);
    for (rz_isa isa = RZ_ISA_SCALAR; rz_isa_name(isa); isa++)
        if (rz_isa_available(isa))
            assert_same_picture(scene, draw_picture(scene, &view, (rz_frame){0}, isa, 2), wanted,
                                seed, rz_isa_name(isa));
}

static int samples_for(uint64_t seed)
{
    static const int counts[] = {1, 4, 8};
    return counts[seed % 3];
}

TEST(faces_of_one_colour_match_the_long_way)
{
    for (uint64_t number = 1; number <= 6; number++) {
        uint64_t seed = number;
        rz_scene *scene = blank_scene(200, 150, samples_for(number));
        scene->image.background[3] = (float)(number % 2);
        for (int i = 0; i < 12; i++) {
            rz_material *matte =
                new_material(scene, i % 5 ? RZ_SHADING_LAMBERT : RZ_SHADING_UNLIT, 1, 1, 1);
            fill_random(&seed, matte->color, 4, 0.3, 1);
            matte->alpha = i % 2 ? RZ_ALPHA_BLEND : RZ_ALPHA_OPAQUE;
            rz_mesh *mesh = i % 3 ? rz_shape_build(i % 7 ? RZ_SHAPE_CUBE : RZ_SHAPE_CYLINDER, 6,
                                                   &scene->arena, NULL)
                                  : random_soup(scene, &seed, RZ_TRIANGLES, 1, 0.1, 1);
            add_object(scene, mesh, matte)->local = random_placement(&seed, 1);
        }
        assert_all_match_in_sunlight(scene, 0.1, number);
        rz_scene_destroy(scene);
    }
}

static rz_material *random_tint(rz_scene *scene, uint64_t *seed, float opacity)
{
    rz_material *tint = new_material(scene, RZ_SHADING_LAMBERT, 1, 1, 1);
    fill_random(seed, tint->color, 3, 0, 1);
    tint->color[3] = opacity;
    tint->alpha = RZ_ALPHA_BLEND;
    return tint;
}

/* Large triangles are sorted first, and small ones are not. Some objects coincide, so depths tie.
 */
TEST(layers_that_outgrow_the_a_buffer_match_the_long_way)
{
    for (uint64_t number = 1; number <= 6; number++) {
        uint64_t seed = number;
        bool is_swarm = number > 3;
        rz_scene *scene = blank_scene(70, 30, samples_for(number));
        scene->image.background[3] = (float)(number % 2);
        rz_mesh *mesh = is_swarm ? rz_shape_build(RZ_SHAPE_SPHERE, 48, &scene->arena, NULL)
                                 : random_soup(scene, &seed, RZ_TRIANGLES, 8, 0.3, 2);
        add_object(scene, mesh, white(scene))->local = random_placement(&seed, 1);
        rz_mat4 placement;
        for (int i = 0; i < 60; i++) {
            if (i % 8 != 1)
                placement = random_placement(&seed, 0.5);
            add_object(scene, mesh, random_tint(scene, &seed, 0.1f))->local = placement;
        }
        assert_all_match_in_sunlight(scene, 0.1, number);
        rz_scene_destroy(scene);
    }
}

/* The picture is then drawn in halves, and each pixel has more layers than the A-buffer holds. */
TEST(a_million_blended_triangles_match_the_long_way)
{
    uint64_t seed = 3;
    rz_scene *scene = blank_scene(8, 1, 1);
    rz_mesh *soup = random_soup(scene, &seed, RZ_TRIANGLES, 20000, 0.01, 1);
    rz_mat4 upright = rz_mat4_identity();
    for (int i = 0; i < 100; i++)
        add_object(scene, soup, random_tint(scene, &seed, 0.01f))->local = rz_mat4_placement(
            (rz_vec3){i % 2 ? 1.5 : 6.5, 0.5, 0}, &upright, (rz_vec3){3, 3, 0.001 * (i + 1)});
    finish_scene(scene);
    rz_view view = pixel_view(scene);
    rz_stats stats = {.struct_size = sizeof stats};
    uint8_t *got = draw_picture(scene, &view, (rz_frame){.stats = &stats}, RZ_ISA_WIDEST, 2);
    assert_true(stats.skipped + stats.outside + stats.too_small + stats.binned >=
                2 * stats.primitives);
    assert_same_picture(
        scene, got, draw_picture(scene, &view, (rz_frame){.exhaustive = true}, RZ_ISA_SCALAR, 1), 3,
        "halved");
    rz_scene_destroy(scene);
}

/* The near plane opens the rings, and the loose triangles leave gaps of every width. */
TEST(back_faces_show_wherever_no_front_hides_them)
{
    for (uint64_t number = 1; number <= 6; number++) {
        uint64_t seed = number;
        rz_scene *scene = blank_scene(200, 150, samples_for(number));
        rz_mesh *ring = rz_shape_build(RZ_SHAPE_TORUS, 16 * (int)number, &scene->arena, NULL);
        rz_mesh *loose = random_soup(scene, &seed, RZ_TRIANGLES, 1500, 1, 0.15);
        for (int i = 0; i < 6; i++) {
            rz_material *paint = new_material(scene, RZ_SHADING_LAMBERT, 1, 1, 1);
            fill_random(&seed, paint->color, 3, 0.3, 1);
            add_object(scene, i % 3 ? ring : loose, paint)->local = random_placement(&seed, 0.7);
        }
        assert_all_match_in_sunlight(scene, 2.7, number);
        rz_scene_destroy(scene);
    }
}

TEST(lines_and_points_keep_their_pixels_in_clusters)
{
    for (rz_primitive primitive = RZ_POINTS; primitive <= RZ_LINES; primitive++) {
        uint64_t seed = 4;
        rz_scene *scene = blank_scene(200, 150, 1);
        rz_mesh *dust = random_soup(scene, &seed, primitive, 20001, 6, 0.1);
        for (int i = 0; i < 27; i++)
            add_object(scene, dust, white(scene))->local = random_placement(&seed, 3);
        finish_scene(scene);
        assert_non_null(dust->clusters);
        rz_view view = perspective_view(scene, (rz_vec3){0, 0, 3}, (rz_vec3){0}, 10, 2, 4);
        rz_stats stats = {.struct_size = sizeof stats};
        uint8_t *got = draw_picture(scene, &view, (rz_frame){.stats = &stats}, RZ_ISA_WIDEST, 2);
        assert_in_range(stats.fragments, 100, pixel_count(scene) / 2);
        assert_same_picture(
            scene, got,
            draw_picture(scene, &view, (rz_frame){.exhaustive = true}, RZ_ISA_WIDEST, 2), primitive,
            "clustered");
        rz_scene_destroy(scene);
    }
}

TEST(clusters_are_skipped_and_no_pixel_changes)
{
    uint64_t seed = 6;
    rz_scene *scene = blank_scene(256, 192, 1);
    rz_mesh *ring = rz_shape_build(RZ_SHAPE_TORUS, 128, &scene->arena, NULL);
    for (int i = 0; i < 70; i++)
        add_object(scene, ring, random_material(scene, &seed))->local = random_placement(&seed, 1);
    add_random_light(scene, &seed, RZ_LIGHT_POINT);
    finish_scene(scene);
    assert_non_null(ring->clusters);
    rz_view view = perspective_view(scene, (rz_vec3){0, 0, 2}, (rz_vec3){0}, 50, 1, 100);
    rz_stats stats = {.struct_size = sizeof stats};
    uint8_t *got = draw_picture(scene, &view, (rz_frame){.stats = &stats}, RZ_ISA_WIDEST, 2);
    assert_true(stats.skipped % ring->primitive_count != 0);
    assert_same_picture(
        scene, got, draw_picture(scene, &view, (rz_frame){.exhaustive = true}, RZ_ISA_WIDEST, 2), 6,
        "clustered");
    rz_scene_destroy(scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(instruction_sets_and_threads_match_the_long_way),
        cmocka_unit_test(shown_buffers_match_the_long_way),
        cmocka_unit_test(data_buffers_match_the_long_way),
        cmocka_unit_test(a_region_is_that_part_of_the_whole),
        cmocka_unit_test(watching_changes_no_pixel_and_barycentrics_find_the_fragment),
        cmocka_unit_test(the_callers_rounding_mode_is_ignored_and_kept),
        cmocka_unit_test(hidden_objects_are_skipped_and_no_pixel_changes),
        cmocka_unit_test(faces_of_one_colour_match_the_long_way),
        cmocka_unit_test(layers_that_outgrow_the_a_buffer_match_the_long_way),
        cmocka_unit_test(a_million_blended_triangles_match_the_long_way),
        cmocka_unit_test(back_faces_show_wherever_no_front_hides_them),
        cmocka_unit_test(lines_and_points_keep_their_pixels_in_clusters),
        cmocka_unit_test(clusters_are_skipped_and_no_pixel_changes),
        cmocka_unit_test(a_frame_that_outgrows_the_bins_and_a_band_is_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
