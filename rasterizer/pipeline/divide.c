/* The perspective divide: from clip space to normalised device coordinates. */
#include "pipeline/geometry.h"

void rz_divide(rz_triangles *triangles)
{
    for (int corner = 0; corner < 3; corner++) {
        quad clip = triangles->clip[corner];
        floats per_w = 1.0f / clip.w;
        triangles->ndc[corner] = (vec3){clip.x * per_w, clip.y * per_w, clip.z * per_w};
    }
}
