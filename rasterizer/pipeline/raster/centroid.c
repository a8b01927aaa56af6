#include "pipeline/raster/centroid.h"

#include "pipeline/raster/edges.h"

static bool triangle_covers(const rz_screen_triangle *triangle, rz_subpixel point)
{
    for (int corner = 0; corner < 3; corner++)
        if (!rz_is_inside(rz_edge_opposite(triangle, corner), point))
            return false;
    return true;
}

/* The pieces of a clipped triangle answer together, or the seams between them would show. */
static bool primitive_covers(const rz_screen_triangle *triangle, const rz_fans *fans,
                             rz_subpixel point)
{
    if (!(triangle->flags & RZ_PIECE))
        return triangle_covers(triangle, point);
    for (size_t i = triangle->first_piece; i < fans->count && fans->pieces[i].id == triangle->id;
         i++)
        if (triangle_covers(&fans->pieces[i], point))
            return true;
    return false;
}

int rz_centroid(const rz_screen_triangle *triangle, const rz_fans *fans, int x, int y, int samples)
{
    if (samples == 1 || triangle->flags & RZ_STROKE ||
        primitive_covers(triangle, fans, rz_subpixel_in(x, y, RZ_CENTRE)))
        return RZ_CENTRE;
    for (int sample = 0; sample < samples; sample++) {
        int position = rz_sample_position(samples, sample);
        if (primitive_covers(triangle, fans, rz_subpixel_in(x, y, position)))
            return position;
    }
    return RZ_CENTRE;
}
