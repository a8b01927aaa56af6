/* A heuristic in two parts.
 *
 * An observer reports every object that contributes to a changed pixel, in any sample and through
 * any glass. If there are several, most did not change: the floor in an edge's other samples, say.
 * The pixel is assigned to the object that has the fewest unchanged pixels elsewhere.
 *
 * An object that shrank is in none of the pixels that it left. It is found from its border with
 * them: in the old picture its colour continued across that border, and in the new one it stops. */
#include "cli/check/suspects.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/rect.h"
#include "inspect/contents.h"

enum {
    ALIKE = 12,     /* levels by which neighbours on one surface may differ */
    SHADE_BITS = 5, /* of each channel, when asking whether a colour has turned up elsewhere */
};

typedef struct object_counts {
    uint64_t unchanged, changed; /* pixels whose centre it is seen at */
    uint64_t alone;              /* changed pixels that hold nothing else */
    uint64_t assigned;           /* changed pixels that are put down to it */
    uint64_t borders;            /* pixel edges between it and changed pixels */
    uint64_t uncovered;          /* those of them whose changed pixel it used to cover */
} object_counts;

/* The two likeliest objects in a changed pixel; 0 for none. */
typedef struct candidates {
    uint32_t first, second;
} candidates;

typedef struct analysis {
    changed_frame changes;
    rz_rect bounds;
    rz_survey *survey;
    object_counts *counts; /* by id */
    uint32_t *ids;
    float *depth;
    candidates *candidates;               /* within the bounds */
    bool new_shades[1 << 3 * SHADE_BITS]; /* of objects in changed pixels */
} analysis;

typedef struct color {
    int rgba[4];
} color;

static size_t index_of(const analysis *q, int x, int y)
{
    return (size_t)y * q->changes.diff->width + x;
}

static bool is_inside(const analysis *q, int x, int y)
{
    return x >= 0 && y >= 0 && x < q->changes.diff->width && y < q->changes.diff->height;
}

static bool is_changed(const analysis *q, int x, int y)
{
    return is_inside(q, x, y) && q->changes.diff->marks[index_of(q, x, y)] == RZ_MARK_CHANGED;
}

static candidates *candidates_at(const analysis *q, int x, int y)
{
    return &q->candidates[(size_t)(y - q->bounds.y) * q->bounds.width + (x - q->bounds.x)];
}

static color color_at(const rz_image *image, size_t index)
{
    color c;
    for (size_t i = 0; i < 4; i++)
        c.rgba[i] = image->bits == 16 ? ((const uint16_t *)image->rgba)[4 * index + i] >> 8
                                      : image->rgba[4 * index + i];
    return c;
}

static int shade_of(color c)
{
    int shade = 0;
    for (int i = 0; i < 3; i++)
        shade = shade << SHADE_BITS | c.rgba[i] >> (8 - SHADE_BITS);
    return shade;
}

/* ---- Objects under the changed pixels ---- */

static bool count_centres(analysis *q, rz_error *error)
{
    rz_frame frame = *q->changes.frame;
    frame.ids = q->ids;
    frame.depth = q->depth;
    if (!rz_render(q->changes.renderer, q->changes.scene, &frame, error))
        return false;
    const rz_diff *diff = q->changes.diff;
    for (size_t i = 0; i < (size_t)diff->width * diff->height; i++) {
        q->counts[q->ids[i]].changed += diff->marks[i] == RZ_MARK_CHANGED;
        q->counts[q->ids[i]].unchanged += diff->marks[i] == RZ_MARK_EQUAL;
    }
    return true;
}

static bool is_likelier(const analysis *q, uint32_t id, uint32_t other)
{
    const object_counts *a = &q->counts[id], *b = &q->counts[other];
    if (other == 0 || a->unchanged != b->unchanged)
        return other == 0 || a->unchanged < b->unchanged;
    return a->changed != b->changed ? a->changed > b->changed : id < other;
}

/* A later view covers an earlier one. */
static void see_view(void *context, const rz_view_event *event)
{
    analysis *q = context;
    rz_rect area = rz_rect_overlap(event->area, q->bounds);
    for (int y = area.y; !rz_rect_is_empty(area) && y < area.y + area.height; y++)
        memset(candidates_at(q, area.x, y), 0, area.width * sizeof(candidates));
}

static void see_fragment(void *context, const rz_fragment_event *event)
{
    analysis *q = context;
    bool shows =
        event->use == RZ_USE_OPAQUE || (event->use == RZ_USE_BLENDED && event->color[3] > 0);
    if (!shows || !event->samples || !is_changed(q, event->x, event->y))
        return;
    candidates *l = candidates_at(q, event->x, event->y);
    uint32_t id = event->subject.object;
    if (id != l->first && is_likelier(q, id, l->first))
        *l = (candidates){id, l->first};
    else if (id != l->first && is_likelier(q, id, l->second))
        l->second = id;
}

static bool find_candidates(analysis *q, rz_error *error)
{
    rz_observer observer = {
        .struct_size = sizeof observer, .context = q, .view = see_view, .fragment = see_fragment};
    rz_frame frame = *q->changes.frame;
    frame.region = q->bounds;
    frame.observer = &observer;
    frame.rgba = rz_allocate((size_t)q->bounds.width * q->bounds.height, 4);
    bool ok = (frame.rgba || rz_fail_memory(error)) &&
              rz_render(q->changes.renderer, q->changes.scene, &frame, error);
    free(frame.rgba);
    return ok;
}

/* The second candidate wins if it is alone in some changed pixel, which proves that it changed, and
 * there is no such proof for the first. */
static uint32_t choose(const analysis *q, candidates l)
{
    const object_counts *first = &q->counts[l.first], *second = &q->counts[l.second];
    return l.second && !first->alone && first->unchanged && second->alone ? l.second : l.first;
}

static void count_alone(analysis *q, int x, int y)
{
    candidates l = *candidates_at(q, x, y);
    q->counts[l.first].alone += l.second == 0;
    if (l.first)
        q->new_shades[shade_of(color_at(q->changes.actual, index_of(q, x, y)))] = true;
}

static void assign_pixel(analysis *q, int x, int y)
{
    q->counts[choose(q, *candidates_at(q, x, y))].assigned++;
}

/* ---- Objects that used to cover them ---- */

static bool are_alike(color a, color b)
{
    for (int i = 0; i < 4; i++)
        if (abs(a.rgba[i] - b.rgba[i]) > ALIKE)
            return false;
    return true;
}

static bool is_between(color c, color a, color b)
{
    for (int i = 0; i < 4; i++)
        if ((c.rgba[i] - a.rgba[i]) * (c.rgba[i] - b.rgba[i]) > 0)
            return false;
    return true;
}

/* Whether the object at `next` used to cover the changed pixel `at`, or part of it if the change
 * is only an edge. If the old colour now appears in another changed pixel, it belonged to something
 * that moved, and not to this object. */
static bool used_to_cover(const analysis *q, size_t at, size_t next, bool is_edge)
{
    color before = color_at(q->changes.golden, at), now = color_at(q->changes.actual, at);
    color object = color_at(q->changes.actual, next);
    bool is_in_front = q->ids[at] == 0 || q->depth[next] < q->depth[at];
    return is_in_front && !q->new_shades[shade_of(before)] && !are_alike(now, object) &&
           (are_alike(before, object) || (is_edge && is_between(before, now, object)));
}

static void inspect_borders(analysis *q, int x, int y)
{
    static const int steps[4][2] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    for (int i = 0; i < 4; i++) {
        int dx = steps[i][0], dy = steps[i][1];
        if (!is_inside(q, x + dx, y + dy) || is_changed(q, x + dx, y + dy))
            continue;
        size_t at = index_of(q, x, y), next = index_of(q, x + dx, y + dy);
        object_counts *t = &q->counts[q->ids[next]];
        t->borders++;
        t->uncovered += q->ids[next] != q->ids[at] &&
                        used_to_cover(q, at, next, !is_changed(q, x - dx, y - dy));
    }
}

/* ---- The list ---- */

static void visit_changes(analysis *q, void (*visit)(analysis *q, int x, int y))
{
    for (int y = q->bounds.y; y < q->bounds.y + q->bounds.height; y++)
        for (int x = q->bounds.x; x < q->bounds.x + q->bounds.width; x++)
            if (is_changed(q, x, y))
                visit(q, x, y);
}

static bool is_suspect(const object_counts *t)
{
    return t->assigned > 0 || 2 * t->uncovered > t->borders;
}

/* The name of the outermost group that holds the object. An ancestor that draws something itself
 * could be taken for a suspect, so it is named only if there is no other name. */
static const char *enclosing_name(const rz_survey *survey, const rz_object_info *object)
{
    const char *name = NULL;
    for (const rz_object_info *above = object; above->parent;) {
        above = survey->objects[above->parent - 1];
        if (count_primitives(above) > 0 && (name || object->name))
            break;
        name = above->name ? above->name : name;
    }
    return name;
}

static bool copy_name(rz_arena *arena, const char *name, const char **copy)
{
    *copy = name ? rz_arena_text(arena, name, strlen(name)) : NULL;
    return !name || *copy;
}

static int by_pixels(const void *a, const void *b)
{
    const suspect *s = a, *t = b;
    return s->pixels != t->pixels ? (s->pixels < t->pixels ? 1 : -1)
                                  : (s->id > t->id) - (s->id < t->id);
}

static bool list_suspects(const analysis *q, suspects *found, rz_error *error)
{
    size_t count = 0;
    for (uint32_t id = 1; id <= q->survey->object_count; id++)
        count += is_suspect(&q->counts[id]);
    found->background_pixels = q->counts[0].assigned;
    found->items = rz_arena_allocate(&found->arena, count + 1, sizeof *found->items);
    if (!found->items)
        return rz_fail_memory(error);
    for (uint32_t id = 1; id <= q->survey->object_count; id++) {
        if (!is_suspect(&q->counts[id]))
            continue;
        const rz_object_info *object = q->survey->objects[id - 1];
        suspect *s = &found->items[found->count++];
        *s = (suspect){.id = id, .pixels = q->counts[id].assigned};
        if (!copy_name(&found->arena, object->name, &s->name) ||
            !copy_name(&found->arena, enclosing_name(q->survey, object), &s->within))
            return rz_fail_memory(error);
    }
    qsort(found->items, found->count, sizeof *found->items, by_pixels);
    return true;
}

static bool investigate(analysis *q, suspects *found, rz_error *error)
{
    size_t pixels = (size_t)q->changes.diff->width * q->changes.diff->height;
    q->counts = rz_allocate_zeroed(q->survey->object_count + 1, sizeof *q->counts);
    q->ids = rz_allocate(pixels, sizeof *q->ids);
    q->depth = rz_allocate(pixels, sizeof *q->depth);
    q->candidates =
        rz_allocate_zeroed((size_t)q->bounds.width * q->bounds.height, sizeof *q->candidates);
    if (!q->counts || !q->ids || !q->depth || !q->candidates)
        return rz_fail_memory(error);
    if (!count_centres(q, error) || !find_candidates(q, error))
        return false;
    visit_changes(q, count_alone);
    visit_changes(q, assign_pixel);
    visit_changes(q, inspect_borders);
    return list_suspects(q, found, error);
}

bool find_suspects(const changed_frame *changes, suspects *found, rz_error *error)
{
    analysis q = {.changes = *changes, .bounds = changes->diff->bounds};
    q.survey = rz_scene_survey(changes->scene, changes->frame->time, error);
    bool ok = q.survey && investigate(&q, found, error);
    if (!ok)
        release_suspects(found);
    free(q.counts);
    free(q.ids);
    free(q.depth);
    free(q.candidates);
    rz_survey_destroy(q.survey);
    return ok;
}

void release_suspects(suspects *found)
{
    rz_arena_release(&found->arena);
    *found = (suspects){0};
}
