/* Building JSON values. Each function returns NULL if memory runs out, and one that is given a
 * value takes ownership of it and accepts NULL, as json_pack's "o" does. So only the last result
 * needs a check. */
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
json_t *vec4s_json(const rz_vec4 *points, size_t count);
json_t *matrix_json(const rz_mat4 *m); /* four rows */
json_t *rect_json(rz_rect rect);

/* Returns the array. */
json_t *append_json(json_t *array, json_t *item);

/* Returns the object. */
json_t *add_count_json(json_t *object, const char *key, uint64_t count);

/* Moves the members of `more` into `object`, and returns that. */
json_t *merge_json(json_t *object, json_t *more);

#endif
