#ifndef RZ_MATH_QUATERNION_H
#define RZ_MATH_QUATERNION_H

#include <rasterizer/math.h>

/* The zero quaternion gives the identity. */
rz_quat rz_quat_unit(rz_quat q);

#endif
