/* JSON (RFC 8259). libyaml refuses some of it, such as tabs and surrogate pairs, and jansson keeps
 * no lines and columns. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/utf8.h"
#include "formats/document/tree.h"
#include "formats/io/number.h"

typedef struct json_reader {
    rz_tree tree;
    const char *at;
    rz_place place; /* of `at` */
    char *text;     /* the string being read */
    size_t length, capacity;
} json_reader;

static void advance(json_reader *r, size_t bytes)
{
    for (; bytes > 0; bytes--, r->at++) {
        if (*r->at == '\n')
            r->place = (rz_place){r->place.source, r->place.line + 1, 1};
        else
            r->place.column += (*r->at & 0xc0) != 0x80;
    }
}

static void skip_space(json_reader *r)
{
    while (*r->at == ' ' || *r->at == '\n' || *r->at == '\t' || *r->at == '\r')
        advance(r, 1);
}

static bool accept(json_reader *r, char wanted)
{
    skip_space(r);
    if (*r->at != wanted)
        return false;
    advance(r, 1);
    return true;
}

static bool expected(json_reader *r, const char *what)
{
    const char *hint = *r->at == '\0'         ? ", but the file ends"
                       : *r->at == '\''       ? "; JSON's quotes are double"
                       : *r->at == '`'        ? "; remove the lines of the Markdown code fence"
                       : strchr("/#", *r->at) ? "; JSON has no comments, but YAML does"
                                              : "";
    return rz_fail_at(r->tree.error, r->place, RZ_ERROR_INPUT, "JSON needs %s here%s", what, hint);
}

static bool append(json_reader *r, const char *bytes, size_t count)
{
    if (!rz_grow(&r->text, &r->capacity, r->length + count + 1, 1))
        return rz_fail_memory(r->tree.error);
    memcpy(r->text + r->length, bytes, count);
    r->length += count;
    return true;
}

static bool append_character(json_reader *r, uint32_t code)
{
    uint8_t bytes[RZ_LONGEST_CHARACTER];
    size_t length = rz_encode_character(code, bytes);
    return append(r, (const char *)bytes, length);
}

/* The value of the \uXXXX at `text`, or -1. */
static long utf16_unit(const char *text)
{
    char digits[5] = "";
    if (text[0] != '\\' || text[1] != 'u' || strspn(text + 2, "0123456789abcdefABCDEF") < 4)
        return -1;
    return strtol(memcpy(digits, text + 2, 4), NULL, 16);
}

static bool is_surrogate(long unit)
{
    return unit >= 0xd800 && unit < 0xe000;
}

static bool read_unicode_escape(json_reader *r)
{
    enum { ESCAPE_LENGTH = 6, REPLACEMENT = 0xfffd };
    long unit = utf16_unit(r->at);
    if (unit < 0)
        return expected(r, "an escape after the backslash (write a path with /)");
    long low = utf16_unit(r->at + ESCAPE_LENGTH);
    if (is_surrogate(unit) && is_surrogate(low) && unit < 0xdc00 && low >= 0xdc00) {
        advance(r, 2 * (size_t)ESCAPE_LENGTH);
        return append_character(r, 0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00));
    }
    if (r->tree.is_generated && (unit == 0 || is_surrogate(unit)))
        unit = REPLACEMENT;
    if (is_surrogate(unit))
        return expected(r, "both halves of a surrogate pair");
    advance(r, ESCAPE_LENGTH);
    return append_character(r, unit);
}

static bool read_escape(json_reader *r)
{
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = r->at[1] ? strchr(letters, r->at[1]) : NULL;
    if (!letter)
        return read_unicode_escape(r);
    advance(r, 2);
    return append(r, &meanings[letter - letters], 1);
}

static bool read_string(json_reader *r)
{
    rz_place start = r->place;
    advance(r, 1);
    for (r->length = 0;;) {
        size_t run = strcspn(r->at, "\"\\\n");
        if (!append(r, r->at, run))
            return false;
        advance(r, run);
        if (*r->at != '\\')
            break;
        if (!read_escape(r))
            return false;
    }
    if (*r->at != '"')
        return expected(r, "the closing quote");
    advance(r, 1);
    return rz_tree_scalar(&r->tree, RZ_VALUE_STRING, start, r->text, r->length);
}

static bool convert_number(json_reader *r, rz_value *word)
{
    word->number = NAN;
    if (strchr("tfn", word->text[0])) /* true, false or null */
        return true;
    const char *end = rz_parse_number(word->text, &word->number);
    bool is_named = !end && strpbrk(word->text, "NI"); /* NaN, Infinity or -Infinity */
    if (!is_named && (!end || *end != '\0'))
        return rz_reject(r->tree.error, word, "JSON needs a number here, not %.40s", word->text);
    if (is_named || !isfinite(word->number))
        word->kind = RZ_VALUE_STRING;
    return true;
}

/* A number or a literal. In a scene file, whoever reads the value checks its spelling, and so can
 * name its key. Python writes NaN and Infinity, which are let through to be judged there too. */
static bool read_word(json_reader *r)
{
    static const char *const literals[] = {"true", "false", "null", "NaN", "Infinity", "-Infinity"};
    size_t length = 0;
    if (*r->at == '-' || (*r->at >= '0' && *r->at <= '9'))
        length = strspn(r->at, "0123456789+-.eE");
    for (size_t i = 0; length <= 1 && i < RZ_COUNT(literals); i++)
        if (*r->at == *literals[i] && strncmp(r->at, literals[i], strlen(literals[i])) == 0)
            length = strlen(literals[i]);
    if (length == 0)
        return expected(r, "a value");
    rz_value *word = rz_tree_scalar(&r->tree, RZ_VALUE_WORD, r->place, r->at, length);
    advance(r, length);
    return word && (!r->tree.is_generated || convert_number(r, word));
}

static bool read_key(json_reader *r)
{
    skip_space(r);
    if (*r->at >= '0' && *r->at <= '9' && r->at[-1] == ',')
        return expected(r, "a key (a number has a decimal point, not a comma)");
    if (*r->at != '"')
        return expected(r, "a key in quotes");
    return read_string(r) && (accept(r, ':') || expected(r, "a colon"));
}

static bool read_value(json_reader *r);

/* The tree's limit on depth bounds the recursion. */
static bool read_collection(json_reader *r, rz_value_kind kind)
{
    char closer = kind == RZ_VALUE_MAP ? '}' : ']';
    if (!rz_tree_begin(&r->tree, kind, r->place))
        return false;
    advance(r, 1);
    for (bool first = true; !accept(r, closer); first = false) {
        if (!first && !accept(r, ','))
            return expected(r, kind == RZ_VALUE_MAP ? "a comma or }" : "a comma or ]");
        skip_space(r);
        if (*r->at == closer)
            return expected(r, "another item (it allows no comma after the last)");
        if ((kind == RZ_VALUE_MAP && !read_key(r)) || !read_value(r))
            return false;
    }
    return rz_tree_end(&r->tree);
}

static bool read_value(json_reader *r)
{
    skip_space(r);
    if (*r->at == '{' || *r->at == '[')
        return read_collection(r, *r->at == '{' ? RZ_VALUE_MAP : RZ_VALUE_LIST);
    return *r->at == '"' ? read_string(r) : read_word(r);
}

const rz_value *rz_parse_json(const rz_document *document, rz_arena *arena, rz_error *error)
{
    json_reader r = {
        .tree = {.arena = arena, .error = error, .is_generated = document->is_generated},
        .at = document->text,
        .place = {document->source, 1, 1}};
    bool ok = read_value(&r);
    skip_space(&r);
    if (ok && r.at != document->text + document->size)
        ok = expected(&r, "the end of the file");
    free(r.text);
    return rz_tree_finish(&r.tree, ok);
}
