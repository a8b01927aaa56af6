/* Edits such as "objects.arm.scale=2", made to the tree before it is read. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/suggest.h"
#include "formats/document/tree.h"
#include "formats/scene/keys.h"

typedef struct editor {
    rz_place place;
    const rz_value *value; /* NULL to remove the key */
    rz_arena *arena;
    rz_error *error;
} editor;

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

static bool edit(editor *e, const rz_value **value, const char *key, char *path, int depth);

static bool edit_map(editor *e, const rz_value **map, const char *key, char *rest, int depth)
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

/* The index one past the end adds an item. */
static bool find_item(editor *e, const rz_value *list, const char *step, size_t *index)
{
    if (step[strspn(step, "0123456789")] == '\0') {
        *index = strtoul(step, NULL, 10);
        return *index <= list->count || rz_fail_at(e->error, e->place, RZ_ERROR_INPUT,
                                                   "`%s` has no item %s: it has %u, counted from 0",
                                                   list->key, step, list->count);
    }
    for (*index = 0; *index < list->count; ++*index) {
        const rz_value *name = rz_get(list->items[*index], "name");
        if (name && strcmp(name->text, step) == 0)
            return true;
    }
    return rz_fail_at(e->error, e->place, RZ_ERROR_INPUT, "`%s` has no item with the name `%s`",
                      list->key, step);
}

static bool edit_list(editor *e, const rz_value **list, const char *step, char *rest, int depth)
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

/* Replaces *value, which may be NULL and is under `key`, with a copy changed at `path`. */
static bool edit(editor *e, const rz_value **value, const char *key, char *path, int depth)
{
    path += strspn(path, ".[]");
    if (*path == '\0') {
        if (e->value)
            name_after(e->value, key, e->value->key);
        *value = e->value;
        return true;
    }
    if (depth > RZ_MAX_TREE_DEPTH)
        return rz_fail_nesting(e->error, e->place);
    char *rest = path + strcspn(path, ".[]");
    if (*rest)
        *rest++ = '\0';
    if (!*value || rz_is_null(*value))
        *value = new_value(e, strcmp(path, "0") == 0 ? RZ_VALUE_LIST : RZ_VALUE_MAP, key, "");
    if (!*value)
        return false;
    if (rz_is_scalar(*value))
        return rz_fail_at(e->error, e->place, RZ_ERROR_INPUT,
                          "`%s` is `%.60s`, so it has no `%s`; set the whole of it", key,
                          (*value)->text, path);
    return (*value)->kind == RZ_VALUE_MAP ? edit_map(e, value, path, rest, depth)
                                          : edit_list(e, value, path, rest, depth);
}

static bool parse_value(editor *e, const char *text)
{
    /* A value that begins with # is a colour whose quotes the shell removed, not a YAML comment. */
    rz_document document = {e->place.source, text, .size = strlen(text)};
    e->value = text[0] == '#' ? new_value(e, RZ_VALUE_STRING, "value", text)
                              : rz_parse_yaml(&document, e->arena, e->error);
    if (!e->value)
        return false;
    if (rz_is_null(e->value))
        e->value = NULL;
    return true;
}

const rz_value *rz_override(const rz_value *root, const char *edit_text, rz_arena *arena,
                            rz_error *error)
{
    editor e = {.arena = arena, .error = error};
    size_t room = strlen(edit_text) + sizeof "--set ";
    char *source = allocate(&e, room, 1), *path = allocate(&e, room, 1);
    if (!source || !path)
        return NULL;
    snprintf(source, room, "--set %s", edit_text);
    e.place.source = source;

    size_t length = strcspn(edit_text, "=");
    if (strspn(edit_text, ".[]") >= length || !edit_text[length] || !edit_text[length + 1]) {
        (void)rz_fail_at(error, e.place, RZ_ERROR_INPUT,
                         "write KEY=VALUE, such as camera.eye=[1,2,3]");
        return NULL;
    }
    memcpy(path, edit_text, length);
    return parse_value(&e, edit_text + length + 1) && edit(&e, &root, "scene", path, 0) ? root
                                                                                        : NULL;
}
