#include "pipeline/raster/setup.h"

rz_rect rz_bounding_box(const rz_screen_triangle *triangle, int samples, rz_rect area)
{
    int margin = RZ_SUBPIXELS / 2 / samples; /* between a pixel's side and its nearest sample */
    int left = (least_of(triangle->x) + margin - 1) >> RZ_SUBPIXEL_BITS;
    int top = (least_of(triangle->y) + margin - 1) >> RZ_SUBPIXEL_BITS;
    int right = (most_of(triangle->x) - margin) >> RZ_SUBPIXEL_BITS;
    int bottom = (most_of(triangle->y) - margin) >> RZ_SUBPIXEL_BITS;
    return rz_rect_overlap((rz_rect){left, top, right - left + 1, bottom - top + 1}, area);
}

void rz_set_up(const rz_screen_triangle *triangle, rz_rect bounds, rz_setup *setup)
{
    setup->triangle = triangle;
    setup->bounds = bounds;
    for (int corner = 0; corner < 3; corner++)
        setup->edges[corner] = rz_edge_opposite(triangle, corner);
    vec3 depths = {triangle->depth[0], triangle->depth[1], triangle->depth[2]};
    setup->plane = plane_through(triangle->x, triangle->y, depths);
}
