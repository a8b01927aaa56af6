/* The rasterizer: for each pixel of the bounding box, test three edges.
 *
 * With multisample anti-aliasing (MSAA) a pixel has 4 or 8 samples. Each is tested, and has a depth
 * of its own, but the fragment is later shaded only once. With 1, the sample is the centre. */
#include "pipeline/raster/rasterize.h"

void rz_rasterize_triangle(const rz_setup *setup, int samples, rz_fragment_stage *next,
                           void *context)
{
    const rz_screen_triangle *triangle = setup->triangle;
    const rz_edge *edges = setup->edges;
    rz_rect box = setup->bounds;
    for (int y = box.y; y < box.y + box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++) {
            rz_fragment fragment = {.triangle = triangle, .x = x, .y = y};
            for (int sample = 0; sample < samples; sample++) {
                rz_subpixel p = rz_subpixel_in(x, y, rz_sample_position(samples, sample));
                if (rz_is_inside(edges[0], p) && rz_is_inside(edges[1], p) &&
                    rz_is_inside(edges[2], p)) {
                    fragment.covered |= 1U << sample;
                    fragment.depth[sample] = depth_at(&setup->plane, (float)(p.x - triangle->x[0]),
                                                      (float)(p.y - triangle->y[0]));
                }
            }
            if (fragment.covered)
                next(context, &fragment);
        }
    }
}
