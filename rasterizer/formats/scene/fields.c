/* Numbers, words, and short lists of them. */
#include "formats/scene/fields.h"

#include <stdio.h>

#include "base/suggest.h"
#include "formats/io/number.h"

bool rz_value_number(const rz_value *value, double *number)
{
    static const char *const infinities[] = {".inf", ".Inf", ".INF", "inf", "Infinity", NULL};
    static const char *const nans[] = {".nan", ".NaN", ".NAN", "nan", "NaN", NULL};
    if (value->kind != RZ_VALUE_WORD)
        return false;
    const char *text = value->text, *end = rz_parse_number(text, number);
    if (end)
        return *end == '\0';
    bool infinite = rz_find_word(infinities, text + (*text == '-' || *text == '+')) >= 0;
    *number = !infinite ? NAN : *text == '-' ? -INFINITY : INFINITY;
    return infinite || rz_find_word(nans, text) >= 0;
}

static bool fail_range(const rz_value *value, rz_range range, double number, rz_error *error)
{
    char wanted[100];
    if (isnan(number))
        return rz_reject(error, value, "`%.60s` needs a number, not NaN", value->key);
    if (range.high < RZ_LARGEST)
        snprintf(wanted, sizeof wanted,
                 range.open ? "a number above %.0f and below %.0f" : "a number from %.0f to %.0f",
                 range.low, range.high);
    else if (fabs(number) >= RZ_LARGEST)
        snprintf(wanted, sizeof wanted, "a finite number, within 1e30 of zero");
    else
        snprintf(wanted, sizeof wanted, range.open ? "a number above %.0f" : "%.0f or more",
                 range.low);
    return rz_fail_expected(value, wanted, error);
}

bool rz_read_number(const rz_value *value, rz_range range, double *number, rz_error *error)
{
    double x;
    if (!value)
        return true;
    if (!rz_value_number(value, &x))
        return rz_fail_expected(value, "a number", error);
    if (!rz_in_range(x, range))
        return fail_range(value, range, x, error);
    *number = x;
    return true;
}

bool rz_read_integer(const rz_value *value, int low, int high, int *number, rz_error *error)
{
    double x = 0;
    if (!value)
        return true;
    if (rz_value_number(value, &x) && x >= low && x <= high && x == floor(x)) {
        *number = (int)x;
        return true;
    }
    char wanted[100];
    snprintf(wanted, sizeof wanted, "a whole number from %d to %d", low, high);
    return rz_fail_expected(value, wanted, error);
}

bool rz_read_numbers(const rz_value *value, size_t count, double *numbers, rz_error *error)
{
    if (!rz_expect_items(value, count, "numbers", error))
        return false;
    for (size_t i = 0; value && i < count; i++)
        if (!rz_read_number(value->items[i], RZ_FINITE, &numbers[i], error))
            return false;
    return true;
}

bool rz_read_vec3(const rz_value *value, rz_vec3 *vector, rz_error *error)
{
    double xyz[3] = {vector->x, vector->y, vector->z};
    bool ok = rz_read_numbers(value, 3, xyz, error);
    *vector = (rz_vec3){xyz[0], xyz[1], xyz[2]};
    return ok;
}

bool rz_read_direction(const rz_value *value, rz_vec3 *vector, rz_error *error)
{
    return rz_read_vec3(value, vector, error) &&
           (!value || vector->x != 0 || vector->y != 0 || vector->z != 0 ||
            rz_reject(error, value, "`%.60s` is a direction, so it cannot be zero", value->key));
}

bool rz_read_matrix(const rz_value *value, rz_mat4 *matrix, rz_error *error)
{
    if (!rz_expect_items(value, 4, "rows of 4 numbers", error))
        return false;
    for (int row = 0; value && row < 4; row++)
        if (!rz_read_numbers(value->items[row], 4, matrix->m[row], error))
            return false;
    return true;
}

bool rz_read_rect(const rz_value *value, rz_rect *rect, rz_error *error)
{
    return !value || (rz_expect_items(value, 4, "numbers (x, y, width and height)", error) &&
                      rz_read_integer(value->items[0], 0, RZ_MAX_SIDE - 1, &rect->x, error) &&
                      rz_read_integer(value->items[1], 0, RZ_MAX_SIDE - 1, &rect->y, error) &&
                      rz_read_integer(value->items[2], 1, RZ_MAX_SIDE, &rect->width, error) &&
                      rz_read_integer(value->items[3], 1, RZ_MAX_SIDE, &rect->height, error));
}

bool rz_read_bool(const rz_value *value, bool *truth, rz_error *error)
{
    /* Each false before its true; the last four are YAML 1.1's. */
    static const char *const words[] = {"false", "true", "False", "True", "FALSE", "TRUE",
                                        "no",    "yes",  "off",   "on",   NULL};
    if (!value)
        return true;
    int index = value->kind == RZ_VALUE_WORD ? rz_find_word(words, value->text) : -1;
    if (index < 0)
        return rz_fail_expected(value, "true or false, without quotes", error);
    *truth = index % 2;
    return true;
}

bool rz_read_choice(const rz_value *value, const char *const *names, int *index, rz_error *error)
{
    int found = value ? rz_find_word(names, value->text) : -1;
    if (found >= 0)
        *index = found;
    if (!value || found >= 0)
        return true;
    char choices[200];
    rz_list_words(names, choices, sizeof choices);
    const char *nearest = rz_nearest_word(names, value->text);
    if (nearest)
        return rz_reject(error, value, "`%.60s` needs %s, not `%.60s`; did you mean `%s`?",
                         value->key, choices, value->text, nearest);
    return rz_fail_expected(value, choices, error);
}

bool rz_read_text(const rz_value *value, const char **text, rz_error *error)
{
    if (!value)
        return true;
    if (!rz_is_scalar(value) || rz_is_null(value))
        return rz_fail_expected(value, "a name", error);
    *text = value->text;
    return true;
}
