/* Whether a picture shows nothing, at next to no cost when it does show something. */
#include <stdlib.h>
#include <string.h>

#include "inspect/trace/empty.h"

typedef struct pixel_counts {
    size_t black;
    size_t dim; /* darker than the background, as a black shape's edge or a ground's shadow is */
} pixel_counts;

/* False at a pixel that is brighter than the background in some channel. */
static bool count_row(const uint8_t *pixel, int width, const uint8_t background[4],
                      pixel_counts *counts)
{
    for (const uint8_t *end = pixel + 4 * width; pixel < end; pixel += 4) {
        if (memcmp(pixel, background, 4) == 0 || (pixel[3] == 0 && background[3] == 0))
            continue;
        int most = 0, least = 0;
        for (int c = 0; c < 3; c++) {
            int change = pixel[c] - background[c];
            most = change > most ? change : most;
            least = change < least ? change : least;
        }
        if (most > 1)
            return false;
        if (least >= -1 && abs(pixel[3] - background[3]) <= 1)
            continue;
        if (pixel[0] == 0 && pixel[1] == 0 && pixel[2] == 0)
            counts->black++;
        else
            counts->dim++;
    }
    return true;
}

emptiness judge_picture(const rz_frame *drawn, rz_rect region, const rz_scene_info *info)
{
    /* An environment is a picture by itself, and has no one colour to tell objects from. */
    bool has_sky = info->shows_environment && drawn->rgba && drawn->show == RZ_SHOW_COLOR;
    if (has_sky && (drawn->stats->fragments > 0 || drawn->stats->primitives == 0))
        return PICTURE_SHOWS_SOMETHING;
    if (drawn->stats->fragments == 0)
        return PICTURE_IS_BACKGROUND;
    if (!drawn->rgba || drawn->show != RZ_SHOW_COLOR)
        return PICTURE_SHOWS_SOMETHING;
    int width = region.width, height = region.height;
    pixel_counts counts = {0};
    for (int step = 0; step < height; step++) {
        size_t row = (size_t)(height / 2 + step) % (size_t)height; /* the middle is the best bet */
        if (!count_row(&drawn->rgba[4 * row * width], width, info->background, &counts) ||
            counts.dim > 2 * (size_t)width + 4 * counts.black)
            return PICTURE_SHOWS_SOMETHING;
    }
    if (counts.dim > 4 * counts.black)
        return PICTURE_SHOWS_SOMETHING;
    return counts.black > 0 ? PICTURE_HAS_BLACK_SHAPES : PICTURE_IS_BACKGROUND;
}
