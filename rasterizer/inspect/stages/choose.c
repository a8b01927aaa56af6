#include "inspect/stages/choose.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/rect.h"
#include "inspect/contents.h"
#include "math/vector.h"

enum { MOST_CANDIDATES = 100000 };

typedef struct rz_candidate {
    rz_subject subject;
    uint32_t cuts, pixels;
    bool is_polygon; /* not a line, nor the edges of a wireframe */
    bool survives;
} candidate;

void rz_note_cut(rz_candidates *candidates, const rz_clip_event *event)
{
    size_t count = candidates->count;
    uint32_t number = event->subject.number;
    if (event->subject.object == 0 ||
        (count && candidates->items[count - 1].subject.number > number))
        return; /* an edge line, or a later band of the same view */
    if (!count || candidates->items[count - 1].subject.number != number) {
        if (count == MOST_CANDIDATES)
            return;
        if (!rz_grow(&candidates->items, &candidates->capacity, count + 1, sizeof(candidate))) {
            candidates->out_of_memory = true;
            return;
        }
        candidates->items[candidates->count++] = (candidate){.subject = event->subject};
    }
    candidate *last = &candidates->items[candidates->count - 1];
    last->cuts++;
    last->is_polygon = event->count > 2;
    last->survives = event->count > 0;
}

static int by_number(const void *number, const void *item)
{
    uint32_t a = *(const uint32_t *)number, b = ((const candidate *)item)->subject.number;
    return (a > b) - (a < b);
}

void rz_note_pixel(rz_candidates *candidates, rz_subject subject)
{
    if (subject.object == 0 || candidates->count == 0)
        return;
    candidate *found =
        bsearch(&subject.number, candidates->items, candidates->count, sizeof *found, by_number);
    if (found)
        found->pixels++;
}

/* The best to learn from is a filled triangle that is large in the picture and cut many times.
 * Within an object that the user chose, it must be seen. */
static const candidate *choose_cut(const rz_candidates *candidates, uint32_t object)
{
    const candidate *best = NULL;
    double most = 0;
    for (size_t i = 0; i < candidates->count; i++) {
        const candidate *c = &candidates->items[i];
        bool is_allowed = object ? c->subject.object == object && c->pixels : c->survives;
        double score = c->cuts * (sqrt(c->pixels) + 0.01) * (c->is_polygon ? 1 : 0.001);
        if (is_allowed && score > most) {
            most = score;
            best = c;
        }
    }
    return best;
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

/* The object's primitive that fills the largest square of pixels, so that its corners can be told
 * apart; 0 if the object is not seen. A square that ends at a pixel is one larger than the least of
 * those that end at its three earlier neighbours. */
static uint32_t choose_primitive(const rz_record *r, uint32_t object)
{
    rz_rect area = rz_rect_overlap(r->view->viewport, r->frame.region);
    int sides[2][RZ_LONGEST_STAGES_SIDE + 2] = {{0}}, largest = 0;
    uint32_t index = 0;
    for (int y = 0; y < area.height; y++) {
        int *side = sides[y % 2], *above = sides[1 - y % 2];
        for (int x = 0; x < area.width; x++) {
            const rz_pixel_data *p = rz_pixel_at(r, area.x + x, area.y + y);
            const rz_pixel_data *up = y ? p - r->frame.region.width : NULL;
            bool continues = x && up && rz_is_one_subject(p->centre, p[-1].centre) &&
                             rz_is_one_subject(p->centre, up->centre) &&
                             rz_is_one_subject(p->centre, up[-1].centre);
            side[x] =
                continues ? 1 + rz_min_int(side[x - 1], rz_min_int(above[x], above[x - 1])) : 1;
            if (p->centre.object == object && side[x] > largest) {
                largest = side[x];
                index = p->centre.index;
            }
        }
    }
    return index;
}

void rz_choose_followed(rz_record *record, const rz_candidates *candidates)
{
    const rz_stages_request *request = record->request;
    const candidate *cut = request->triangle < 0 ? choose_cut(candidates, request->object) : NULL;
    uint32_t object = cut               ? cut->subject.object
                      : request->object ? request->object
                                        : choose_featured(record);
    record->featured = record->followed.object = object;
    record->followed.index = cut                      ? cut->subject.index
                             : request->triangle >= 0 ? (uint32_t)request->triangle
                                                      : choose_primitive(record, object);
}
