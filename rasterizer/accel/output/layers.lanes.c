/* Blending a tile through an A-buffer of a fixed size, however many layers it has.
 *
 * The tile is taken a span of pixels at a time, in the order in which they are stored. A span whose
 * fragments do not fit is shortened and begun again. Only a single pixel may outgrow the buffer. */
#include "accel/output/blend_over.h"
#include "accel/output/bucket_sort.h"

enum { MOST_ENTRIES = 1 << 17 };

/* The tile's pixels that are stored from `first` to `end` - 1. */
typedef struct span {
    rz_fragment_queue queue; /* first, so that its consumer can find the rest */
    int first, end;
    rz_rect bounds;
    int32_t only[RZ_TILE_PIXELS], depths[RZ_MAX_SAMPLES][BATCH_FRAGMENTS];
} span;

static bool is_full(const rz_tile *tile, const span *s)
{
    const rz_a_buffer *list = &tile->worker->a_buffer;
    return list->out_of_memory ||
           (s->end - s->first > 1 &&
            list->entry_count > MOST_ENTRIES - (size_t)BATCH_FRAGMENTS * tile->samples);
}

static void keep_fragments(rz_tile *tile, const rz_fragment_queue *queue, rz_shading_batch *batch)
{
    const span *s = (const span *)queue;
    rz_a_buffer *list = &tile->worker->a_buffer;
    if (is_full(tile, s) ||
        !rz_a_buffer_reserve(list, BATCH_FRAGMENTS, (size_t)BATCH_FRAGMENTS * tile->samples))
        return;
    rz_shade(batch);
    for (int v = 0, count = vectors_in(queue); v < count; v++) {
        floats color[4];
        premultiply(result_for(batch, v), color);
        interleave(&list->colors[list->color_count + (size_t)v * LANES],
                   (vec4){color[0], color[1], color[2], color[3]});
    }
    rz_a_buffer_entry *entry = &list->entries[list->entry_count];
    for (int i = 0; i < queue->length; i++) {
        int place = queue->places[i], slot = (RZ_PLACE_AT(place) - s->first) * tile->samples;
        for (unsigned rest = RZ_PLACE_SAMPLES(place); rest; rest &= rest - 1, entry++) {
            int sample = lowest_bit(rest);
            *entry = (rz_a_buffer_entry){0, queue->ids[i], slot + sample,
                                         (uint32_t)list->color_count + i};
            memcpy(&entry->depth, &s->depths[sample][i], sizeof entry->depth);
        }
    }
    list->entry_count = entry - list->entries;
    list->color_count += queue->length;
}

static rz_rect bounds_of_chunk(const rz_tile *tile, const rz_chunk *chunk, int count)
{
    int left = INT32_MAX, right = INT32_MIN, top = INT32_MAX, bottom = INT32_MIN;
    for (const rz_screen_triangle *t = chunk->triangles; t < &chunk->triangles[count]; t++)
        for (int corner = 0; corner < 3; corner++) {
            left = rz_min_int(left, t->x[corner]);
            right = rz_max_int(right, t->x[corner]);
            top = rz_min_int(top, t->y[corner]);
            bottom = rz_max_int(bottom, t->y[corner]);
        }
    left >>= RZ_SUBPIXEL_BITS;
    top >>= RZ_SUBPIXEL_BITS;
    return (rz_rect){left - tile->pixels.x, top - tile->pixels.y,
                     (right >> RZ_SUBPIXEL_BITS) - left + 1,
                     (bottom >> RZ_SUBPIXEL_BITS) - top + 1};
}

static void note_bounds(const rz_tile *tile)
{
    for (int i = 0; i < tile->work->worker_count; i++) {
        const rz_tile_bin *bin = bin_of(tile, i, RZ_QUEUE_BLENDED);
        for (rz_chunk *chunk = bin->first; chunk; chunk = chunk->next)
            chunk->bounds = bounds_of_chunk(tile, chunk, rz_chunk_count(bin, chunk));
    }
}

static void queue_chunk(rz_tile *tile, span *s, const rz_chunk *chunk, int count)
{
    rz_rect within = s->bounds;
    for (int first = 0; first < count; first += LANES) {
        rz_setups setup;
        rz_set_up_lanes(tile, &chunk->triangles[first], rz_min_int(count - first, LANES), &setup);
        setup.left = max_ints(setup.left, splat_int(within.x));
        setup.right = min_ints(setup.right, splat_int(within.x + within.width - 1));
        setup.top = max_ints(setup.top, splat_int(within.y));
        setup.bottom = min_ints(setup.bottom, splat_int(within.y + within.height - 1));
        setup.live = and_not(setup.live, less_ints(setup.right, setup.left) |
                                             less_ints(setup.bottom, setup.top));
        setup.live = and_not(setup.live, rz_queue_specks(tile, &setup, &s->queue));
        if (any(setup.live))
            rz_queue_triangles(tile, &setup, &s->queue);
    }
}

/* Whole blocks: some of one row, or else whole rows. */
static rz_rect bounds_of_span(int first, int last)
{
    int top = RZ_PIXEL_Y(first) & -RZ_BLOCK, bottom = RZ_PIXEL_Y(last) & -RZ_BLOCK;
    int left = top == bottom ? RZ_PIXEL_X(first) & -RZ_BLOCK : 0;
    int right = top == bottom ? RZ_PIXEL_X(last) & -RZ_BLOCK : RZ_TILE - RZ_BLOCK;
    return (rz_rect){left, top, right - left + RZ_BLOCK, bottom - top + RZ_BLOCK};
}

/* Fills the A-buffer with the span's fragments. False if they do not fit. */
static bool collect(rz_tile *tile, span *s, const bool *only)
{
    memset(s->only, 0, sizeof s->only);
    for (int at = s->first; at < s->end; at++)
        s->only[at] = !only || only[at / LANES] ? -1 : 0;
    s->bounds = bounds_of_span(s->first, s->end - 1);
    open_queue(&s->queue, NULL, true, keep_fragments);
    s->queue.depths = s->depths;
    s->queue.only = s->only;
    tile->worker->a_buffer.entry_count = tile->worker->a_buffer.color_count = 0;
    for (int i = 0; i < tile->work->worker_count; i++) {
        const rz_tile_bin *bin = bin_of(tile, i, RZ_QUEUE_BLENDED);
        for (const rz_chunk *chunk = bin->first; chunk && !is_full(tile, s); chunk = chunk->next)
            if (!rz_rect_is_empty(rz_rect_overlap(chunk->bounds, s->bounds)))
                queue_chunk(tile, s, chunk, rz_chunk_count(bin, chunk));
    }
    rz_drain(tile, &s->queue);
    return !is_full(tile, s);
}

static void blend_slot(rz_tile *tile, int sample, int at, rz_a_buffer_entry *entries, size_t count)
{
    rz_a_buffer *list = &tile->worker->a_buffer;
    rz_bucket_sort(entries, count, list->entries);
    if (tile->stored[at / LANES] != RZ_STORED_ALL)
        rz_separate_samples(tile, at / LANES * LANES);
    float color[4] = {0};
    for (int channel = 0; channel < tile->channels; channel++)
        color[channel] = color_plane(tile, sample, channel)[at];
    for (size_t i = 0; i < count; i++) {
        const float *over = list->colors[entries[i].item];
        for (int channel = 0; channel < 4; channel++)
            color[channel] = over[channel] + color[channel] * (1.0f - over[3]);
    }
    for (int channel = 0; channel < tile->channels; channel++)
        color_plane(tile, sample, channel)[at] = color[channel];
}

static void blend_span(rz_tile *tile, const span *s)
{
    rz_a_buffer *list = &tile->worker->a_buffer;
    if (!rz_a_buffer_sort(list, (size_t)(s->end - s->first) * tile->samples, false))
        return;
    for (size_t first = 0, end; first < list->entry_count; first = end) {
        int slot = (int)list->sorted[first].slot;
        end = list->ends[slot];
        blend_slot(tile, slot % tile->samples, s->first + slot / tile->samples,
                   &list->sorted[first], end - first);
    }
}

/* Spans begin at a multiple of their length, so that they are compact. */
bool rz_blend_layers(rz_tile *tile, const bool *only)
{
    rz_worker *worker = tile->worker;
    note_bounds(tile);
    span s;
    int length = RZ_TILE_PIXELS;
    for (s.first = 0; s.first < RZ_TILE_PIXELS && !worker->a_buffer.out_of_memory;) {
        uint64_t counted = worker->stats.fragments;
        s.end = s.first + length;
        if (!collect(tile, &s, only)) {
            worker->stats.fragments = counted;
            length = rz_max_int(length / 4, 1);
            continue;
        }
        blend_span(tile, &s);
        s.first = s.end;
        if (worker->a_buffer.entry_count < MOST_ENTRIES / 3 && s.first % (2 * length) == 0)
            length *= 2;
    }
    return !worker->a_buffer.out_of_memory;
}
