#include "accel/raster/setup.h"

INLINED ints read_row(records rows, size_t offset, int origin, ints corners[3])
{
    rows.base = (const char *)rows.base + offset;
    vec4 row = gather(rows);
    corners[0] = bits_of(row.x) - origin;
    corners[1] = bits_of(row.y) - origin;
    corners[2] = bits_of(row.z) - origin;
    return bits_of(row.w);
}

INLINED void span_pixels(const ints at[3], int size, int samples, ints *first, ints *last)
{
    int margin = RZ_SUBPIXELS / 2 / samples; /* between a pixel's side and its nearest sample */
    *first = max_ints((least_of(at) + (margin - 1)) >> RZ_SUBPIXEL_BITS, splat_int(0));
    *last = min_ints((most_of(at) - margin) >> RZ_SUBPIXEL_BITS, splat_int(size - 1));
}

void rz_set_up_lanes(const rz_tile *tile, const rz_screen_triangle *triangles, int count,
                     rz_setups *setup)
{
    uint32_t index[LANES];
    store_ints((int32_t *)index, min_ints(lane_numbers(), splat_int(count - 1)));
    records rows = {triangles, sizeof *triangles, index, 1};
    rz_rect pixels = tile->pixels;

    setup->triangles = triangles;
    setup->live = first_lanes(count);
    setup->id = read_row(rows, offsetof(rz_screen_triangle, x), pixels.x * RZ_SUBPIXELS, setup->x);
    setup->flags =
        read_row(rows, offsetof(rz_screen_triangle, y), pixels.y * RZ_SUBPIXELS, setup->y);
    span_pixels(setup->x, pixels.width, tile->samples, &setup->left, &setup->right);
    span_pixels(setup->y, pixels.height, tile->samples, &setup->top, &setup->bottom);
    rows.base = triangles->depth;
    setup->plane = plane_through(setup->x, setup->y, xyz(gather(rows)));
}

/* -(a x + b y), held within 2^30. As in twice_area, floats tell where the integers are right. */
INLINED ints at_origin(ints a, ints b, ints x, ints y)
{
    floats rough = to_floats(a) * to_floats(x) + to_floats(b) * to_floats(y);
    ints limit = choose_ints(positive(rough), splat_int(-(1 << 30)), splat_int(1 << 30));
    return choose_ints(less(absolute(rough), splat(0x1p30f)), -(a * x + b * y), limit);
}

INLINED void set_up_edge(const rz_setups *setup, int opposite, int samples, rz_edge_function *e)
{
    const int half = RZ_SUBPIXELS / 2, fraction = RZ_SUBPIXELS - 1;
    int from = (opposite + 1) % 3, to = (opposite + 2) % 3;
    ints x = setup->x[from], y = setup->y[from], a = y - setup->y[to], b = setup->x[to] - x;

    /* In sub-pixels, at the centre of the pixel that holds the edge's start. */
    ints nearby = a * (half - (x & fraction)) + b * (half - (y & fraction)) + top_left_bias(a, b);
    e->a = a;
    e->b = b;
    e->c = at_origin(a, b, x >> RZ_SUBPIXEL_BITS, y >> RZ_SUBPIXEL_BITS) +
           (nearby >> RZ_SUBPIXEL_BITS);

    ints zero = splat_int(0), most = zero, least = zero;
#pragma GCC unroll 8
    for (int sample = 0; sample < samples; sample++) {
        int position = rz_sample_position(samples, sample);
        ints step = a * (RZ_POSITION_X(position) - half) + b * (RZ_POSITION_Y(position) - half);
        ints to_sample = ((nearby & fraction) + step) >> RZ_SUBPIXEL_BITS;
        e->outside[sample] = -1 - to_sample;
        most = max_ints(most, to_sample);
        least = min_ints(least, to_sample);
    }
    e->rise = most + (RZ_BLOCK - 1) * max_ints(a, zero) + (PATCH_ROWS - 1) * max_ints(b, zero);
    e->fall = least + (RZ_BLOCK - 1) * min_ints(a, zero) + (PATCH_ROWS - 1) * min_ints(b, zero);
}

void rz_set_up_edges(const rz_setups *setup, int samples, rz_edge_function edges[3])
{
    for (int i = 0; i < 3; i++)
        if (samples == 1)
            set_up_edge(setup, i, 1, &edges[i]);
        else if (samples == 4)
            set_up_edge(setup, i, 4, &edges[i]);
        else
            set_up_edge(setup, i, RZ_MAX_SAMPLES, &edges[i]);
}

static void prefetch(const rz_chunk *chunk)
{
    for (size_t byte = 0; chunk && byte < sizeof *chunk; byte += RZ_CACHE_LINE)
        __builtin_prefetch((const char *)chunk + byte);
}

void rz_set_up_bins(rz_tile *tile, int set, rz_setup_job *job, void *context)
{
    for (int i = 0; i < tile->work->worker_count; i++) {
        const rz_tile_bin *bin = bin_of(tile, i, set);
        for (const rz_chunk *chunk = bin->first; chunk; chunk = chunk->next) {
            prefetch(chunk->next);
            for (int first = 0, count = rz_chunk_count(bin, chunk); first < count; first += LANES) {
                rz_setups setup;
                rz_set_up_lanes(tile, &chunk->triangles[first], rz_min_int(count - first, LANES),
                                &setup);
                job(tile, &setup, context);
            }
        }
    }
}
