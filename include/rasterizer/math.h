/* The mathematics of viewing, as plain functions of plain values.
 *
 * Space is right-handed with y up, and a camera looks down -z. Vectors are columns, so
 * clip = P * V * M * p. Matrices are stored as rows: m[row][column]. Angles are in degrees.
 * Every function gives the same bits on every machine. */
#ifndef RASTERIZER_MATH_H
#define RASTERIZER_MATH_H

#include <rasterizer/base.h>

RZ_BEGIN_DECLS

typedef struct rz_vec3 {
    double x, y, z;
} rz_vec3;

/* A homogeneous point, or the plane that keeps the points p with dot(plane, p) >= 0. */
typedef struct rz_vec4 {
    double x, y, z, w;
} rz_vec4;

typedef struct rz_quat {
    double x, y, z, w;
} rz_quat;

typedef struct rz_mat4 {
    double m[4][4];
} rz_mat4;

/* An axis-aligned box; empty when low.x > high.x. */
typedef struct rz_box {
    rz_vec3 low, high;
} rz_box;

/* ---- Matrices ---- */

RZ_API rz_mat4 rz_mat4_identity(void);
RZ_API rz_mat4 rz_mat4_translation(rz_vec3 offset);
RZ_API rz_mat4 rz_mat4_scaling(rz_vec3 factors);
RZ_API rz_mat4 rz_mat4_multiply(const rz_mat4 *a, const rz_mat4 *b);
RZ_API rz_mat4 rz_mat4_transpose(const rz_mat4 *m);
RZ_API rz_vec4 rz_mat4_apply(const rz_mat4 *m, rz_vec4 v);

/* False, and *inverse is left alone, if m is singular. */
RZ_API bool rz_mat4_invert(const rz_mat4 *m, rz_mat4 *inverse);

RZ_END_DECLS
#endif
