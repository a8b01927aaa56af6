/* Mip-maps, and the pages that stand for a large texture's finest levels. */
#include "check.h"

#include "base/pool.h"
#include "random_scene.h"
#include "scene/material/pages.h"

TEST(mip_maps_average_linear_light_inside_a_wrapped_border)
{
    static const uint8_t rgba[] = {255, 0, 128, 255, 0, 0, 128, 255, 0, 0, 128, 255, 0, 0, 128, 0};
    rz_arena arena = {0};
    rz_texture *texture = rz_texture_new(&(rz_texture_source){rgba, 2, 2, 8, .srgb = true}, &arena);
    rz_texel mean = rz_mean_texel(texture);
    assert_int_equal(texture->level_count, 2);
    assert_false(texture->opaque);
    assert_int_equal(rz_texel_at(texture, 0, 2, 0).r, 65535);
    assert_int_equal(rz_texel_at(texture, 0, -1, -1).a, 0);
    assert_int_equal(mean.r, 16384);
    assert_int_equal(mean.b, 14146); /* 0.21586 */
    assert_int_equal(mean.a, 49151);
    rz_arena_release(&arena);
}

TEST(an_odd_size_loses_no_texel)
{
    static const uint16_t rgba[5][4] = {{0}, {0}, {1000}, {0}, {5000}};
    rz_arena arena = {0};
    rz_texture *texture = rz_texture_new(&(rz_texture_source){rgba, 5, 1, .bits = 16}, &arena);
    assert_int_equal(rz_texel_at(texture, 1, 0, 0).r, 200);
    assert_int_equal(rz_texel_at(texture, 1, 1, 0).r, 2200);
    assert_int_equal(rz_texel_at(texture, 2, 0, 0).r, 1200);
    rz_arena_release(&arena);
}

/* The same noise twice: from bytes, which get pages, and from words, which never do. */
typedef struct twins {
    const rz_texture *paged, *whole;
    atomic_int differences;
} twins;

typedef enum content { RGBA, RGB, GREY, PATCHES } content;

static void make_twins(int width, int height, content kind, bool srgb, rz_scene *scene, twins *t)
{
    size_t count = (size_t)4 * width * height;
    uint8_t *bytes = allocate(scene, count, 1);
    uint16_t *words = allocate(scene, count, 2);
    uint64_t seed = count;
    bool opaque = kind != RGBA;
    for (size_t i = 0; i < count; i++) {
        if (opaque && i % 4 == 3)
            bytes[i] = 255;
        else if (kind == PATCHES)
            bytes[i] = (uint8_t)((i / 4 % width / 99 + i / 4 / width / 77 + i % 4) % 3);
        else
            bytes[i] = kind == GREY && i % 4 ? bytes[i - 1] : (uint8_t)random_bits(&seed);
        words[i] = (uint16_t)(257 * bytes[i]);
    }
    rz_arena *arena = &scene->arena;
    t->paged = rz_texture_new(&(rz_texture_source){bytes, width, height, 8, .srgb = srgb}, arena);
    t->whole = rz_texture_new(&(rz_texture_source){words, width, height, 16, .srgb = srgb}, arena);
    t->differences = 0;
    assert_true(t->paged->pages && !t->whole->pages);
    assert_int_equal(t->paged->pages->image.channels, kind == GREY ? 1 : 4 - opaque);
    assert_true(t->paged->opaque == opaque && t->whole->opaque == opaque);
}

static bool same_footprint(const twins *t, int level, int x, int y)
{
    const rz_level *paged = &t->paged->levels[level], *whole = &t->whole->levels[level];
    uint32_t upper = (uint32_t)(paged->first + y * paged->stride + x);
    uint32_t lower = upper + (uint32_t)paged->stride;
    rz_translate_texel(t->paged->pages, &upper, &lower);
    const rz_texel *wanted = &t->whole->texels[whole->first + y * whole->stride + x];
    return !memcmp(&t->paged->texels[upper], wanted, 2 * sizeof *wanted) &&
           !memcmp(&t->paged->texels[lower], wanted + whole->stride, 2 * sizeof *wanted);
}

static void compare_footprints(void *context, size_t index, int worker)
{
    (void)index, (void)worker;
    twins *t = context;
    for (int level = 0; level < t->whole->level_count; level++)
        for (int y = -1; y < t->whole->levels[level].height; y++)
            for (int x = -1; x < t->whole->levels[level].width; x++)
                if (!same_footprint(t, level, x, y))
                    t->differences++;
}

TEST(pages_hold_every_footprint_whichever_thread_makes_them)
{
    static const struct {
        int width, height;
        content kind;
    } cases[] = {{1024, 544, RGB},        {766, 702, RGB},    {767, 703, RGB},
                 {RZ_MAX_SIDE, 33, GREY}, {800, 672, GREY},   {802, 671, RGBA},
                 {34, RZ_MAX_SIDE, RGBA}, {900, 600, PATCHES}};
    rz_pool *pool = rz_pool_create(3);
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        rz_scene *scene = blank_scene(1, 1, 1);
        twins t;
        make_twins(cases[i].width, cases[i].height, cases[i].kind, i % 2, scene, &t);
        rz_pool_run(pool, 3, compare_footprints, &t);
        assert_int_equal(t.differences, 0);

        size_t count;
        t.paged = rz_texture_copy(t.paged, &count, &scene->arena);
        assert_memory_equal(t.paged->texels, t.whole->texels, count * sizeof(rz_texel));
        rz_scene_destroy(scene);
    }
    rz_pool_destroy(pool);
}

TEST(only_the_pages_that_are_read_are_made)
{
    rz_scene *scene = blank_scene(1, 1, 1);
    twins t;
    make_twins(1024, 1024, PATCHES, true, scene, &t);
    int32_t before = t.paged->pages->next;
    assert_true(same_footprint(&t, RZ_PAGED_LEVELS, 9, 9));
    assert_int_equal(t.paged->pages->next, before);
    /* Two footprints in one page, and another page of the same one colour. */
    assert_true(same_footprint(&t, 0, 20, 20) && same_footprint(&t, 0, 21, 21));
    assert_true(same_footprint(&t, 0, 50, 50));
    assert_int_equal(t.paged->pages->next, before + RZ_PAGE_STRIDE * RZ_PAGE_STRIDE);
    rz_scene_destroy(scene);
}

/* A floor that runs from magnified texels to the horizon. */
static uint8_t *draw_floor(rz_scene *scene, rz_isa isa)
{
    rz_view view =
        perspective_view(scene, (rz_vec3){0, 0.02, 0}, (rz_vec3){0, 0, -0.04}, 70, 0.001, 9);
    return draw_picture(scene, &view, (rz_frame){0}, isa, 3);
}

TEST(pages_change_no_pixel)
{
    static const float corners[] = {-4, 0, 1, 4, 0, 1, 0, 0, -4}, uvs[] = {-4, -1, 4, -1, 0, 4};
    rz_scene *scene = blank_scene(96, 64, 1);
    twins t;
    make_twins(900, 600, RGBA, true, scene, &t);
    rz_mesh *mesh = new_mesh(scene, RZ_TRIANGLES, 1, corners);
    mesh->uvs[0] = rz_arena_copy(&scene->arena, uvs, 6, sizeof(float));
    rz_material *material = white(scene);
    add_object(scene, mesh, material);
    rz_map *map = &material->maps[RZ_MAP_COLOR];
    map->texture = t.whole;
    finish_scene(scene);
    for (int i = 0; i < 9; i++) {
        *map = rz_map_from(t.whole, (rz_filtering)(i % 3), (rz_wrap)(i / 3));
        scene->image.quality = i % 2 ? RZ_QUALITY_GOOD : RZ_QUALITY_FAST;
        uint8_t *wanted = draw_floor(scene, RZ_ISA_SCALAR);
        assert_memory_not_equal(&wanted[4 * 96 * 60], &wanted[4 * 96 * 61], 4 * 96);
        map->texture = t.paged;
        for (rz_isa isa = RZ_ISA_SCALAR; rz_isa_name(isa); isa++)
            if (rz_isa_available(isa))
                assert_memory_equal(draw_floor(scene, isa), wanted, 4 * 96 * 64);
    }
    rz_scene_destroy(scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mip_maps_average_linear_light_inside_a_wrapped_border),
        cmocka_unit_test(an_odd_size_loses_no_texel),
        cmocka_unit_test(pages_hold_every_footprint_whichever_thread_makes_them),
        cmocka_unit_test(only_the_pages_that_are_read_are_made),
        cmocka_unit_test(pages_change_no_pixel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
