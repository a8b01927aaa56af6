#include "formats/document/array.h"

#include <string.h>

static bool measure(const rz_named_array *array, size_t *bytes, rz_error *error)
{
    static const size_t sizes[] = {
        [RZ_ELEMENT_U8] = 1,  [RZ_ELEMENT_U16] = 2, [RZ_ELEMENT_I32] = 4,
        [RZ_ELEMENT_I64] = 8, [RZ_ELEMENT_F32] = 4, [RZ_ELEMENT_F64] = 8};
    if ((unsigned)array->element > RZ_ELEMENT_F64)
        return rz_fail(error, RZ_ERROR_INPUT, "an array's element is %d, which is no rz_element",
                       (int)array->element);
    *bytes = sizes[array->element];
    for (int i = 0; i < 3; i++)
        if (array->shape[i] > INT32_MAX || __builtin_mul_overflow(*bytes, array->shape[i], bytes))
            return rz_fail(error, RZ_ERROR_LIMIT, "an array is too large");
    return array->data || *bytes == 0 || rz_fail(error, RZ_ERROR_INPUT, "an array's data is NULL");
}

const rz_named_array *rz_copy_array(const rz_named_array *array, rz_arena *arena, rz_error *error)
{
    size_t bytes;
    if (!measure(array, &bytes, error))
        return NULL;
    rz_named_array *copy = rz_arena_copy(arena, array, 1, sizeof *array);
    if (copy) {
        copy->name = NULL;
        copy->data = rz_arena_copy(arena, array->data, bytes, 1);
    }
    if (copy && copy->data)
        return copy;
    (void)rz_fail_memory(error);
    return NULL;
}
