#include "formats/document/value.h"

#include <stdio.h>
#include <string.h>

#include "base/suggest.h"

bool rz_is_null(const rz_value *value)
{
    static const char *const spellings[] = {"", "~", "null", "Null", "NULL", NULL};
    return value->kind == RZ_VALUE_WORD && rz_find_word(spellings, value->text) >= 0;
}

/* The number of pairs in a sorted map whose keys do not come after `key`. */
static size_t upper_bound(const rz_value *map, const char *key)
{
    size_t low = 0, high = map->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (strcmp(rz_key_at(map, middle)->text, key) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const rz_value *rz_get(const rz_value *map, const char *key)
{
    if (!map || map->kind != RZ_VALUE_MAP)
        return NULL;
    size_t end = map->is_sorted ? upper_bound(map, key) : map->count;
    size_t first = map->is_sorted && end > 0 ? end - 1 : 0;
    for (size_t i = end; i-- > first;) {
        const char *text = rz_key_at(map, i)->text;
        if (text[0] == key[0] && strcmp(text, key) == 0)
            return rz_value_at(map, i);
    }
    return NULL;
}

const char *rz_place_text(rz_place place, char *text, size_t room)
{
    if (place.line)
        snprintf(text, room, "%s:%u:%u", place.source, place.line, place.column);
    else
        snprintf(text, room, "%s", place.source);
    return text;
}

void rz_error_locate(rz_error *error, rz_place place)
{
    char text[sizeof error->message / 2];
    rz_error_prefix(error, "%s: ", rz_place_text(place, text, sizeof text));
}
