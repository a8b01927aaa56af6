/* The review page: report.html, with the results as JSON and the pictures as data URIs. */
#include <stdlib.h>

#include "base/memory.h"
#include "cli/check/summary.h"
#include "cli/compare/encode.h"

extern const unsigned char rz_report_html[];

/* Pictures are added, worst outcome first, until the page is this long. */
enum { ROOM_FOR_CHANGES = 96 << 20, ROOM_FOR_THE_REST = 8 << 20 };

typedef struct writer {
    const suite *suite;
    rz_page *page;
    rz_error *error;
} writer;

/* Encoded afresh, so that no gamma or colour chunk makes a browser show other values than were
 * compared, and so that the page's script has only one kind of PNG to read. */
static bool add_picture(writer *w, const char *path, size_t index, const char *role)
{
    rz_image image = {.struct_size = sizeof image};
    size_t size;
    if (!rz_png_load(path, &image, w->error))
        return false;
    uint8_t *png = encode_image(&image, w->suite->flags->input.load.threads, &size, w->error);
    free(image.rgba);
    if (!png)
        return false;
    rz_page_markup(w->page, "<img id=\"%s-%zu\" alt=\"\" src=\"", role, index);
    rz_page_png_uri(w->page, png, size);
    rz_page_markup(w->page, "\">\n");
    free(png);
    return true;
}

static bool add_pictures(writer *w, const test_scene *scene, int frame, size_t index)
{
    const result *r = result_of(scene, frame);
    bool was_written = r->outcome == CREATED || r->outcome == UPDATED;
    const char *roles[] = {was_written ? "actual" : "golden", "golden", "actual", "diff"};
    for (picture which = GOLDEN; which < PICTURES; which++) {
        char path[LONG_PATH];
        bool exists = which == GOLDEN ? was_written || r->compared : r->saved[which];
        if (exists &&
            !add_picture(w, picture_path(w->suite, scene, frame, which, path), index, roles[which]))
            return false;
    }
    return true;
}

/* With `first_only`, one frame of each scene, so that a long animation does not crowd out the
 * scenes after it; otherwise the other frames. */
static bool add_outcome(writer *w, outcome wanted, bool first_only)
{
    size_t index = 0, room = wanted <= CREATED ? ROOM_FOR_THE_REST : ROOM_FOR_CHANGES;
    for (size_t i = 0; i < w->suite->scene_count; i++) {
        const test_scene *scene = &w->suite->scenes[i];
        for (int frame = 0, seen = 0; frame < count_results(scene); frame++, index++) {
            if (result_of(scene, frame)->outcome != wanted || (seen++ == 0) != first_only)
                continue;
            if (w->page->length < room && !add_pictures(w, scene, frame, index))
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
    json_t *results = suite_json(s);
    rz_page_seek(page, "{{results}}");
    rz_page_json(page, results);
    json_decref(results);
    return rz_page_finish(page, error);
}
