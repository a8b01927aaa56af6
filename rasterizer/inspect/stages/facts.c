/* The numbers and names that the page's script puts into words. */
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "inspect/contents.h"
#include "inspect/json.h"
#include "inspect/stages/figures.h"
#include "math/vector.h"

/* These bound the page's size. An object whose name is left out goes by its id. */
enum { LONGEST_NAME = 120, MOST_NAMES = 50000 };

#define LIST(...) numbers_json((double[]){__VA_ARGS__}, RZ_COUNT(((double[]){__VA_ARGS__})))

static json_t *box(rz_box b)
{
    if (rz_box_is_empty(&b))
        return json_null();
    return json_pack("[ooo]", LIST(b.low.x, b.high.x), LIST(b.low.y, b.high.y),
                     LIST(b.low.z, b.high.z));
}

static json_t *text(const char *raw)
{
    char copy[LONGEST_NAME + 1];
    snprintf(copy, sizeof copy, "%s", raw);
    rz_make_printable(copy);
    return json_string(copy);
}

static json_t *names(const rz_record *r)
{
    const rz_survey *survey = r->request->survey;
    json_t *list = json_array();
    for (uint32_t id = 1; id <= survey->object_count; id++) {
        const char *name = survey->objects[id - 1]->name;
        if (name &&
            (id == r->featured || (r->object_pixels[id] && json_array_size(list) < MOST_NAMES)))
            list = append_json(list, json_pack("[io]", (int)id, text(name)));
    }
    return list;
}

static json_t *featured(const rz_record *r)
{
    const rz_kept_mesh *mesh = rz_featured_mesh(r);
    if (!mesh)
        return json_null();
    bool has_parts = false;
    for (const rz_kept_mesh *other = r->meshes; other < r->meshes + r->mesh_count; other++)
        has_parts |= other->event.first.object == r->featured && !rz_have_one_matrix(other, mesh);
    const rz_object_info *object = r->request->survey->objects[r->featured - 1];
    const char *shader = vertex_shader_of(r->request->scene, mesh->event.first);
    if (shader && strrchr(shader, '/'))
        shader = strrchr(shader, '/') + 1;
    return json_pack("{si so s[III] sb so so}", "object", (int)r->featured, "vertexShader",
                     shader ? text(shader) : json_null(), "counts", (json_int_t)object->triangles,
                     (json_int_t)object->lines, (json_int_t)object->points, "hasParts", has_parts,
                     "model", matrix_json(&mesh->event.model), "whole",
                     matrix_json(&mesh->event.model_view_projection));
}

static json_t *camera(const rz_figures *figures)
{
    const rz_record *r = figures->record;
    const rz_frustum *f = &figures->layout.frustum;
    rz_vec3 eye = rz_column(&f->to_world, 3);
    rz_mat4 viewport = rz_viewport_matrix(r->view->viewport, (int)(r->info.height * r->scale));
    return json_pack("{si si so so so so so so so sb sf so}", "index", (int)r->request->view,
                     "count", (int)r->info.view_count, "view", matrix_json(&r->view->view),
                     "projection", matrix_json(&r->view->projection), "window",
                     matrix_json(&viewport), "viewport", rect_json(r->view->viewport), "eye",
                     vec3_json(eye), "near", number_json(f->near), "far", number_json(f->far),
                     "parallel", f->parallel, "nearZ", f->near_z, "userPlanes",
                     vec4s_json(r->info.clip_planes, r->info.clip_plane_count));
}

static json_t *counts(const rz_record *r)
{
    const rz_survey *survey = r->request->survey;
    const rz_stage_counts *t = &r->counts;
    const struct {
        const char *key;
        uint64_t count;
    } all[] = {
        {"objects", survey->object_count},
        {"triangles", survey->triangles},
        {"lines", survey->lines},
        {"points", survey->points},
        {"meshes", t->meshes},
        {"kept", r->primitive_count},
        {"behind", t->vertices_behind},
        {"inside", t->inside},
        {"cut", t->cut},
        {"outside", t->outside},
        {"newVertices", t->new_vertices},
        {"pieces", t->pieces},
        {"backFacing", t->back_facing},
        {"culled", t->culled},
        {"noArea", t->no_area},
        {"covered", t->covered},
        {"passed", t->passed},
        {"shaded", t->shaded},
        {"blended", t->blended},
        {"masked", t->masked},
        {"edgeLines", t->edge_lines},
    };
    json_t *object = json_object();
    for (size_t i = 0; i < RZ_COUNT(all); i++)
        object = add_count_json(object, all[i].key, all[i].count);
    return object;
}

static json_t *cuts(const rz_stage_counts *counts)
{
    json_t *list = json_array();
    for (int plane = 0; plane < ALL_PLANES; plane++)
        list = append_json(list, json_integer((json_int_t)counts->cut_by[plane]));
    return list;
}

static json_t *pixels(const rz_record *r)
{
    double layers = 0, most = 0, nearest = INFINITY, farthest = -INFINITY;
    json_int_t touched = 0;
    for (size_t i = 0; i < r->pixel_count; i++) {
        layers += r->pixels[i].layers;
        touched += r->pixels[i].layers > 0;
        most = rz_max(most, r->pixels[i].layers);
        if (r->pixels[i].centre.object) {
            nearest = rz_min(nearest, r->distances[i]);
            farthest = rz_max(farthest, r->distances[i]);
        }
    }
    rz_rect asked = r->request->frame.region;
    return json_pack("{so s[ii] si sI sf sf so so}", "region", rect_json(r->frame.region), "asked",
                     asked.width, asked.height, "samples", r->info.samples, "touched", touched,
                     "layers", layers, "most", most, "nearest", number_json(nearest), "farthest",
                     number_json(farthest));
}

static json_t *piece(const rz_followed *f, const rz_screen_event *event)
{
    const rz_numbered_polygon *polygon = rz_followed_polygon(f);
    json_t *ndc = json_array(), *snapped = json_array(), *numbers = json_array();
    for (int i = 0; i < 3; i++) {
        if (polygon)
            numbers =
                append_json(numbers, json_integer(rz_nearest_number(f, polygon, event->clip[i])));
        ndc = append_json(ndc, vec3_json(event->ndc[i]));
        snapped =
            append_json(snapped, LIST(event->snapped[i][0] / 256.0, event->snapped[i][1] / 256.0));
    }
    return json_pack("{so so so sf sb sb}", "numbers", numbers, "ndc", ndc, "pixel", snapped,
                     "area", event->area, "front", event->front, "culled",
                     event->verdict == RZ_VERDICT_CULLED);
}

static json_t *edges(const rz_edges_event *event)
{
    json_t *list = json_array();
    for (int i = 0; event->subject.object && i < 3; i++)
        list =
            append_json(list, LIST((double)event->a[i], (double)event->b[i], (double)event->c[i]));
    return list;
}

/* Each plane that cut it, and the numbers of the vertices that it left. */
static json_t *followed_cuts(const rz_followed *f)
{
    json_t *list = json_array();
    for (const rz_numbered_polygon *p = f->polygons + 1; p <= f->polygons + f->cut_count; p++) {
        json_t *numbers = json_array();
        for (size_t i = 0; i < p->count; i++)
            numbers = append_json(numbers, json_integer(p->numbers[i]));
        list = append_json(list, json_pack("{si so}", "plane", p->plane, "polygon", numbers));
    }
    return list;
}

static json_t *new_vertices(const rz_followed *f)
{
    json_t *list = json_array();
    for (size_t i = f->polygons[0].count; i < f->vertex_count; i++) {
        const rz_numbered_vertex *v = &f->vertices[i];
        list =
            append_json(list, json_pack("{so si si so}", "clip", vec4_json(v->clip), "inside",
                                        v->inside, "outside", v->outside, "t", number_json(v->t)));
    }
    return list;
}

static json_t *followed(const rz_followed *f)
{
    if (!f->found)
        return json_null();
    const rz_transform_event *t = &f->transform;
    size_t count = (size_t)t->subject.corners;
    json_t *pieces = json_array();
    for (size_t i = 0; i < f->piece_count; i++)
        pieces = append_json(pieces, piece(f, &f->pieces[i]));
    return json_pack(
        "{si si so so so so si si so so sI sI sI so so sb}", "id", (int)f->object, "index",
        (int)f->index, "object", vec4s_json(t->object, count), "world", vec4s_json(t->world, count),
        "eye", vec4s_json(t->eye, count), "clip", vec4s_json(t->clip, count), "beyond",
        (int)(t->outcodes[0] & t->outcodes[1] & t->outcodes[2]), "planes", (int)f->planes, "pieces",
        pieces, "edges", edges(&f->edges), "covered", (json_int_t)f->covered, "passed",
        (json_int_t)f->passed, "shaded", (json_int_t)f->shaded, "cuts", followed_cuts(f), "made",
        new_vertices(f), "wireframe", f->is_wireframe);
}

json_t *rz_stages_facts(const rz_figures *figures)
{
    const rz_record *r = figures->record;
    json_t *bounds = json_pack("{so so so}", "world", box(r->counts.world_bounds), "eye",
                               box(r->counts.eye_bounds), "ndc", box(r->counts.ndc_bounds));
    return json_pack("{so so so so so so so so so sO}", "title", text(r->request->title), "names",
                     names(r), "featured", featured(r), "camera", camera(figures), "counts",
                     counts(r), "cuts", cuts(&r->counts), "bounds", bounds, "pixels", pixels(r),
                     "followed", followed(&r->followed), "overlays", figures->overlays);
}
