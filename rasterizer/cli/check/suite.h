/* One run of `rasterizer check`: the scenes, each frame's result, and the steps of the run. */
#ifndef RZ_CLI_CHECK_SUITE_H
#define RZ_CLI_CHECK_SUITE_H

#include <limits.h>

#include "base/table.h"
#include "cli/check/suspects.h"
#include "cli/compare/comparison.h"
#include "cli/compare/difference.h"
#include "cli/input/input.h"
#include "inspect/page.h"

typedef struct check_flags {
    input_flags input;
    comparison comparison;
    const char *golden, *output, *report, *junit;
    bool update, json, quiet;
} check_flags;

/* In order, from the best outcome to the worst. */
typedef enum outcome { PASSED, CREATED, UPDATED, MISSING, BROKEN, FAILED, OUTCOMES } outcome;

/* The pictures of one frame. All but the golden are left in the output folder. */
typedef enum picture { GOLDEN, OLD, ACTUAL, DIFF, PICTURES } picture;

/* The result of a still, of one frame of an animation, or of a scene that did not load. */
typedef struct result {
    outcome outcome;
    bool compared, blank;
    int earlier_version; /* the one that a bare model passed as, or 0 */
    bool saved[PICTURES];
    difference difference;
    suspects suspects;
    bool has_error;      /* it is BROKEN, or something about it could not be found out or saved */
    char *error_message; /* the message, if there was memory for it */
    double ms;
} result;

typedef struct test_scene {
    const char *path;
    const char *name;   /* NAME; unique in the suite, so a second "cube" is "cube~2" */
    const char *golden; /* DIR/NAME, without the extension */
    const char *key;    /* the same, spelled one way however the folder was reached */
    bool alone;         /* named on the command line, not found in a folder */
    bool is_loaded;
    bool clashes_with_report; /* one of its files is --report or --junit */
    int frame_count;          /* 0 for a still */
    result still, *frames;
    char **notes;
    size_t note_count;
    rz_arena arena;
} test_scene;

/* A folder of goldens that belongs to a whole folder of scenes. */
typedef struct golden_folder {
    const char *path, *key;
} golden_folder;

typedef struct suite {
    const check_flags *flags;
    test_scene *scenes;
    size_t scene_count, scene_capacity;
    golden_folder *folders;
    size_t folder_count, folder_capacity;
    const char **orphans;
    size_t orphan_count, orphan_capacity;
    rz_table by_key;
    rz_arena arena;
} suite;

/* ---- suite.c ---- */

/* An animation has a result for each frame. Anything else has one, whose frame is 0. */
int count_results(const test_scene *scene);
const result *result_of(const test_scene *scene, int frame);
size_t count_outcome(const suite *s, outcome wanted);

/* "passed", "failed" and so on, as --json spells them. */
const char *outcome_name(outcome which);

/* No path or name in a suite is longer than PATH_MAX, so these have room. Each returns `text`. */
enum { LONG_PATH = 2 * PATH_MAX + 64 };
const char *frame_name(const test_scene *scene, const char *stem, int frame, char text[LONG_PATH]);
const char *picture_path(const suite *s, const test_scene *scene, int frame, picture which,
                         char text[LONG_PATH]);

/* Under --root, a golden must lie within that or --golden, links followed: otherwise a stranger's
 * link could put a private picture in the report, or have --update overwrite a file. */
bool may_touch_golden(const suite *s, const char *path);

/* Both keep the message, in place of any earlier one. The second makes the result BROKEN. */
void note_error(result *r, const rz_error *error);
void break_result(result *r, const rz_error *error);

void release_suite(suite *s);

/* ---- The steps, in order, each in a file of its name ---- */

/* Lists the scenes in a fixed order. Fails if there are none, or if two share a golden. */
bool find_scenes(suite *s, char **paths, int count, rz_error *error);

/* A fault in one scene is its result, not an error. */
bool run_scenes(suite *s, rz_error *error);

bool find_orphans(suite *s, rz_error *error);

/* Each fills an empty page, which must be released even after a failure. */
bool make_junit(const suite *s, rz_page *xml, rz_error *error);
bool make_report(const suite *s, rz_page *page, rz_error *error);

#endif
