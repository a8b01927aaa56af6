/* The shape of maps and lists, and the messages for values that are not what they should be. */
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/suggest.h"
#include "formats/io/number.h"
#include "formats/io/text.h"
#include "formats/scene/fields.h"

#define DECIMAL_COMMA "; write a decimal point, not a comma"
#define TIGHT_COLON "; put a space after the colon"

enum { KEY_LIST_ROOM = 900 }; /* for the longest list, which is a material's */

/* Whether the two were typed as "1,5". */
static bool split_at_comma(const rz_value *a, const rz_value *b)
{
    size_t length = strlen(a->text);
    return length > 0 && rz_is_digit(a->text[length - 1]) && rz_is_digit(b->text[0]) &&
           !strchr(a->text, '.') && !strchr(b->text, '.') && a->place.line == b->place.line &&
           a->place.column + length + 1 == b->place.column;
}

/* Word processors and web pages put these in place of quotes and minus signs. */
static bool has_typographic_mark(const char *text)
{
    static const char *const marks[] = {u8"\u2018", u8"\u201c", u8"\u2013", u8"\u2212"};
    for (size_t i = 0; i < RZ_COUNT(marks); i++)
        if (strstr(text, marks[i]))
            return true;
    return false;
}

static const char *likely_slip(const rz_value *value)
{
    double number;
    rz_value unquoted = *value;
    unquoted.kind = RZ_VALUE_WORD;
    if (value->kind == RZ_VALUE_STRING && rz_value_number(&unquoted, &number))
        return "; remove the quotes";
    if (has_typographic_mark(value->text))
        return "; type a plain \" or -, not a curly quote or a dash";
    const char *comma = strchr(value->text, ',');
    if (comma && comma > value->text && rz_is_digit(comma[-1]) && rz_is_digit(comma[1]) &&
        !strchr(comma + 1, ','))
        return DECIMAL_COMMA;
    if (comma || (rz_is_digit(value->text[0]) && strchr(value->text, ' ')))
        return "; a list is written in brackets, with commas: [1, 2, 3]";
    return "";
}

bool rz_fail_expected(const rz_value *value, const char *wanted, rz_error *error)
{
    if (!rz_is_scalar(value) || !value->text[0])
        return rz_reject(error, value, "`%.60s` needs %s, not %s", value->key, wanted,
                         value->kind == RZ_VALUE_MAP     ? "a map"
                         : value->kind == RZ_VALUE_LIST  ? "a list"
                         : value->kind == RZ_VALUE_ARRAY ? "an array"
                                                         : "nothing");
    return rz_reject(error, value, "`%.60s` needs %s, not `%.60s`%s", value->key, wanted,
                     value->text, likely_slip(value));
}

static const char *home_of(const char *key)
{
    rz_key_buffer buffer;
    for (rz_section_id section = 0; section < RZ_SECTIONS; section++)
        if (rz_find_word(rz_section_keys(section, &buffer), key) >= 0)
            return rz_section_title(section);
    return NULL;
}

static void advise(const rz_value *map, size_t index, const char *const *allowed, char *advice,
                   size_t room)
{
    const rz_value *key = rz_key_at(map, index);
    const char *nearest = rz_nearest_word(allowed, key->text), *home = home_of(key->text);
    char keys[KEY_LIST_ROOM];
    rz_list_words(allowed, keys, sizeof keys);
    if (index > 0 && split_at_comma(rz_value_at(map, index - 1), key))
        snprintf(advice, room, DECIMAL_COMMA);
    else if (strchr(key->text, ':'))
        snprintf(advice, room, TIGHT_COLON);
    else if (nearest && rz_word_is(rz_word_of(key->text), nearest))
        snprintf(advice, room, "; keys are in lower case: `%s`", nearest);
    else if (home)
        snprintf(advice, room, "; it belongs in %s, and here a key is %s", home, keys);
    else if (nearest)
        snprintf(advice, room, "; did you mean `%s`?", nearest);
    else
        snprintf(advice, room, "; here a key is %s", keys);
}

bool rz_expect_map(const rz_value *value, rz_section_id section, rz_error *error)
{
    if (!value || rz_is_null(value))
        return true;
    rz_key_buffer buffer;
    const char *title = rz_section_title(section), *const *allowed =
                                                       rz_section_keys(section, &buffer);
    char text[KEY_LIST_ROOM + 100];
    if (value->kind == RZ_VALUE_WORD && strchr(value->text, ':'))
        return rz_reject(error, value, "%s must be a map" TIGHT_COLON, title);
    if (value->kind != RZ_VALUE_MAP)
        return rz_reject(error, value, "%s must be a map, with keys such as %s", title,
                         rz_list_words(allowed, text, sizeof text));
    for (size_t i = 0; i < value->count; i++) {
        const rz_value *key = rz_key_at(value, i);
        if (rz_find_word(allowed, key->text) < 0) {
            advise(value, i, allowed, text, sizeof text);
            return rz_reject(error, key, "unknown key `%.60s` in %s%s", key->text, title, text);
        }
    }
    return true;
}

bool rz_expect_list(const rz_value *value, rz_error *error)
{
    return !value || value->kind == RZ_VALUE_LIST || rz_is_null(value) ||
           rz_fail_expected(value, "a list, in brackets or with a dash before each item", error);
}

bool rz_expect_items(const rz_value *value, size_t count, const char *what, rz_error *error)
{
    if (!value || (value->kind == RZ_VALUE_LIST && value->count == count))
        return true;
    char wanted[100];
    snprintf(wanted, sizeof wanted, "a list of %zu %s", count, what);
    if (value->kind != RZ_VALUE_LIST)
        return rz_fail_expected(value, wanted, error);
    if (value->count == 1 && strchr(value->items[0]->text, ' '))
        return rz_fail_expected(value->items[0], wanted, error);
    size_t splits = 0;
    for (size_t i = 1; i < value->count; i++)
        splits += split_at_comma(value->items[i - 1], value->items[i]);
    bool commas = value->count > count && splits > 0 && splits < value->count - 1;
    return rz_reject(error, value, "`%.60s` needs %s, not %u%s", value->key, wanted, value->count,
                     commas ? DECIMAL_COMMA : "");
}

bool rz_require(const rz_value *map, const char *key, const char *owner, rz_error *error)
{
    return !map || rz_get(map, key) || rz_reject(error, map, "%s needs `%s`", owner, key);
}

bool rz_forbid_both(const rz_value *map, const char *key, const char *other, rz_error *error)
{
    const rz_value *second = rz_get(map, key) ? rz_get(map, other) : NULL;
    return !second ||
           rz_reject(error, second, "`%s` cannot be used with `%s`; keep one of them", other, key);
}

bool rz_pick_key(const rz_value *map, const char *const *keys, int *index, rz_error *error)
{
    *index = -1;
    for (int i = 0; keys[i]; i++) {
        if (!rz_get(map, keys[i]))
            continue;
        if (*index >= 0)
            return rz_forbid_both(map, keys[*index], keys[i], error);
        *index = i;
    }
    return true;
}
