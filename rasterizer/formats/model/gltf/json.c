/* Typed and checked access to a glTF file's JSON. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "formats/model/gltf/gltf.h"

enum { GROWTH = 32 }; /* bytes that may be made from each one read */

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

void rz_gltf_earn(rz_gltf *gltf, size_t bytes_read)
{
    gltf->allowance += (uint64_t)GROWTH * bytes_read;
}

bool rz_gltf_spend(rz_gltf_item item, uint64_t count, size_t size)
{
    rz_gltf *gltf = item.gltf;
    if (gltf->failed)
        return false;
    if (size == 0 || count <= gltf->allowance / size) {
        gltf->allowance -= count * size;
        return true;
    }
    rz_gltf_error(item, "the model would pass the limit of 256 MB plus %d times its files' size",
                  GROWTH);
    gltf->reader->error->status = RZ_ERROR_LIMIT;
    return false;
}

void *rz_gltf_allocate(rz_gltf_item item, size_t count, size_t size)
{
    if (!rz_gltf_spend(item, count, size))
        return NULL;
    void *items = rz_reader_allocate(item.gltf->reader, count, size);
    rz_gltf_check(item.gltf, items != NULL);
    return items;
}

static rz_gltf_item within(rz_gltf_item item, json_t *json)
{
    item.json = json;
    return item;
}

/* Some exporters write null for what they leave out. */
static json_t *get(rz_gltf_item item, const char *key)
{
    json_t *value = item.gltf->failed ? NULL : json_object_get(item.json, key);
    return json_is_null(value) ? NULL : value;
}

static json_t *get_typed(rz_gltf_item item, const char *key, json_type type, const char *what)
{
    json_t *value = get(item, key);
    if (!value || json_typeof(value) == type)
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
    return json_array_size(get_typed(item, key, JSON_ARRAY, "an array"));
}

rz_gltf_item rz_gltf_element(rz_gltf_item item, const char *key, size_t index)
{
    json_t *element = json_array_get(get(item, key), index);
    if (json_is_object(element))
        return within(item, element);
    rz_gltf_error(item, "\"%s\" has no object at index %zu", key, index);
    return within(item, NULL);
}

/* Every number is parsed as a real, since 1e2 and 100.0 are whole numbers too. */
static size_t whole_number(rz_gltf_item item, const char *key, const json_t *value)
{
    double number = json_is_real(value) ? json_real_value(value) : -1;
    if (number >= 0 && number < 0x1p48 && number == (double)(size_t)number)
        return (size_t)number;
    rz_gltf_error(item, "\"%s\" must be a whole number that is not negative or huge", key);
    return 0;
}

static rz_gltf_item resolve(rz_gltf_item item, const char *key, const json_t *value,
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
    return resolve(item, key, json_array_get(get(item, key), index), list);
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
    return !json_is_false(get(item, key)) && get_typed(item, key, JSON_TRUE, "true or false");
}

size_t rz_gltf_size(rz_gltf_item item, const char *key, size_t fallback)
{
    const json_t *value = get(item, key);
    return value ? whole_number(item, key, value) : fallback;
}

double rz_gltf_number(rz_gltf_item item, const char *key, double fallback)
{
    const json_t *value = get_typed(item, key, JSON_REAL, "a finite number");
    return value ? json_real_value(value) : fallback;
}

const char *rz_gltf_string(rz_gltf_item item, const char *key, const char *fallback)
{
    const json_t *value = get_typed(item, key, JSON_STRING, "a string");
    return value ? json_string_value(value) : fallback;
}

bool rz_gltf_numbers(rz_gltf_item item, const char *key, double *values, size_t count)
{
    const json_t *array = get(item, key);
    if (!array)
        return false;
    bool sound = json_is_array(array) && json_array_size(array) == count;
    for (size_t i = 0; sound && i < count; i++)
        sound = json_is_real(json_array_get(array, i));
    if (!sound)
        return rz_gltf_fail(item, "\"%s\" must be an array of %zu finite numbers", key, count);
    for (size_t i = 0; i < count; i++)
        values[i] = json_real_value(json_array_get(array, i));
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
    const char *name = json_string_value(get(item, "name"));
    char *copy = name && *name ? rz_gltf_allocate(item, strlen(name) + 1, 1) : NULL;
    return copy ? memcpy(copy, name, strlen(name) + 1) : NULL;
}
