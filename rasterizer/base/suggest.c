#include "base/suggest.h"

#include <stdio.h>
#include <string.h>

#include "base/rect.h"

enum { LONGEST = 32 };

int rz_find_word(const char *const *words, const char *word)
{
    for (int i = 0; words[i]; i++)
        if (words[i][0] == word[0] && strcmp(words[i], word) == 0)
            return i;
    return -1;
}

static int lower_case(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

/* Counts insertions, deletions, changes and swaps of neighbours: the optimal string alignment
 * distance. The table is that of Wagner and Fischer, "The String-to-String Correction Problem",
 * 1974. */
static int edit_distance(const char *a, const char *b)
{
    int m = (int)strnlen(a, LONGEST), n = (int)strnlen(b, LONGEST);
    int cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (int i = 0; i <= LONGEST; i++)
        cost[i][0] = cost[0][i] = i;
    for (int i = 1; i <= m; i++)
        for (int j = 1; j <= n; j++) {
            int best = cost[i - 1][j - 1] + (lower_case(a[i - 1]) != lower_case(b[j - 1]));
            best = rz_min_int(best, rz_min_int(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = rz_min_int(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    return cost[m][n];
}

const char *rz_nearest_word(const char *const *words, const char *typed)
{
    const char *nearest = NULL;
    int least = ((int)strnlen(typed, LONGEST) + 1) / 3 + 1;
    for (; *words; words++) {
        int edits = edit_distance(*words, typed);
        if (edits < least) {
            least = edits;
            nearest = *words;
        }
    }
    return nearest;
}

const char *rz_list_words(const char *const *words, char *text, size_t room)
{
    size_t length = 0;
    text[0] = '\0';
    for (size_t i = 0; words[i] && length < room; i++) {
        const char *before = i == 0 ? "" : words[i + 1] ? ", " : " or ";
        length += snprintf(text + length, room - length, "%s%s", before, words[i]);
    }
    return text;
}
