#include "formats/scene/override.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/suggest.h"
#include "formats/document/tree.h"
#include "formats/scene/keys.h"

typedef const rz_override editor;
typedef const char *const *path;

static void *allocate(editor *e, size_t count, size_t size)
{
    void *memory = rz_arena_allocate(e->arena, count, size);
    if (!memory)
        (void)rz_fail_memory(e->error);
    return memory;
}

static rz_value *new_value(editor *e, rz_value_kind kind, const char *key, const char *text)
{
    rz_value *value = allocate(e, 1, sizeof *value);
    if (value)
        *value = (rz_value){.place = e->place, .key = key, .kind = kind, .text = text};
    return value;
}

/* Like `old`, but with no items yet and room for `room` of them. */
static rz_value *emptied_copy(editor *e, const rz_value *old, size_t room)
{
    rz_value *copy = allocate(e, 1, sizeof *copy);
    if (!copy)
        return NULL;
    *copy = *old;
    copy->count = 0;
    copy->items = allocate(e, room, sizeof(rz_value *));
    return copy->items ? copy : NULL;
}

/* Whether setting one key must drop the other, since a map can have only one of them. */
static bool displaces(const char *key, const char *other)
{
    for (const char *const *const *group = rz_rival_keys; *group; group++)
        if (rz_find_word(*group, key) >= 0 && rz_find_word(*group, other) >= 0)
            return true;
    return strcmp(key, other) == 0;
}

static void add_pair(rz_value *map, const rz_value *key, const rz_value *value)
{
    map->items[2 * (size_t)map->count] = key;
    map->items[2 * (size_t)map->count++ + 1] = value;
}

static bool edit(editor *e, const rz_value **value, const char *key, path steps, int depth);

static bool edit_map(editor *e, const rz_value **map, const char *key, path rest, int depth)
{
    const rz_value *old = *map, *child = rz_get(old, key);
    rz_value *copy = emptied_copy(e, old, 2 * (size_t)old->count + 2);
    const rz_value *name = new_value(e, RZ_VALUE_WORD, old->key, key);
    if (!copy || !name || !edit(e, &child, key, rest, depth + 1))
        return false;
    bool any_names = strcmp(old->key, "materials") == 0;
    for (size_t i = 0; i < old->count; i++) {
        const char *other = rz_key_at(old, i)->text;
        if (child && !any_names ? !displaces(key, other) : strcmp(key, other) != 0)
            add_pair(copy, rz_key_at(old, i), rz_value_at(old, i));
    }
    if (child)
        add_pair(copy, name, child);
    *map = copy;
    return true;
}

bool rz_step_is_index(const char *step, size_t *index)
{
    *index = strtoul(step, NULL, 10);
    return step[strspn(step, "0123456789")] == '\0';
}

/* The index one past the end adds an item. */
static bool find_item(editor *e, const rz_value *list, const char *step, size_t *index)
{
    if (rz_step_is_index(step, index))
        return *index <= list->count || rz_fail_at(e->error, e->place, RZ_ERROR_INPUT,
                                                   "`%s` has no item %s: it has %u, counted from 0",
                                                   list->key, step, list->count);
    for (*index = 0; *index < list->count; ++*index) {
        const rz_value *name = rz_get(list->items[*index], "name");
        if (name && strcmp(name->text, step) == 0)
            return true;
    }
    return rz_fail_at(e->error, e->place, RZ_ERROR_INPUT, "`%s` has no item with the name `%s`",
                      list->key, step);
}

static bool edit_list(editor *e, const rz_value **list, const char *step, path rest, int depth)
{
    const rz_value *old = *list;
    size_t index;
    if (!find_item(e, old, step, &index))
        return false;
    const rz_value *child = index < old->count ? old->items[index] : NULL;
    rz_value *copy = emptied_copy(e, old, (size_t)old->count + 1);
    if (!copy || !edit(e, &child, old->key, rest, depth + 1))
        return false;
    for (size_t i = 0; i <= old->count; i++) {
        const rz_value *item = i == index ? child : i < old->count ? old->items[i] : NULL;
        if (item)
            copy->items[copy->count++] = item;
    }
    *list = copy;
    return true;
}

/* Gives the new value, and the items of its lists, the key that messages name them by. */
static void name_after(const rz_value *value, const char *key, const char *placeholder)
{
    if (value->key != placeholder)
        return;
    ((rz_value *)value)->key = key;
    for (size_t i = 0; value->kind == RZ_VALUE_LIST && i < value->count; i++)
        name_after(value->items[i], key, placeholder);
}

/* Replaces *value, which may be NULL and is under `key`, with a copy changed at `steps`. */
static bool edit(editor *e, const rz_value **value, const char *key, path steps, int depth)
{
    const char *step = steps[0];
    if (!step) {
        if (e->value)
            name_after(e->value, key, e->value->key);
        *value = e->value;
        return true;
    }
    if (depth > RZ_MAX_TREE_DEPTH)
        return rz_fail_nesting(e->error, e->place);
    if (!*value || rz_is_null(*value))
        *value = new_value(e, strcmp(step, "0") == 0 ? RZ_VALUE_LIST : RZ_VALUE_MAP, key, "");
    if (!*value)
        return false;
    if ((*value)->kind == RZ_VALUE_MAP)
        return edit_map(e, value, step, steps + 1, depth);
    if ((*value)->kind == RZ_VALUE_LIST)
        return edit_list(e, value, step, steps + 1, depth);
    if ((*value)->kind == RZ_VALUE_ARRAY)
        return rz_fail_at(e->error, e->place, RZ_ERROR_INPUT,
                          "`%s` is an array; set the whole of it", key);
    return rz_fail_at(e->error, e->place, RZ_ERROR_INPUT,
                      "`%s` is `%.60s`, so it has no `%s`; set the whole of it", key,
                      (*value)->text, step);
}

const rz_value *rz_apply_override(const rz_override *override, const rz_value *root, path steps)
{
    return edit(override, &root, "scene", steps, 0) ? root : NULL;
}

static bool parse_key(rz_override *e, const char *key, size_t length)
{
    char *text = allocate(e, length + 1, 1), *rest = NULL;
    const char **steps = allocate(e, length / 2 + 2, sizeof *steps);
    if (!text || !steps)
        return false;
    memcpy(text, key, length);
    e->steps = steps;
    while ((*steps++ = strtok_r(text, ".[]", &rest)))
        text = NULL;
    return true;
}

static bool parse_value(rz_override *e, const char *text, rz_arrays arrays)
{
    /* A value that begins with # is a colour whose quotes the shell removed, not a YAML comment. */
    rz_document document = {e->place.source, text, .size = strlen(text), .arrays = arrays};
    char *color = text[0] == '#' ? allocate(e, document.size + 1, 1) : NULL;
    if (text[0] != '#')
        e->value = rz_parse_yaml(&document, e->arena, e->error);
    else if (color)
        e->value = new_value(e, RZ_VALUE_STRING, "value", memcpy(color, text, document.size));
    if (!e->value)
        return false;
    if (rz_is_null(e->value))
        e->value = NULL;
    return true;
}

static bool name_source(rz_override *e, const char *prefix, const char *text)
{
    size_t room = strlen(prefix) + strlen(text) + 1;
    char *source = allocate(e, room, 1);
    if (source)
        snprintf(source, room, "%s%s", prefix, text);
    e->place.source = source;
    return source != NULL;
}

bool rz_parse_override(rz_override *override, const char *text, rz_arrays arrays)
{
    size_t length = strcspn(text, "=");
    if (!name_source(override, "--set ", text) || !parse_key(override, text, length))
        return false;
    if (!override->steps[0] || !text[length] || !text[length + 1])
        return rz_fail_at(override->error, override->place, RZ_ERROR_INPUT,
                          "write KEY=VALUE, such as camera.eye=[1,2,3]");
    return parse_value(override, text + length + 1, arrays);
}

bool rz_parse_key_and_value(rz_override *override, const char *key, const char *value,
                            rz_arrays arrays)
{
    if (!name_source(override, "", key) || !parse_key(override, key, strlen(key)))
        return false;
    if (!override->steps[0] || !value[0])
        return rz_fail(override->error, RZ_ERROR_INPUT,
                       "an edit needs a key and a value, such as camera.eye and [1, 2, 3]");
    return parse_value(override, value, arrays);
}
