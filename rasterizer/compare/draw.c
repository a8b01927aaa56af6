/* The diff image. One red pixel in a 4K frame is lost when the frame is shrunk to fit a screen, so
 * a coarse grid is laid over the canvas, and the cells near any change are tinted and outlined. */
#include <string.h>

#include "base/image.h"
#include "base/rect.h"
#include "compare/wide_pixel.h"

enum {
    CELLS = 96, /* along the longer side, at most */
    SMALLEST_CELL = 4,
    PIXELS_PER_STROKE = 640, /* so that an outline is still a line on a small screen */
};

typedef struct color {
    uint8_t rgba[4];
} color;

static const color changed = {{255, 0, 0, 255}};
static const color tolerated = {{255, 200, 0, 255}};
static const color outline = {{150, 0, 200, 255}};

/* Tints, which are subtracted from the backdrop's grey. */
static const color plain_tint = {{0, 0, 0, 0}};
static const color near_tint = {{0, 22, 4, 0}};
static const color ignored_tint = {{60, 30, 0, 0}};

_Static_assert(CELLS < PIXELS_PER_STROKE,
               "is_on_outline looks a stroke away, which must be within a cell");

typedef struct grid {
    int cell, stroke;
    bool near_change[CELLS + 2][CELLS + 2]; /* with a border of one cell */
} grid;

static void find_changes(grid *g, const rz_diff *diff)
{
    for (int y = diff->bounds.y; y < diff->bounds.y + diff->bounds.height; y++)
        for (int x = 0; x < diff->width; x += g->cell) {
            const uint8_t *marks = diff->marks + (size_t)y * diff->width + x;
            if (!memchr(marks, RZ_MARK_CHANGED, (size_t)rz_min_int(g->cell, diff->width - x)))
                continue;
            for (int i = 0; i < 9; i++)
                g->near_change[y / g->cell + i / 3][x / g->cell + i % 3] = true;
        }
}

/* The point may be up to a cell outside the canvas. */
static bool is_near_change(const grid *g, int x, int y)
{
    return g->near_change[(y + g->cell) / g->cell][(x + g->cell) / g->cell];
}

static bool is_on_outline(const grid *g, int x, int y)
{
    int s = g->stroke;
    return !is_near_change(g, x - s, y - s) || !is_near_change(g, x + s, y - s) ||
           !is_near_change(g, x - s, y + s) || !is_near_change(g, x + s, y + s);
}

/* The backdrop as a light grey, over white. */
static color faded(const rz_image *backdrop, int x, int y, color tint)
{
    int grey = 255;
    if (x < backdrop->width && y < backdrop->height) {
        rz_wide_pixel p = rz_wide_pixel_at(backdrop, x, y);
        int luma = (77 * p.channel[0] + 150 * p.channel[1] + 29 * p.channel[2]) >> 16;
        grey -= (255 - luma) * (p.channel[3] >> 8) >> 10;
    }
    return (color){{grey - tint.rgba[0], grey - tint.rgba[1], grey - tint.rgba[2], 255}};
}

static color color_of(const grid *g, const rz_image *backdrop, rz_mark mark, bool near, int x,
                      int y)
{
    if (mark == RZ_MARK_CHANGED)
        return changed;
    if (near && is_on_outline(g, x, y))
        return outline;
    if (mark == RZ_MARK_TOLERATED)
        return tolerated;
    if (mark == RZ_MARK_IGNORED)
        return faded(backdrop, x, y, ignored_tint);
    return faded(backdrop, x, y, near ? near_tint : plain_tint);
}

static void draw_row(const grid *g, const rz_diff *diff, const rz_image *backdrop, int y,
                     uint8_t *rgba)
{
    size_t row = (size_t)y * diff->width;
    for (int start = 0; start < diff->width; start += g->cell) {
        bool near = is_near_change(g, start, y);
        for (int x = start; x < rz_min_int(start + g->cell, diff->width); x++) {
            color shown = color_of(g, backdrop, diff->marks[row + x], near, x, y);
            memcpy(rgba + 4 * (row + x), &shown, sizeof shown);
        }
    }
}

bool rz_diff_draw(const rz_diff *diff, const rz_image *backdrop, uint8_t *rgba, rz_error *error)
{
    rz_image ours;
    if (!rz_image_read(&ours, backdrop, error))
        return false;
    int side = rz_max_int(diff->width, diff->height);
    grid g = {.cell = rz_max_int(SMALLEST_CELL, (side + CELLS - 1) / CELLS),
              .stroke = 1 + side / PIXELS_PER_STROKE};
    find_changes(&g, diff);
    for (int y = 0; y < diff->height; y++)
        draw_row(&g, diff, &ours, y, rgba);
    return true;
}
