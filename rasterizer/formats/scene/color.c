/* Every way to write a colour. */
#include <stdlib.h>
#include <string.h>

#include "base/suggest.h"
#include "formats/io/word.h"
#include "formats/scene/color_names.h"
#include "formats/scene/fields.h"
#include "scene/material/material.h"

#define NAME(name, rgb) #name,
#define RGBA(name, rgb) (uint32_t)(rgb) << 8 | 0xff,
static const char *const names[] = {RZ_CSS_COLORS(NAME) "transparent", NULL};
static const uint32_t named_colors[] = {RZ_CSS_COLORS(RGBA) 0};

static const char hex_digits[] = "0123456789abcdefABCDEF";

/* rgb, rgba, rrggbb or rrggbbaa, as 0xrrggbbaa. */
static bool parse_hex(const char *digits, uint32_t *packed)
{
    size_t count = strspn(digits, hex_digits);
    if (digits[count] || (count != 3 && count != 4 && count != 6 && count != 8))
        return false;
    char full[] = "ffffffff";
    for (size_t i = 0; i < (count < 6 ? 2 * count : count); i++)
        full[i] = digits[count < 6 ? i / 2 : i];
    *packed = strtoul(full, NULL, 16);
    return true;
}

static bool parse_name(const char *text, uint32_t *packed)
{
    for (size_t i = 0; names[i]; i++)
        if (rz_word_is(rz_word_of(text), names[i])) {
            *packed = named_colors[i];
            return true;
        }
    return false;
}

static bool lacks_only_a_hash(const char *text)
{
    uint32_t packed;
    return strlen(text) >= 6 && parse_hex(text, &packed);
}

static bool explain(const rz_value *value, rz_error *error)
{
    const char *text = value->text, *nearest = rz_nearest_word(names, text);
    if (value->kind == RZ_VALUE_WORD && !text[0])
        return rz_reject(error, value,
                         "`%.60s` is empty: # begins a comment in YAML, so put the colour in "
                         "quotes: \"#rrggbb\"",
                         value->key);
    if (lacks_only_a_hash(text))
        return rz_reject(error, value, "`%s` is not a colour; did you mean \"#%s\"?", text, text);
    if (nearest)
        return rz_reject(error, value, "`%.60s` is not a colour; did you mean `%s`?", text,
                         nearest);
    return rz_fail_expected(value, "a colour (\"#rrggbb\", a CSS name, [r, g, b] or a grey)",
                            error);
}

static bool read_channels(const rz_value *list, double rgba[4], rz_error *error)
{
    if (list->count != 4 && !rz_expect_items(list, 3, "or 4 numbers", error))
        return false;
    for (size_t i = 0; i < list->count; i++) {
        if (rz_read_number(list->items[i], RZ_FRACTION, &rgba[i], error))
            continue;
        double number;
        if (error && rz_value_number(list->items[i], &number) && number > 1)
            rz_error_set(error, RZ_ERROR_INPUT,
                         "%s; divide a byte by 255, and write a decimal point, not a comma",
                         error->message);
        return false;
    }
    return true;
}

static bool read_as_typed(const rz_value *value, double rgba[4], rz_error *error)
{
    uint32_t packed;
    if (value->kind == RZ_VALUE_LIST)
        return read_channels(value, rgba, error);
    if (rz_value_number(value, &rgba[0]) && !lacks_only_a_hash(value->text)) {
        rgba[1] = rgba[2] = rgba[0];
        return rz_read_number(value, RZ_FRACTION, &rgba[0], error);
    }
    if (value->text[0] == '#' ? !parse_hex(value->text + 1, &packed)
                              : !parse_name(value->text, &packed))
        return explain(value, error);
    for (int i = 0; i < 4; i++)
        rgba[i] = (packed >> (24 - 8 * i) & 0xff) / 255.0;
    return true;
}

bool rz_read_typed_color(const rz_value *value, rz_color *color, rz_error *error)
{
    double rgba[4] = {0, 0, 0, 1};
    if (!value || !read_as_typed(value, rgba, error))
        return !value;
    *color = (rz_color){rgba[0], rgba[1], rgba[2], rgba[3]};
    return true;
}

bool rz_read_color(const rz_value *value, bool srgb, float color[4], rz_error *error)
{
    rz_color typed;
    if (!value || !rz_read_typed_color(value, &typed, error))
        return !value;
    rz_store_color(typed, srgb, color, 4);
    return true;
}
