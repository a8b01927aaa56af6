/* The `image` section. */
#include <string.h>

#include "formats/scene/sections.h"

static bool read_side(const rz_value *value, int *side, rz_error *error)
{
    double number;
    if (rz_value_number(value, &number) && number > RZ_MAX_SIDE)
        return rz_fail_at(error, value->place, RZ_ERROR_LIMIT,
                          "the image is too large; the limit is %d pixels a side", RZ_MAX_SIDE);
    return rz_read_integer(value, 1, RZ_MAX_SIDE, side, error);
}

static bool read_size(const rz_value *size, rz_scene_desc *desc, rz_error *error)
{
    return !size || (rz_expect_items(size, 2, "numbers, like [800, 600]", error) &&
                     read_side(size->items[0], &desc->width, error) &&
                     read_side(size->items[1], &desc->height, error));
}

static bool read_samples(const rz_value *value, int *samples, rz_error *error)
{
    double number;
    if (!value)
        return true;
    if (!rz_value_number(value, &number) || (number != 1 && number != 4 && number != 8))
        return rz_fail_expected(value, "1, 4 or 8", error);
    *samples = (int)number;
    return true;
}

static bool read_choices(const rz_value *image, rz_scene_desc *desc, rz_error *error)
{
    int srgb = desc->srgb, tonemap = (int)desc->tonemap, depth_buffer = (int)desc->depth_buffer;
    int quality = (int)desc->quality - RZ_QUALITY_FAST;
    bool ok = rz_read_choice(rz_get(image, "gamma"), rz_gamma_names, &srgb, error) &&
              rz_read_choice(rz_get(image, "tonemap"), rz_tonemap_names, &tonemap, error) &&
              rz_read_choice(rz_get(image, "depth_buffer"), rz_depth_buffer_names, &depth_buffer,
                             error) &&
              rz_read_choice(rz_get(image, "quality"), rz_quality_names, &quality, error);
    desc->srgb = srgb;
    desc->tonemap = tonemap;
    desc->depth_buffer = depth_buffer;
    desc->quality = RZ_QUALITY_FAST + quality;
    return ok;
}

static bool read_edges(const rz_value *edges, rz_scene_desc *desc, rz_error *error)
{
    if (!edges || edges->kind != RZ_VALUE_MAP)
        return rz_read_bool(edges, &desc->edges, NULL) ||
               rz_fail_expected(edges, "true, false, or a map such as {angle: 30}", error);
    desc->edges = true;
    return rz_expect_map(edges, RZ_SECTION_EDGES, error) &&
           rz_read_number(rz_get(edges, "angle"), RZ_CREASE_ANGLES, &desc->edge_angle, error) &&
           rz_read_number(rz_get(edges, "width"), RZ_LINE_WIDTHS, &desc->edge_width, error) &&
           rz_read_typed_color(rz_get(edges, "color"), &desc->edge_color, error);
}

bool rz_read_background(const rz_value *value, rz_image_settings *image, rz_error *error)
{
    if (!value)
        return true;
    image->shows_environment = strcmp(value->text, "environment") == 0;
    if (!image->shows_environment)
        return rz_read_color(value, image->srgb, image->background, error);
    rz_store_color((rz_color){.a = 1}, image->srgb, image->background, 4);
    return true;
}

bool rz_read_image(rz_scene_reader *r, const rz_value *image)
{
    rz_error *error = r->error;
    rz_scene_desc desc = rz_scene_defaults();
    desc.version = r->scene->version;
    if (r->scene->is_bare_model)
        desc.background = rz_scene_rules(r->scene)->bare_model.background;
    if (!rz_expect_map(image, RZ_SECTION_IMAGE, error) || !read_choices(image, &desc, error) ||
        !read_size(rz_get(image, "size"), &desc, error) ||
        !read_samples(rz_get(image, "samples"), &desc.samples, error) ||
        !rz_read_number(rz_get(image, "exposure"), RZ_EXPOSURES, &desc.exposure, error) ||
        !rz_read_bool(rz_get(image, "ground"), &desc.ground, error) ||
        !read_edges(rz_get(image, "edges"), &desc, error))
        return false;
    r->scene->image = rz_image_settings_from(&desc);
    r->scene->has_size_key = rz_get(image, "size") != NULL;
    r->scene->has_quality_key = rz_get(image, "quality") != NULL;
    return rz_read_background(rz_get(image, "background"), &r->scene->image, error);
}
