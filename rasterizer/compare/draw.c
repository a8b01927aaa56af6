/* The diff image. One red pixel in a 4K frame is lost when the frame is shrunk to fit a screen, so
 * a coarse grid is laid over the canvas, and the cells near any change are tinted and outlined. */

/* The build turns GCC's vectoriser off to keep floats exact. Here there are only integers. */
#if defined(__OPTIMIZE__) && !defined(__clang__)
#pragma GCC optimize("tree-loop-vectorize", "tree-slp-vectorize")
#endif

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

/* Only such a cell has some of the outline. */
static bool is_beside_the_plain(const grid *g, int x, int y)
{
    for (int i = 0; i < 9; i++)
        if (!g->near_change[y / g->cell + i / 3][x / g->cell + i % 3])
            return true;
    return false;
}

/* An 8-bit colour as a light grey, over white. */
static uint8_t fade(uint8_t red, uint8_t green, uint8_t blue, uint8_t alpha)
{
    uint8_t luma = (uint8_t)((77 * red + 150 * green + 29 * blue) >> 8);
    return (uint8_t)(255 - ((255 - luma) * alpha >> 10));
}

static color faded(const rz_image *backdrop, int x, int y, color tint)
{
    int grey = 255;
    if (x < backdrop->width && y < backdrop->height) {
        rz_wide_pixel p = rz_wide_pixel_at(backdrop, x, y);
        grey = fade(p.channel[0] >> 8, p.channel[1] >> 8, p.channel[2] >> 8, p.channel[3] >> 8);
    }
    return (color){{grey - tint.rgba[0], grey - tint.rgba[1], grey - tint.rgba[2], 255}};
}

static color color_of(const rz_image *backdrop, rz_mark mark, bool near, bool on_outline, int x,
                      int y)
{
    if (mark == RZ_MARK_CHANGED)
        return changed;
    if (on_outline)
        return outline;
    if (mark == RZ_MARK_TOLERATED)
        return tolerated;
    return faded(backdrop, x, y,
                 mark == RZ_MARK_IGNORED ? ignored_tint
                 : near                  ? near_tint
                                         : plain_tint);
}

/* Most of a picture is far from any change, and needs only fading, or is all changed. */
static bool draw_even_run(const uint8_t *marks, const rz_image *backdrop, bool near, int start,
                          int end, int y, uint8_t *rgba)
{
    size_t count = (size_t)(end - start);
    if (marks[0] != (near ? RZ_MARK_CHANGED : RZ_MARK_EQUAL) ||
        memcmp(marks, marks + 1, count - 1) != 0)
        return false;
    if (near) {
        for (size_t i = 0; i < count; i++)
            memcpy(rgba + 4 * i, &changed, sizeof changed);
        return true;
    }
    if (backdrop->bits != 8 || end > backdrop->width || y >= backdrop->height)
        return false;
    const uint8_t *from = backdrop->rgba + 4 * ((size_t)y * backdrop->width + start);
    for (size_t i = 0; i < 4 * count; i += 4) {
        rgba[i] = rgba[i + 1] = rgba[i + 2] = fade(from[i], from[i + 1], from[i + 2], from[i + 3]);
        rgba[i + 3] = 255;
    }
    return true;
}

static void draw_row(const grid *g, const rz_diff *diff, const rz_image *backdrop, int y,
                     uint8_t *rgba)
{
    const uint8_t *marks = diff->marks + (size_t)y * diff->width;
    rgba += 4 * (size_t)y * diff->width;
    for (int start = 0, end; start < diff->width; start = end) {
        bool near = is_near_change(g, start, y);
        end = rz_min_int(start + g->cell, diff->width);
        while (!near && end < diff->width && !is_near_change(g, end, y))
            end = rz_min_int(end + g->cell, diff->width);
        if (draw_even_run(marks + start, backdrop, near, start, end, y, rgba + 4 * (size_t)start))
            continue;
        bool is_rim = near && is_beside_the_plain(g, start, y);
        for (int x = start; x < end; x++) {
            bool on_outline = is_rim && is_on_outline(g, x, y);
            color shown = color_of(backdrop, marks[x], near, on_outline, x, y);
            memcpy(rgba + 4 * (size_t)x, &shown, sizeof shown);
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
