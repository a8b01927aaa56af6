/* 4x4 matrices, stored as m[row][column]. Vectors are columns, so a * b applies b first. */
#include "math/vector.h"

rz_mat4 rz_mat4_identity(void)
{
    return rz_mat4_scaling((rz_vec3){1, 1, 1});
}

rz_mat4 rz_mat4_translation(rz_vec3 offset)
{
    return (rz_mat4){{{1, 0, 0, offset.x}, {0, 1, 0, offset.y}, {0, 0, 1, offset.z}, {0, 0, 0, 1}}};
}

rz_mat4 rz_mat4_scaling(rz_vec3 factors)
{
    return (rz_mat4){
        {{factors.x, 0, 0, 0}, {0, factors.y, 0, 0}, {0, 0, factors.z, 0}, {0, 0, 0, 1}}};
}

rz_mat4 rz_mat4_placement(rz_vec3 translation, const rz_mat4 *rotation, rz_vec3 scale)
{
    rz_mat4 m = rz_mat4_translation(translation);
    for (int r = 0; r < 3; r++) {
        m.m[r][0] = rotation->m[r][0] * scale.x;
        m.m[r][1] = rotation->m[r][1] * scale.y;
        m.m[r][2] = rotation->m[r][2] * scale.z;
    }
    return m;
}

rz_mat4 rz_mat4_multiply(const rz_mat4 *a, const rz_mat4 *b)
{
    rz_mat4 product;
    for (int r = 0; r < 4; r++)
        for (int c = 0; c < 4; c++)
            product.m[r][c] = a->m[r][0] * b->m[0][c] + a->m[r][1] * b->m[1][c] +
                              a->m[r][2] * b->m[2][c] + a->m[r][3] * b->m[3][c];
    return product;
}

rz_mat4 rz_mat4_transpose(const rz_mat4 *m)
{
    rz_mat4 transposed;
    for (int r = 0; r < 4; r++)
        for (int c = 0; c < 4; c++)
            transposed.m[r][c] = m->m[c][r];
    return transposed;
}

rz_vec4 rz_mat4_apply(const rz_mat4 *m, rz_vec4 v)
{
    return (rz_vec4){rz_dot4(rz_row(m, 0), v), rz_dot4(rz_row(m, 1), v), rz_dot4(rz_row(m, 2), v),
                     rz_dot4(rz_row(m, 3), v)};
}

/* The signed determinant of what is left without one row and one column. */
static double cofactor(const rz_mat4 *m, int row, int column)
{
    static const int others[4][3] = {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}};
    const int *c = others[column];
    rz_vec3 rest[3];
    for (int i = 0; i < 3; i++) {
        const double *r = m->m[others[row][i]];
        rest[i] = (rz_vec3){r[c[0]], r[c[1]], r[c[2]]};
    }
    double minor = rz_dot(rest[0], rz_cross(rest[1], rest[2]));
    return (row + column) % 2 ? -minor : minor;
}

/* Cramer's rule, which unlike elimination keeps the exact zeros of a projection exact. */
bool rz_mat4_invert(const rz_mat4 *m, rz_mat4 *inverse)
{
    rz_mat4 result;
    for (int r = 0; r < 4; r++)
        for (int c = 0; c < 4; c++)
            result.m[c][r] = cofactor(m, r, c);
    double determinant = 0;
    for (int c = 0; c < 4; c++)
        determinant += m->m[3][c] * result.m[c][3];
    if (determinant == 0 || !isfinite(determinant))
        return false;
    for (int r = 0; r < 4; r++)
        for (int c = 0; c < 4; c++) {
            result.m[r][c] /= determinant;
            if (!isfinite(result.m[r][c]))
                return false;
        }
    *inverse = result;
    return true;
}
