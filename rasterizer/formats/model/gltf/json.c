/* Typed and checked access to a glTF file's JSON. */
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "formats/model/gltf/gltf.h"

void rz_gltf_error(rz_gltf_item item, const char *format, ...)
{
    if (item.gltf->failed)
        return;
    item.gltf->failed = true;
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    rz_error *error = item.gltf->reader->error;
    if (item.list)
        rz_error_set(error, RZ_ERROR_INPUT, "%s: %s[%zu]: %s", item.gltf->path, item.list,
                     item.index, cause);
    else
        rz_error_set(error, RZ_ERROR_INPUT, "%s: %s", item.gltf->path, cause);
}

void rz_gltf_note(rz_gltf *gltf, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (!gltf->failed)
        rz_gltf_check(gltf, rz_reader_note(gltf->reader, gltf->path, "%s", text));
}

typedef enum json_type {
    JSON_NULL,
    JSON_BOOLEAN,
    JSON_NUMBER,
    JSON_STRING,
    JSON_ARRAY,
    JSON_OBJECT,
} json_type;

/* An absent value counts as null. */
static json_type type_of(const rz_value *value)
{
    if (!value)
        return JSON_NULL;
    if (!rz_is_scalar(value))
        return value->kind == RZ_VALUE_MAP ? JSON_OBJECT : JSON_ARRAY;
    if (value->kind == RZ_VALUE_STRING)
        return JSON_STRING;
    if (!isnan(value->number))
        return JSON_NUMBER;
    return value->text[0] == 'n' ? JSON_NULL : JSON_BOOLEAN;
}

size_t rz_json_length(const rz_value *array)
{
    return type_of(array) == JSON_ARRAY ? array->count : 0;
}

const rz_value *rz_json_element(const rz_value *array, size_t index)
{
    return index < rz_json_length(array) ? array->items[index] : NULL;
}

const char *rz_json_string(const rz_value *string)
{
    return type_of(string) == JSON_STRING ? string->text : NULL;
}

static rz_gltf_item within(rz_gltf_item item, const rz_value *json)
{
    item.json = json;
    return item;
}

/* Some exporters write null for what they leave out. */
static const rz_value *get(rz_gltf_item item, const char *key)
{
    const rz_value *value = item.gltf->failed ? NULL : rz_get(item.json, key);
    return type_of(value) == JSON_NULL ? NULL : value;
}

static const rz_value *get_typed(rz_gltf_item item, const char *key, json_type type,
                                 const char *what)
{
    const rz_value *value = get(item, key);
    if (!value || type_of(value) == type)
        return value;
    rz_gltf_error(item, "\"%s\" must be %s", key, what);
    return NULL;
}

rz_gltf_item rz_gltf_top(rz_gltf *gltf)
{
    return (rz_gltf_item){gltf, gltf->root, NULL, 0};
}

rz_gltf_item rz_gltf_at(rz_gltf *gltf, const char *list, size_t index)
{
    return rz_gltf_element((rz_gltf_item){gltf, gltf->root, list, index}, list, index);
}

rz_gltf_item rz_gltf_member(rz_gltf_item item, const char *key)
{
    return within(item, get_typed(item, key, JSON_OBJECT, "an object"));
}

rz_gltf_item rz_gltf_extension(rz_gltf_item item, const char *name)
{
    return rz_gltf_member(rz_gltf_member(item, "extensions"), name);
}

size_t rz_gltf_length(rz_gltf_item item, const char *key)
{
    return rz_json_length(get_typed(item, key, JSON_ARRAY, "an array"));
}

rz_gltf_item rz_gltf_element(rz_gltf_item item, const char *key, size_t index)
{
    const rz_value *element = rz_json_element(get(item, key), index);
    if (type_of(element) == JSON_OBJECT)
        return within(item, element);
    rz_gltf_error(item, "\"%s\" has no object at index %zu", key, index);
    return within(item, NULL);
}

/* The value decides, not the spelling: 1e2 and 100.0 are whole numbers too. */
static size_t whole_number(rz_gltf_item item, const char *key, const rz_value *value)
{
    double number = type_of(value) == JSON_NUMBER ? value->number : -1;
    if (number >= 0 && number < 0x1p48 && number == (double)(size_t)number)
        return (size_t)number;
    rz_gltf_error(item, "\"%s\" must be a whole number that is not negative or huge", key);
    return 0;
}

static rz_gltf_item resolve(rz_gltf_item item, const char *key, const rz_value *value,
                            const char *list)
{
    if (!value)
        return within(item, NULL);
    size_t index = whole_number(item, key, value);
    size_t count = rz_gltf_length(rz_gltf_top(item.gltf), list);
    if (index < count)
        return rz_gltf_at(item.gltf, list, index);
    rz_gltf_error(item, "\"%s\" names %s[%zu], but there are only %zu", key, list, index, count);
    return within(item, NULL);
}

rz_gltf_item rz_gltf_follow(rz_gltf_item item, const char *key, const char *list)
{
    return resolve(item, key, get(item, key), list);
}

rz_gltf_item rz_gltf_follow_element(rz_gltf_item item, const char *key, size_t index,
                                    const char *list)
{
    return resolve(item, key, rz_json_element(get(item, key), index), list);
}

bool rz_gltf_has(rz_gltf_item item, const char *key)
{
    return get(item, key) != NULL;
}

bool rz_gltf_require(rz_gltf_item item, const char *key)
{
    return rz_gltf_has(item, key) || rz_gltf_fail(item, "\"%s\" is missing", key);
}

bool rz_gltf_flag(rz_gltf_item item, const char *key)
{
    const rz_value *value = get_typed(item, key, JSON_BOOLEAN, "true or false");
    return value && value->text[0] == 't';
}

size_t rz_gltf_size(rz_gltf_item item, const char *key, size_t fallback)
{
    const rz_value *value = get(item, key);
    return value ? whole_number(item, key, value) : fallback;
}

double rz_gltf_number(rz_gltf_item item, const char *key, double fallback)
{
    const rz_value *value = get_typed(item, key, JSON_NUMBER, "a finite number");
    return value ? value->number : fallback;
}

const char *rz_gltf_string(rz_gltf_item item, const char *key, const char *fallback)
{
    const rz_value *value = get_typed(item, key, JSON_STRING, "a string");
    return value ? value->text : fallback;
}

bool rz_gltf_numbers(rz_gltf_item item, const char *key, double *values, size_t count)
{
    const rz_value *array = get(item, key);
    if (!array)
        return false;
    bool sound = type_of(array) == JSON_ARRAY && array->count == count;
    for (size_t i = 0; sound && i < count; i++)
        sound = type_of(array->items[i]) == JSON_NUMBER;
    if (!sound)
        return rz_gltf_fail(item, "\"%s\" must be an array of %zu finite numbers", key, count);
    for (size_t i = 0; i < count; i++)
        values[i] = array->items[i]->number;
    return true;
}

int rz_gltf_choice(rz_gltf_item item, const char *key, const char *const *choices)
{
    const char *text = rz_gltf_string(item, key, choices[0]);
    for (int i = 0; choices[i]; i++)
        if (strcmp(text, choices[i]) == 0)
            return i;
    rz_gltf_error(item, "\"%s\" is \"%.60s\", but must be a word such as \"%s\"", key, text,
                  choices[0]);
    return 0;
}

const char *rz_gltf_name(rz_gltf_item item)
{
    const char *name = rz_json_string(get(item, "name"));
    char *copy = name && *name ? rz_gltf_allocate(item, strlen(name) + 1, 1) : NULL;
    return copy ? memcpy(copy, name, strlen(name) + 1) : NULL;
}
