#include "pipeline/setup.h"

#include "pipeline/geometry.h"
#include "pipeline/observe.h"

INLINED ints read_row(records rows, size_t offset, int origin, ints corners[3])
{
    rows.base = (const char *)rows.base + offset;
    quad row = gather(rows);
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

INLINED rz_depth_plane plane_through(const ints x[3], const ints y[3], vec3 depths)
{
    floats x1 = to_floats(x[1] - x[0]), y1 = to_floats(y[1] - y[0]), z1 = depths.y - depths.x;
    floats x2 = to_floats(x[2] - x[0]), y2 = to_floats(y[2] - y[0]), z2 = depths.z - depths.x;
    floats per_area = 1.0f / twice_area(x, y);
    return (rz_depth_plane){.depth = depths.x,
                            .per_x = (z1 * y2 - z2 * y1) * per_area,
                            .per_y = (z2 * x1 - z1 * x2) * per_area,
                            .nearest = max(depths.x, max(depths.y, depths.z))};
}

void rz_set_up(const rz_tile *tile, const rz_screen_triangle *triangles, int count, rz_setup *setup)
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

static void prefetch(const rz_chunk *chunk)
{
    for (size_t byte = 0; chunk && byte < sizeof *chunk; byte += RZ_CACHE_LINE)
        __builtin_prefetch((const char *)chunk + byte);
}

void rz_set_up_bins(rz_tile *tile, rz_layer layer, rz_setup_job *job, void *context)
{
    const rz_work *work = tile->pass->work;
    for (int i = 0; i < work->worker_count; i++) {
        if (!work->workers[i].has_bins)
            continue;
        const rz_tile_bin *bin =
            &work->workers[i].bins[layer * tile->pass->tile_count + tile->index];
        for (const rz_chunk *chunk = bin->first; chunk; chunk = chunk->next) {
            prefetch(chunk->next);
            for (int first = 0, count = rz_chunk_count(bin, chunk); first < count; first += LANES) {
                rz_setup setup;
                WATCH(tile->pass, rz_watch_primitive(tile->pass, chunk->triangles[first].id));
                rz_set_up(tile, &chunk->triangles[first], rz_min_int(count - first, LANES), &setup);
                job(tile, &setup, context);
            }
        }
    }
}
