/* The pipeline, stage by stage. README.md in this folder is a guide to it.
 *
 * Lines in capitals, OBSERVE and WATCH, only tell `trace` and the debugger what is happening. */
#include "pipeline/pipeline.h"

#include "pipeline/framebuffer.h"
#include "pipeline/geometry/matrices.h"
#include "pipeline/hooks.h"
#include "pipeline/output/blend.h"
#include "pipeline/output/export.h"
#include "pipeline/output/resolve.h"
#include "pipeline/raster/centroid.h"
#include "pipeline/shading/alpha_test.h"

/* ---- 1. Geometry: from a mesh's triangle to triangles on the screen ---- */

static void cull_and_bin(rz_triangles *triangle)
{
    rz_cull_faces(triangle);
    if (triangle->live)
        rz_bin(triangle);
}

static void send_to_screen(rz_triangles *triangle)
{
    rz_divide(triangle);
    rz_viewport(triangle);
    if (triangle->draw->is_offset) {
        rz_find_depth_slope(triangle);
        rz_offset_depth(triangle);
    }
    cull_and_bin(triangle);
}

static void process_geometry(rz_framebuffer *fb, const rz_draw *draw, uint32_t index)
{
    const rz_pass *pass = fb->pass;
    rz_triangles triangle;
    begin_triangles(&triangle, pass, draw, pass->stats, &fb->fans, &fb->bins);
    WATCH(pass, rz_watch_primitive(pass, (int32_t)(draw->first_id + index)));
    rz_transform(&triangle, index, 1);
    bool is_cut = rz_classify(&triangle, (1U << pass->volume.plane_count) - 1);
    OBSERVE(pass, rz_observe_transform(&triangle));
    if (draw->stroke > 0) /* a line, a point or a wireframe */
        rz_stroke(&triangle, is_cut, cull_and_bin);
    else if (is_cut)
        rz_clip_triangles(&triangle, is_cut, send_to_screen);
    else if (triangle.live)
        send_to_screen(&triangle);
}

/* ---- 2. Rasterization: from triangles to fragments, and the nearest of them ---- */

/* Under supersampling, each sample is a fragment of its own. */
static void split_samples(void *framebuffer, rz_fragment *f)
{
    rz_framebuffer *fb = framebuffer;
    for (unsigned rest = f->covered; rest; rest &= rest - 1) {
        rz_fragment one = *f;
        one.covered = 1U << lowest_bit(rest);
        fb->after_split(fb, &one);
    }
}

/* Sends each fragment that the queue's triangles have within `area` to `next`. */
static void rasterize(rz_framebuffer *fb, rz_render_queue queue, rz_rect area,
                      rz_fragment_stage *next)
{
    const rz_pass *pass = fb->pass;
    const rz_triangle_list *bin = &fb->bins.queues[queue];
    fb->after_split = next;
    next = rz_pass_shades_samples(pass) ? split_samples : next;
    for (size_t i = 0; i < bin->count; i++) {
        const rz_screen_triangle *triangle = &bin->triangles[i];
        rz_rect bounds = rz_bounding_box(triangle, pass->samples, area);
        if (rz_rect_is_empty(bounds))
            continue;
        rz_setup setup;
        WATCH(pass, rz_watch_primitive(pass, triangle->id));
        rz_set_up(triangle, bounds, &setup);
        OBSERVE(pass, rz_observe_setup(fb, &setup));
        if (!(triangle->flags & RZ_CULLED)) /* those come this far only for `trace` */
            rz_rasterize_triangle(&setup, pass->samples, next, fb);
    }
}

/* Returns a bit for each sample at which the fragment is nearer than what the z-buffer holds. */
static unsigned test_depth(rz_framebuffer *fb, rz_fragment *f)
{
    WATCH(fb->pass, rz_watch_pixel(fb->pass, f->triangle->id, f->x, f->y));
    unsigned passed = rz_test_fragment(fb->pass, f, rz_samples_at(fb, f->x, f->y));
    OBSERVE(fb->pass, rz_observe_depth(fb, f, passed));
    return passed;
}

/* Where in its pixel to shade the fragment, as an RZ_POSITION. Usually that is the centre. */
static int centroid_of(const rz_framebuffer *fb, const rz_fragment *f)
{
    if (rz_pass_shades_samples(fb->pass))
        return rz_sample_position(fb->pass->samples, lowest_bit(f->covered));
    return rz_centroid(f->triangle, &fb->fans, f->x, f->y, fb->pass->samples);
}

static void draw_opaque(void *framebuffer, rz_fragment *f)
{
    rz_framebuffer *fb = framebuffer;
    rz_sample *pixel = rz_samples_at(fb, f->x, f->y);
    unsigned passed = test_depth(fb, f);
    if (fb->pass->show == RZ_SHOW_OVERDRAW)
        pixel->overdraw += pixel->overdraw < UINT8_MAX;
    else if (passed)
        rz_write_fragment(f, passed, centroid_of(fb, f), pixel);
}

/* ---- 3. Shading: from a fragment to a colour ---- */

/* Finds the position, normal, texture coordinates and so on of primitive `id` at one point. */
static void interpolate(rz_framebuffer *fb, int32_t id, int x, int y, int centroid,
                        rz_shading_batch *batch)
{
    const rz_pass *pass = fb->pass;
    batch->shader_memory = &fb->shader_memory;
    begin_one_fragment(batch, pass, rz_find_draw(pass, (uint32_t)id), id,
                       rz_subpixel_in(x, y, centroid));
    WATCH(pass, rz_watch_pixel(pass, id, x, y));
    rz_interpolate(batch);
}

/* A masked surface must look up its alpha before it may write to the z-buffer. */
static void draw_masked(void *framebuffer, rz_fragment *f)
{
    rz_framebuffer *fb = framebuffer;
    unsigned passed = test_depth(fb, f);
    if (!passed)
        return;
    int centroid = centroid_of(fb, f);
    rz_shading_batch batch;
    bool is_kept = false;
    interpolate(fb, f->triangle->id, f->x, f->y, centroid, &batch);
    test_alpha(&batch, &is_kept);
    OBSERVE(fb->pass, rz_observe_fragment(&batch, passed, is_kept ? RZ_USE_KEPT : RZ_USE_MASKED));
    if (is_kept)
        rz_write_fragment(f, passed, centroid, rz_samples_at(fb, f->x, f->y));
}

static void shade_sample(rz_framebuffer *fb, const rz_sample *pixel, int x, int y, int sample,
                         float color[4])
{
    const rz_pass *pass = fb->pass;
    rz_shading_batch batch;
    interpolate(fb, pixel[sample].id, x, y, pixel[sample].centroid, &batch);
    rz_shade(&batch);
    OBSERVE(pass, rz_observe_opaque(&batch, pixel, sample));
    const rz_fragments *f = batch.vectors;
    memcpy(color, &(vec4){f->color.x, f->color.y, f->color.z, f->alpha}, sizeof(vec4));
    pass->stats->fragments++;
}

/* Under MSAA, each primitive that the z-buffer holds at the pixel is shaded once, however many
 * samples it has. */
static void shade_visible(rz_framebuffer *fb, int x, int y)
{
    const rz_pass *pass = fb->pass;
    const rz_sample *pixel = rz_samples_at(fb, x, y);
    float(*colors)[4] = &fb->colors[rz_slot_at(fb, x)];
    vec4 background = rz_shade_background(pass, x, y);
    for (int sample = 0; sample < pass->samples; sample++) {
        int first = 0; /* of the samples that hold the same primitive */
        while (pixel[first].id != pixel[sample].id)
            first++;
        if (pixel[sample].id == RZ_NO_ID)
            memcpy(colors[sample], &background, sizeof *colors);
        else if (first < sample && !rz_pass_shades_samples(pass))
            memcpy(colors[sample], colors[first], sizeof *colors);
        else
            shade_sample(fb, pixel, x, y, sample, colors[sample]);
    }
    if (pixel->overdraw > 0)
        memcpy(colors[0], rz_overdraw_color(pixel->overdraw), sizeof *colors);
    pass->stats->fragments += pixel->overdraw;
}

/* A translucent fragment hides nothing, so it does not write to the z-buffer. It is shaded at once,
 * and waits in the A-buffer. */
static void draw_blended(void *framebuffer, rz_fragment *f)
{
    rz_framebuffer *fb = framebuffer;
    rz_a_buffer *list = &fb->a_buffer;
    unsigned passed = test_depth(fb, f);
    if (!passed || !rz_a_buffer_reserve(list, 1, RZ_MAX_SAMPLES))
        return;
    rz_shading_batch batch;
    interpolate(fb, f->triangle->id, f->x, f->y, centroid_of(fb, f), &batch);
    rz_shade(&batch);
    OBSERVE(fb->pass, rz_observe_fragment(&batch, passed, RZ_USE_BLENDED));
    fb->pass->stats->fragments++;

    uint32_t item = (uint32_t)list->color_count++, slot = (uint32_t)rz_slot_at(fb, f->x);
    premultiply(batch.vectors, list->colors[item]);
    for (int sample = 0; sample < fb->pass->samples; sample++)
        if (passed >> sample & 1)
            list->entries[list->entry_count++] =
                (rz_a_buffer_entry){f->depth[sample], f->triangle->id, slot + sample, item};
}

/* ---- 4. Output: from colours to bytes ---- */

static void blend_row(rz_framebuffer *fb, int y)
{
    const rz_pass *pass = fb->pass;
    rz_a_buffer *list = &fb->a_buffer;
    list->entry_count = list->color_count = 0;
    rasterize(fb, RZ_QUEUE_BLENDED, (rz_rect){pass->area.x, y, pass->area.width, 1}, draw_blended);

    bool by_depth = pass->depth_buffer != RZ_DEPTH_BUFFER_NONE;
    if (list->entry_count == 0 ||
        !rz_a_buffer_sort(list, (size_t)pass->area.width * pass->samples, by_depth))
        return;
    for (size_t i = 0; i < list->entry_count; i++) {
        const rz_a_buffer_entry *entry = &list->sorted[i];
        int slot = (int)entry->slot, x = pass->area.x + slot / pass->samples;
        WATCH(pass, rz_watch_pixel(pass, entry->id, x, y));
        rz_blend_sample(pass, entry->id, x, y, slot % pass->samples, list->colors[entry->item],
                        fb->colors[slot]);
    }
}

static void write_pixel(rz_framebuffer *fb, int x, int y)
{
    const rz_pass *pass = fb->pass;
    const rz_sample *pixel = rz_samples_at(fb, x, y);
    float(*colors)[4] = &fb->colors[rz_slot_at(fb, x)];
    size_t index = rz_target_index(&pass->target, x, y);
    if (pass->target.depths) {
        pass->target.depths[index] = pixel->depth;
    } else if (pass->target.linear) {
        pass->target.linear[index] = rz_mean_color(pass, colors);
    } else if (pass->kind == RZ_PASS_DATA) {
        const rz_draw *seen =
            pixel->id == RZ_NO_ID ? NULL : rz_find_draw(pass, (uint32_t)pixel->id);
        rz_export_data(&pass->target, index, seen, colors[0]);
    } else {
        WATCH(pass, rz_watch_pixel(pass, pixel->id, x, y));
        int32_t bytes = rz_resolve_pixels(pass, x, y, colors);
        OBSERVE(pass, rz_observe_pixel(fb, x, y, bytes));
        memcpy(&pass->target.rgba[4 * index], &bytes, sizeof bytes);
    }
}

/* ---- The whole pass ---- */

/* An opaque triangle goes all the way into the z-buffer before the next one starts. The others are
 * left in their bins. */
static void draw_mesh(rz_framebuffer *fb, const rz_draw *draw)
{
    const rz_pass *pass = fb->pass;
    rz_triangle_list *opaque = &fb->bins.queues[RZ_QUEUE_OPAQUE];
    for (uint32_t i = 0; (i = NEXT_OBSERVED(pass, draw, i)) < draw->count; i++) {
        process_geometry(fb, draw, i);
        if (opaque->count == 0)
            continue;
        rz_charge_time(fb, &pass->stats->geometry_ms);
        rasterize(fb, RZ_QUEUE_OPAQUE, pass->area, draw_opaque);
        rz_charge_time(fb, &pass->stats->rasterize_ms);
        opaque->count = 0;
    }
    rz_charge_time(fb, &pass->stats->geometry_ms);
}

static void finish_row(rz_framebuffer *fb, int y)
{
    rz_rect area = fb->pass->area;
    for (int x = area.x; x < area.x + area.width && !fb->pass->target.depths; x++)
        shade_visible(fb, x, y);
    blend_row(fb, y);
    for (int x = area.x; x < area.x + area.width; x++)
        write_pixel(fb, x, y);
}

rz_outcome rz_draw_pass(rz_pass *pass)
{
    rz_framebuffer fb;
    if (!rz_framebuffer_init(&fb, pass))
        return rz_framebuffer_release(&fb);

    size_t draw_count = pass->pose->instance_count;
    for (size_t i = 0; i < draw_count; i++)
        if (rz_begin_draw(pass, i))
            rz_compose_matrices(pass, &pass->draws[i]);

    /* First find out which opaque surface is seen at each sample. */
    for (size_t i = 0; i < draw_count; i++)
        draw_mesh(&fb, &pass->draws[i]);
    rasterize(&fb, RZ_QUEUE_MASKED, pass->area, draw_masked);
    rz_charge_time(&fb, &pass->stats->rasterize_ms);

    /* Then shade those, blend the translucent ones over them, and write the pixels. */
    for (int y = pass->area.y; y < pass->area.y + pass->area.height; y++)
        finish_row(&fb, y);
    rz_charge_time(&fb, &pass->stats->shade_ms);
    return rz_framebuffer_release(&fb);
}
