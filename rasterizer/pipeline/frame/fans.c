#include "pipeline/frame/fans.h"

#include "pipeline/frame/grid.h"

static bool piece_covers(const rz_screen_triangle *piece, int x, int y)
{
    for (int corner = 0; corner < 3; corner++) {
        rz_edge e = rz_edge_opposite(piece, corner);
        if (e.a * x + e.b * y + e.c < !RZ_IS_TOP_LEFT(e.a, e.b))
            return false;
    }
    return true;
}

int rz_fan_spot(const rz_fans *fans, size_t first, int x, int y, int samples)
{
    const rz_screen_triangle *pieces = fans->pieces;
    for (int sample = -1; sample < samples; sample++) {
        int spot = sample < 0 ? RZ_CENTRE : rz_sample_spot(samples, sample);
        for (size_t i = first; i < fans->count && pieces[i].id == pieces[first].id; i++)
            if (piece_covers(&pieces[i], x * RZ_SUBPIXELS + RZ_SPOT_X(spot),
                             y * RZ_SUBPIXELS + RZ_SPOT_Y(spot)))
                return spot;
    }
    return RZ_CENTRE;
}
