#include "inspect/trace/tracer.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/rect.h"
#include "base/suggest.h"
#include "math/vector.h"

bool find_views(tracer *t, rz_error *error)
{
    t->views = rz_allocate(t->info->view_count, sizeof *t->views);
    return t->views ? rz_scene_views(t->scene, t->frame.time, t->frame.turn, t->views, error)
                    : rz_fail_memory(error);
}

bool choose_view(tracer *t, size_t view, rz_error *error)
{
    t->view = view;
    return view < t->info->view_count ||
           rz_fail(error, RZ_ERROR_INPUT, "%s: there is no viewport %zu; the last is %zu", t->path,
                   view, t->info->view_count - 1);
}

bool find_top_view(const tracer *t, int x, int y, size_t *view)
{
    for (size_t i = t->info->view_count; i-- > 0;)
        if (!rz_rect_is_empty(rz_rect_overlap(t->views[i].viewport, (rz_rect){x, y, 1, 1}))) {
            *view = i;
            return true;
        }
    return false;
}

bool watch_region(const tracer *t, rz_rect region, rz_observer observer, rz_error *error)
{
    rz_frame frame = t->frame;
    observer.struct_size = sizeof observer;
    frame.observer = &observer;
    frame.views = &t->views[t->view];
    frame.view_count = 1;
    frame.region = region;
    frame.rgba = rz_allocate((size_t)region.width * region.height, 4);
    bool ok = frame.rgba ? rz_render(t->renderer, t->scene, &frame, error) : rz_fail_memory(error);
    free(frame.rgba);
    return ok;
}

bool watch_geometry(const tracer *t, rz_observer observer, rz_error *error)
{
    tracer unlit = *t;
    unlit.frame.show = RZ_SHOW_IDS; /* which draws no shadow maps */
    rz_rect viewport = t->views[t->view].viewport;
    return watch_region(&unlit, (rz_rect){viewport.x, viewport.y, 1, 1}, observer, error);
}

rz_rect bounds_of(const rz_screen_event *event)
{
    rz_rect bounds = {0};
    for (int corner = 0; corner < 3; corner++)
        bounds = rz_rect_union(bounds, (rz_rect){event->snapped[corner][0] >> 8,
                                                 event->snapped[corner][1] >> 8, 1, 1});
    return bounds;
}

static void suggest_object(const tracer *t, const rz_survey *survey, const char *typed,
                           rz_error *error)
{
    const char **names = rz_allocate_zeroed(survey->object_count + 1, sizeof *names);
    for (size_t i = 0, count = 0; names && i < survey->object_count; i++)
        if (survey->objects[i]->name)
            names[count++] = survey->objects[i]->name;
    const char *nearest = names ? rz_nearest_word(names, typed) : NULL;
    if (nearest)
        rz_error_set(error, RZ_ERROR_INPUT, "%s: there is no object \"%s\"; did you mean \"%s\"?",
                     t->path, typed, nearest);
    else
        rz_error_set(error, RZ_ERROR_INPUT,
                     "%s: there is no object \"%s\"; `rasterizer info` lists the names and ids of "
                     "all %zu",
                     t->path, typed, survey->object_count);
    free(names);
}

static const rz_object_info *find_by_id(const rz_survey *survey, const char *typed)
{
    const char *digits = typed + (typed[0] == '#');
    unsigned long long id = digits[strspn(digits, "0123456789")] ? 0 : strtoull(digits, NULL, 10);
    return id >= 1 && id <= survey->object_count ? survey->objects[id - 1] : NULL;
}

const rz_object_info *find_object(const tracer *t, const rz_survey *survey, const char *typed,
                                  rz_error *error)
{
    const rz_object_info *found = NULL;
    char ids[120] = "";
    size_t count = 0;
    for (size_t i = 0; i < survey->object_count; i++) {
        const rz_object_info *object = survey->objects[i];
        if (typed ? !object->name || strcmp(object->name, typed) != 0 : !count_primitives(object))
            continue;
        found = object;
        if (++count <= 8)
            snprintf(ids + strlen(ids), sizeof ids - strlen(ids), "%s%u", count > 1 ? ", " : "",
                     object->id);
    }
    if (count == 1 || (count == 0 && typed && (found = find_by_id(survey, typed))))
        return found;
    if (!typed)
        rz_error_set(error, RZ_ERROR_INPUT,
                     "%s: %zu objects are drawn, so --triangle needs --object", t->path, count);
    else if (count > 1)
        rz_error_set(error, RZ_ERROR_INPUT,
                     "%s: %zu objects are named \"%s\"; give --object one of their ids: %s%s",
                     t->path, count, typed, ids, count > 8 ? " and on" : "");
    else
        suggest_object(t, survey, typed, error);
    return NULL;
}

double light_added(const rz_light_event *event)
{
    return rz_length(event->diffuse) + rz_length(event->specular) + rz_length(event->transmitted) +
           rz_length(event->sheen) + rz_length(event->clearcoat);
}

label object_label(const tracer *t, uint32_t id)
{
    label result;
    const char *name = rz_scene_object_name(t->scene, id);
    if (name && name[0])
        snprintf(result.text, sizeof result.text, "\"%.100s\"", name);
    else
        snprintf(result.text, sizeof result.text, "object #%u", id);
    rz_make_printable(result.text);
    return result;
}

const char *kind_of(rz_subject subject)
{
    if (is_edge_line(subject))
        return "edge";
    return subject.corners == 1 ? "point" : subject.corners == 2 ? "line" : "triangle";
}

label subject_label(const tracer *t, rz_subject subject)
{
    label result = {"an edge line"};
    if (!is_edge_line(subject))
        snprintf(result.text, sizeof result.text, "%s %u of %.110s", kind_of(subject),
                 subject.index, object_label(t, subject.object).text);
    return result;
}

json_t *subject_json(const tracer *t, rz_subject subject)
{
    if (subject.corners == 0)
        return json_null();
    return json_pack("{so sI sI ss}", "object",
                     text_json(rz_scene_object_name(t->scene, subject.object)), "id",
                     (json_int_t)subject.object, "triangle", (json_int_t)subject.index, "kind",
                     kind_of(subject));
}
