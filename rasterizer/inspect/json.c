#include "inspect/json.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "math/vector.h"

json_t *append_json(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) == 0)
        return array;
    json_decref(array);
    return NULL;
}

json_t *text_json(const char *text)
{
    json_t *string = text ? json_string(text) : json_null();
    char *repaired = string ? NULL : strdup(text ? text : "");
    if (repaired) {
        rz_make_printable(repaired);
        string = json_string(repaired);
        free(repaired);
    }
    return string;
}

json_t *texts_json(const char *const *texts, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        array = append_json(array, text_json(texts[i]));
    return array;
}

json_t *number_json(double number)
{
    return isfinite(number) ? json_real(number + 0.0) : json_null(); /* the sum makes -0 plain 0 */
}

json_t *numbers_json(const double *numbers, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        array = append_json(array, number_json(numbers[i]));
    return array;
}

json_t *vec3_json(rz_vec3 v)
{
    return numbers_json((double[]){v.x, v.y, v.z}, 3);
}

json_t *vec4_json(rz_vec4 v)
{
    return numbers_json((double[]){v.x, v.y, v.z, v.w}, 4);
}

json_t *vec4s_json(const rz_vec4 *points, size_t count)
{
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        list = append_json(list, vec4_json(points[i]));
    return list;
}

json_t *matrix_json(const rz_mat4 *m)
{
    json_t *rows = json_array();
    for (int row = 0; row < 4; row++)
        rows = append_json(rows, numbers_json(m->m[row], 4));
    return rows;
}

json_t *rect_json(rz_rect rect)
{
    return json_pack("[iiii]", rect.x, rect.y, rect.width, rect.height);
}

json_t *add_count_json(json_t *object, const char *key, uint64_t count)
{
    if (json_object_set_new(object, key, json_integer((json_int_t)count)) == 0)
        return object;
    json_decref(object);
    return NULL;
}

json_t *merge_json(json_t *object, json_t *more)
{
    bool merged = json_object_update(object, more) == 0;
    json_decref(more);
    if (merged)
        return object;
    json_decref(object);
    return NULL;
}
