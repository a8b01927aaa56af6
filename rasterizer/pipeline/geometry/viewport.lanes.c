/* The viewport: from normalised device coordinates to pixels, snapped to the nearest 1/256.
 * From here on positions are integers, and coverage is exact. */
#include "pipeline/geometry/triangles.h"

void rz_viewport(rz_triangles *triangles)
{
    rz_rect port = triangles->pass->view.viewport;
    int half_width = port.width * RZ_SUBPIXELS / 2, half_height = port.height * RZ_SUBPIXELS / 2;
    int centre_x = port.x * RZ_SUBPIXELS + half_width;
    int centre_y = port.y * RZ_SUBPIXELS + half_height;
    for (int corner = 0; corner < 3; corner++) {
        vec3 ndc = triangles->ndc[corner];
        /* Rows are counted downwards. */
        triangles->x[corner] = centre_x + round_to_ints(ndc.x * (float)half_width);
        triangles->y[corner] = centre_y - round_to_ints(ndc.y * (float)half_height);
    }
}
