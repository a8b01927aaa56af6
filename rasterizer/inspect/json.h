/* Building JSON values. Each function returns NULL if memory runs out, and one that takes a value
 * takes it over, NULL included, as json_pack's "o" does. So only the last result needs a check. */
#ifndef RZ_INSPECT_JSON_H
#define RZ_INSPECT_JSON_H

#include <jansson.h>

#include <rasterizer/math.h>

/* Null for NULL. Bytes that are not UTF-8 become '?'. */
json_t *text_json(const char *text);
json_t *texts_json(const char *const *texts, size_t count);

/* Null for infinity and NaN, which JSON lacks. */
json_t *number_json(double number);
json_t *numbers_json(const double *numbers, size_t count);
json_t *vec3_json(rz_vec3 v);
json_t *vec4_json(rz_vec4 v);
json_t *matrix_json(const rz_mat4 *m); /* four rows */
json_t *rect_json(rz_rect rect);

/* Returns the array. */
json_t *append_json(json_t *array, json_t *item);

#endif
