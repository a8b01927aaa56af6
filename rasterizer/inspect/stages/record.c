/* Sizing the frame, and finding what lies at each pixel's centre. */
#include "inspect/stages/record.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/rect.h"
#include "inspect/stages/choose.h"
#include "math/vector.h"

static rz_rect shrink(rz_rect rect, double scale)
{
    int x = (int)(rect.x * scale), y = (int)(rect.y * scale);
    return (rz_rect){x, y, rz_max_int((int)((rect.x + rect.width) * scale) - x, 1),
                     rz_max_int((int)((rect.y + rect.height) * scale) - y, 1)};
}

static bool plan_frame(rz_record *r, rz_error *error)
{
    rz_frame *frame = &r->frame;
    r->views = rz_allocate(r->info.view_count, sizeof *r->views);
    if (!r->views)
        return rz_fail_memory(error);
    if (!rz_scene_views(r->request->scene, frame->time, frame->turn, r->views, error))
        return false;
    double width = frame->region.width, height = frame->region.height;
    r->scale = rz_min(sqrt(RZ_MOST_STAGES_PIXELS / (width * height)),
                      RZ_LONGEST_STAGES_SIDE / rz_max(width, height));
    r->scale = rz_min(r->scale, 1);
    for (size_t i = 0; i < r->info.view_count; i++)
        r->views[i].viewport = shrink(r->views[i].viewport, r->scale);
    r->view = &r->views[r->request->view];
    frame->region = shrink(frame->region, r->scale);
    frame->views = r->views;
    frame->view_count = r->info.view_count;
    r->pixel_count = (size_t)frame->region.width * (size_t)frame->region.height;
    return true;
}

rz_pixel_data *rz_pixel_at(const rz_record *r, int x, int y)
{
    rz_rect region = r->frame.region;
    return &r->pixels[(size_t)(y - region.y) * (size_t)region.width + (size_t)(x - region.x)];
}

typedef struct watcher {
    rz_record *record;
    rz_candidates candidates;
    bool in_view; /* the followed one */
} watcher;

/* A later view covers an earlier one. */
static void begin_view(void *context, const rz_view_event *event)
{
    watcher *w = context;
    w->in_view = event->index == w->record->request->view;
    for (int y = event->area.y; y < event->area.y + event->area.height; y++)
        memset(rz_pixel_at(w->record, event->area.x, y), 0,
               (size_t)event->area.width * sizeof(rz_pixel_data));
}

static void note_cut(void *context, const rz_clip_event *event)
{
    watcher *w = context;
    if (w->in_view)
        rz_note_cut(&w->candidates, event);
}

static void count_layer(void *context, const rz_depth_event *event)
{
    rz_pixel_data *pixel = rz_pixel_at(((watcher *)context)->record, event->x, event->y);
    pixel->layers += pixel->layers < UINT16_MAX;
}

static void note_nearest(void *context, const rz_pixel_event *event)
{
    watcher *w = context;
    rz_pixel_data *pixel = rz_pixel_at(w->record, event->x, event->y);
    pixel->centre = event->nearest[0];
    pixel->stored = event->depth[0];
    if (w->in_view)
        rz_note_pixel(&w->candidates, pixel->centre);
}

/* The picture of depth has one sample, at each pixel's centre, and blends nothing. */
static bool watch_pixels(watcher *w, rz_error *error)
{
    rz_record *r = w->record;
    r->rgba = rz_allocate(r->pixel_count, 4);
    r->distances = rz_allocate(r->pixel_count, sizeof *r->distances);
    r->pixels = rz_allocate_zeroed(r->pixel_count, sizeof *r->pixels);
    r->object_pixels =
        rz_allocate_zeroed(r->request->survey->object_count + 1, sizeof *r->object_pixels);
    if (!r->rgba || !r->distances || !r->pixels || !r->object_pixels)
        return rz_fail_memory(error);
    rz_observer observer = {.struct_size = sizeof observer,
                            .context = w,
                            .view = begin_view,
                            .clip = note_cut,
                            .depth = count_layer,
                            .pixel = note_nearest};
    rz_frame frame = r->frame;
    frame.show = RZ_SHOW_DEPTH;
    frame.rgba = r->rgba;
    frame.depth = r->distances;
    frame.observer = &observer;
    if (!rz_render(r->request->renderer, r->request->scene, &frame, error))
        return false;
    for (size_t i = 0; i < r->pixel_count; i++)
        r->object_pixels[r->pixels[i].centre.object]++;
    return !w->candidates.out_of_memory || rz_fail_memory(error);
}

bool rz_record_frame(rz_record *record, const rz_stages_request *request, rz_error *error)
{
    *record = (rz_record){
        .request = request, .info.struct_size = sizeof record->info, .frame = request->frame};
    rz_scene_describe(request->scene, &record->info);
    watcher w = {.record = record};
    bool ok = plan_frame(record, error) && watch_pixels(&w, error);
    if (ok)
        rz_choose_followed(record, &w.candidates);
    free(w.candidates.items);
    return ok && rz_record_geometry(record, error);
}

void rz_record_release(rz_record *record)
{
    free(record->views);
    free(record->rgba);
    free(record->distances);
    free(record->pixels);
    free(record->object_pixels);
    free(record->meshes);
    free(record->primitives);
    free(record->pieces);
    free(record->vertices);
}

const rz_kept_mesh *rz_featured_mesh(const rz_record *record)
{
    const rz_followed *f = &record->followed;
    return f->found ? &record->meshes[record->primitives[f->primitive].mesh] : NULL;
}

bool rz_have_one_matrix(const rz_kept_mesh *a, const rz_kept_mesh *b)
{
    for (int i = 0; i < 16; i++)
        if (a->event.model.m[i / 4][i % 4] != b->event.model.m[i / 4][i % 4])
            return false;
    return true;
}
