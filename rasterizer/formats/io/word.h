/* A piece of text that need not end with a zero byte. */
#ifndef RZ_FORMATS_IO_WORD_H
#define RZ_FORMATS_IO_WORD_H

#include <stdbool.h>
#include <string.h>

typedef struct rz_word {
    const char *text;
    size_t length;
} rz_word;

static inline rz_word rz_word_of(const char *text)
{
    return (rz_word){text, strlen(text)};
}

/* For "%.*s", cut short so that the rest of a message has room. */
#define RZ_WORD(word) (int)((word).length < 60 ? (word).length : 60), (word).text

/* Whether the word is `lower_case`, in any letter case. Unlike strcasecmp, it is so in every
 * locale: in Turkish, the capital of i is not I. */
bool rz_word_is(rz_word word, const char *lower_case);
bool rz_word_starts_with(rz_word word, const char *lower_case);

#endif
