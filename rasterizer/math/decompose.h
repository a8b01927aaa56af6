/* The reverse of rz_mat4_placement. */
#ifndef RZ_MATH_DECOMPOSE_H
#define RZ_MATH_DECOMPOSE_H

#include "math/vector.h"

/* Finds T, R and S with m = T * R * S, for an affine m; a mirror goes to the scale in x. False if
 * m shears or flattens, and then the three are set but do not make m. */
bool rz_mat4_decompose(const rz_mat4 *m, rz_vec3 *translation, rz_quat *rotation, rz_vec3 *scale);

#endif
