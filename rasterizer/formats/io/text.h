/* A cursor over the lines, words and numbers of a model saved as text. */
#ifndef RZ_FORMATS_IO_TEXT_H
#define RZ_FORMATS_IO_TEXT_H

#include "formats/io/file.h"
#include "formats/io/number.h"
#include "formats/io/word.h"

typedef struct rz_text {
    rz_reader *reader;
    const rz_file *file;
    const char *at, *end;
    const char *kept;    /* the file before this has been discarded */
    size_t line;         /* counted from 1 */
    bool decimal_commas; /* one has been read */
} rz_text;

rz_text rz_text_open(rz_reader *reader, const rz_file *file);

/* Notes the repairs that were made to numbers. False if memory runs out. */
bool rz_text_close(rz_text *text);

/* Sets an error that begins "FILE:LINE: ". */
RZ_PRINTF(2, 3) void rz_text_error(const rz_text *text, const char *format, ...);
#define rz_text_fail(text, ...) (rz_text_error(text, __VA_ARGS__), rz_failure())

/* Fails with "expected WHAT, but found", and the next word. */
bool rz_text_expected(rz_text *text, const char *what);

/* Files are padded with zeros and with DOS's end-of-file mark. */
static inline bool rz_is_line_end(char c)
{
    return c == '\n' || c == '\r' || c == '\0' || c == '\x1a';
}

static inline bool rz_is_space(char c)
{
    return (unsigned char)c <= ' ';
}

/* Skips white space within the line, which a backslash at its end continues. */
void rz_text_skip_odd_blanks(rz_text *text);

static inline void rz_text_skip_blanks(rz_text *text)
{
    text->at += *text->at == ' ';
    /* As a signed byte, anything past ASCII is below a space, and may be a no-break space. */
    if (((signed char)*text->at <= ' ' && *text->at != '\n') || *text->at == '\\')
        rz_text_skip_odd_blanks(text);
}

/* Skips blanks, and says whether anything but a comment is left on the line. */
static inline bool rz_text_has_more(rz_text *text)
{
    rz_text_skip_blanks(text);
    return !rz_is_line_end(*text->at) && *text->at != '#';
}

/* Moves to the start of the next line. False if there is none. */
bool rz_text_next_line(rz_text *text);

/* Moves to the next word, on this line or a later one. False if there is none. */
bool rz_text_find_word(rz_text *text);

/* The next word on the line; empty if there is none. */
rz_word rz_text_word(rz_text *text);

/* The first word of a file, after any blank lines and comments. */
rz_word rz_first_word(const rz_file *file);

/* The rest of the line, without the blanks or quotes around it. */
rz_word rz_text_rest(rz_text *text);

/* Reads a number with a comma in it or after it, or any C library's NaN or infinity. */
bool rz_text_odd_number(rz_text *text, double *value);

/* Reads the word at the cursor if it is a number. If not, stays put and sets no error. */
static inline bool rz_text_number(rz_text *text, double *value)
{
    const char *end = rz_parse_number(text->at, value);
    if (!end || !rz_is_space(*end))
        return rz_text_odd_number(text, value);
    text->at = end;
    return true;
}

/* Reads up to `most` numbers from the line, and returns how many there were. */
static inline int rz_text_numbers(rz_text *text, double *values, int most)
{
    int count = 0;
    while (count < most && rz_text_has_more(text) && rz_text_number(text, &values[count]))
        count++;
    return count;
}

#endif
