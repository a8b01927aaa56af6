/* What --json prints, which the review page reads too. */
#include "cli/check/accept.h"
#include "cli/check/summary.h"
#include "inspect/json.h"

static json_t *suspects_json(const suspects *found)
{
    json_t *list = json_array();
    for (size_t i = 0; i < found->count; i++) {
        const suspect *s = &found->items[i];
        list = append_json(list, json_pack("{sI so so sI}", "id", (json_int_t)s->id, "name",
                                           text_json(s->name), "within", text_json(s->within),
                                           "pixels", (json_int_t)s->pixels));
    }
    return list;
}

static json_t *path_json(const suite *s, const test_case *test, int frame, picture which)
{
    char path[LONG_PATH];
    bool exists = which == GOLDEN || result_of(test, frame)->saved[which];
    return text_json(exists ? picture_path(s, test, frame, which, path) : NULL);
}

static json_t *add_json(json_t *object, const char *key, json_t *value)
{
    return merge_json(object, json_pack("{so}", key, value));
}

/* The keys that only some results have. */
static json_t *add_remarks(json_t *object, const suite *s, const test_case *test, int frame)
{
    const result *r = result_of(test, frame);
    if (r->can_accept)
        object = add_json(object, "accept", accept_result_json(s, test, frame));
    if (r->saved[FLIP_MAP])
        object = add_json(object, "flip_map", path_json(s, test, frame, FLIP_MAP));
    if (r->suspects.background_pixels)
        object = add_count_json(object, "background_pixels", r->suspects.background_pixels);
    if (r->earlier_version)
        object = add_count_json(object, "earlier_version", (uint64_t)r->earlier_version);
    if (r->blank)
        object = add_json(object, "blank", json_true());
    if (r->has_error)
        object = add_json(object, "error", text_json(error_of(r)));
    if (test->note_count)
        object = add_json(object, "warnings",
                          texts_json((const char *const *)test->notes, test->note_count));
    return object;
}

static json_t *result_json(const suite *s, const test_case *test, int frame)
{
    const result *r = result_of(test, frame);
    char name[LONG_PATH];
    description a;
    describe_result(s, test, frame, &a);
    json_t *object =
        json_pack("{so so so ss so so so so so}", "name",
                  text_json(frame_name(test, test->name, frame, name)), "scene",
                  text_json(test->path), "frame", test->frames ? json_integer(frame) : json_null(),
                  "status", outcome_name(r->outcome), "message", text_json(a.lines[0]), "golden",
                  path_json(s, test, frame, GOLDEN), "actual", path_json(s, test, frame, ACTUAL),
                  "diff", path_json(s, test, frame, DIFF), "objects", suspects_json(&r->suspects));
    object = add_remarks(object, s, test, frame);
    return r->compared ? merge_json(object, difference_json(&r->difference)) : object;
}

json_t *suite_json(const suite *s)
{
    json_t *results = json_array(), *orphans = json_array();
    for (size_t i = 0; i < s->test_count; i++)
        for (int frame = s->tests[i].first; frame < s->tests[i].end; frame++)
            results = append_json(results, result_json(s, &s->tests[i], frame));
    for (size_t i = 0; i < s->orphan_count; i++)
        orphans = append_json(orphans, text_json(s->orphans[i]));
    json_t *object =
        json_pack("{sb so so}", "same", suite_passed(s), "results", results, "orphans", orphans);
    for (outcome which = 0; which < OUTCOMES; which++)
        object = add_count_json(object, outcome_name(which), count_outcome(s, which));
    return can_accept_any(s) ? add_json(object, "accept", accept_suite_json(s)) : object;
}
