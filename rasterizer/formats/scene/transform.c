/* translate, rotate, scale and matrix. */
#include <string.h>

#include "formats/scene/sections.h"
#include "math/decompose.h"
#include "math/vector.h"

static bool read_axis_angle(const rz_value *value, rz_mat4 *rotation, rz_error *error)
{
    rz_axis_angle turn = {0};
    if (!rz_require(value, "axis", "a rotation by `angle`", error) ||
        !rz_require(value, "angle", "a rotation about `axis`", error) ||
        !rz_read_direction(rz_get(value, "axis"), &turn.axis, error) ||
        !rz_read_number(rz_get(value, "angle"), RZ_FINITE, &turn.angle, error))
        return false;
    *rotation = rz_rotation_from_axis_angle(turn);
    return true;
}

static bool read_quaternion(const rz_value *value, rz_mat4 *rotation, rz_error *error)
{
    const rz_value *list = rz_get(value, "quaternion");
    double q[4] = {0};
    if (!rz_read_numbers(list, 4, q, error))
        return false;
    if (q[0] == 0 && q[1] == 0 && q[2] == 0 && q[3] == 0)
        return rz_reject(error, list, "a quaternion cannot be zero; no turn is [0, 0, 0, 1]");
    *rotation = rz_rotation_from_quat((rz_quat){q[0], q[1], q[2], q[3]});
    return true;
}

static bool read_attitude(const rz_value *value, rz_mat4 *rotation, rz_error *error)
{
    rz_attitude attitude = {0};
    if (!rz_read_number(rz_get(value, "yaw"), RZ_FINITE, &attitude.yaw, error) ||
        !rz_read_number(rz_get(value, "pitch"), RZ_FINITE, &attitude.pitch, error) ||
        !rz_read_number(rz_get(value, "roll"), RZ_FINITE, &attitude.roll, error))
        return false;
    *rotation = rz_rotation_from_attitude(attitude);
    return true;
}

static bool read_euler(const rz_value *value, rz_mat4 *rotation, rz_error *error)
{
    rz_vec3 angles = {0};
    int order = RZ_ORDER_ZYX;
    if (!rz_require(value, "euler", "a rotation with `order`", error) ||
        !rz_read_vec3(rz_get(value, "euler"), &angles, error) ||
        !rz_read_choice(rz_get(value, "order"), rz_order_names, &order, error))
        return false;
    *rotation = rz_rotation_from_euler(angles, order);
    return true;
}

typedef bool rotation_reader(const rz_value *value, rz_mat4 *rotation, rz_error *error);

/* The form that one of `rotate`'s keys belongs to. */
static rotation_reader *form_of(const char *key)
{
    if (strcmp(key, "axis") == 0 || strcmp(key, "angle") == 0)
        return read_axis_angle;
    if (strcmp(key, "euler") == 0 || strcmp(key, "order") == 0)
        return read_euler;
    return strcmp(key, "quaternion") == 0 ? read_quaternion : read_attitude;
}

bool rz_read_rotation(const rz_value *value, rz_mat4 *rotation, rz_error *error)
{
    if (!value)
        return true;
    if (!rz_expect_map(value, RZ_SECTION_ROTATE, error))
        return false;
    const char *first = value->count ? rz_key_at(value, 0)->text : "yaw";
    for (size_t i = 1; i < value->count; i++)
        if (form_of(rz_key_at(value, i)->text) != form_of(first))
            return rz_forbid_both(value, first, rz_key_at(value, i)->text, error);
    return form_of(first)(value, rotation, error);
}

static bool read_scale(const rz_value *value, rz_vec3 *scale, rz_error *error)
{
    if (!value || !rz_is_scalar(value))
        return rz_read_vec3(value, scale, error);
    bool ok = rz_read_number(value, RZ_FINITE, &scale->x, error);
    scale->y = scale->z = scale->x;
    return ok;
}

static bool read_affine(const rz_value *value, rz_mat4 *local, rz_trs *pieces, rz_error *error)
{
    if (!rz_read_matrix(value, local, error))
        return false;
    rz_vec4 last = rz_row(local, 3);
    if (last.x != 0 || last.y != 0 || last.z != 0 || last.w != 1)
        return rz_reject(error, value->items[3],
                         "an object's `matrix` is affine, so its last row is [0, 0, 0, 1]; the "
                         "translation goes in the last column");
    return !pieces ||
           rz_mat4_decompose(local, &pieces->translation, &pieces->rotation, &pieces->scale) ||
           rz_reject(error, value,
                     "this `matrix` shears or flattens, so `keys` cannot move it; put it on a "
                     "child or a parent");
}

bool rz_read_transform(const rz_value *map, rz_mat4 *local, rz_trs *pieces, rz_error *error)
{
    const rz_value *matrix = rz_get(map, "matrix");
    if (matrix)
        return rz_forbid_both(map, "matrix", "translate", error) &&
               rz_forbid_both(map, "matrix", "rotate", error) &&
               rz_forbid_both(map, "matrix", "scale", error) &&
               read_affine(matrix, local, pieces, error);
    rz_vec3 translation = {0, 0, 0}, scale = {1, 1, 1};
    rz_mat4 rotation = rz_mat4_identity();
    if (!rz_read_vec3(rz_get(map, "translate"), &translation, error) ||
        !rz_read_rotation(rz_get(map, "rotate"), &rotation, error) ||
        !read_scale(rz_get(map, "scale"), &scale, error))
        return false;
    *local = rz_mat4_placement(translation, &rotation, scale);
    if (pieces)
        *pieces = (rz_trs){translation, scale, rz_rotation_to_quat(&rotation)};
    return true;
}
