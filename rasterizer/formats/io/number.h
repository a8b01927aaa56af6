/* Decimal numbers, read the same way in every locale and with every C library. */
#ifndef RZ_FORMATS_IO_NUMBER_H
#define RZ_FORMATS_IO_NUMBER_H

#include <stdbool.h>

static inline bool rz_is_digit(char c)
{
    return (unsigned)(c - '0') < 10;
}

/* Reads [+-]digits[.digits][e[+-]digits], where one side of the point may be empty, to the nearest
 * double (infinity if it is too large). Returns where it stopped, or NULL if `text` does not begin
 * with a number. The text ends with a byte that is not part of a number. */
const char *rz_parse_number(const char *text, double *value);

#endif
