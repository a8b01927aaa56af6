/* The simple types of 3MF's schema. */
#include <math.h>
#include <stdlib.h>

#include "formats/io/number.h"
#include "formats/model/3mf/3mf.h"

static bool fail_value(rz_3mf_parser *p, const char *name, const char *wanted)
{
    return rz_3mf_fail(p, "the %s of <%s> must be %s, not \"%.60s\"", name, p->element->name,
                       wanted, rz_xml_attribute(p->element, name));
}

static const char *skip_spaces(const char *text)
{
    while (*text == ' ')
        text++;
    return text;
}

/* Returns the start of the next word, or NULL if this one is no finite number. */
static const char *take_number(const char *text, double *value)
{
    const char *end = rz_parse_number(skip_spaces(text), value);
    return end && (*end == ' ' || !*end) && isfinite(*value) ? skip_spaces(end) : NULL;
}

const char *rz_3mf_require(rz_3mf_parser *p, const char *name)
{
    const char *text = rz_xml_attribute(p->element, name);
    if (!text)
        (void)rz_3mf_fail(p, "<%s> has no %s", p->element->name, name);
    return text;
}

bool rz_3mf_number(rz_3mf_parser *p, const char *name, double *value)
{
    const char *text = rz_3mf_require(p, name);
    if (!text)
        return false;
    text = take_number(text, value);
    return (text && !*text) || fail_value(p, name, "a number such as -1.5");
}

bool rz_3mf_index(rz_3mf_parser *p, const char *name, uint32_t *index)
{
    const char *text = rz_3mf_require(p, name);
    if (!text)
        return false;
    double value;
    text = take_number(text, &value);
    if (!text || *text || value < 0 || value > INT32_MAX || value != (uint32_t)value)
        return fail_value(p, name, "a whole number from 0 to 2147483647");
    *index = (uint32_t)value;
    return true;
}

bool rz_3mf_optional_index(rz_3mf_parser *p, const char *name, uint32_t *index)
{
    return !rz_xml_attribute(p->element, name) || rz_3mf_index(p, name, index);
}

bool rz_3mf_numbers(rz_3mf_parser *p, const char *name, double *values, size_t most, size_t *count)
{
    const char *text = rz_3mf_require(p, name);
    if (!text)
        return false;
    for (*count = 0; text && *text && *count < most; ++*count)
        text = take_number(text, &values[*count]);
    if (!text)
        return fail_value(p, name, "numbers with spaces between them");
    return !*text ||
           rz_3mf_fail(p, "the %s of <%s> has over %zu numbers", name, p->element->name, most);
}

bool rz_3mf_color(rz_3mf_parser *p, const char *name, uint8_t color[4])
{
    const char *text = rz_3mf_require(p, name);
    if (!text)
        return false;
    text = skip_spaces(text);
    size_t digits = *text == '#' ? strspn(text + 1, "0123456789abcdefABCDEF") : 0;
    if ((digits != 6 && digits != 8) || *skip_spaces(text + 1 + digits))
        return fail_value(p, name, "#RRGGBB or #RRGGBBAA");
    unsigned long bits = strtoul(text + 1, NULL, 16);
    bits = digits == 6 ? bits << 8 | 0xff : bits;
    for (int i = 0; i < 4; i++)
        color[i] = (uint8_t)(bits >> (24 - 8 * i));
    return true;
}
