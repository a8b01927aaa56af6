/* Sizing the frame, finding what lies at each pixel, and choosing what to follow. */
#include "inspect/stages/record.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/rect.h"
#include "inspect/contents.h"
#include "math/vector.h"

/* A larger frame is drawn smaller, which bounds the time and the size of the page. */
enum { MOST_PIXELS = 1920 * 1080, LONGEST_SIDE = 2048 };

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
    r->scale = rz_min(sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / rz_max(width, height));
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

/* A later view covers an earlier one. */
static void forget_area(void *context, const rz_view_event *event)
{
    for (int y = event->area.y; y < event->area.y + event->area.height; y++)
        memset(rz_pixel_at(context, event->area.x, y), 0,
               (size_t)event->area.width * sizeof(rz_pixel_data));
}

static void count_layer(void *context, const rz_depth_event *event)
{
    rz_pixel_data *pixel = rz_pixel_at(context, event->x, event->y);
    pixel->layers += pixel->layers < UINT16_MAX;
}

static void note_nearest(void *context, const rz_pixel_event *event)
{
    rz_pixel_data *pixel = rz_pixel_at(context, event->x, event->y);
    pixel->object = event->nearest[0].object;
    pixel->index = event->nearest[0].index;
    pixel->corners = (uint8_t)event->nearest[0].corners;
    pixel->stored = event->depth[0];
}

/* The picture of depth has one sample, at each pixel's centre, and blends nothing. */
static bool watch_pixels(rz_record *r, rz_error *error)
{
    r->rgba = rz_allocate(r->pixel_count, 4);
    r->distances = rz_allocate(r->pixel_count, sizeof *r->distances);
    r->pixels = rz_allocate_zeroed(r->pixel_count, sizeof *r->pixels);
    r->object_pixels =
        rz_allocate_zeroed(r->request->survey->object_count + 1, sizeof *r->object_pixels);
    if (!r->rgba || !r->distances || !r->pixels || !r->object_pixels)
        return rz_fail_memory(error);
    rz_observer observer = {.struct_size = sizeof observer,
                            .context = r,
                            .view = forget_area,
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
        r->object_pixels[r->pixels[i].object]++;
    return true;
}

/* The object to show in object space: large in the picture, but with enough triangles to have a
 * shape, since a floor would teach little. */
static uint32_t choose_featured(const rz_record *r)
{
    const rz_survey *survey = r->request->survey;
    uint32_t featured = 0;
    double best = 0;
    for (uint32_t id = 1; id <= survey->object_count; id++) {
        double detail = rz_min((double)count_primitives(survey->objects[id - 1]), 100);
        double score = (r->object_pixels[id] + 1.0) * detail * detail;
        if (score > best) {
            best = score;
            featured = id;
        }
    }
    return featured;
}

/* The primitive that is seen nearest to the middle of the object's visible pixels, or 0 if the
 * object is not seen. */
static uint32_t choose_primitive(const rz_record *r, uint32_t object)
{
    rz_rect area = rz_rect_overlap(r->view->viewport, r->frame.region);
    rz_box box = rz_box_empty();
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            if (rz_pixel_at(r, x, y)->object == object)
                rz_box_include(&box, (rz_vec3){x, y, 0});
    uint32_t index = 0;
    double nearest = INFINITY;
    for (int y = area.y; !rz_box_is_empty(&box) && y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++) {
            double distance = rz_length(rz_subtract((rz_vec3){x, y, 0}, rz_box_centre(&box)));
            if (rz_pixel_at(r, x, y)->object == object && distance < nearest) {
                nearest = distance;
                index = rz_pixel_at(r, x, y)->index;
            }
        }
    return index;
}

bool rz_record_frame(rz_record *record, const rz_stages_request *request, rz_error *error)
{
    *record = (rz_record){
        .request = request, .info.struct_size = sizeof record->info, .frame = request->frame};
    rz_scene_describe(request->scene, &record->info);
    if (!plan_frame(record, error) || !watch_pixels(record, error))
        return false;
    record->featured = request->object ? request->object : choose_featured(record);
    record->followed.object = request->object;
    if (request->object)
        record->followed.index = request->triangle < 0 ? choose_primitive(record, request->object)
                                                       : (uint32_t)request->triangle;
    return rz_record_geometry(record, error);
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
    if (record->followed.found)
        return &record->meshes[record->primitives[record->followed.primitive].mesh];
    const rz_kept_mesh *largest = NULL;
    for (size_t i = 0; i < record->mesh_count; i++) {
        const rz_kept_mesh *mesh = &record->meshes[i];
        if (mesh->event.first.object == record->featured &&
            (!largest || mesh->event.count > largest->event.count))
            largest = mesh;
    }
    return largest;
}
