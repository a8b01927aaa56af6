/* Collecting a diagram's strokes, and framing them. */
#include "inspect/stages/sketch.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "math/vector.h"

void rz_sketch_release(rz_sketch *sketch)
{
    for (int ink = 0; ink < RZ_INKS; ink++)
        for (int kind = 0; kind < RZ_STROKE_KINDS; kind++)
            free(sketch->strokes[ink][kind].points);
}

static bool is_finite(rz_vec3 point)
{
    return isfinite(point.x) && isfinite(point.y) && isfinite(point.z);
}

static void append(rz_sketch *sketch, rz_strokes *strokes, const rz_vec3 *points, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!is_finite(points[i]))
            return;
    if (sketch->failed || !rz_reserve(strokes->points, strokes->capacity, strokes->count + count)) {
        sketch->failed = true;
        return;
    }
    for (size_t i = 0; i < count; i++)
        strokes->points[strokes->count++] = points[i];
}

void rz_sketch_add(rz_sketch *sketch, rz_ink ink, const rz_vec3 *points, int corners)
{
    append(sketch, &sketch->strokes[ink][corners], points, (size_t)corners);
}

void rz_sketch_line(rz_sketch *sketch, rz_ink ink, rz_vec3 from, rz_vec3 to)
{
    rz_sketch_add(sketch, ink, (rz_vec3[]){from, to}, 2);
}

void rz_sketch_loop(rz_sketch *sketch, rz_ink ink, const rz_vec3 *points, int count)
{
    for (int i = 0; i < count; i++)
        rz_sketch_line(sketch, ink, points[i], points[(i + 1) % count]);
}

void rz_sketch_quad(rz_sketch *sketch, rz_ink ink, const rz_vec3 corners[4])
{
    rz_sketch_add(sketch, ink, corners, 3);
    rz_sketch_add(sketch, ink, (rz_vec3[]){corners[0], corners[2], corners[3]}, 3);
}

void rz_sketch_splat(rz_sketch *sketch, rz_ink ink, const rz_vec3 triangle[3])
{
    rz_vec3 normal = rz_direction(
        rz_cross(rz_subtract(triangle[1], triangle[0]), rz_subtract(triangle[2], triangle[0])));
    append(sketch, &sketch->strokes[ink][RZ_SPLATS], (rz_vec3[]){triangle[0], normal}, 2);
}

void rz_sketch_label(rz_sketch *sketch, rz_vec3 at, const char *kind, const char *format, ...)
{
    if (sketch->label_count == RZ_MOST_LABELS || !is_finite(at))
        return;
    rz_label *label = &sketch->labels[sketch->label_count++];
    label->at = at;
    label->kind = kind;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label->text, sizeof label->text, format, arguments);
    va_end(arguments);
}

void rz_sketch_crop(rz_sketch *sketch, rz_box box, const rz_mat4 *matrix)
{
    const rz_vec4 sides[] = {{1, 0, 0, -box.low.x}, {-1, 0, 0, box.high.x},
                             {0, 1, 0, -box.low.y}, {0, -1, 0, box.high.y},
                             {0, 0, 1, -box.low.z}, {0, 0, -1, box.high.z}};
    sketch->crop_count = 0;
    for (size_t i = 0; i < RZ_COUNT(sides); i++)
        if (isfinite(sides[i].w) &&
            rz_plane_transform(matrix, sides[i], &sketch->crop[sketch->crop_count]))
            sketch->crop_count++;
}

bool rz_sketch_shows(const rz_sketch *sketch, rz_vec3 point)
{
    for (size_t i = 0; i < sketch->crop_count; i++)
        if (!(rz_dot4(sketch->crop[i], rz_point(point)) >= 0))
            return false;
    return true;
}

/* The bounds of what is shown, leaving out the grid, which may run off the picture. */
static rz_box measure(const rz_sketch *sketch, const rz_mat4 *view)
{
    rz_box box = rz_box_empty();
    for (int ink = 0; ink < RZ_INKS; ink++)
        for (int kind = 0; ink != RZ_INK_GRID && kind < RZ_STROKE_KINDS; kind++) {
            const rz_strokes *strokes = &sketch->strokes[ink][kind];
            for (size_t i = 0; i < strokes->count; i += kind == RZ_SPLATS ? 2 : 1)
                if (rz_sketch_shows(sketch, strokes->points[i]))
                    rz_box_include(&box, rz_transform_point(view, strokes->points[i]));
        }
    return rz_box_is_empty(&box) ? (rz_box){{-1, -1, -1}, {1, 1, 1}} : box;
}

rz_framing rz_framing_fit(const rz_sketch *sketch, rz_vec3 back, rz_vec3 up)
{
    const double margin = 1.17; /* for the labels */
    rz_framing framing = {RZ_SKETCH_WIDTH, RZ_SKETCH_HEIGHT, rz_mat4_identity(), 0};
    (void)rz_view_from_normal((rz_vec3){0}, back, up, &framing.view);
    rz_box box = measure(sketch, &framing.view);
    rz_vec3 size = rz_subtract(box.high, box.low);
    double half = margin / 2 * rz_max(size.y, size.x * framing.height / framing.width);
    double zoom = isfinite(1 / half) ? 1 / half : 1;
    rz_mat4 unturned = rz_mat4_identity();
    rz_mat4 centring = rz_mat4_placement(rz_scale(rz_box_centre(&box), -zoom), &unturned,
                                         (rz_vec3){zoom, zoom, zoom});
    framing.view = rz_mat4_multiply(&centring, &framing.view);
    framing.depth = rz_clamp(size.z * zoom, 0, 1e6) + 20;
    return framing;
}

rz_vec3 rz_framing_project(const rz_framing *framing, rz_vec3 point)
{
    rz_vec3 seen = rz_transform_point(&framing->view, point);
    return (rz_vec3){0.5 + seen.x * framing->height / framing->width / 2, 0.5 - seen.y / 2, 0};
}
