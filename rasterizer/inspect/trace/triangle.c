/* trace --triangle: following it, and the verdict. */
#include "inspect/trace/triangle.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/rect.h"
#include "inspect/trace/answers.h"

static void on_mesh(void *context, const rz_mesh_event *event)
{
    ((triangle_trace *)context)->mesh = *event;
}

static void on_transform(void *context, const rz_transform_event *event)
{
    triangle_trace *trace = context;
    trace->transform = *event;
    trace->subject = event->subject;
}

static void on_step(void *context, const rz_step_event *event)
{
    triangle_trace *trace = context;
    if (event->stage == RZ_STAGE_VERTEX && trace->transform.subject.corners == 0)
        trace->out_of_memory |= !add_step(&trace->runs[event->corner], event);
}

static void on_clip(void *context, const rz_clip_event *event)
{
    triangle_trace *trace = context;
    if (trace->cut_count == MOST_CUTS || event->count > MOST_VERTICES)
        return;
    cut *c = &trace->cuts[trace->cut_count++];
    c->plane = event->plane;
    c->count = event->count;
    memcpy(c->vertices, event->vertices, event->count * sizeof *c->vertices);
    memcpy(c->is_new, event->is_new, event->count * sizeof *c->is_new);
}

static void on_screen(void *context, const rz_screen_event *event)
{
    triangle_trace *trace = context;
    if (trace->piece_count < MOST_VERTICES)
        trace->pieces[trace->piece_count++].screen = *event;
}

static bool are_edges_of(const rz_edges_event *e, const rz_screen_event *screen)
{
    for (int i = 0; i < 3; i++) {
        int on_edge = 0;
        for (int corner = 0; corner < 3; corner++) {
            const int32_t *at = screen->snapped[corner];
            on_edge += e->a[i] * at[0] + e->b[i] * at[1] + e->c[i] == 0;
        }
        if (on_edge != 2)
            return false;
    }
    return true;
}

/* The pieces arrive tile by tile, in any order. */
static void on_edges(void *context, const rz_edges_event *event)
{
    triangle_trace *trace = context;
    for (piece *p = trace->pieces; p < trace->pieces + trace->piece_count; p++)
        if (!p->has_edges && are_edges_of(event, &p->screen)) {
            p->has_edges = true;
            p->edges = *event;
        }
}

rz_vec3 window_of(const tracer *t, const rz_screen_event *screen, int corner)
{
    const double *pixel = screen->pixel[corner];
    return (rz_vec3){pixel[0], t->info->height - pixel[1], (screen->ndc[corner].z + 1) / 2};
}

static void explain_outside(const triangle_trace *trace, char *text, size_t room)
{
    static const char *const vertices[] = {"it is", "both ends are", "all three vertices are"};
    const rz_transform_event *e = &trace->transform;
    bool behind_eye = e->eye[0].z >= 0 && e->eye[1].z >= 0 && e->eye[2].z >= 0;
    bool has_nan = false;
    for (int i = 0; i < trace->subject.corners; i++)
        has_nan |= isnan(e->clip[i].x + e->clip[i].y + e->clip[i].z + e->clip[i].w);
    if (has_nan && trace->runs->count > 0)
        snprintf(text, room, "its vertex shader gives a gl_Position that is not finite");
    else if (e->outside)
        snprintf(text, room, "%s %s", vertices[trace->subject.corners - 1],
                 beyond_words(e->outcodes[0] & e->outcodes[1] & e->outcodes[2], behind_eye));
    else
        snprintf(text, room,
                 "no one plane has all of it beyond, but clipping leaves nothing to draw");
}

static const char *explain_culled(const triangle_trace *trace)
{
    const piece *p = trace->pieces;
    while (p->screen.verdict != RZ_VERDICT_CULLED && p + 1 < trace->pieces + trace->piece_count)
        p++;
    if (p->screen.front)
        return "its front is seen, and its material has `cull: front`";
    return trace->mesh.mirrored
               ? "it is mirrored and counter-clockwise on the screen, so its back is seen, and its "
                 "material has `cull: back`"
               : "it is clockwise on the screen, so its back is seen, and its material has `cull: "
                 "back`";
}

static const char *explain_unsampled(const tracer *t, const triangle_trace *trace)
{
    if (!trace->account.has_width)
        return "its line_width or point_size is 0";
    if (trace->fate == FATE_DEGENERATE)
        return trace->mesh.stroke > 0
                   ? "once snapped to 1/256 pixel it has no length or no width"
                   : "once snapped to 1/256 pixel its corners lie on one line, so it has no area";
    rz_rect bounds = rz_rect_overlap(trace->account.bounds, t->views[t->view].viewport);
    rz_rect drawn = rz_rect_overlap(bounds, t->frame.region);
    return memcmp(&bounds, &drawn, sizeof drawn) == 0 || rz_rect_is_empty(bounds)
               ? "it has an area, but slips between the samples"
               : "it covers no sample within the --region";
}

static void reach_verdict(const tracer *t, triangle_trace *trace)
{
    const account *a = &trace->account;
    trace->fate = a->fates[0];
    int used = snprintf(trace->verdict, sizeof trace->verdict, "%s: ", fate_names[trace->fate]);
    char *rest = trace->verdict + used;
    size_t room = sizeof trace->verdict - (size_t)used;
    if (trace->fate == FATE_OUTSIDE)
        explain_outside(trace, rest, room);
    else if (trace->fate == FATE_HIDDEN)
        explain_hidden(t, a, rest, room);
    else if (trace->fate == FATE_DRAWN)
        snprintf(rest, room, "it is %s in %" PRIu64 " of the %" PRIu64 " pixel%s that it covers",
                 a->most_alpha > 0 ? "seen" : "in front but wholly transparent", a->visible_pixels,
                 a->pixels, plural(a->pixels));
    else
        snprintf(rest, room, "%s",
                 trace->fate == FATE_CULLED ? explain_culled(trace) : explain_unsampled(t, trace));
}

static bool check_index(const tracer *t, const rz_object_info *object, uint32_t index,
                        rz_error *error)
{
    uint64_t count = count_primitives(object);
    if (!object->visible)
        return rz_fail(error, RZ_ERROR_INPUT, "%s: %s, or an object above it, has `visible: false`",
                       t->path, object_label(t, object->id).text);
    if (count == 0)
        return rz_fail(
            error, RZ_ERROR_INPUT,
            "%s: %s has no triangles of its own; leave out --triangle to see those below it",
            t->path, object_label(t, object->id).text);
    return index < count ||
           rz_fail(error, RZ_ERROR_INPUT, "%s: %s has no triangle %u; they run from 0 to %" PRIu64,
                   t->path, object_label(t, object->id).text, index, count - 1);
}

static bool follow(const tracer *t, const rz_survey *survey, bool *chosen, triangle_trace *trace,
                   rz_error *error)
{
    rz_observer listener = {.context = trace,
                            .mesh = on_mesh,
                            .transform = on_transform,
                            .clip = on_clip,
                            .screen = on_screen,
                            .edges = on_edges,
                            .step = on_step};
    account *a = &trace->account;
    *a = (account){.first = trace->subject.index, .count = 1, .objects = chosen};
    for (uint32_t id = 1; id < trace->subject.object; id++)
        a->first += (uint32_t)count_primitives(survey->objects[id - 1]);
    chosen[trace->subject.object] = true;
    return settle_account(t, a, &listener, error) &&
           (!trace->out_of_memory || rz_fail_memory(error));
}

bool trace_triangle(const tracer *t, const rz_survey *survey, const rz_object_info *object,
                    uint32_t index, FILE *out, json_t **json, rz_error *error)
{
    if (!check_index(t, object, index, error))
        return false;
    triangle_trace *trace = rz_allocate_zeroed(1, sizeof *trace);
    if (!trace)
        return rz_fail_memory(error);
    int corners = object->triangles ? 3 : object->lines ? 2 : 1;
    trace->subject = (rz_subject){.object = object->id, .index = index, .corners = corners};
    bool *chosen = rz_allocate_zeroed(survey->object_count + 1, sizeof *chosen);
    bool ok = chosen ? follow(t, survey, chosen, trace, error) : rz_fail_memory(error);
    if (ok) {
        reach_verdict(t, trace);
        if (json)
            *json = triangle_json(t, trace);
        else
            print_triangle(out, t, trace);
    }
    release_account(&trace->account);
    for (int i = 0; i < 3; i++)
        release_run(&trace->runs[i]);
    free(trace);
    free(chosen);
    return ok;
}
