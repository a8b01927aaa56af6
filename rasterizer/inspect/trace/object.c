/* trace --object */
#include <inttypes.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/rect.h"
#include "inspect/trace/answers.h"
#include "inspect/trace/fates.h"

typedef struct object_trace {
    const rz_object_info *object;
    account account;
    size_t members; /* of a group: the objects below it that draw something */
    rz_mat4 model, model_view, model_view_projection;
    size_t placed_meshes; /* those that a model's own nodes, or a group's, have moved further */

    uint32_t shared_outcode; /* the planes that every vertex is beyond */
    bool behind_eye;
    rz_subject last; /* of the primitives that have it */
    uint64_t total, counts[FATES];
    rz_subject examples[FATES];
    char verdict[400];
} object_trace;

/* A group, which draws nothing itself, stands for everything below it. */
static void choose(const rz_survey *survey, bool *chosen, object_trace *o)
{
    bool is_group = count_primitives(o->object) == 0;
    uint32_t number = 0;
    for (size_t i = 0; i < survey->object_count; i++) {
        const rz_object_info *each = survey->objects[i];
        uint32_t count = (uint32_t)count_primitives(each);
        chosen[each->id] = each == o->object || (is_group && chosen[each->parent]);
        if (chosen[each->id] && count > 0) {
            o->account.first = o->total == 0 ? number : o->account.first;
            o->account.count = number + count - o->account.first;
            o->total += count;
            o->members += is_group;
        }
        number += count;
    }
    o->account.objects = chosen;
}

static void on_mesh(void *context, const rz_mesh_event *event)
{
    object_trace *o = context;
    bool same = true;
    for (int i = 0; i < 16; i++)
        same &= event->model.m[i / 4][i % 4] == o->model.m[i / 4][i % 4];
    o->placed_meshes += !same;
}

static void on_transform(void *context, const rz_transform_event *event)
{
    object_trace *o = context;
    o->last = event->subject;
    for (int corner = 0; corner < 3; corner++) {
        o->shared_outcode &= event->outcodes[corner];
        o->behind_eye &= event->eye[corner].z >= 0;
    }
}

static bool admit(void *context, const rz_batch_event *event)
{
    const object_trace *o = context;
    return o->shared_outcode && o->account.objects[event->first.object];
}

/* Transform events are slow, so they are asked for only if nothing reached the screen. */
static bool find_shared_planes(const tracer *t, object_trace *o, rz_error *error)
{
    rz_observer observer = {.context = o, .admit = admit, .transform = on_transform};
    return !rz_rect_is_empty(o->account.bounds) || watch_geometry(t, observer, error);
}

static void count_fates(const rz_survey *survey, object_trace *o)
{
    const uint8_t *fates = o->account.fates;
    uint32_t number = 0;
    for (size_t i = 0; i < survey->object_count; i++) {
        const rz_object_info *each = survey->objects[i];
        uint32_t count = (uint32_t)count_primitives(each);
        for (uint32_t index = 0; o->account.objects[each->id] && index < count; index++) {
            int met = fates[number + index - o->account.first];
            if (o->counts[met]++ == 0)
                o->examples[met] = (rz_subject){.object = each->id, .index = index};
        }
        number += count;
    }
}

static const char *const fate_meanings[FATES] = {
    "beyond the view volume", "no area once snapped", "covering no sample",
    "facing the wrong way",   "seen at no sample",    "seen at one sample or more"};

static void reach_verdict(const tracer *t, object_trace *o)
{
    static const char *const otherwise[] = {
        [FATE_OUTSIDE] = "no part of it is within the view volume",
        [FATE_DEGENERATE] =
            "what is in view has no area: it is flat, seen edge-on, or far too small",
        [FATE_NO_SAMPLES] =
            "what is in view is too small or too thin to cover a sample that is drawn",
        [FATE_CULLED] = "what is in view faces the wrong way for its material's `cull`"};
    const account *a = &o->account;
    int best = FATE_DRAWN;
    while (best > 0 && o->counts[best] == 0)
        best--;
    if (best == FATE_CULLED && o->counts[FATE_NO_SAMPLES] > 0)
        best = FATE_NO_SAMPLES; /* some of it faces the right way */
    int used =
        snprintf(o->verdict, sizeof o->verdict, "%s: ", o->total ? fate_names[best] : "empty");
    char *rest = o->verdict + used;
    size_t room = sizeof o->verdict - (size_t)used;
    if (!o->object->visible)
        snprintf(rest, room, "it, or an object above it, has `visible: false`");
    else if (o->total == 0)
        snprintf(rest, room, "it has no triangles, lines or points, and nor has anything below it");
    else if (best == FATE_DRAWN)
        snprintf(rest, room, "it is %s in %" PRIu64 " pixel%s",
                 a->most_alpha > 0 ? "seen" : "wholly transparent", a->visible_pixels,
                 plural(a->visible_pixels));
    else if (best == FATE_HIDDEN)
        explain_hidden(t, a, rest, room);
    else if (!a->has_width)
        snprintf(rest, room, "its line_width or point_size is 0");
    else if (best == FATE_OUTSIDE && vertex_shader_of(t->scene, o->last))
        snprintf(rest, room, "%s, as its vertex shader places it; --triangle shows gl_Position",
                 otherwise[best]);
    else if (best == FATE_OUTSIDE && o->shared_outcode)
        snprintf(rest, room, "all of it is %s", beyond_words(o->shared_outcode, o->behind_eye));
    else
        snprintf(rest, room, "%s", otherwise[best]);
}

static json_t *object_json(const tracer *t, const object_trace *o)
{
    const rz_view *view = &t->views[t->view];
    json_t *fates = json_object();
    for (int i = FATES - 1; i >= 0; i--)
        fates = add_count_json(fates, fate_names[i], o->counts[i]);
    json_t *head = json_pack(
        "{so sI so so so so so sI so}", "object", text_json(o->object->name), "id",
        (json_int_t)o->object->id, "model", matrix_json(&o->model), "view",
        matrix_json(&view->view), "projection", matrix_json(&view->projection), "model_view",
        matrix_json(&o->model_view), "model_view_projection",
        matrix_json(&o->model_view_projection), "triangles", (json_int_t)o->total, "fates", fates);
    return merge_json(merge_json(head, account_json(t, &o->account)),
                      json_pack("{so}", "verdict", text_json(o->verdict)));
}

static void print_fates(FILE *out, const object_trace *o)
{
    const rz_object_info *object = o->object;
    const char *kind = o->total == object->triangles ? "triangle"
                       : o->total == object->lines   ? "line"
                       : o->total == object->points  ? "point"
                                                     : "primitive";
    if (o->members > 0)
        fprintf(out, "\nThe fates of the %" PRIu64 " %s%s in the %zu object%s below it\n", o->total,
                kind, plural(o->total), o->members, plural(o->members));
    else
        fprintf(out, "\nThe fates of its %" PRIu64 " %s%s\n", o->total, kind, plural(o->total));
    for (int i = FATES - 1; i >= 0; i--) {
        if (o->counts[i] == 0)
            continue;
        fprintf(out, "  %10" PRIu64 " %-11s %-28s such as ", o->counts[i], fate_names[i],
                fate_meanings[i]);
        if (o->members > 0)
            fprintf(out, "--object %u ", o->examples[i].object);
        fprintf(out, "--triangle %u\n", o->examples[i].index);
    }
}

static void print_object(FILE *out, const tracer *t, const object_trace *o)
{
    fprintf(out, "M, from the space of %s to world space\n", object_label(t, o->object->id).text);
    print_matrix(out, &o->model);
    if (o->placed_meshes > 0)
        fprintf(out,
                "  Further matrices place %zu mesh%s within it; --triangle shows the product.\n",
                o->placed_meshes, o->placed_meshes == 1 ? "" : "es");
    fputs("\nV * M, to eye space\n", out);
    print_matrix(out, &o->model_view);
    fputs("\nP * V * M, to clip space\n", out);
    print_matrix(out, &o->model_view_projection);
    if (o->total > 0)
        print_fates(out, o);
    print_account(out, t, &o->account);
    fprintf(out, "\n%s\n", o->verdict);
}

bool trace_object(const tracer *t, const rz_survey *survey, const rz_object_info *object, FILE *out,
                  json_t **json, rz_error *error)
{
    object_trace o = {.object = object, .shared_outcode = UINT32_MAX, .behind_eye = true};
    if (!rz_scene_object_matrix(t->scene, object->id, t->frame.time, &o.model, error))
        return false;
    o.model_view = rz_mat4_multiply(&t->views[t->view].view, &o.model);
    o.model_view_projection = rz_mat4_multiply(&t->views[t->view].projection, &o.model_view);

    bool *chosen = rz_allocate_zeroed(survey->object_count + 1, sizeof *chosen);
    if (!chosen)
        return rz_fail_memory(error);
    choose(survey, chosen, &o);
    rz_observer listener = {.context = &o, .mesh = on_mesh};
    bool ok = o.total == 0 ||
              (settle_account(t, &o.account, &listener, error) && find_shared_planes(t, &o, error));
    if (ok) {
        count_fates(survey, &o);
        reach_verdict(t, &o);
        if (json)
            *json = object_json(t, &o);
        else
            print_object(out, t, &o);
    }
    release_account(&o.account);
    free(chosen);
    return ok;
}
