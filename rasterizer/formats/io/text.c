#include "formats/io/text.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { DISCARD_STEP = 4 << 20 };

rz_text rz_text_open(rz_reader *reader, const rz_file *file)
{
    const char *start = (const char *)file->data;
    return (rz_text){reader, file, start, start + file->size, start, 1, false};
}

bool rz_text_close(rz_text *text)
{
    return !text->decimal_commas ||
           rz_reader_note(text->reader, text->file->path, "commas are read as decimal points");
}

void rz_text_error(const rz_text *text, const char *format, ...)
{
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    rz_error_set(text->reader->error, RZ_ERROR_INPUT, "%s:%zu: %s", text->file->path, text->line,
                 cause);
}

bool rz_text_expected(rz_text *text, const char *what)
{
    rz_word found = rz_text_word(text);
    if (found.length == 0)
        return rz_text_fail(text, "expected %s, but the %s ends", what,
                            text->at < text->end ? "line" : "file");
    return rz_text_fail(text, "expected %s, but found \"%.*s\"", what, RZ_WORD(found));
}

/* Where the next line starts, if `at` is a backslash with nothing after it on this one. */
static const char *continuation(const char *at)
{
    if (*at != '\\')
        return NULL;
    at += 1 + strspn(at + 1, " \t");
    if (*at != '\r' && *at != '\n')
        return NULL;
    return at + 1 + (at[0] == '\r' && at[1] == '\n');
}

/* A no-break space comes with text pasted from a page, and a byte-order mark with joined files. */
static size_t blank_length(const char *at)
{
    if (rz_is_space(*at))
        return !rz_is_line_end(*at);
    return memcmp(at, "\xc2\xa0", 2) == 0 ? 2 : memcmp(at, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
}

void rz_text_skip_odd_blanks(rz_text *text)
{
    for (;;) {
        size_t length = blank_length(text->at);
        const char *next = length ? text->at + length : continuation(text->at);
        if (!next)
            return;
        text->line += length == 0;
        text->at = next;
    }
}

bool rz_text_next_line(rz_text *text)
{
    const char *at = text->at;
    while (*at != '\n' && *at != '\r' && at < text->end)
        at++;
    if (at >= text->end) {
        text->at = text->end;
        return false;
    }
    text->at = at + 1 + (at[0] == '\r' && at[1] == '\n');
    text->line++;
    if (at - text->kept > DISCARD_STEP) {
        rz_file_discard(text->file, (const uint8_t *)text->kept, (const uint8_t *)at);
        text->kept = at;
    }
    return true;
}

bool rz_text_find_word(rz_text *text)
{
    while (!rz_text_has_more(text))
        if (!rz_text_next_line(text))
            return false;
    return true;
}

static bool ends_word(const char *at)
{
    return rz_is_space(*at) || (*at == '\\' && continuation(at)) ||
           (*at == '\xc2' && at[1] == '\xa0');
}

rz_word rz_text_word(rz_text *text)
{
    rz_text_skip_blanks(text);
    const char *start = text->at, *end = start;
    while (!ends_word(end))
        end++;
    text->at = end;
    return (rz_word){start, (size_t)(end - start)};
}

rz_word rz_first_word(const rz_file *file)
{
    rz_text text = rz_text_open(NULL, file);
    rz_text_find_word(&text);
    return rz_text_word(&text);
}

rz_word rz_text_rest(rz_text *text)
{
    rz_text_skip_blanks(text);
    const char *start = text->at, *end = start;
    for (; !rz_is_line_end(*text->at); text->at++) {
        /* A name may hold a #, but one that stands alone begins a comment. */
        if (*text->at == '#' && text->at != end && rz_is_space(text->at[1]))
            break;
        if (!rz_is_space(*text->at))
            end = text->at + 1;
    }
    size_t length = (size_t)(end - start);
    bool quoted = length >= 2 && (*start == '"' || *start == '\'') &&
                  memchr(start + 1, *start, length - 1) == end - 1;
    return quoted ? (rz_word){start + 1, length - 2} : (rz_word){start, length};
}

static bool is_not_finite(rz_word word)
{
    if (word.length > 0 && (word.text[0] == '-' || word.text[0] == '+'))
        word = (rz_word){word.text + 1, word.length - 1};
    return rz_word_is(word, "nan") || rz_word_starts_with(word, "nan(") ||
           rz_word_is(word, "inf") || rz_word_is(word, "infinity") ||
           rz_word_starts_with(word, "1.#") || rz_word_starts_with(word, "1,#");
}

/* A word such as 1,5 is one number; in 1,2,3 and in "1, 2" the commas separate numbers. */
static bool read_decimal_comma(rz_word word, double *value)
{
    char copy[64];
    if (word.length >= sizeof copy)
        return false;
    memcpy(copy, word.text, word.length);
    copy[word.length] = '\0';
    char *comma = strchr(copy, ',');
    if (!comma || comma[1] < '0' || comma[1] > '9')
        return false;
    *comma = '.';
    return rz_parse_number(copy, value) == copy + word.length;
}

bool rz_text_odd_number(rz_text *text, double *value)
{
    enum { LONGEST_WORD = 64 };
    rz_word word = {text->at, 0};
    while (word.length < LONGEST_WORD && !ends_word(word.text + word.length))
        word.length++;
    bool in_list = text->at > (const char *)text->file->data && text->at[-1] == ',';
    if (is_not_finite(word)) {
        *value = NAN;
    } else if (!in_list && read_decimal_comma(word, value)) {
        text->decimal_commas = true;
    } else {
        const char *end = rz_parse_number(text->at, value);
        if (!end || !(ends_word(end) || *end == ',' || *end == '#'))
            return false;
        word.length = (size_t)(end - word.text) + (*end == ',');
    }
    text->at += word.length;
    return true;
}
