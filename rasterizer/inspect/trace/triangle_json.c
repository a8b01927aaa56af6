/* trace --triangle --json */
#include "inspect/trace/triangle.h"

static json_t *vertices_json(const triangle_trace *trace)
{
    const rz_transform_event *e = &trace->transform;
    json_t *vertices = json_array();
    for (int i = 0; i < e->subject.corners; i++) {
        json_t *vertex = json_pack("{so so so so so}", "object", vec4_json(e->object[i]), "world",
                                   vec4_json(e->world[i]), "eye", vec4_json(e->eye[i]), "clip",
                                   vec4_json(e->clip[i]), "outside", planes_json(e->outcodes[i]));
        vertices = append_json(vertices, trace->runs[i].count
                                             ? merge_json(vertex, run_json(&trace->runs[i]))
                                             : vertex);
    }
    return vertices;
}

static json_t *cut_json(const cut *c)
{
    json_t *is_new = json_array();
    for (size_t i = 0; i < c->count; i++)
        is_new = append_json(is_new, json_boolean(c->is_new[i]));
    return json_pack("{ss so so}", "plane", plane_names[c->plane], "polygon",
                     vec4s_json(c->vertices, c->count), "new", is_new);
}

static json_t *edges_json(const piece *p)
{
    const rz_edges_event *e = &p->edges;
    json_t *edges = json_array();
    for (int i = 0; p->has_edges && i < 3; i++)
        edges = append_json(edges, json_pack("{sI sI sI sb}", "a", (json_int_t)e->a[i], "b",
                                             (json_int_t)e->b[i], "c", (json_int_t)e->c[i],
                                             "top_left", e->top_left[i]));
    return edges;
}

static json_t *piece_json(const tracer *t, const piece *p, int vertices)
{
    const rz_screen_event *e = &p->screen;
    json_t *ndc = json_array(), *window = json_array(), *pixel = json_array();
    json_t *snapped = json_array();
    for (int i = 0; i < vertices; i++) {
        ndc = append_json(ndc, vec3_json(e->ndc[i]));
        window = append_json(window, vec3_json(window_of(t, e, i)));
        pixel = append_json(pixel, numbers_json(e->pixel[i], 2));
    }
    for (int i = 0; i < 3; i++)
        snapped = append_json(snapped, json_pack("[ii]", e->snapped[i][0], e->snapped[i][1]));
    return json_pack("{so so so so so sb so}", "ndc", ndc, "window", window, "pixel", pixel,
                     "snapped", snapped, "area", number_json(e->area), "front", e->front, "edges",
                     edges_json(p));
}

json_t *triangle_json(const tracer *t, const triangle_trace *trace)
{
    json_t *clipping = json_array(), *screen = json_array();
    for (size_t i = 0; i < trace->cut_count; i++)
        clipping = append_json(clipping, cut_json(&trace->cuts[i]));
    for (size_t i = 0; reached_screen(trace) && i < trace->piece_count; i++)
        screen = append_json(screen, piece_json(t, &trace->pieces[i], screen_vertices(trace)));
    json_t *stages =
        json_pack("{so so so so so}", "material", text_json(trace->mesh.material), "model",
                  trace->account.has_width ? matrix_json(&trace->mesh.model) : json_null(),
                  "vertices", vertices_json(trace), "clipping", clipping, "screen", screen);
    json_t *ending =
        json_pack("{ss so}", "fate", fate_names[trace->fate], "verdict", text_json(trace->verdict));
    return merge_json(merge_json(subject_json(t, trace->subject), stages),
                      merge_json(account_json(t, &trace->account), ending));
}
