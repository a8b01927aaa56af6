/* The functions of whole vectors and matrices. */
#include <spirv/unified1/GLSL.std.450.h>

#include "shader/spirv/formulas.h"

/* A vector is one column, or for a product from the left one row. */
typedef struct matrix {
    uint32_t at[4][4]; /* [column][row] */
    uint32_t rows, columns;
} matrix;

static matrix read_matrix(spv_module *m, uint32_t id)
{
    spv_value value = rz_spv_value(m, id);
    matrix x = {.rows = value.type->rows, .columns = value.type->columns};
    for (uint32_t i = 0; i < 16; i++)
        x.at[i / 4][i % 4] =
            i / 4 < x.columns && i % 4 < x.rows ? value.operands[i / 4 * x.rows + i % 4] : RZ_ZERO;
    return x;
}

static void give_matrix(spv_module *m, const spv *in, const matrix *x)
{
    uint32_t words[16];
    for (uint32_t i = 0; i < x->rows * x->columns; i++)
        words[i] = x->at[i / x->rows][i % x->rows];
    rz_spv_give(m, in, words, x->rows * x->columns);
}

static matrix transposed(matrix x)
{
    matrix result = {.rows = x.columns, .columns = x.rows};
    for (int i = 0; i < 16; i++)
        result.at[i / 4][i % 4] = x.at[i % 4][i / 4];
    return result;
}

static matrix product(rz_code *c, matrix left, matrix right)
{
    matrix rows = transposed(left), result = {.rows = left.rows, .columns = right.columns};
    for (uint32_t column = 0; column < result.columns; column++)
        for (uint32_t row = 0; row < result.rows; row++)
            result.at[column][row] =
                rz_sum_of_products(c, rows.at[row], right.at[column], left.columns);
    return result;
}

bool rz_spv_matrix(spv_module *m, const spv *in)
{
    if (in->op != SpvOpTranspose && (in->op < SpvOpVectorTimesMatrix || in->op > SpvOpDot))
        return false;
    matrix x = read_matrix(m, word(in, 2));
    if (in->op == SpvOpTranspose || in->op == SpvOpVectorTimesMatrix || in->op == SpvOpDot)
        x = transposed(x);
    if (in->op != SpvOpTranspose) {
        matrix right = read_matrix(m, word(in, 3));
        x = product(m->code, x, in->op == SpvOpOuterProduct ? transposed(right) : right);
    }
    give_matrix(m, in, &x);
    return true;
}

/* Of the rows and columns whose bits are set, by Laplace's expansion down the first column. */
static uint32_t determinant(rz_code *c, const matrix *x, unsigned columns, unsigned rows)
{
    const uint32_t *column = x->at[__builtin_ctz(columns)];
    unsigned others = columns & (columns - 1);
    uint32_t sum = RZ_NONE;
    bool subtracts = false;
    for (unsigned rest = rows; rest; rest &= rest - 1, subtracts = !subtracts) {
        int row = __builtin_ctz(rest);
        uint32_t term = others
                            ? times(c, column[row], determinant(c, x, others, rows & ~(1U << row)))
                            : column[row];
        sum = sum == RZ_NONE ? term : subtracts ? minus(c, sum, term) : plus(c, sum, term);
    }
    return sum;
}

static void determinant_or_inverse(spv_module *m, const spv *in, bool inverts)
{
    rz_code *c = m->code;
    matrix x = read_matrix(m, word(in, 4)), inverse = x;
    if (x.rows != x.columns || x.rows < 2) {
        rz_code_damaged(c, "a matrix is not square");
        return;
    }
    unsigned all = (1U << x.rows) - 1;
    uint32_t whole = determinant(c, &x, all, all);
    if (!inverts) {
        rz_spv_give(m, in, &whole, 1);
        return;
    }
    uint32_t factors[2] = {over(c, number(c, 1), whole), over(c, number(c, -1), whole)};
    for (unsigned column = 0; column < x.rows; column++)
        for (unsigned row = 0; row < x.rows; row++)
            inverse.at[column][row] =
                times(c, factors[(column + row) & 1],
                      determinant(c, &x, all & ~(1U << row), all & ~(1U << column)));
    give_matrix(m, in, &inverse);
}

static void refract(rz_code *c, const spv_arguments *x, uint32_t result[4])
{
    const uint32_t *incident = x->each[0], *normal = x->each[1];
    uint32_t one = number(c, 1), eta = x->each[2][0];
    uint32_t cosine = rz_sum_of_products(c, normal, incident, x->size);
    uint32_t k =
        minus(c, one, times(c, times(c, eta, eta), minus(c, one, times(c, cosine, cosine))));
    uint32_t along = plus(c, times(c, eta, cosine), RZ_EMIT(c, SQRT, k)),
             reflects = is_negative(c, k);
    for (uint32_t i = 0; i < x->size; i++)
        result[i] = either(c, reflects, RZ_ZERO,
                           minus(c, times(c, eta, incident[i]), times(c, along, normal[i])));
}

static uint32_t length_of(rz_code *c, const uint32_t *v, uint32_t size)
{
    return size == 1 ? magnitude(c, v[0]) : RZ_EMIT(c, SQRT, rz_sum_of_products(c, v, v, size));
}

static bool of_vectors(rz_code *c, enum GLSLstd450 function, const spv_arguments *x,
                       uint32_t result[4])
{
    const uint32_t *a = x->each[0], *b = x->each[1];
    uint32_t size = x->size, factor;
    switch (function) {
    case GLSLstd450Length:
        result[0] = length_of(c, a, size);
        return true;
    case GLSLstd450Distance:
        for (uint32_t i = 0; i < size; i++)
            result[i] = minus(c, a[i], b[i]);
        result[0] = length_of(c, result, size);
        return true;
    case GLSLstd450Cross:
        for (int i = 0; i < 3; i++)
            result[i] = minus(c, times(c, a[(i + 1) % 3], b[(i + 2) % 3]),
                              times(c, b[(i + 1) % 3], a[(i + 2) % 3]));
        return true;
    case GLSLstd450Normalize:
        factor = RZ_EMIT(c, INVERSE_SQRT, rz_sum_of_products(c, a, a, size));
        for (uint32_t i = 0; i < size; i++)
            result[i] = times(c, a[i], factor);
        return true;
    case GLSLstd450FaceForward:
        factor = is_negative(c, rz_sum_of_products(c, x->each[2], b, size));
        for (uint32_t i = 0; i < size; i++)
            result[i] = either(c, factor, a[i], negated(c, a[i]));
        return true;
    case GLSLstd450Reflect:
        factor = times(c, number(c, 2), rz_sum_of_products(c, b, a, size));
        for (uint32_t i = 0; i < size; i++)
            result[i] = minus(c, a[i], times(c, factor, b[i]));
        return true;
    case GLSLstd450Refract:
        refract(c, x, result);
        return true;
    default:
        return false;
    }
}

bool rz_spv_geometric(spv_module *m, const spv *in)
{
    enum GLSLstd450 function = word(in, 3);
    if (function == GLSLstd450Determinant || function == GLSLstd450MatrixInverse) {
        determinant_or_inverse(m, in, function == GLSLstd450MatrixInverse);
        return true;
    }
    spv_arguments x = rz_spv_arguments(m, in, 4, in->count < 5 ? 1 : in->count - 4);
    uint32_t result[4] = {RZ_ZERO, RZ_ZERO, RZ_ZERO, RZ_ZERO};
    if (!of_vectors(m->code, function, &x, result))
        return false;
    rz_spv_give(m, in, result, 4);
    return true;
}
