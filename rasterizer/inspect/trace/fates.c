#include "inspect/trace/fates.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/rect.h"
#include "math/vector.h"

enum { BAND_PIXELS = 1 << 22 }; /* bounds the memory that a huge image takes */

/* What the chosen primitives did at one pixel. Each mask has a bit for each sample. */
typedef struct mark {
    uint8_t covered, shown, masked;
    uint8_t sample; /* one that is covered, and the nearest depth that they have there */
    float depth;
} mark;

typedef struct recorder {
    const tracer *t;
    account *a;
    const rz_observer *listener;
    rz_rect band;
    mark *marks;
    size_t latest_hider;
    bool out_of_memory;
} recorder;

static bool is_chosen(const account *a, rz_subject subject)
{
    return subject.number - a->first < a->count && a->objects[subject.object];
}

static bool overlaps_choice(const account *a, rz_subject first, uint32_t count)
{
    return a->objects[first.object] && first.number < a->first + a->count &&
           a->first < first.number + count;
}

static void promote(account *a, rz_subject subject, fate reached)
{
    uint8_t *known = &a->fates[subject.number - a->first];
    *known = reached > *known ? reached : *known;
}

/* ---- The geometry stages ---- */

static bool admit(void *context, const rz_batch_event *event)
{
    return overlaps_choice(((recorder *)context)->a, event->first, event->count);
}

/* A mesh that has no width never begins, so its primitives keep the fate that they start with. */
static void on_mesh(void *context, const rz_mesh_event *event)
{
    recorder *c = context;
    account *a = c->a;
    if (!overlaps_choice(a, event->first, event->count))
        return;
    a->has_width = true;
    int first = rz_max_int((int)event->first.number, (int)a->first);
    int end = rz_min_int((int)(event->first.number + event->count), (int)(a->first + a->count));
    memset(&a->fates[first - a->first], FATE_OUTSIDE, (size_t)(end - first));
    if (c->listener->mesh)
        c->listener->mesh(c->listener->context, event);
}

static void on_transform(void *context, const rz_transform_event *event)
{
    recorder *c = context;
    if (is_chosen(c->a, event->subject))
        c->listener->transform(c->listener->context, event);
}

static bool admit_steps(void *context, const rz_subject *subject)
{
    return is_chosen(((recorder *)context)->a, *subject);
}

static void on_step(void *context, const rz_step_event *event)
{
    recorder *c = context;
    c->listener->step(c->listener->context, event);
}

static void on_clip(void *context, const rz_clip_event *event)
{
    recorder *c = context;
    if (is_chosen(c->a, event->subject))
        c->listener->clip(c->listener->context, event);
}

static void on_screen(void *context, const rz_screen_event *event)
{
    recorder *c = context;
    if (!is_chosen(c->a, event->subject))
        return;
    fate reached = event->verdict == RZ_VERDICT_CULLED    ? FATE_CULLED
                   : event->verdict == RZ_VERDICT_NO_AREA ? FATE_DEGENERATE
                                                          : FATE_NO_SAMPLES;
    promote(c->a, event->subject, reached);
    if (reached == FATE_NO_SAMPLES)
        c->a->bounds = rz_rect_union(c->a->bounds, bounds_of(event));
    if (c->listener->screen)
        c->listener->screen(c->listener->context, event);
}

/* ---- The tile stages ---- */

static void on_edges(void *context, const rz_edges_event *event)
{
    recorder *c = context;
    if (is_chosen(c->a, event->subject))
        c->listener->edges(c->listener->context, event);
}

static mark *mark_at(const recorder *c, int x, int y)
{
    return &c->marks[(size_t)(y - c->band.y) * c->band.width + (x - c->band.x)];
}

static bool is_overlaid(const tracer *t, int x, int y)
{
    size_t top;
    return find_top_view(t, x, y, &top) && top > t->view;
}

static void show(recorder *c, rz_subject subject, int x, int y, unsigned samples, double alpha)
{
    if (is_overlaid(c->t, x, y))
        return;
    promote(c->a, subject, FATE_DRAWN);
    mark_at(c, x, y)->shown |= samples;
    c->a->most_alpha = rz_max(alpha, c->a->most_alpha);
}

static void on_depth(void *context, const rz_depth_event *event)
{
    recorder *c = context;
    if (!is_chosen(c->a, event->subject))
        return;
    promote(c->a, event->subject, FATE_HIDDEN);
    mark *m = mark_at(c, event->x, event->y);
    if (!m->covered)
        m->sample = (uint8_t)__builtin_ctz(event->covered);
    if (event->covered >> m->sample & 1 && (!m->covered || event->depth[m->sample] > m->depth))
        m->depth = event->depth[m->sample];
    m->covered |= event->covered;
    if (c->t->frame.show == RZ_SHOW_OVERDRAW) /* which counts everything, and shades nothing */
        show(c, event->subject, event->x, event->y, event->covered, 1);
}

static void on_fragment(void *context, const rz_fragment_event *event)
{
    recorder *c = context;
    if (!is_chosen(c->a, event->subject) || event->use == RZ_USE_KEPT)
        return;
    c->a->is_discarded |= event->use == RZ_USE_MASKED && event->base[3] < 0;
    if (event->use == RZ_USE_MASKED)
        mark_at(c, event->x, event->y)->masked |= event->samples;
    else
        show(c, event->subject, event->x, event->y, event->samples, event->color[3]);
}

static hider *find_hider(recorder *c, rz_subject nearest)
{
    account *a = c->a;
    for (size_t step = 0; step < a->hider_count; step++) {
        size_t i = (c->latest_hider + step) % a->hider_count;
        if (a->hiders[i].first.object == nearest.object) {
            c->latest_hider = i;
            return &a->hiders[i];
        }
    }
    if (!rz_reserve(a->hiders, a->hider_capacity, a->hider_count + 1)) {
        c->out_of_memory = true;
        return NULL;
    }
    c->latest_hider = a->hider_count++;
    a->hiders[c->latest_hider] = (hider){.first = nearest};
    return &a->hiders[c->latest_hider];
}

static void blame(recorder *c, const rz_pixel_event *event, const mark *m, int sample)
{
    rz_subject nearest = event->nearest[sample];
    hider *h = nearest.corners ? find_hider(c, nearest) : NULL;
    if (!h)
        return;
    h->samples++;
    h->several |= nearest.number != h->first.number;
    h->ties |= sample == m->sample && event->depth[sample] == m->depth;
}

static void on_pixel(void *context, const rz_pixel_event *event)
{
    recorder *c = context;
    account *a = c->a;
    const mark *m = mark_at(c, event->x, event->y);
    a->samples_per_pixel = event->samples;
    if (!m->covered)
        return;
    a->pixels++;
    a->visible_pixels += m->shown != 0;
    for (int sample = 0; sample < event->samples; sample++) {
        if (!(m->covered >> sample & 1))
            continue;
        a->samples++;
        if (m->shown >> sample & 1)
            a->visible_samples++;
        else if (m->masked >> sample & 1)
            a->masked_samples++;
        else if (is_overlaid(c->t, event->x, event->y))
            a->overlaid_samples++;
        else
            blame(c, event, m, sample);
    }
}

static bool watch_band(recorder *c, rz_rect band, rz_error *error)
{
    rz_observer observer = {.context = c,
                            .edges = c->listener->edges ? on_edges : NULL,
                            .depth = on_depth,
                            .fragment = on_fragment,
                            .pixel = on_pixel};
    c->band = band;
    c->marks = rz_allocate_zeroed((size_t)band.width * band.height, sizeof *c->marks);
    bool ok = c->marks ? watch_region(c->t, band, observer, error) : rz_fail_memory(error);
    free(c->marks);
    return ok && (!c->out_of_memory || rz_fail_memory(error));
}

static int compare_hiders(const void *left, const void *right)
{
    const hider *a = left, *b = right;
    if (a->samples != b->samples)
        return a->samples > b->samples ? -1 : 1;
    return a->first.object < b->first.object ? -1 : 1;
}

bool settle_account(const tracer *t, account *a, const rz_observer *listener, rz_error *error)
{
    recorder c = {.t = t, .a = a, .listener = listener};
    a->fates = rz_allocate(a->count, 1);
    if (!a->fates)
        return rz_fail_memory(error);
    memset(a->fates, FATE_NO_SAMPLES, a->count);
    rz_observer geometry = {.context = &c,
                            .admit = admit,
                            .mesh = on_mesh,
                            .transform = c.listener->transform ? on_transform : NULL,
                            .clip = c.listener->clip ? on_clip : NULL,
                            .screen = on_screen,
                            .step = c.listener->step ? on_step : NULL,
                            .admit_steps = admit_steps};
    if (!watch_geometry(t, geometry, error))
        return false;

    rz_rect area =
        rz_rect_overlap(a->bounds, rz_rect_overlap(t->frame.region, t->views[t->view].viewport));
    while (!rz_rect_is_empty(area)) {
        rz_rect band = {area.x, area.y, area.width,
                        rz_min_int(area.height, BAND_PIXELS / area.width)};
        if (!watch_band(&c, band, error))
            return false;
        area.y += band.height;
        area.height -= band.height;
    }
    if (a->hider_count > 1)
        qsort(a->hiders, a->hider_count, sizeof *a->hiders, compare_hiders);
    return true;
}

void release_account(account *a)
{
    free(a->fates);
    free(a->hiders);
}
