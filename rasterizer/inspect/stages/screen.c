/* The last four steps, which all have the image's own shape. */
#include <stdlib.h>

#include "base/memory.h"
#include "base/rect.h"
#include "inspect/stages/figures.h"
#include "math/vector.h"

/* The pixel grid is drawn if each pixel is at least this wide in the figure. */
enum { LEAST_GRID_CELL = 10 };

/* With more screen triangles than this, the wireframe is faded. */
enum { MOST_UNFADED = 3000 };

/* The sketch is in pixels, with y negated. */
static rz_framing framing_of(rz_rect region)
{
    double zoom =
        rz_min((double)RZ_SKETCH_WIDTH / region.width, (double)RZ_SKETCH_HEIGHT / region.height);
    rz_framing framing = {rz_max_int((int)(region.width * zoom + 0.5), 1),
                          rz_max_int((int)(region.height * zoom + 0.5), 1), .depth = 100};
    double unit = 2.0 / region.height;
    rz_mat4 unturned = rz_mat4_identity();
    rz_vec3 centre = {region.x + region.width / 2.0, -region.y - region.height / 2.0, 0};
    framing.view =
        rz_mat4_placement(rz_scale(centre, -unit), &unturned, (rz_vec3){unit, unit, unit});
    return framing;
}

static void draw_pixel_grid(rz_sketch *sketch, rz_rect r)
{
    for (int x = r.x; x <= r.x + r.width; x++)
        rz_sketch_line(sketch, RZ_INK_GRID, (rz_vec3){x, -r.y, 0},
                       (rz_vec3){x, -r.y - r.height, 0});
    for (int y = r.y; y <= r.y + r.height; y++)
        rz_sketch_line(sketch, RZ_INK_GRID, (rz_vec3){r.x, -y, 0}, (rz_vec3){r.x + r.width, -y, 0});
    for (int y = r.y; y < r.y + r.height; y++)
        for (int x = r.x; x < r.x + r.width; x++)
            rz_sketch_add(sketch, RZ_INK_GUIDE, &(rz_vec3){x + 0.5, -y - 0.5, 0}, 1);
}

static void draw_viewports(rz_sketch *sketch, const rz_record *r)
{
    for (size_t i = 0; r->info.view_count > 1 && i < r->info.view_count; i++) {
        rz_rect v = r->views[i].viewport;
        double right = v.x + v.width, bottom = -v.y - v.height;
        rz_vec3 corners[] = {
            {v.x, -v.y, 0}, {right, -v.y, 0}, {right, bottom, 0}, {v.x, bottom, 0}};
        bool followed = &r->views[i] == r->view;
        rz_sketch_loop(sketch, followed ? RZ_INK_VOLUME : RZ_INK_GUIDE, corners, 4);
        if (!followed)
            rz_sketch_label(sketch, rz_scale(rz_add(corners[0], corners[2]), 0.5), "note",
                            "--viewport %zu", i);
    }
}

/* Returns the length of the wire that it drew, in pixels. */
static double draw_wires(rz_sketch *sketch, const rz_record *r, const rz_kept_piece *piece)
{
    const rz_kept_primitive *p = &r->primitives[piece->primitive];
    rz_vec3 points[3];
    for (int i = 0; i < 3; i++)
        points[i] = (rz_vec3){piece->snapped[i][0] / 256.0, -piece->snapped[i][1] / 256.0, 0};
    rz_ink ink = piece->culled         ? RZ_INK_CULLED
                 : p->status == RZ_CUT ? RZ_INK_CUT_EDGE
                 : piece->front        ? RZ_INK_FRONT
                                       : RZ_INK_BACK;
    if (p->is_sample) {
        rz_sketch_add(sketch, ink, points, 1);
        return 0;
    }
    rz_sketch_loop(sketch, ink, points, 3);
    double length = 0;
    for (int i = 0; i < 3; i++)
        length += rz_length(rz_subtract(points[i], points[(i + 1) % 3]));
    return ink == RZ_INK_FRONT ? length : 0;
}

static bool add_viewport(rz_figures *figures)
{
    const rz_record *r = figures->record;
    rz_rect region = r->frame.region;
    rz_framing framing = framing_of(region);
    double zoom = (double)framing.height / region.height, length = 0;
    rz_sketch sketch = {0};
    if (zoom >= LEAST_GRID_CELL)
        draw_pixel_grid(&sketch, region);
    draw_viewports(&sketch, r);
    for (size_t i = 0; i < r->piece_count; i++)
        length += draw_wires(&sketch, r, &r->pieces[i]);
    /* A wireframe that would cover the shape many times over is faded, so that the shape still
     * shows. */
    double area = (double)(r->pixel_count - r->object_pixels[0]) / (double)r->info.view_count;
    if (r->piece_count > MOST_UNFADED && length > 0 && area > 0)
        sketch.fade = 1 - rz_clamp(0.25 * area * zoom / length, 0.02, 1);
    bool added = rz_figures_add_sketch(figures, "viewport", &sketch, &framing);
    rz_sketch_release(&sketch);
    return added;
}

static bool add_overdraw(rz_figures *figures, const rz_image *canvas)
{
    const rz_stages_request *request = figures->record->request;
    rz_frame frame = figures->record->frame;
    frame.show = RZ_SHOW_OVERDRAW;
    frame.rgba = canvas->rgba;
    return rz_render(request->renderer, request->scene, &frame, figures->error) &&
           rz_figures_add(figures, "overdraw", canvas, true);
}

/* The z-buffer's own values, from dark at the farthest that it holds to white at the nearest. */
static bool add_depth(rz_figures *figures, const rz_image *canvas)
{
    enum { DARKEST = 40 };
    const rz_record *r = figures->record;
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < r->pixel_count; i++)
        if (r->pixels[i].centre.object) {
            low = rz_min(low, r->pixels[i].stored);
            high = rz_max(high, r->pixels[i].stored);
        }
    for (size_t i = 0; i < r->pixel_count; i++) {
        double nearness = high > low ? (r->pixels[i].stored - low) / (high - low) : 1;
        double grey = DARKEST + (255 - DARKEST) * rz_clamp(nearness, 0, 1) + 0.5;
        memset(&canvas->rgba[4 * i], r->pixels[i].centre.object ? (int)grey : 0, 4);
    }
    return rz_figures_add(figures, "depth", canvas, true);
}

/* Four pictures, one above another, that hold 24 bits a pixel for pointer.js: the object that is
 * shown; the primitive's low bits; the leading bits of its distance as a float, which is NaN if it
 * is not the one at the centre; and the rest. Where there is no object, the primitive is 1 under an
 * edge line. */
enum { PLANES = 4, MOST_LAYERS = 0x1fff, NOT_A_NUMBER = 0x7fc00000 };

static bool add_pixel_data(rz_figures *figures, const rz_image *canvas)
{
    const rz_record *r = figures->record;
    for (size_t i = 0; i < r->pixel_count; i++) {
        const rz_pixel_data *pixel = &r->pixels[i];
        rz_subject shown = pixel->shown;
        uint32_t distance = NOT_A_NUMBER;
        if (rz_is_one_subject(shown, pixel->centre))
            memcpy(&distance, &r->distances[i], sizeof distance);
        uint32_t rest = shown.index >> 24 << 16 | (uint32_t)shown.corners << 14 |
                        (uint32_t)pixel->shows_several << 13 |
                        (uint32_t)rz_min_int(pixel->layers, MOST_LAYERS);
        const uint32_t words[PLANES] = {shown.object,
                                        shown.object ? shown.index : pixel->has_edge_line,
                                        (distance + 0x80) >> 8, rest};
        for (size_t plane = 0; plane < PLANES; plane++)
            for (size_t byte = 0; byte < 4; byte++)
                canvas->rgba[4 * (plane * r->pixel_count + i) + byte] =
                    (uint8_t)(words[plane] << 8 >> (24 - 8 * byte));
    }
    rz_image planes = rz_image_of(canvas->width, PLANES * canvas->height, canvas->rgba);
    return rz_figures_add(figures, "pixel-data", &planes, true);
}

bool rz_add_screen_figures(rz_figures *figures)
{
    const rz_record *r = figures->record;
    rz_image image = rz_image_of(r->frame.region.width, r->frame.region.height, r->rgba);
    rz_image canvas =
        rz_image_of(image.width, image.height, rz_allocate(PLANES * r->pixel_count, 4));
    if (!canvas.rgba)
        return rz_fail_memory(figures->error);
    bool added = add_viewport(figures) && add_overdraw(figures, &canvas) &&
                 add_depth(figures, &canvas) &&
                 rz_figures_add(figures, "image", &image, r->info.opaque) &&
                 add_pixel_data(figures, &canvas);
    free(canvas.rgba);
    return added;
}
