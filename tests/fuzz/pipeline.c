/* Builds a scene from the input and draws it twice: whole, on the scalar build, with no early
 * rejection; and then a region of it, on a vector build, with every shortcut. They must agree. */
#include <stdlib.h>

#include <rasterizer/render.h>

#include "fuzz.h"
#include "recipe.h"

enum { PIXELS = MAX_IMAGE_SIDE * MAX_IMAGE_SIDE };

typedef struct buffers {
    uint8_t rgba[4 * PIXELS];
    float depth[PIXELS], normals[3 * PIXELS];
    uint32_t ids[PIXELS];
} buffers;

/* Kept from input to input, so that anything a frame leaves behind in one would show. */
static rz_renderer *renderer_for(rz_isa isa)
{
    static rz_renderer *renderers[RZ_ISA_NEON + 1];
    rz_renderer_options options = {sizeof options, 1, rz_isa_available(isa) ? isa : RZ_ISA_WIDEST};
    if (!renderers[options.isa])
        renderers[options.isa] = rz_renderer_create(&options, NULL);
    return renderers[options.isa];
}

static bool draw(const rz_scene *scene, rz_frame frame, rz_isa isa, buffers *out, bool with_data)
{
    frame.rgba = out->rgba;
    if (with_data) {
        frame.depth = out->depth;
        frame.normals = out->normals;
        frame.ids = out->ids;
    }
    rz_error error = {0};
    if (rz_render(renderer_for(isa), scene, &frame, &error))
        return true;
    require_message(&error);
    return false;
}

static bool is_part(const void *whole, int width, const void *part, rz_rect region, size_t size)
{
    size_t row = region.width * size;
    for (int y = 0; y < region.height; y++)
        if (memcmp((const char *)whole + ((size_t)(region.y + y) * width + region.x) * size,
                   (const char *)part + y * row, row) != 0)
            return false;
    return true;
}

static bool is_within(rz_rect region, const rz_scene_info *info)
{
    return region.x >= 0 && region.y >= 0 && region.width > 0 && region.height > 0 &&
           region.width <= info->width - region.x && region.height <= info->height - region.y;
}

static void compare_builds(recipe *r, const rz_scene *scene, const rz_scene_info *info,
                           rz_frame frame)
{
    static buffers plain, fast;
    bool with_data = choose(r, 4) == 1;
    rz_isa isa = choose(r, 2) ? RZ_ISA_SSE2 + choose(r, 2) : RZ_ISA_WIDEST;
    rz_rect region = {0, 0, info->width, info->height};
    frame.exhaustive = true;
    bool drew_plain = draw(scene, frame, RZ_ISA_SCALAR, &plain, with_data);
    frame.exhaustive = false;
    frame.region = region = choose(r, 2) ? rectangle(r, info->width, info->height) : region;
    bool drew_fast = draw(scene, frame, isa, &fast, with_data);
    if (!is_within(region, info) || !drew_plain)
        return;
    require(drew_fast, "what one build draws, so does another");
    require(is_part(plain.rgba, info->width, fast.rgba, region, 4), "the pictures agree");
    if (!with_data)
        return;
    require(is_part(plain.ids, info->width, fast.ids, region, 4), "the ids agree");
    require(is_part(plain.depth, info->width, fast.depth, region, 4), "the depths agree");
    require(is_part(plain.normals, info->width, fast.normals, region, 12), "the normals agree");
}

/* Matrices that no camera would give: singular, sheared, mirrored or not finite. */
static rz_view raw_view(recipe *r, const rz_scene_info *info)
{
    rz_depth_range depth = {number(r, 0.01, 2), 20, RZ_CONVENTION_OPENGL};
    rz_sides sides = {-1, 1, -1, 1};
    rz_view view = {.viewport = {0, 0, info->width, info->height}};
    if (choose(r, 2))
        view.viewport = rectangle(r, info->width, info->height);
    view.view = disturb(r, rz_mat4_translation((rz_vec3){0, 0, number(r, -4, 0)}));
    view.projection =
        disturb(r, (choose(r, 2) ? rz_projection_ortho : rz_projection_frustum)(sides, depth));
    view.convention = choose(r, 2);
    return view;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* The frame has bytes of its own, so that a change to the scene leaves it as it was. */
    size_t split = size < 96 ? size : 96;
    recipe framing = {data, data + split, 0}, contents = {data + split, data + size, 0};
    framing.wildness = 8 * choose(&framing, 8);
    contents.wildness = (int[]){0, 2, 8, 32}[choose(&framing, 4)];

    rz_error error = {0};
    rz_scene *scene = cook_scene(&contents, &error);
    if (!scene) {
        require_message(&error);
        return 0;
    }
    rz_scene_info info = {.struct_size = sizeof info};
    rz_scene_describe(scene, &info);
    rz_view views[2];
    rz_frame frame = {.struct_size = sizeof frame, .views = views};
    frame.show = choose(&framing, 2) ? choose(&framing, RZ_SHOW_OVERDRAW + 1) : RZ_SHOW_COLOR;
    frame.turn = choose(&framing, 8) == 1 ? number(&framing, 0, 360) : 0;
    frame.view_count = choose(&framing, 2) ? 1 + choose(&framing, 2) : 0;
    for (size_t i = 0; i < frame.view_count; i++)
        views[i] = raw_view(&framing, &info);
    compare_builds(&framing, scene, &info, frame);
    rz_scene_destroy(scene);
    return 0;
}
