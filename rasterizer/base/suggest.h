/* Helping with a misspelt word. Lists of words end with NULL. */
#ifndef RZ_BASE_SUGGEST_H
#define RZ_BASE_SUGGEST_H

#include <stddef.h>

/* Where `word` is in the list, or -1. */
int rz_find_word(const char *const *words, const char *word);

/* The word that `typed` is probably a misspelling of, or NULL. Letter case is ignored. */
const char *rz_nearest_word(const char *const *words, const char *typed);

/* "a, b or c", cut short if there is no room. Returns `text`. */
const char *rz_list_words(const char *const *words, char *text, size_t room);

#endif
