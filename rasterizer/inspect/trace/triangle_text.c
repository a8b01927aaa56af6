/* trace --triangle, for people: a block for each stage. */
#include <inttypes.h>
#include <string.h>

#include "inspect/trace/triangle.h"
#include "math/vector.h"

static void print_vertex(FILE *out, size_t index, rz_vec4 v, size_t count, const char *remark)
{
    char name[24];
    snprintf(name, sizeof name, "%zu", index);
    print_row(out, name, (double[]){v.x, v.y, v.z, v.w}, count, remark);
}

static void print_space(FILE *out, const char *title, const rz_vec4 *vertices, int count)
{
    fprintf(out, "\n%s\n", title);
    for (int i = 0; i < count; i++)
        print_vertex(out, (size_t)i, vertices[i], 4, NULL);
}

static label outcode_label(uint32_t outcode)
{
    label result = {"inside"};
    for (int plane = 0, used = 0; plane < ALL_PLANES; plane++)
        if (outcode >> plane & 1)
            used += snprintf(result.text + used, sizeof result.text - (size_t)used, "%s%s",
                             used ? ", " : "beyond ", plane_names[plane]);
    return result;
}

static void print_transform(FILE *out, const triangle_trace *trace)
{
    const rz_transform_event *e = &trace->transform;
    int corners = e->subject.corners;
    bool is_shaded = trace->runs->count > 0;
    for (int i = 0; is_shaded && i < corners; i++) {
        fprintf(out, "\nThe vertex shader, for vertex %d (gl_VertexID %" PRIu32 ")\n", i,
                trace->runs[i].steps->vertex);
        print_run(out, &trace->runs[i]);
    }
    if (is_shaded)
        fputs("\nThe next three spaces are worked back from gl_Position.\n", out);
    fprintf(out, "\n%-20s%s%13s%13s%13s\n", "Object space", "x", "y", "z", "w");
    for (int i = 0; i < corners; i++)
        print_vertex(out, (size_t)i, e->object[i], 4, NULL);
    fputs("\nM, from object space to world space\n", out);
    print_matrix(out, &trace->mesh.model);
    print_space(out, "World space: M * object", e->world, corners);
    print_space(out, "Eye space: V * world", e->eye, corners);
    fprintf(out, "\nClip space: %s; inside is -w <= x, y, z <= w\n",
            is_shaded ? "gl_Position" : "P * eye");
    for (int i = 0; i < corners; i++)
        print_vertex(out, (size_t)i, e->clip[i], 4, outcode_label(e->outcodes[i]).text);
}

static void print_cut(FILE *out, const triangle_trace *trace, const cut *c)
{
    const char *what = trace->mesh.stroke == 0      ? "Sutherland-Hodgman"
                       : trace->subject.corners < 3 ? "Liang-Barsky"
                                                    : "Liang-Barsky on one edge";
    fprintf(out, "\nClip, by %s: the %s plane leaves ", what, plane_names[c->plane]);
    if (c->count == 0)
        fputs("nothing\n", out);
    else
        fprintf(out, "%zu %s\n", c->count, c->count == 1 ? "vertex" : "vertices");
    for (size_t i = 0; i < c->count; i++)
        print_vertex(out, i, c->vertices[i], 4, c->is_new[i] ? "new" : NULL);
}

/* A vertex of what clipping left, and a piece that has it as a corner. */
typedef struct corner {
    const rz_screen_event *screen;
    int index;
} corner;

/* Piece i of a fan has vertices 0, i + 1 and i + 2. The two halves of a stroke share theirs. */
static size_t list_corners(const triangle_trace *trace, const piece *pieces, size_t piece_count,
                           corner *corners)
{
    size_t count = 0;
    for (int i = 0; i < screen_vertices(trace); i++)
        corners[count++] = (corner){&pieces[0].screen, i};
    for (size_t i = 1; trace->mesh.stroke == 0 && i < piece_count; i++)
        corners[count++] = (corner){&pieces[i].screen, 2};
    return count;
}

static void print_mapping(FILE *out, const tracer *t, const corner *corners, size_t count)
{
    fputs("\nDivide: normalised device coordinates, clip / w\n", out);
    for (size_t i = 0; i < count; i++)
        print_vertex(out, i, rz_point(corners[i].screen->ndc[corners[i].index]), 3, NULL);
    fputs("\nViewport: the window, from the bottom left\n", out);
    for (size_t i = 0; i < count; i++)
        print_vertex(out, i, rz_point(window_of(t, corners[i].screen, corners[i].index)), 3, NULL);
}

static void print_snapped(FILE *out, size_t index, corner c)
{
    const int32_t *at = c.screen->snapped[c.index];
    char remark[48];
    snprintf(remark, sizeof remark, "(%d, %d) / 256", at[0], at[1]);
    print_vertex(out, index, (rz_vec4){.x = at[0] / 256.0, .y = at[1] / 256.0}, 2, remark);
}

static void print_edges(FILE *out, const piece *p)
{
    const rz_edges_event *e = &p->edges;
    for (int i = 0; p->has_edges && i < 3; i++)
        fprintf(out, "  %19" PRId64 " %12" PRId64 " %16" PRId64 "   %s\n", e->a[i], e->b[i],
                e->c[i], e->top_left[i] ? ">= 0, as a top or left edge" : "> 0");
}

static void print_facing(FILE *out, const triangle_trace *trace, const rz_screen_event *e)
{
    fprintf(out, "area %g pixels", fabs(e->area));
    if (e->area != 0 && trace->mesh.stroke == 0)
        fprintf(out, ", %sclockwise%s: its %s%s", e->area > 0 ? "counter-" : "",
                trace->mesh.mirrored ? " but mirrored" : "", e->front ? "front" : "back",
                e->verdict == RZ_VERDICT_CULLED ? ", which is culled" : "");
    fputc('\n', out);
}

static void print_setup(FILE *out, const triangle_trace *trace, const piece *pieces, size_t count)
{
    bool has_edges = false;
    for (size_t i = 0; i < count; i++)
        has_edges |= pieces[i].has_edges;
    fputs(has_edges ? "\nCull and set up: a sample at (x, y) / 256 is inside if each a x + b y + c "
                      "passes\n"
                    : "\nCull\n",
          out);
    if (has_edges)
        fprintf(out, "%21s%13s%17s\n", "a", "b", "c");
    for (size_t i = 0; i < count; i++) {
        size_t second = trace->mesh.stroke > 0 ? i % 2 + 1 : i + 1;
        fprintf(out, "  triangle 0 %zu %zu: ", second, second + 1);
        print_facing(out, trace, &pieces[i].screen);
        print_edges(out, &pieces[i]);
    }
}

/* For a fan, or for the two halves of one stroke. */
static void print_screen(FILE *out, const tracer *t, const triangle_trace *trace,
                         const piece *pieces, size_t piece_count)
{
    corner corners[MOST_VERTICES + 2];
    size_t count = list_corners(trace, pieces, piece_count, corners);
    print_mapping(out, t, corners, count);
    if (trace->mesh.stroke > 0) {
        fprintf(out, "\nSnap, and widen to %g pixel%s: a rectangle, from the top left\n",
                trace->mesh.stroke, trace->mesh.stroke == 1 ? "" : "s");
        for (count = 0; count < 4; count++)
            corners[count] = (corner){&pieces[count / 3].screen, count < 3 ? (int)count : 2};
    } else {
        fputs("\nSnap: pixels from the top left, to the nearest 1/256\n", out);
    }
    for (size_t i = 0; i < count; i++)
        print_snapped(out, i, corners[i]);
    print_setup(out, trace, pieces, piece_count);
}

static void print_strokes(FILE *out, const tracer *t, const triangle_trace *trace)
{
    for (size_t i = 0; i + 1 < trace->piece_count; i += 2) {
        int edge = trace->pieces[i].screen.edge;
        if (trace->subject.corners == 3)
            fprintf(out, "\n-- The wireframe's edge from vertex %d to %d --\n", edge,
                    (edge + 1) % 3);
        print_screen(out, t, trace, &trace->pieces[i], 2);
    }
}

void print_triangle(FILE *out, const tracer *t, const triangle_trace *trace)
{
    fprintf(out, "Following %s", subject_label(t, trace->subject).text);
    if (trace->mesh.material) {
        fputs(", whose material is ", out);
        print_name(out, trace->mesh.material);
    }
    fputc('\n', out);
    if (trace->account.has_width)
        print_transform(out, trace);
    for (size_t i = 0; i < trace->cut_count; i++)
        print_cut(out, trace, &trace->cuts[i]);
    if (reached_screen(trace) && trace->mesh.stroke > 0)
        print_strokes(out, t, trace);
    else if (reached_screen(trace))
        print_screen(out, t, trace, trace->pieces, trace->piece_count);
    print_account(out, t, &trace->account);
    fprintf(out, "\n%s\n", trace->verdict);
}
