/* The observer of the frame itself: it counts everything, and keeps a sample of the geometry. */
#include "base/memory.h"
#include "inspect/contents.h"
#include "inspect/stages/record.h"
#include "math/vector.h"

/* How many primitives are kept: of the featured object, of all the others, and of those that
 * sampling must not drop because they are clipped or large. */
enum { FEATURED_BUDGET = 200000, OTHERS_BUDGET = 100000, SPECIAL_BUDGET = 20000 };
enum { MOST_PIECES = 2 * (FEATURED_BUDGET + OTHERS_BUDGET) };

typedef struct recorder {
    rz_record *record;
    double cap;   /* on the primitives kept of any object but the featured one */
    double large; /* a triangle this wide would leave a hole if it were dropped */
    size_t specials;
    size_t mesh_capacity, primitive_capacity, piece_capacity, vertex_capacity;
    bool out_of_memory;

    bool in_view, in_first_band, view_was_seen;
    rz_kept_mesh mesh; /* the one being drawn */
    double fraction;   /* of its primitives that are kept */
    bool mesh_is_kept, primitive_is_kept;
    size_t first_vertex;              /* of the primitive being clipped */
    uint64_t new_vertices;            /* that it has so far */
    const rz_pixel_data *last_shaded; /* by the followed primitive */
} recorder;

#define has_room(w, items, count, capacity) \
    (!(w)->out_of_memory && (rz_reserve(items, capacity, (count) + 1) || run_out(w)))

static bool run_out(recorder *w)
{
    w->out_of_memory = true;
    return false;
}

static double kept_with_cap(const rz_record *r, double cap)
{
    const rz_survey *survey = r->request->survey;
    double total = 0;
    for (size_t i = 0; i < survey->object_count; i++)
        if (i + 1 != r->featured)
            total += rz_min((double)count_primitives(survey->objects[i]), cap);
    return total;
}

/* Small objects stay whole, and the large ones share what is left of the budget. */
static double find_cap(const rz_record *r)
{
    double cap = OTHERS_BUDGET;
    while (kept_with_cap(r, cap) > OTHERS_BUDGET)
        cap *= 0.7;
    return cap;
}

static bool is_followed(const recorder *w, rz_subject subject)
{
    const rz_followed *followed = &w->record->followed;
    return w->in_view && subject.object != 0 && subject.object == followed->object &&
           subject.index == followed->index;
}

/* A view may be drawn in several bands, each of which reports all of its geometry again. Only the
 * first is counted. */
static void on_view(void *context, const rz_view_event *event)
{
    recorder *w = context;
    for (int y = event->area.y; y < event->area.y + event->area.height; y++)
        for (int x = event->area.x; x < event->area.x + event->area.width; x++) {
            rz_pixel_data *p = rz_pixel_at(w->record, x, y); /* a later view covers an earlier */
            *p = (rz_pixel_data){p->centre, p->stored, p->layers, .shown_samples = 0};
        }
    w->in_view = event->index == w->record->request->view;
    w->in_first_band = w->in_view && !w->view_was_seen;
    w->view_was_seen |= w->in_view;
}

static void on_mesh(void *context, const rz_mesh_event *event)
{
    recorder *w = context;
    rz_record *r = w->record;
    if (!w->in_first_band)
        return;
    uint32_t object = event->first.object;
    if (object == 0) { /* the lines of `image.edges`, which come last and are not the scene's */
        r->counts.edge_lines = event->count;
        w->in_first_band = false;
        return;
    }
    r->counts.meshes++;
    w->mesh = (rz_kept_mesh){*event, rz_box_empty()};
    w->mesh_is_kept = false;
    w->fraction = (object == r->featured ? FEATURED_BUDGET : w->cap) /
                  (double)count_primitives(r->request->survey->objects[object - 1]);
}

/* Fibonacci hashing: multiples of the golden ratio spread evenly, so the sample cannot fall into
 * step with the rows of a regular mesh. */
static bool is_sampled(const recorder *w, rz_subject subject)
{
    return (double)(subject.number * 2654435769U) < w->fraction * 0x1p32;
}

static bool is_large(const recorder *w, const rz_transform_event *event)
{
    rz_vec3 a = rz_xyz(event->world[0]), b = rz_xyz(event->world[1]), c = rz_xyz(event->world[2]);
    return rz_length(rz_cross(rz_subtract(b, a), rz_subtract(c, a))) > w->large * w->large;
}

static bool keep_primitive(recorder *w, const rz_transform_event *event, rz_clip_status status,
                           bool whole)
{
    rz_record *r = w->record;
    if (!has_room(w, r->meshes, r->mesh_count, w->mesh_capacity) ||
        !has_room(w, r->primitives, r->primitive_count, w->primitive_capacity))
        return false;
    if (!w->mesh_is_kept)
        r->meshes[r->mesh_count++] = w->mesh;
    w->mesh_is_kept = true;
    rz_kept_primitive *kept = &r->primitives[r->primitive_count++];
    *kept = (rz_kept_primitive){.mesh = (uint32_t)r->mesh_count - 1,
                                .status = status,
                                .is_sample = !whole && event->subject.corners == 3};
    for (int i = 0; i < 3; i++) {
        kept->object[i] = rz_xyz(event->object[i]);
        kept->world[i] = rz_xyz(event->world[i]);
        kept->eye[i] = rz_xyz(event->eye[i]);
        kept->clip[i] = event->clip[i];
        rz_box_include(&r->meshes[kept->mesh].bounds, kept->world[i]);
    }
    return true;
}

static rz_clip_status count_primitive(rz_stage_counts *counts, const rz_transform_event *event)
{
    for (int i = 0; i < event->subject.corners; i++) {
        rz_box_include(&counts->world_bounds, rz_xyz(event->world[i]));
        rz_box_include(&counts->eye_bounds, rz_xyz(event->eye[i]));
        counts->vertices_behind += event->eye[i].z >= 0;
    }
    bool crosses = event->outcodes[0] | event->outcodes[1] | event->outcodes[2];
    ++*(event->outside ? &counts->outside : crosses ? &counts->cut : &counts->inside);
    return event->outside ? RZ_OUTSIDE : crosses ? RZ_CUT : RZ_INSIDE;
}

static void on_transform(void *context, const rz_transform_event *event)
{
    recorder *w = context;
    rz_record *r = w->record;
    if (!w->in_first_band)
        return;
    rz_clip_status status = count_primitive(&r->counts, event);
    bool followed = is_followed(w, event->subject);
    bool special =
        w->fraction < 1 && w->specials < SPECIAL_BUDGET && (status == RZ_CUT || is_large(w, event));
    bool whole = w->fraction >= 1 || special || followed;
    w->specials += special;
    w->first_vertex = r->vertex_count;
    w->new_vertices = 0;
    w->primitive_is_kept =
        (whole || is_sampled(w, event->subject)) && keep_primitive(w, event, status, whole);
    if (followed && w->primitive_is_kept) {
        r->followed.found = true;
        r->followed.primitive = r->primitive_count - 1;
        rz_follow_transform(&r->followed, event, w->mesh.event.stroke > 0);
    }
}

/* Each plane's polygon replaces that of the plane before. */
static void on_clip(void *context, const rz_clip_event *event)
{
    recorder *w = context;
    rz_record *r = w->record;
    if (!w->in_first_band)
        return;
    r->counts.cut_by[event->plane]++;
    if (is_followed(w, event->subject))
        rz_follow_cut(&r->followed, event);
    r->counts.new_vertices -= w->new_vertices;
    w->new_vertices = 0;
    r->vertex_count = w->first_vertex;
    for (size_t i = 0; i < event->count; i++) {
        w->new_vertices += event->is_new[i];
        if (w->primitive_is_kept && has_room(w, r->vertices, r->vertex_count, w->vertex_capacity))
            r->vertices[r->vertex_count++] = (rz_kept_vertex){(uint32_t)r->primitive_count - 1,
                                                              event->is_new[i], event->vertices[i]};
    }
    r->counts.new_vertices += w->new_vertices;
}

static void keep_piece(recorder *w, const rz_screen_event *event)
{
    rz_record *r = w->record;
    if (r->piece_count == MOST_PIECES || !has_room(w, r->pieces, r->piece_count, w->piece_capacity))
        return;
    rz_kept_piece *piece = &r->pieces[r->piece_count++];
    piece->primitive = (uint32_t)r->primitive_count - 1;
    piece->front = event->front || w->mesh.event.stroke > 0;
    piece->culled = event->verdict == RZ_VERDICT_CULLED;
    memcpy(piece->clip, event->clip, sizeof piece->clip);
    memcpy(piece->ndc, event->ndc, sizeof piece->ndc);
    memcpy(piece->snapped, event->snapped, sizeof piece->snapped);
}

static void on_screen(void *context, const rz_screen_event *event)
{
    recorder *w = context;
    rz_record *r = w->record;
    if (!w->in_first_band)
        return;
    bool stroked = w->mesh.event.stroke > 0, culled = event->verdict == RZ_VERDICT_CULLED;
    /* A wireframe's edges are clipped one after another, and each stands alone. */
    w->first_vertex = r->vertex_count;
    w->new_vertices = 0;
    r->counts.pieces++;
    r->counts.culled += culled;
    r->counts.no_area += event->verdict == RZ_VERDICT_NO_AREA;
    r->counts.back_facing += !stroked && !event->front && event->verdict != RZ_VERDICT_NO_AREA;
    if (is_followed(w, event->subject) && r->followed.piece_count < RZ_MOST_FOLLOWED_PIECES)
        r->followed.pieces[r->followed.piece_count++] = *event;
    if (stroked && culled) /* it was never divided */
        return;
    for (int i = 0; i < 3; i++)
        rz_box_include(&r->counts.ndc_bounds, event->ndc[i]);
    if (w->primitive_is_kept)
        keep_piece(w, event);
}

static void on_edges(void *context, const rz_edges_event *event)
{
    recorder *w = context;
    if (is_followed(w, event->subject) && !w->record->followed.edges.subject.object)
        w->record->followed.edges = *event;
}

static void on_depth(void *context, const rz_depth_event *event)
{
    recorder *w = context;
    rz_record *r = w->record;
    unsigned covered = (unsigned)__builtin_popcount(event->covered);
    unsigned passed = (unsigned)__builtin_popcount(event->passed);
    r->counts.covered += covered;
    r->counts.passed += passed;
    if (is_followed(w, event->subject)) {
        r->followed.covered += covered;
        r->followed.passed += passed;
    }
}

static void note_shown(rz_record *r, const rz_fragment_event *event)
{
    rz_pixel_data *pixel = rz_pixel_at(r, event->x, event->y);
    rz_subject subject = event->subject;
    if (subject.object == 0) {
        pixel->has_edge_line = true;
        return;
    }
    int samples = __builtin_popcount(event->samples);
    if (rz_is_one_subject(subject, pixel->shown))
        samples += pixel->shown_samples;
    else if (pixel->shown.object)
        pixel->shows_several = true;
    bool has_centre = pixel->shown.object && rz_is_one_subject(pixel->shown, pixel->centre);
    if (rz_is_one_subject(subject, pixel->centre) ||
        (!has_centre && samples > pixel->shown_samples)) {
        pixel->shown = subject;
        pixel->shown_samples = (uint8_t)samples;
    }
    r->object_pixels[subject.object] += r->object_pixels[subject.object] == 0;
}

static void on_fragment(void *context, const rz_fragment_event *event)
{
    recorder *w = context;
    rz_record *r = w->record;
    bool shaded = event->use == RZ_USE_OPAQUE || event->use == RZ_USE_BLENDED;
    r->counts.shaded += shaded;
    r->counts.blended += event->use == RZ_USE_BLENDED;
    r->counts.masked += event->use == RZ_USE_MASKED;
    if (shaded && event->samples)
        note_shown(r, event);
    if (!shaded || !is_followed(w, event->subject))
        return;
    /* At `quality: best` a pixel is shaded several times in a row. */
    const rz_pixel_data *pixel = rz_pixel_at(r, event->x, event->y);
    r->followed.shaded += pixel != w->last_shaded;
    w->last_shaded = pixel;
}

bool rz_record_geometry(rz_record *record, rz_error *error)
{
    const rz_box *bounds = &record->request->survey->bounds;
    recorder w = {.record = record,
                  .cap = find_cap(record),
                  .large = rz_length(rz_subtract(bounds->high, bounds->low)) / 100};
    rz_observer observer = {.struct_size = sizeof observer,
                            .context = &w,
                            .view = on_view,
                            .mesh = on_mesh,
                            .transform = on_transform,
                            .clip = on_clip,
                            .screen = on_screen,
                            .edges = on_edges,
                            .depth = on_depth,
                            .fragment = on_fragment};
    rz_frame frame = record->frame;
    frame.rgba = record->rgba;
    frame.observer = &observer;
    rz_stage_counts *counts = &record->counts;
    counts->world_bounds = counts->eye_bounds = counts->ndc_bounds = rz_box_empty();
    return rz_render(record->request->renderer, record->request->scene, &frame, error) &&
           (!w.out_of_memory || rz_fail_memory(error));
}
