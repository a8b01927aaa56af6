/* Shading the visibility buffer: once the z-buffer is final, each primitive that is visible in a
 * pixel is shaded there once, however many were drawn over one another. This file finds those
 * fragments, sorts them into queues by their draws, and stores their colours. */
#include "accel/raster/zbuffer.h"
#include "accel/shading/fragment_queue.h"

enum { OPEN_DRAWS = 8 };

typedef struct draw_queues {
    rz_fragment_queue whole, packed;
    int32_t first_id, end_id;
} draw_queues;

typedef struct sorter {
    draw_queues draws[OPEN_DRAWS];
    rz_tile *tile;
    int open, opened, latest;
} sorter;

INLINED void store_whole(float *planes, const rz_fragments *f, ints places, int channels)
{
    const floats color[4] = {f->color.x, f->color.y, f->color.z, f->alpha};
    mask live = is_live(places);
    float *to = &planes[RZ_PLACE_AT(LANE(places, 0))];
    bool is_full = all(live);
#pragma GCC unroll 4
    for (int c = 0; c < 4; c++, to += RZ_PLANE)
        if (c < 3 || channels == 4)
            store(to, is_full ? color[c] : choose(live, color[c], load(to)));
}

/* Each goes to the first of its samples. */
INLINED void store_packed(float *planes, const rz_fragments *f, ints places, int channels)
{
    for (int lane = 0, count = count_lanes(is_live(places)); lane < count; lane++) {
        int place = LANE(places, lane);
        float *to =
            &planes[lowest_bit(RZ_PLACE_SAMPLES(place)) * 4 * RZ_PLANE + RZ_PLACE_AT(place)];
        to[0] = LANE(f->color.x, lane);
        to[RZ_PLANE] = LANE(f->color.y, lane);
        to[2 * RZ_PLANE] = LANE(f->color.z, lane);
        if (channels == 4)
            to[3 * RZ_PLANE] = LANE(f->alpha, lane);
    }
}

static void store_colors(rz_tile *tile, const rz_fragment_queue *queue, rz_shading_batch *batch)
{
    rz_shade(batch);
    int channels = tile->channels, count = vectors_in(queue);
    float *planes = tile->color;
    if (queue->packed)
        for (int v = 0; v < count; v++)
            store_packed(planes, result_for(batch, v), places_of(queue, v), channels);
    else
        for (int v = 0; v < count; v++)
            store_whole(planes, result_for(batch, v), places_of(queue, v), channels);
}

static void drain_both(rz_tile *tile, draw_queues *queues)
{
    rz_drain(tile, &queues->whole);
    rz_drain(tile, &queues->packed);
}

INLINED void begin_sorting(sorter *s, rz_tile *tile)
{
    s->tile = tile;
    s->open = s->opened = s->latest = 0;
    s->draws[0].first_id = s->draws[0].end_id = s->draws[0].whole.length = 0;
}

INLINED void end_sorting(sorter *s)
{
    for (int i = 0; i < s->open; i++)
        drain_both(s->tile, &s->draws[i]);
}

/* With every pair of queues in use, the oldest is drained and taken. */
static int find_queues(sorter *s, int32_t id)
{
    for (int i = 0; i < s->open; i++)
        if (id >= s->draws[i].first_id && id < s->draws[i].end_id)
            return i;
    int index = s->opened++ % OPEN_DRAWS;
    draw_queues *queues = &s->draws[index];
    if (s->open == OPEN_DRAWS)
        drain_both(s->tile, queues);
    s->open = rz_min_int(s->opened, OPEN_DRAWS);

    const rz_draw *draw = rz_find_draw(s->tile->pass, (uint32_t)id);
    queues->first_id = (int32_t)draw->first_id;
    queues->end_id = (int32_t)(draw->first_id + draw->count);
    open_queue(&queues->whole, draw, false, store_colors);
    open_queue(&queues->packed, draw, true, store_colors);
    return index;
}

/* Queues the `live` lanes of one sample of the vector of pixels at `at`. */
INLINED void submit(sorter *s, int at, int sample, mask live, ints centroids)
{
    const int32_t *stored = &s->tile->z.ids[sample * RZ_PLANE + at];
    ints ids = load_ints(stored);
    ints places = RZ_PLACE(lane_numbers() + at, centroids, 1 << sample);
    while (any(live)) {
        int32_t id = stored[lowest_bit(lane_bits(live))];
        draw_queues *queues = &s->draws[s->latest];
        if (id < queues->first_id || id >= queues->end_id) {
            s->latest = find_queues(s, id);
            queues = &s->draws[s->latest];
        }
        mask ours = live & less_ints(splat_int(queues->first_id - 1), ids) &
                    less_ints(ids, splat_int(queues->end_id));
        bool nearly_whole = sample == 0 && 4 * count_lanes(ours) >= 3 * LANES;
        enqueue(s->tile, nearly_whole ? &queues->whole : &queues->packed, ours,
                choose_ints(ours, ids, splat_int(id)), places);
        live = and_not(live, ours);
    }
}

/* Asks for one cache line of the picture for each block, so that the resolve need not wait. */
INLINED void prefetch_output(const rz_tile *tile, int at)
{
    int line = at / RZ_BLOCK_PIXELS, x = line % 4 * (RZ_TILE / 4), y = line / 4;
    if (at % RZ_BLOCK_PIXELS == 0 && tile->rgba && x < tile->pixels.width &&
        y < tile->pixels.height)
        __builtin_prefetch(&tile->rgba[y * tile->row_bytes + 4 * x], 1, 2);
}

INLINED void sort_vector(sorter *s, int at, int samples)
{
    rz_tile *tile = s->tile;
    ints ids[RZ_MAX_SAMPLES];
    mask alike = first_lanes(LANES);
#pragma GCC unroll 8
    for (int sample = 0; sample < samples; sample++) {
        ids[sample] = load_ints(&tile->z.ids[sample * RZ_PLANE + at]);
        alike &= equal_ints(ids[sample], ids[0]);
    }
    mask filled = less_ints(ids[0], splat_int(RZ_NO_ID));
    bool is_simple = samples == 1 || all(alike);
    tile->stored[at / LANES] = !is_simple                         ? RZ_STORED_ALL
                               : any(filled) || tile->has_scenery ? RZ_STORED_FIRST
                                                                  : RZ_STORED_NONE;
    if (tile->stored[at / LANES] == RZ_STORED_NONE)
        return;
    if (!all(filled))
        fill_background(tile, at);

    /* A triangle that has all the samples has the centre too, which lies among them. */
    ints centre = splat_int(RZ_CENTRE);
    submit(s, at, 0, filled,
           is_simple ? centre : choose_ints(alike, centre, read_centroids(&tile->z, 0, at)));
    if (is_simple)
        return;
#pragma GCC unroll 8
    for (int sample = 1; sample < samples; sample++) {
        mask is_new = less_ints(ids[sample], splat_int(RZ_NO_ID));
#pragma GCC unroll 8
        for (int earlier = 0; earlier < sample; earlier++)
            is_new = and_not(is_new, equal_ints(ids[sample], ids[earlier]));
        submit(s, at, sample, is_new, read_centroids(&tile->z, sample, at));
    }
}

/* Most vectors lie wholly on the same draw as the last, with every sample alike. This queues those
 * from `at` on, as sort_vector would, and returns where it stopped. */
INLINED int queue_plain_vectors(sorter *s, int at, int samples)
{
    rz_tile *tile = s->tile;
    draw_queues *queues = &s->draws[s->latest];
    const int32_t *stored = tile->z.ids;
    ints before = splat_int(queues->first_id - 1), end = splat_int(queues->end_id);
    ints places = RZ_PLACE(lane_numbers() + at, RZ_CENTRE, 1);
    for (; at < RZ_TILE_PIXELS; at += LANES, places += LANES) {
        ints ids = load_ints(&stored[at]);
        mask plain = less_ints(before, ids) & less_ints(ids, end);
#pragma GCC unroll 8
        for (int sample = 1; sample < samples; sample++)
            plain &= equal_ints(load_ints(&stored[sample * RZ_PLANE + at]), ids);
        if (!all(plain))
            break;
        prefetch_output(tile, at);
        tile->stored[at / LANES] = RZ_STORED_FIRST;
        enqueue_whole(tile, &queues->whole, ids, places);
    }
    return at;
}

/* A fragment's colour was stored at the first of its samples; this copies it to the others. */
INLINED void spread_colors(const rz_tile *tile, int at, int samples)
{
    floats background[4];
    find_background(tile, at, background);
#pragma GCC unroll 8
    for (int sample = 1; sample < samples; sample++) {
        ints id = load_ints(&tile->z.ids[sample * RZ_PLANE + at]);
        mask empty = equal_ints(id, splat_int(RZ_NO_ID)), same[RZ_MAX_SAMPLES];
#pragma GCC unroll 8
        for (int earlier = 0; earlier < sample; earlier++)
            same[earlier] = equal_ints(id, load_ints(&tile->z.ids[earlier * RZ_PLANE + at]));
        for (int channel = 0; channel < tile->channels; channel++) {
            float *own = &color_plane(tile, sample, channel)[at];
            floats color = choose(empty, background[channel], load(own));
#pragma GCC unroll 8
            for (int earlier = 0; earlier < sample; earlier++)
                color =
                    choose(same[earlier], load(&color_plane(tile, earlier, channel)[at]), color);
            store(own, color);
        }
    }
}

INLINED void sort_all(sorter *s, int samples)
{
    for (int at = 0; (at = queue_plain_vectors(s, at, samples)) < RZ_TILE_PIXELS; at += LANES) {
        prefetch_output(s->tile, at);
        sort_vector(s, at, samples);
    }
}

INLINED void sort_flagged(sorter *s, int samples, const bool flagged[TILE_VECTORS])
{
    for (int at = 0; at < RZ_TILE_PIXELS; at += LANES)
        if (flagged[at / LANES])
            sort_vector(s, at, samples);
}

/* The vectors of pixels that `only` flags, or without it all. */
INLINED void shade_tile(rz_tile *tile, int samples, const bool *only)
{
    sorter s;
    begin_sorting(&s, tile);
    if (only)
        sort_flagged(&s, samples, only);
    else
        sort_all(&s, samples);
    end_sorting(&s);
    for (int at = 0; samples > 1 && at < RZ_TILE_PIXELS; at += LANES)
        if (tile->stored[at / LANES] == RZ_STORED_ALL && (!only || only[at / LANES]))
            spread_colors(tile, at, samples);
}

/* Supersampling: every sample is a fragment of its own. */
static void shade_each_sample(rz_tile *tile, const bool *only)
{
    sorter s;
    begin_sorting(&s, tile);
    for (int at = 0; at < RZ_TILE_PIXELS; at += LANES) {
        if (only && !only[at / LANES])
            continue;
        fill_background(tile, at);
        tile->stored[at / LANES] = RZ_STORED_FIRST;
        rz_separate_samples(tile, at);
        for (int sample = 0; sample < tile->samples; sample++)
            submit(&s, at, sample,
                   less_ints(load_ints(&tile->z.ids[sample * RZ_PLANE + at]), splat_int(RZ_NO_ID)),
                   splat_int(rz_sample_position(tile->samples, sample)));
    }
    end_sorting(&s);
}

INLINED void shade_samples(rz_tile *tile, const bool *only)
{
    if (rz_pass_shades_samples(tile->pass))
        shade_each_sample(tile, only);
    else if (tile->samples == 1)
        shade_tile(tile, 1, only);
    else if (tile->samples == 4)
        shade_tile(tile, 4, only);
    else
        shade_tile(tile, RZ_MAX_SAMPLES, only);
}

void rz_shade_visible(rz_tile *tile)
{
    shade_samples(tile, NULL);
}

void rz_shade_again(rz_tile *tile, const bool vectors[TILE_VECTORS])
{
    shade_samples(tile, vectors);
}
