/* The tree of values that YAML and JSON are both read into. An alias is a second pointer to the
 * same value, so nothing is expanded, and there are no cycles. */
#ifndef RZ_FORMATS_DOCUMENT_VALUE_H
#define RZ_FORMATS_DOCUMENT_VALUE_H

#include <rasterizer/scene.h>

#include "base/arena.h"
#include "base/error.h"

typedef enum rz_value_kind {
    RZ_VALUE_WORD, /* without quotes: a number, true, false, null, or else text */
    RZ_VALUE_STRING,
    RZ_VALUE_LIST,
    RZ_VALUE_MAP,
    RZ_VALUE_ARRAY, /* a caller's numbers; it has no items, and only a few keys take one */
} rz_value_kind;

typedef struct rz_place {
    const char *source;    /* a file's path, or an override */
    uint32_t line, column; /* from 1; both 0 outside a file */
} rz_place;

typedef struct rz_value {
    rz_place place;
    const char *key; /* the nearest one above it, for messages */
    rz_value_kind kind : 8;
    bool is_sorted;   /* a map whose pairs are in the order of their keys, not of the file */
    uint32_t count;   /* a list's items, or a map's pairs */
    const char *text; /* "" for a list or a map */
    union {
        const struct rz_value **items; /* in a map, each key and then its value */
        double number; /* only for a word of generated JSON; NaN for true, false and null */
        const rz_named_array *array;
    };
} rz_value;

_Static_assert(sizeof(rz_value) <= 48, "a large file has millions of values");

static inline bool rz_is_scalar(const rz_value *value)
{
    return value->kind == RZ_VALUE_WORD || value->kind == RZ_VALUE_STRING;
}

static inline const rz_value *rz_key_at(const rz_value *map, size_t index)
{
    return map->items[2 * index];
}

static inline const rz_value *rz_value_at(const rz_value *map, size_t index)
{
    return map->items[2 * index + 1];
}

/* Whether it is `null`, `~` or nothing at all. */
bool rz_is_null(const rz_value *value);

/* NULL if `map` is NULL, is no map, or lacks the key. Of repeated keys, the last counts. */
const rz_value *rz_get(const rz_value *map, const char *key);

/* "FILE:LINE:COLUMN". Returns `text`. */
const char *rz_place_text(rz_place place, char *text, size_t room);

/* Puts the place before the message that is already there. */
void rz_error_locate(rz_error *error, rz_place place);

#define rz_fail_at(error, place, status, ...) \
    (rz_error_set(error, status, __VA_ARGS__), rz_error_locate(error, place), rz_failure())
#define rz_reject(error, value, ...) rz_fail_at(error, (value)->place, RZ_ERROR_INPUT, __VA_ARGS__)

/* A YAML tag of the writer's own, such as !rad, which means nothing to us. */
typedef struct rz_ignored_tag {
    rz_place place;
    char name[64]; /* empty if there is none */
} rz_ignored_tag;

typedef struct rz_arrays {
    const rz_named_array *items;
    size_t count;
} rz_arrays;

/* A text to parse: UTF-8, followed by a zero byte. */
typedef struct rz_document {
    const char *source;
    const char *text;
    size_t size;
    bool is_file; /* otherwise its values have no line and column */
    /* For JSON that a program wrote, such as glTF's:
     * - Keys may repeat, and large maps are sorted, since they may be searched many times.
     * - Numbers are checked and converted once, into `number`. One that is not finite becomes a
     *   string, so that it is refused only where a number is needed.
     * - An escaped zero, or half of a surrogate pair, is read as U+FFFD. */
    bool is_generated;
    rz_ignored_tag *first_tag; /* if set, it starts zeroed and receives the first */
    rz_arrays arrays;          /* for YAML's aliases to name */
} rz_document;

/* The tree lives in the arena. NULL on failure. */
const rz_value *rz_parse_yaml(const rz_document *document, rz_arena *arena, rz_error *error);
const rz_value *rz_parse_json(const rz_document *document, rz_arena *arena, rz_error *error);

#endif
