/* The perspective divide: from clip space to normalised device coordinates, in which the view runs
 * from -1 to 1 in x and y. Under a perspective lens w is the distance from the eye along the view
 * axis, so this is the step that makes far things small. */
#include "pipeline/geometry/triangles.h"

void rz_divide(rz_triangles *triangles)
{
    for (int corner = 0; corner < 3; corner++) {
        vec4 clip = triangles->clip[corner];
        floats inverse_w = 1.0f / clip.w;
        triangles->ndc[corner] = (vec3){clip.x * inverse_w, clip.y * inverse_w, clip.z * inverse_w};
    }
}
