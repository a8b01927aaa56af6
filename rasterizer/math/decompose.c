#include "math/decompose.h"

#define TOLERANCE 1e-3 /* for matrices typed with few digits */

bool rz_mat4_decompose(const rz_mat4 *m, rz_vec3 *translation, rz_quat *rotation, rz_vec3 *scale)
{
    rz_vec3 x = rz_column(m, 0), y = rz_column(m, 1), z = rz_column(m, 2);
    double handedness = rz_dot(x, rz_cross(y, z)) < 0 ? -1 : 1;
    *translation = rz_column(m, 3);
    *scale = (rz_vec3){handedness * rz_length(x), rz_length(y), rz_length(z)};
    x = rz_scale(rz_unit(x), handedness);
    y = rz_unit(y);
    z = rz_unit(z);
    rz_mat4 axes = {{{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}, {0, 0, 0, 1}}};
    *rotation = rz_rotation_to_quat(&axes);
    return fabs(rz_dot(x, y)) < TOLERANCE &&
           rz_length(rz_subtract(rz_cross(x, y), z)) < TOLERANCE && scale->z > 0;
}
