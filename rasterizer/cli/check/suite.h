/* One run of `check`, or of `diff` on two folders: its tests, their results, and its steps. */
#ifndef RZ_CLI_CHECK_SUITE_H
#define RZ_CLI_CHECK_SUITE_H

#include <limits.h>

#include "base/table.h"
#include "cli/check/suspects.h"
#include "cli/compare/comparison.h"
#include "cli/compare/difference.h"
#include "cli/input/input.h"
#include "inspect/page.h"

typedef struct suite_flags {
    input_flags input;
    comparison comparison;
    const char *golden, *output, *report, *junit, *only;
    bool update, json, quiet;
} suite_flags;

/* In order, from the best outcome to the worst. */
typedef enum outcome { PASSED, CREATED, UPDATED, MISSING, BROKEN, FAILED, OUTCOMES } outcome;

/* The pictures of one frame. All are left in the output folder, but for the golden, and for the
 * actual one of a pair. */
typedef enum picture { GOLDEN, OLD, ACTUAL, DIFF, FLIP_MAP, PICTURES } picture;

/* The result of a still, of one frame of an animation, of a scene that did not load, or of a pair.
 */
typedef struct result {
    outcome outcome;
    bool compared, blank;
    bool can_accept;     /* --update would write its golden */
    int earlier_version; /* the one that a bare model passed as, or 0 */
    bool saved[PICTURES];
    difference difference;
    suspects suspects;
    bool has_error;      /* it is BROKEN, or something about it could not be found out or saved */
    char *error_message; /* the message, if there was memory for it */
    double ms;
} result;

/* A scene, or a pair of files: a golden, and the picture that another program drew. */
typedef struct test_case {
    const char *path;   /* of the scene, or of the pair's actual picture */
    const char *name;   /* NAME; unique in the suite, so a second "cube" is "cube~2" */
    const char *golden; /* DIR/NAME; a scene's lacks the extension */
    int first, end;     /* the frames that have results: 0 and 1 unless it is an animation */
    bool lacks[2];      /* a pair's golden, or its actual picture */

    const char *operand; /* the file or folder that the scene was found by */
    const char *stem;    /* its name if there were no other operand */
    const char *key;     /* `golden`, spelled one way however the folder was reached */
    bool alone;          /* named on the command line, not found in a folder */
    bool is_loaded;
    bool clashes_with_report; /* one of its files is --report or --junit */
    int frame_count;          /* 0 for a still */
    int only_frame;           /* the one that --only names, or -1 */
    result still, *frames;
    char **notes;
    size_t note_count;
    rz_arena arena;
} test_case;

/* A folder of goldens that belongs to a whole folder of scenes. */
typedef struct golden_folder {
    const char *path, *key;
} golden_folder;

typedef struct suite {
    const char *command; /* "check" or "diff" */
    const suite_flags *flags;
    char **operands;
    int operand_count;
    bool is_of_pairs;
    const char *output;               /* the folder */
    const char *program, *kept_flags; /* for the commands that accept results: see accept.h */

    test_case *tests;
    size_t test_count, test_capacity;
    golden_folder *folders;
    size_t folder_count, folder_capacity;
    const char **orphans;
    size_t orphan_count, orphan_capacity;
    rz_table by_key, names, warned_of;
    rz_arena arena;
} suite;

/* ---- suite.c ---- */

/* These copy into the suite's arena. */
bool keep_text(suite *s, const char *text, const char **kept, rz_error *error);
bool keep_path(suite *s, const char *folder, const char *name, const char **kept, rz_error *error);

/* Adds a copy of the test, under the name wanted or, if that is taken, under one like it. */
bool add_test(suite *s, test_case test, const char *name, rz_error *error);

/* Leaves results only to the test or the frame that --only names, and fails if there is none. */
bool choose_tests(suite *s, rz_error *error);

/* An animation has a result for each frame. Anything else has one, whose frame is 0. */
const result *result_of(const test_case *test, int frame);
size_t count_outcome(const suite *s, outcome wanted);

bool can_accept_any(const suite *s);

/* "passed", "failed" and so on, as --json spells them. */
const char *outcome_name(outcome which);

/* No path or name in a suite is longer than PATH_MAX, so these have room. Each returns `text`. */
enum { LONG_PATH = 2 * PATH_MAX + 64 };
const char *frame_name(const test_case *test, const char *stem, int frame, char text[LONG_PATH]);
const char *picture_path(const suite *s, const test_case *test, int frame, picture which,
                         char text[LONG_PATH]);

/* The number in a frame's name, such as "0012" and then `ending`, or -1. */
int frame_number(const char *name, const char *ending);

/* Under --root, a golden must lie within that or --golden, links followed: otherwise a stranger's
 * link could put a private picture in the report, or have --update overwrite a file. */
bool may_touch_golden(const suite *s, const char *path);

/* Both keep the message, in place of any earlier one. The second makes the result BROKEN. */
void note_error(result *r, const rz_error *error);
void break_result(result *r, const rz_error *error);

void release_suite(suite *s);

/* ---- The steps, in order, each in a file of its name ---- */

/* Lists the scenes in a fixed order. Fails if there are none, or if two share a golden. */
bool find_scenes(suite *s, rz_error *error);

/* A fault in one scene is its result, not an error. */
bool run_scenes(suite *s, rz_error *error);

bool find_orphans(suite *s, rz_error *error);

/* For two folders, these take the place of those three. */
bool find_pairs(suite *s, rz_error *error);
bool run_pairs(suite *s, rz_error *error);

/* Each fills an empty page, which must be released even after a failure. */
bool make_junit(const suite *s, rz_page *xml, rz_error *error);
bool make_report(const suite *s, rz_page *page, rz_error *error);

#endif
