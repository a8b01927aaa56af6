/* Reading values as numbers, words and maps, with an error that names the place and the cause.
 * Each function accepts a NULL value, for a key that was left out, and then changes nothing. */
#ifndef RZ_FORMATS_SCENE_FIELDS_H
#define RZ_FORMATS_SCENE_FIELDS_H

#include <math.h>

#include <rasterizer/math.h>

#include "formats/document/value.h"
#include "formats/scene/keys.h"
#include "scene/ranges.h"

/* Says what the value should have been, and the likely typing mistake. Returns false. */
bool rz_fail_expected(const rz_value *value, const char *wanted, rz_error *error);

/* A map with no key but the section's, or a list. A null counts as an empty one. */
bool rz_expect_map(const rz_value *value, rz_section_id section, rz_error *error);
bool rz_expect_list(const rz_value *value, rz_error *error);

/* A list of `count` items; `what` is like "numbers". */
bool rz_expect_items(const rz_value *value, size_t count, const char *what, rz_error *error);

bool rz_require(const rz_value *map, const char *key, const char *owner, rz_error *error);

/* Fails if the map has both keys. */
bool rz_forbid_both(const rz_value *map, const char *key, const char *other, rz_error *error);

/* Which one of the keys the map has, or -1. */
bool rz_pick_key(const rz_value *map, const char *const *keys, int *index, rz_error *error);

/* Whether the value is a number, without any error. */
bool rz_value_number(const rz_value *value, double *number);

bool rz_read_number(const rz_value *value, rz_range range, double *number, rz_error *error);
bool rz_read_integer(const rz_value *value, int low, int high, int *number, rz_error *error);
bool rz_read_numbers(const rz_value *value, size_t count, double *numbers, rz_error *error);
bool rz_read_vec3(const rz_value *value, rz_vec3 *vector, rz_error *error);
bool rz_read_direction(const rz_value *value, rz_vec3 *vector, rz_error *error); /* not zero */
bool rz_read_matrix(const rz_value *value, rz_mat4 *matrix, rz_error *error);
bool rz_read_rect(const rz_value *value, rz_rect *rect, rz_error *error);
bool rz_read_bool(const rz_value *value, bool *truth, rz_error *error);
bool rz_read_choice(const rz_value *value, const char *const *names, int *index, rz_error *error);

/* The text lives only as long as the tree. */
bool rz_read_text(const rz_value *value, const char **text, rz_error *error);

/* Any spelling of a colour. */
bool rz_read_typed_color(const rz_value *value, rz_color *color, rz_error *error);

/* The same as RGBA: in linear light if `srgb`, otherwise as typed. */
bool rz_read_color(const rz_value *value, bool srgb, float color[4], rz_error *error);

#endif
