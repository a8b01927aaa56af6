/* The review page: report.html, with the results as JSON and the pictures as data URIs. */
#include <stdlib.h>

#include "base/memory.h"
#include "cli/check/summary.h"
#include "cli/compare/encode.h"
#include "cli/compare/side.h"
#include "inspect/json.h"

extern const unsigned char rz_report_html[];

/* Pictures are added, worst outcome first, until the page is this long. */
enum { ROOM_FOR_CHANGES = 96 << 20, ROOM_FOR_THE_REST = 8 << 20 };

/* As viewer.js names them. */
static const char *const roles[] = {"golden", "actual", "diff", "flip"};
enum { ROLES = RZ_COUNT(roles) };

typedef struct writer {
    const suite *suite;
    rz_page *page;
    rz_error *error;
} writer;

/* Encoded afresh, so that no gamma or colour chunk makes a browser show other values than were
 * compared, and so that the page's script has only one kind of PNG to read. */
static bool add_image(writer *w, const side *s, const char *role, size_t index)
{
    size_t size;
    if (!s->image.rgba)
        return true;
    uint8_t *png = encode_image(&s->image, w->suite->flags->input.load.threads, &size, w->error);
    if (!png)
        return false;
    rz_page_markup(w->page, "<img id=\"%s-%zu\" alt=\"\"%s src=\"", role, index,
                   s->is_array ? " data-array" : "");
    rz_page_png_uri(w->page, png, size);
    rz_page_markup(w->page, "\">\n");
    free(png);
    return true;
}

/* The file that the page shows in each of its roles, or PICTURES for none. */
static void cast_roles(const suite *s, const test_case *test, const result *r, picture cast[ROLES])
{
    bool was_written = r->outcome == CREATED || r->outcome == UPDATED;
    bool is_tolerated = s->is_of_pairs && r->outcome == PASSED && r->difference.largest > 0;
    bool shows_golden = !was_written && (r->compared || test->lacks[1]);
    cast[0] = r->saved[OLD] ? OLD : shows_golden ? GOLDEN : PICTURES;
    cast[1] = was_written ? GOLDEN : r->saved[ACTUAL] || is_tolerated ? ACTUAL : PICTURES;
    cast[2] = r->saved[DIFF] ? DIFF : PICTURES;
    cast[3] = r->saved[FLIP_MAP] ? FLIP_MAP : PICTURES;
}

static bool add_pictures(writer *w, const test_case *test, int frame, size_t index)
{
    picture cast[ROLES];
    side sides[ROLES] = {0};
    char paths[ROLES][LONG_PATH];
    cast_roles(w->suite, test, result_of(test, frame), cast);
    bool ok = true;
    for (int i = 0; ok && i < ROLES; i++)
        ok = cast[i] == PICTURES ||
             (read_side(&sides[i], picture_path(w->suite, test, frame, cast[i], paths[i]),
                        w->error) &&
              decode_side(&sides[i], w->error));
    /* Files with equal bytes passed without being decoded, and may not decode. */
    bool is_excused = !ok && w->suite->is_of_pairs && w->error->status == RZ_ERROR_INPUT;
    ok = (ok || is_excused) && draw_arrays(sides, w->error);
    for (int i = 0; i < ROLES; i++) {
        ok = ok && add_image(w, &sides[i], roles[i], index);
        release_side(&sides[i]);
    }
    return ok;
}

/* With `first_only`, one frame of each scene, so that a long animation does not crowd out the
 * scenes after it; otherwise the other frames. */
static bool add_outcome(writer *w, outcome wanted, bool first_only)
{
    size_t index = 0, room = wanted <= CREATED ? ROOM_FOR_THE_REST : ROOM_FOR_CHANGES;
    for (size_t i = 0; i < w->suite->test_count; i++) {
        const test_case *test = &w->suite->tests[i];
        for (int frame = test->first, seen = 0; frame < test->end; frame++, index++) {
            if (result_of(test, frame)->outcome != wanted || (seen++ == 0) != first_only)
                continue;
            if (w->page->length < room && !add_pictures(w, test, frame, index))
                return false;
        }
    }
    return true;
}

bool make_report(const suite *s, rz_page *page, rz_error *error)
{
    static const outcome order[] = {FAILED, UPDATED, MISSING, CREATED, PASSED};
    writer w = {s, page, error};
    *page = rz_page_from(rz_report_html);
    rz_page_seek(page, "{{pictures}}");
    for (size_t i = 0; i < RZ_COUNT(order); i++)
        if (!add_outcome(&w, order[i], true) || !add_outcome(&w, order[i], false))
            return false;
    json_t *results = merge_json(suite_json(s), json_pack("{ss}", "command", s->command));
    rz_page_seek(page, "{{results}}");
    rz_page_json(page, results);
    json_decref(results);
    return rz_page_finish(page, error);
}
