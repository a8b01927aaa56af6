/* RZ_SHOW_SHADOW: a picture of one shadow map. */
#include "math/elementary.h"
#include "renderer/shadows/shadows.h"

/* The map's faces side by side, as large as the image has room for. */
typedef struct sheet {
    const rz_cascade *map;
    bool parallel;
    int columns, side; /* `side` is a face's, in pixels */
    rz_rect area;
    double nearest, farthest;
} sheet;

static bool choose_map(const rz_view_job *job, sheet *s)
{
    size_t wanted = job->frame->shadow_index, found = 0;
    for (size_t i = 0; i < job->pose->light_count; i++) {
        const rz_light_maps *maps = &job->lighting->maps[i];
        if (wanted - found < (size_t)maps->cascade_count) {
            s->map = &maps->cascades[wanted - found];
            s->parallel = job->pose->lights[i].type == RZ_LIGHT_DIRECTIONAL;
            return true;
        }
        found += maps->cascade_count;
    }
    if (found == 0)
        return rz_fail(job->error, RZ_ERROR_INPUT,
                       "there is no shadow map to show: give the scene a light such as {type: "
                       "directional, shadows: true}, and something that casts a shadow");
    return rz_fail(job->error, RZ_ERROR_INPUT,
                   "there is no shadow map %zu: the scene's are numbered from 0 to %zu", wanted,
                   found - 1);
}

/* A lamp sees things at very different distances, so theirs are shown on a logarithmic scale. */
static double distance_of(const sheet *s, float depth)
{
    return s->parallel ? -depth : -rz_log2(depth);
}

/* From the whole map, so that a region matches the whole image. */
static void find_range(sheet *s)
{
    const rz_cascade *map = s->map;
    float greatest = -INFINITY, least = INFINITY;
    for (size_t i = 0; i < (size_t)map->count * map->size * map->size; i++) {
        float depth = map->depths[i];
        greatest = depth > greatest ? depth : greatest;
        least = depth < least && depth > -INFINITY ? depth : least;
    }
    s->nearest = distance_of(s, greatest);
    s->farthest = distance_of(s, least);
}

static void lay_out(const rz_image_settings *image, sheet *s)
{
    s->columns = rz_min_int(s->map->count, 3);
    int rows = (s->map->count + s->columns - 1) / s->columns;
    s->side = rz_min_int(image->width / s->columns, image->height / rows);
    int width = s->columns * s->side, height = rows * s->side;
    s->area = (rz_rect){(image->width - width) / 2, (image->height - height) / 2, width, height};
}

/* The texel under the pixel's centre; minus infinity where there is none, as in an empty one. */
static float depth_under(const sheet *s, int x, int y)
{
    x -= s->area.x;
    y -= s->area.y;
    if (x < 0 || y < 0 || x >= s->area.width || y >= s->area.height)
        return -INFINITY;
    size_t size = s->map->size, side = s->side, face = y / side * s->columns + x / side;
    size_t column = (2 * (x % side) + 1) * size / (2 * side);
    size_t row = (2 * (y % side) + 1) * size / (2 * side);
    return face < (size_t)s->map->count ? s->map->depths[(face * size + row) * size + column]
                                        : -INFINITY;
}

/* As RZ_SHOW_DEPTH has it: white at the nearest, and dark at the farthest. */
static uint8_t grey_of(const sheet *s, float depth)
{
    double range = s->farthest - s->nearest;
    double along = range > 0 ? (distance_of(s, depth) - s->nearest) / range : 0;
    return (uint8_t)(255 * (1 - 0.85 * rz_clamp(along, 0, 1)) + 0.5);
}

bool rz_draw_shadow_picture(rz_view_job *job)
{
    sheet s = {0};
    if (!choose_map(job, &s))
        return false;
    lay_out(&job->scene->image, &s);
    find_range(&s);

    uint8_t *pixel = job->frame->rgba;
    uint8_t empty_alpha = (uint8_t)(255 * job->scene->image.background[3] + 0.5f);
    rz_rect region = job->frame->region;
    for (int y = region.y; y < region.y + region.height; y++)
        for (int x = region.x; x < region.x + region.width; x++, pixel += 4) {
            float depth = depth_under(&s, x, y);
            bool is_empty = !(depth > -INFINITY);
            pixel[0] = pixel[1] = pixel[2] = is_empty ? 0 : grey_of(&s, depth);
            pixel[3] = is_empty ? empty_alpha : 255;
            job->frame->stats->fragments += !is_empty;
        }
    return true;
}
