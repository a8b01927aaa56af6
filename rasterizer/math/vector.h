/* Small vector helpers in double precision, for scalar code. The SIMD code has its own. */
#ifndef RZ_MATH_VECTOR_H
#define RZ_MATH_VECTOR_H

#include <float.h>
#include <math.h>

#include <rasterizer/math.h>

/* Unlike fmin and fmax, these are one instruction and treat -0 and NaN alike everywhere. */
static inline double rz_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double rz_max(double a, double b)
{
    return a > b ? a : b;
}

/* NaN gives `low`. */
static inline double rz_clamp(double value, double low, double high)
{
    return rz_min(rz_max(value, low), high);
}

/* What is too large for a float becomes the largest one. */
static inline float rz_to_float(double value)
{
    return (float)rz_clamp(value, -FLT_MAX, FLT_MAX);
}

static inline rz_vec3 rz_add(rz_vec3 a, rz_vec3 b)
{
    return (rz_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline rz_vec3 rz_subtract(rz_vec3 a, rz_vec3 b)
{
    return (rz_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline rz_vec3 rz_scale(rz_vec3 v, double factor)
{
    return (rz_vec3){v.x * factor, v.y * factor, v.z * factor};
}

static inline double rz_dot(rz_vec3 a, rz_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline rz_vec3 rz_cross(rz_vec3 a, rz_vec3 b)
{
    return (rz_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double rz_length(rz_vec3 v)
{
    return sqrt(rz_dot(v, v));
}

/* The zero vector stays zero. */
static inline rz_vec3 rz_unit(rz_vec3 v)
{
    double length = rz_length(v);
    return length > 0 ? (rz_vec3){v.x / length, v.y / length, v.z / length} : v;
}

/* Like rz_unit, for a vector whose squares might overflow or vanish. */
static inline rz_vec3 rz_direction(rz_vec3 v)
{
    int exponent;
    frexp(rz_max(fabs(v.x), rz_max(fabs(v.y), fabs(v.z))), &exponent);
    return rz_unit((rz_vec3){ldexp(v.x, -exponent), ldexp(v.y, -exponent), ldexp(v.z, -exponent)});
}

static inline double rz_dot4(rz_vec4 a, rz_vec4 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

static inline rz_vec3 rz_xyz(rz_vec4 v)
{
    return (rz_vec3){v.x, v.y, v.z};
}

static inline rz_vec4 rz_point(rz_vec3 p)
{
    return (rz_vec4){p.x, p.y, p.z, 1};
}

static inline rz_vec4 rz_row(const rz_mat4 *m, int row)
{
    return (rz_vec4){m->m[row][0], m->m[row][1], m->m[row][2], m->m[row][3]};
}

/* The top three entries: an axis of an affine matrix's frame or, for column 3, its origin. */
static inline rz_vec3 rz_column(const rz_mat4 *m, int column)
{
    return (rz_vec3){m->m[0][column], m->m[1][column], m->m[2][column]};
}

/* Infinity or NaN times 0 is NaN, and any other number gives 0. */
/* A row of the cofactors of its upper 3x3: of the inverse transpose, times the determinant. */
static inline rz_vec3 rz_cofactor_row(const rz_mat4 *m, int row)
{
    return rz_cross(rz_xyz(rz_row(m, (row + 1) % 3)), rz_xyz(rz_row(m, (row + 2) % 3)));
}

static inline bool rz_mat4_is_finite(const rz_mat4 *m)
{
    double sum = 0;
    for (int r = 0; r < 4; r++)
        for (int c = 0; c < 4; c++)
            sum += m->m[r][c] * 0;
    return sum == 0;
}

/* For affine matrices: the last row is not used. */
static inline rz_vec3 rz_transform_direction(const rz_mat4 *m, rz_vec3 d)
{
    return (rz_vec3){rz_dot(rz_xyz(rz_row(m, 0)), d), rz_dot(rz_xyz(rz_row(m, 1)), d),
                     rz_dot(rz_xyz(rz_row(m, 2)), d)};
}

static inline rz_vec3 rz_transform_point(const rz_mat4 *m, rz_vec3 p)
{
    return rz_add(rz_transform_direction(m, p), (rz_vec3){m->m[0][3], m->m[1][3], m->m[2][3]});
}

static inline rz_box rz_box_empty(void)
{
    return (rz_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline bool rz_box_is_empty(const rz_box *box)
{
    return box->low.x > box->high.x;
}

static inline void rz_box_include(rz_box *box, rz_vec3 p)
{
    box->low = (rz_vec3){rz_min(p.x, box->low.x), rz_min(p.y, box->low.y), rz_min(p.z, box->low.z)};
    box->high =
        (rz_vec3){rz_max(p.x, box->high.x), rz_max(p.y, box->high.y), rz_max(p.z, box->high.z)};
}

static inline double rz_box_diagonal(const rz_box *box)
{
    return rz_box_is_empty(box) ? 0 : rz_length(rz_subtract(box->high, box->low));
}

static inline rz_vec3 rz_box_centre(const rz_box *box)
{
    return rz_add(rz_scale(box->low, 0.5), rz_scale(box->high, 0.5));
}

/* Bits 0, 1 and 2 of `corner` choose the high side in x, y and z. */
static inline rz_vec3 rz_box_corner(const rz_box *box, int corner)
{
    return (rz_vec3){corner & 1 ? box->high.x : box->low.x, corner & 2 ? box->high.y : box->low.y,
                     corner & 4 ? box->high.z : box->low.z};
}

#endif
