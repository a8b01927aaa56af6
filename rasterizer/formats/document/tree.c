#include "formats/document/tree.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/table.h"

enum {
    FEW_KEYS = 16, /* up to here, comparing every key beats a table or a binary search */
    MAX_MERGED = 5000000,
};

bool rz_fail_nesting(rz_error *error, rz_place place)
{
    return rz_fail_at(error, place, RZ_ERROR_LIMIT,
                      "this is nested too deeply; the limit is objects %d deep", RZ_MAX_NESTING);
}

static bool push(rz_tree *tree, const rz_value *value)
{
    if (tree->item_count >= UINT32_MAX ||
        !rz_grow(&tree->items, &tree->item_capacity, tree->item_count + 1, sizeof(rz_value *)))
        return rz_fail_memory(tree->error);
    tree->items[tree->item_count++] = value;
    return true;
}

static const char *key_above(const rz_tree *tree)
{
    if (tree->depth == 0)
        return "value";
    const struct rz_open_value *parent = &tree->open[tree->depth - 1];
    bool after_key = parent->value->kind == RZ_VALUE_MAP && (tree->item_count - parent->first) % 2;
    return after_key ? tree->items[tree->item_count - 1]->text : parent->value->key;
}

/* The text follows the value in one allocation. */
static rz_value *add(rz_tree *tree, rz_value_kind kind, rz_place place, const char *text,
                     size_t length)
{
    rz_value *value = rz_arena_allocate(tree->arena, 1, sizeof *value + length + 1);
    if (!value) {
        (void)rz_fail_memory(tree->error);
        return NULL;
    }
    *value = (rz_value){.place = place, .key = key_above(tree), .kind = kind};
    value->text = memcpy(value + 1, text, length);
    return push(tree, value) ? value : NULL;
}

rz_value *rz_tree_scalar(rz_tree *tree, rz_value_kind kind, rz_place place, const char *text,
                         size_t length)
{
    if (memchr(text, '\0', length)) {
        (void)rz_fail_at(tree->error, place, RZ_ERROR_INPUT, "text cannot hold a zero character");
        return NULL;
    }
    return add(tree, kind, place, text, length);
}

const rz_value *rz_tree_begin(rz_tree *tree, rz_value_kind kind, rz_place place)
{
    if (tree->depth == RZ_MAX_TREE_DEPTH) {
        rz_fail_nesting(tree->error, place);
        return NULL;
    }
    rz_value *value = add(tree, kind, place, "", 0);
    if (value)
        tree->open[tree->depth++] = (struct rz_open_value){value, tree->item_count};
    return value;
}

bool rz_tree_alias(rz_tree *tree, const rz_value *value, rz_place place)
{
    if (!rz_is_scalar(value) && !value->items)
        return rz_fail_at(tree->error, place, RZ_ERROR_INPUT,
                          "this alias is inside what it names, so it would never end");
    return push(tree, value);
}

/* Finds the key of the pair at items[at] among the pairs from items[first] up to it. `seen` holds
 * the keys of those after the first few. */
static bool find_earlier(rz_tree *tree, rz_table *seen, size_t first, size_t at,
                         const rz_value **earlier)
{
    const char *key = tree->items[at]->text;
    size_t end = at < first + 2 * FEW_KEYS ? at : first + 2 * FEW_KEYS;
    *earlier = NULL;
    for (size_t i = first; i < end && !*earlier; i += 2)
        if (strcmp(tree->items[i]->text, key) == 0)
            *earlier = tree->items[i];
    if (*earlier || at < first + 2 * FEW_KEYS)
        return true;
    void **slot = rz_table_slot(seen, key, strlen(key));
    if (!slot)
        return rz_fail_memory(tree->error);
    *earlier = *slot;
    *slot = (void *)tree->items[at];
    return true;
}

static bool check_keys(rz_tree *tree, rz_table *seen, size_t first)
{
    for (size_t at = first; at < tree->item_count; at += 2) {
        const rz_value *key = tree->items[at], *earlier;
        if (!rz_is_scalar(key))
            return rz_reject(tree->error, key, "a key must be a word, not a list or a map");
        if (!find_earlier(tree, seen, first, at, &earlier))
            return false;
        if (earlier)
            return rz_reject(tree->error, key, "the key `%.60s` is repeated; line %u has it too",
                             key->text, earlier->place.line);
    }
    return true;
}

/* Takes the pair with the key `<<` out of the map, and returns its value. */
static const rz_value *take_merge(rz_tree *tree, size_t first)
{
    for (size_t at = first; at < tree->item_count; at += 2) {
        const rz_value **pair = &tree->items[at], *value = pair[1];
        if (pair[0]->kind == RZ_VALUE_WORD && strcmp(pair[0]->text, "<<") == 0) {
            tree->item_count -= 2;
            memmove(pair, pair + 2, (tree->item_count - at) * sizeof(rz_value *));
            return value;
        }
    }
    return NULL;
}

/* Adds the pairs whose keys the map does not have yet. */
static bool merge(rz_tree *tree, rz_table *seen, size_t first, const rz_value *from)
{
    if (from->kind != RZ_VALUE_MAP)
        return rz_reject(tree->error, from, "`<<` merges a map, or a list of maps");
    tree->merged += from->count + 1;
    if (tree->merged > MAX_MERGED)
        return rz_fail_at(tree->error, from->place, RZ_ERROR_LIMIT,
                          "`<<` copies too many keys; the limit is %d", MAX_MERGED);
    for (size_t i = 0; i < from->count; i++) {
        const rz_value *earlier;
        if (!push(tree, rz_key_at(from, i)) || !push(tree, rz_value_at(from, i)) ||
            !find_earlier(tree, seen, first, tree->item_count - 2, &earlier))
            return false;
        if (earlier)
            tree->item_count -= 2;
    }
    return true;
}

static bool settle_map(rz_tree *tree, size_t first)
{
    rz_table seen = {0};
    bool ok = check_keys(tree, &seen, first);
    const rz_value *from = take_merge(tree, first);
    if (from && from->kind == RZ_VALUE_LIST)
        for (size_t i = 0; ok && i < from->count; i++)
            ok = merge(tree, &seen, first, from->items[i]);
    else if (from)
        ok = ok && merge(tree, &seen, first, from);
    rz_table_release(&seen);
    return ok;
}

/* Pairs with the same key stay in the file's order. */
static int compare_pairs(const void *first, const void *second)
{
    const rz_value *a = *(const rz_value *const *)first, *b = *(const rz_value *const *)second;
    int order = strcmp(a->text, b->text);
    if (order != 0)
        return order;
    if (a->place.line != b->place.line)
        return a->place.line < b->place.line ? -1 : 1;
    return (a->place.column > b->place.column) - (a->place.column < b->place.column);
}

bool rz_tree_end(rz_tree *tree)
{
    struct rz_open_value ended = tree->open[--tree->depth];
    bool is_map = ended.value->kind == RZ_VALUE_MAP;
    if (is_map && !tree->is_generated && !settle_map(tree, ended.first))
        return false;
    size_t count = tree->item_count - ended.first;
    tree->item_count = ended.first;
    ended.value->count = is_map ? count / 2 : count;
    ended.value->items =
        rz_arena_copy(tree->arena, tree->items + ended.first, count, sizeof(rz_value *));
    if (!ended.value->items)
        return rz_fail_memory(tree->error);
    ended.value->is_sorted = is_map && tree->is_generated && ended.value->count > FEW_KEYS;
    if (ended.value->is_sorted)
        qsort(ended.value->items, ended.value->count, 2 * sizeof(rz_value *), compare_pairs);
    return true;
}

const rz_value *rz_tree_finish(rz_tree *tree, bool succeeded)
{
    const rz_value *root = succeeded && tree->item_count ? tree->items[0] : NULL;
    free(tree->items);
    return root;
}
