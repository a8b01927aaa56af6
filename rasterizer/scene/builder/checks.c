/* Judging a descriptor's fields, with a message that names the field. */
#include "scene/builder/builder.h"

bool rz_check_id(rz_builder *builder, const char *field, uint32_t id, size_t count)
{
    return id <= count ||
           rz_refuse(builder, "%s is %u, but this builder has given out only %zu such ids", field,
                     id, count);
}

bool rz_check_number(rz_builder *builder, const char *field, double number, rz_range range)
{
    if (rz_in_range(number, range))
        return true;
    if (number == RZ_AUTO)
        return rz_refuse(builder, "%s cannot be RZ_AUTO", field);
    return rz_refuse(builder, "%s must be %s %g %s %g, not %g", field,
                     range.open ? "above" : "from", range.low, range.open ? "and below" : "to",
                     range.high, number);
}

bool rz_check_vector(rz_builder *builder, const char *field, rz_vec3 vector)
{
    return rz_check_number(builder, field, vector.x, RZ_FINITE) &&
           rz_check_number(builder, field, vector.y, RZ_FINITE) &&
           rz_check_number(builder, field, vector.z, RZ_FINITE);
}

bool rz_check_direction(rz_builder *builder, const char *field, rz_vec3 vector)
{
    return rz_check_vector(builder, field, vector) &&
           (vector.x != 0 || vector.y != 0 || vector.z != 0 ||
            rz_refuse(builder, "%s cannot be zero in all of x, y and z", field));
}

bool rz_check_matrix(rz_builder *builder, const char *field, const rz_mat4 *matrix)
{
    for (int i = 0; i < 16; i++)
        if (!rz_check_number(builder, field, matrix->m[i / 4][i % 4], RZ_FINITE))
            return false;
    return true;
}

bool rz_check_placement(rz_builder *builder, const rz_mat4 *matrix)
{
    const double *last = matrix->m[3];
    return rz_check_matrix(builder, "matrix", matrix) &&
           ((last[0] == 0 && last[1] == 0 && last[2] == 0 && last[3] == 1) ||
            rz_refuse(builder, "the last row of matrix must be 0 0 0 1; matrices are stored as "
                               "rows, so transpose one that comes from OpenGL"));
}

bool rz_check_color(rz_builder *builder, const char *field, rz_color color)
{
    return rz_check_number(builder, field, color.r, RZ_FRACTION) &&
           rz_check_number(builder, field, color.g, RZ_FRACTION) &&
           rz_check_number(builder, field, color.b, RZ_FRACTION) &&
           rz_check_number(builder, field, color.a, RZ_FRACTION);
}

bool rz_check_choice(rz_builder *builder, const char *field, unsigned choice, unsigned last)
{
    return choice <= last ||
           rz_refuse(builder, "%s is %d, which is none of its enum's values", field, (int)choice);
}

bool rz_check_size(rz_builder *builder, int width, int height)
{
    if (width < 1 || height < 1)
        return rz_refuse(builder, "width and height must be at least 1, not %dx%d", width, height);
    return (width <= RZ_MAX_SIDE && height <= RZ_MAX_SIDE) ||
           rz_fail(&builder->error, RZ_ERROR_LIMIT,
                   "%dx%d is too large; the limit is %d pixels a side", width, height, RZ_MAX_SIDE);
}
