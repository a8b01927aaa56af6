#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"

/* The length of the printable UTF-8 character at `c`, or 0 if there is none. */
static size_t printable_length(const unsigned char *c)
{
    uint32_t code;
    size_t length = rz_decode_character(c, &code);
    bool printable = length == 1 ? code >= 0x20 && code < 0x7f : code >= 0xa0;
    return printable ? length : 0;
}

void rz_make_printable(char *text)
{
    while (*text) {
        size_t length = printable_length((const unsigned char *)text);
        if (length)
            text += length;
        else
            *text++ = '?';
    }
}

void rz_error_set(rz_error *error, rz_status status, const char *format, ...)
{
    if (!error)
        return;
    /* Formatted into a copy, since an argument may be the old message. */
    rz_error fresh = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    rz_make_printable(fresh.message);
    *error = fresh;
}

void rz_error_prefix(rz_error *error, const char *format, ...)
{
    if (!error)
        return;
    char prefix[sizeof error->message / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(prefix, sizeof prefix, format, arguments);
    va_end(arguments);
    rz_error_set(error, error->status, "%s%s", prefix, error->message);
}
