#include "cli/terminal/values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/suggest.h"

bool scan_numbers(const char *text, const char *separators, double *numbers, int count)
{
    /* The program never leaves the C locale, so strtod reads a decimal point. A copy of each
     * number keeps it from taking the "0x" of a size for hexadecimal. */
    for (int i = 0; i < count; i++) {
        char piece[64] = "", *end;
        size_t length = strcspn(text, i + 1 < count ? separators : "");
        if (length == 0 || length >= sizeof piece)
            return false;
        numbers[i] = strtod(memcpy(piece, text, length), &end);
        if (end == piece || *end || !isfinite(numbers[i]))
            return false;
        text += length + (text[length] != '\0');
    }
    return true;
}

bool is_whole(double number, double low, double high)
{
    return number >= low && number <= high && number == floor(number);
}

bool scan_integer(const char *text, int low, int high, int *number, rz_error *error)
{
    double x;
    if (!scan_numbers(text, "", &x, 1) || !is_whole(x, low, high))
        return flag_needs(error, "a whole number from %d to %d", low, high);
    *number = (int)x;
    return true;
}

bool scan_choice(const char *text, const char *const *names, int *index, rz_error *error)
{
    char choices[200];
    *index = rz_find_word(names, text);
    return *index >= 0 || flag_needs(error, "%s", rz_list_words(names, choices, sizeof choices));
}

bool flag_switch(const char *text, void *field, rz_error *error)
{
    *(bool *)field = true;
    return !text || flag_needs(error, "to stand alone");
}

bool flag_text(const char *text, void *field, rz_error *error)
{
    *(const char **)field = text;
    return text[0] || flag_needs(error, "a value");
}

bool flag_number(const char *text, void *field, rz_error *error)
{
    return scan_numbers(text, "", field, 1) || flag_needs(error, "a number, such as 1.5");
}

bool flag_index(const char *text, void *field, rz_error *error)
{
    return scan_integer(text, 0, INT32_MAX, field, error);
}

bool flag_rect(const char *text, void *field, rz_error *error)
{
    double n[4];
    if (!scan_numbers(text, ",", n, 4) || !is_whole(n[0], 0, RZ_MAX_SIDE) ||
        !is_whole(n[1], 0, RZ_MAX_SIDE) || !is_whole(n[2], 1, RZ_MAX_SIDE) ||
        !is_whole(n[3], 1, RZ_MAX_SIDE))
        return flag_needs(error, "X,Y,W,H in whole pixels from the top left, such as 0,0,64,48");
    *(rz_rect *)field = (rz_rect){(int)n[0], (int)n[1], (int)n[2], (int)n[3]};
    return true;
}

bool flag_png_mode(const char *text, void *field, rz_error *error)
{
    int index;
    if (!scan_choice(text, (const char *[]){"fast", "portable", NULL}, &index, error))
        return false;
    *(bool *)field = index;
    return true;
}
