/* check --json, which the review page reads too. */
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

static json_t *path_json(const suite *s, const test_scene *scene, int frame, picture which)
{
    char path[LONG_PATH];
    bool exists = which == GOLDEN || result_of(scene, frame)->saved[which];
    return text_json(exists ? picture_path(s, scene, frame, which, path) : NULL);
}

static json_t *result_json(const suite *s, const test_scene *scene, int frame)
{
    const result *r = result_of(scene, frame);
    char name[LONG_PATH];
    description a;
    describe_result(s, scene, frame, &a);
    json_t *object = json_pack(
        "{so so so ss so so so so so}", "name",
        text_json(frame_name(scene, scene->name, frame, name)), "scene", text_json(scene->path),
        "frame", scene->frames ? json_integer(frame) : json_null(), "status",
        outcome_name(r->outcome), "message", text_json(a.lines[0]), "golden",
        path_json(s, scene, frame, GOLDEN), "actual", path_json(s, scene, frame, ACTUAL), "diff",
        path_json(s, scene, frame, DIFF), "objects", suspects_json(&r->suspects));
    if (r->earlier_version)
        object = add_count_json(object, "earlier_version", (uint64_t)r->earlier_version);
    return r->compared ? merge_json(object, difference_json(&r->difference)) : object;
}

json_t *suite_json(const suite *s)
{
    json_t *results = json_array(), *orphans = json_array();
    for (size_t i = 0; i < s->scene_count; i++)
        for (int frame = 0; frame < count_results(&s->scenes[i]); frame++)
            results = append_json(results, result_json(s, &s->scenes[i], frame));
    for (size_t i = 0; i < s->orphan_count; i++)
        orphans = append_json(orphans, text_json(s->orphans[i]));
    json_t *object =
        json_pack("{sb so so}", "same", suite_passed(s), "results", results, "orphans", orphans);
    for (outcome which = 0; which < OUTCOMES; which++)
        object = add_count_json(object, outcome_name(which), count_outcome(s, which));
    return object;
}
