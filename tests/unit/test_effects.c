/* Every way of drawing version 2's effects gives the same bytes. */
#include "check.h"

#include "random_effects.h"

enum { SCENES = 8 };

/* With what the plain pipeline draws of it. */
typedef struct example {
    rz_scene *scene;
    rz_view view;
    const uint8_t *wanted;
} example;

static example examples[SCENES];

static int draw_examples(void **state __attribute__((unused)))
{
    for (example *e = examples; e < examples + SCENES; e++) {
        e->scene = random_effects((uint64_t)(e - examples) + 1, &e->view);
        e->wanted =
            draw_picture(e->scene, &e->view, (rz_frame){.exhaustive = true}, RZ_ISA_SCALAR, 1);
    }
    return 0;
}

static int free_examples(void **state __attribute__((unused)))
{
    for (int i = 0; i < SCENES; i++)
        rz_scene_destroy(examples[i].scene);
    return 0;
}

static void assert_part(const example *e, const uint8_t *got, rz_rect r, const char *how)
{
    for (int y = r.y; y < r.y + r.height; y++)
        for (int x = r.x; x < r.x + r.width; x++, got += 4)
            if (memcmp(got, &e->wanted[4 * (y * e->view.viewport.width + x)], 4) != 0)
                fail_msg("scene %d, %s: pixel %d,%d differs", (int)(e - examples) + 1, how, x, y);
}

static rz_renderer *new_renderer(int threads)
{
    rz_renderer_options options = {sizeof options, threads, RZ_ISA_WIDEST};
    rz_renderer *renderer = rz_renderer_create(&options, NULL);
    assert_non_null(renderer);
    return renderer;
}

static uint8_t *draw_views(rz_renderer *renderer, const example *e, const rz_view *views,
                           size_t count)
{
    const rz_image_settings *image = &e->scene->image;
    rz_frame frame = {.struct_size = sizeof frame,
                      .views = views,
                      .view_count = count,
                      .rgba = allocate(e->scene, (size_t)image->width * image->height, 4)};
    rz_error error;
    require(rz_render(renderer, e->scene, &frame, &error), &error);
    return frame.rgba;
}

TEST(instruction_sets_and_threads_match_the_plain_pipeline)
{
    static const int threads[] = {1, 2, 7};
    for (example *e = examples; e < examples + SCENES; e++)
        for (rz_isa isa = RZ_ISA_SCALAR + 1; rz_isa_name(isa); isa++)
            if (rz_isa_available(isa))
                assert_part(e,
                            draw_picture(e->scene, &e->view, (rz_frame){0}, isa,
                                         threads[(e - examples + isa) % 3]),
                            e->view.viewport, rz_isa_name(isa));
}

TEST(a_region_is_that_part_of_the_whole)
{
    uint64_t seed = 1;
    for (example *e = examples; e < examples + SCENES; e++) {
        rz_rect r = {0, 0, 1, 1};
        r.x = random_below(&seed, 45);
        r.y = random_below(&seed, 35);
        r.width += random_below(&seed, 45);
        r.height += random_below(&seed, 35);
        assert_part(e, draw_picture(e->scene, &e->view, (rz_frame){.region = r}, RZ_ISA_WIDEST, 2),
                    r, "a region");
    }
}

/* The first view is elsewhere, so whatever it leaves behind is wrong for the second. */
TEST(a_view_owes_nothing_to_earlier_views_or_frames)
{
    rz_renderer *renderer = new_renderer(2);
    for (example *e = examples; e < examples + SCENES; e++) {
        rz_view views[] = {perspective_view(e->scene, (rz_vec3){9, 3, -2}, (rz_vec3){0}, 30, 1, 90),
                           e->view};
        views[0].viewport = (rz_rect){7, 5, 40, 30};
        assert_part(e, draw_views(renderer, e, views, 2), e->view.viewport, "a second view");
        assert_part(e, draw_views(renderer, e, &e->view, 1), e->view.viewport, "a second frame");
    }
    rz_renderer_destroy(renderer);
}

typedef struct tally {
    int glass, sheen, clearcoat, bounced, edges, ground, eye_dome, film, grain;
} tally;

static void count_light(void *context, const rz_light_event *event)
{
    tally *t = context;
    t->sheen += event->sheen.x > 0;
    t->clearcoat += event->clearcoat.x > 0;
    t->bounced += event->bounced.x > 0 && event->unshadowed < 0.9;
}

static void count_fragment(void *context, const rz_fragment_event *event)
{
    tally *t = context;
    t->edges += event->subject.object == 0;
    for (size_t i = 0; i < event->property_count; i++) {
        t->eye_dome += strcmp(event->properties[i].name, "eye_dome") == 0;
        t->film += strcmp(event->properties[i].name, "film") == 0;
        t->grain += strcmp(event->properties[i].name, "grain") == 0;
    }
}

static void count_pixel(void *context, const rz_pixel_event *event)
{
    ((tally *)context)->ground += event->ground_shadow > 0.02 && event->nearest[0].corners == 0;
}

static void count_glass(void *context, const rz_transmission_event *event)
{
    ((tally *)context)->glass += event->transmittance.y > 0;
}

TEST(watching_changes_no_pixel_and_meets_every_effect)
{
    tally t = {0};
    rz_observer observer = {sizeof observer,      &t,
                            .light = count_light, .fragment = count_fragment,
                            .pixel = count_pixel, .transmission = count_glass};
    for (example *e = examples; e < examples + SCENES; e++)
        assert_part(
            e,
            draw_picture(e->scene, &e->view, (rz_frame){.observer = &observer}, RZ_ISA_WIDEST, 2),
            e->view.viewport, "watched");
    const int counts[] = {t.glass,  t.sheen,    t.clearcoat, t.bounced, t.edges,
                          t.ground, t.eye_dome, t.film,      t.grain};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++)
        assert_in_range(counts[i], 100, INT32_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(instruction_sets_and_threads_match_the_plain_pipeline),
        cmocka_unit_test(a_region_is_that_part_of_the_whole),
        cmocka_unit_test(a_view_owes_nothing_to_earlier_views_or_frames),
        cmocka_unit_test(watching_changes_no_pixel_and_meets_every_effect),
    };
    return cmocka_run_group_tests(tests, draw_examples, free_examples);
}
