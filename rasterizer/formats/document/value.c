#include "formats/document/value.h"

#include <stdio.h>
#include <string.h>

#include "base/suggest.h"

bool rz_is_null(const rz_value *value)
{
    static const char *const spellings[] = {"", "~", "null", "Null", "NULL", NULL};
    return value->kind == RZ_VALUE_WORD && rz_find_word(spellings, value->text) >= 0;
}

const rz_value *rz_get(const rz_value *map, const char *key)
{
    if (!map || map->kind != RZ_VALUE_MAP)
        return NULL;
    for (size_t i = 0; i < map->count; i++) {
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
