#include "formats/io/word.h"

bool rz_word_starts_with(rz_word word, const char *lower_case)
{
    for (size_t i = 0; lower_case[i]; i++) {
        if (i == word.length)
            return false;
        char c = word.text[i];
        if ((c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c) != lower_case[i])
            return false;
    }
    return true;
}

bool rz_word_is(rz_word word, const char *lower_case)
{
    return rz_word_starts_with(word, lower_case) && strlen(lower_case) == word.length;
}
