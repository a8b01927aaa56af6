/* The first five steps: the same geometry, seen from outside in one space after another. */
#include <stdio.h>

#include "base/memory.h"
#include "inspect/contents.h"
#include "inspect/stages/figures.h"
#include "inspect/stages/guides.h"
#include "math/elementary.h"
#include "math/vector.h"

/* Edges are drawn only up to these counts of triangles. Beyond them, the edges would hide the
 * faces. */
enum { EDGED_FEATURED = 5000, EDGED_MESH = 200, EDGED_SCENE = 40000 };

/* At its true proportions, the pyramid of clip space is too squat to see into. */
#define W_STRETCH 2.0

static const char *const xyz[] = {"x", "y", "z"}, *const uvn[] = {"u", "v", "n"};

static rz_ink ink_of(const rz_kept_mesh *mesh)
{
    return RZ_INK_BODY + (mesh->event.first.object - 1) % RZ_BODY_INKS;
}

static bool is_followed(const rz_record *r, size_t primitive)
{
    return r->followed.found && r->followed.primitive == primitive;
}

static bool has_edges(const rz_record *r, const rz_kept_mesh *mesh)
{
    return mesh->event.count <= EDGED_MESH && r->primitive_count <= EDGED_SCENE;
}

static void draw_primitive(rz_sketch *sketch, const rz_record *r, const rz_kept_primitive *p,
                           const rz_vec3 points[3], rz_ink ink, bool edged)
{
    const rz_mesh_event *mesh = &r->meshes[p->mesh].event;
    int corners = mesh->first.corners;
    if (p->is_sample)
        rz_sketch_splat(sketch, ink, points);
    else if (corners == 3 && mesh->stroke > 0)
        rz_sketch_loop(sketch, ink, points, 3);
    else
        rz_sketch_add(sketch, ink, points, corners);
    if (edged && !p->is_sample && mesh->stroke == 0)
        rz_sketch_loop(sketch, ink == RZ_INK_GHOST || ink == RZ_INK_CUT_AWAY ? ink : RZ_INK_EDGE,
                       points, 3);
}

/* The page outlines the followed primitive from these labels, so that it shows even when it is
 * hidden or tiny. */
static void mark_corners(rz_sketch *sketch, const rz_record *r, const rz_vec3 points[3])
{
    for (int i = 0; i < r->followed.transform.subject.corners; i++)
        rz_sketch_label(sketch, points[i], "corner", "%d", i);
}

static void draw_placed(rz_sketch *sketch, const rz_record *r, size_t index,
                        const rz_vec3 points[3], rz_ink ink, bool edged)
{
    draw_primitive(sketch, r, &r->primitives[index], points,
                   is_followed(r, index) ? RZ_INK_FOLLOWED : ink, edged);
    if (is_followed(r, index))
        mark_corners(sketch, r, points);
}

/* An object has a mesh for each material, and a model has some for each of its parts. Those with
 * another matrix are drawn on the axes of the followed mesh. Returns the bounds. */
static rz_box draw_featured(rz_sketch *sketch, const rz_record *r, const rz_kept_mesh *featured)
{
    rz_box box = rz_box_empty();
    rz_mat4 from_world;
    bool has_inverse = rz_mat4_invert(&featured->event.model, &from_world);
    bool edged = count_primitives(r->request->survey->objects[r->featured - 1]) <= EDGED_FEATURED;
    for (size_t i = 0; i < r->primitive_count; i++) {
        const rz_kept_primitive *p = &r->primitives[i];
        const rz_kept_mesh *mesh = &r->meshes[p->mesh];
        bool shares_axes = rz_have_one_matrix(mesh, featured);
        if (mesh->event.first.object != r->featured || !(shares_axes || has_inverse))
            continue;
        rz_vec3 points[3];
        for (int k = 0; k < 3; k++) {
            points[k] = shares_axes ? p->object[k] : rz_transform_point(&from_world, p->world[k]);
            rz_box_include(&box, points[k]);
        }
        draw_placed(sketch, r, i, points, ink_of(featured), edged);
    }
    return box;
}

static void draw_object_space(rz_sketch *sketch, const rz_figures *figures)
{
    const rz_kept_mesh *featured = rz_featured_mesh(figures->record);
    rz_mat4 identity = rz_mat4_identity(), frame = identity;
    rz_box box = featured ? draw_featured(sketch, figures->record, featured) : rz_box_empty();
    if (rz_box_is_empty(&box))
        box = (rz_box){{-1, -1, -1}, {1, 1, 1}};
    rz_vec3 centre = rz_box_centre(&box), size = rz_subtract(box.high, box.low);
    double longest = rz_max(size.x, rz_max(size.y, size.z));
    longest = longest > 0 ? longest : 1;
    if (rz_length(centre) > 3 * longest) { /* with the origin in view, it would be tiny */
        frame = rz_mat4_translation(box.low);
        rz_sketch_label(sketch, box.low, "below", "%.7g, %.7g, %.7g", box.low.x, box.low.y,
                        box.low.z);
    }
    rz_vec3 reach = {0.9 * longest, 0.9 * longest, 0.9 * longest};
    rz_vec3 ahead = rz_subtract(box.high, rz_column(&frame, 3));
    double beyond = 1.25 * rz_max(ahead.x, rz_max(ahead.y, ahead.z));
    rz_draw_axes(sketch, &frame, rz_max(beyond, 0.8 * longest), xyz);
    rz_draw_grid(sketch, (rz_box){rz_subtract(centre, reach), rz_add(centre, reach)},
                 figures->layout.up, &identity);
}

static bool is_backdrop(const rz_figures *figures, const rz_kept_primitive *p)
{
    return p->status != RZ_INSIDE &&
           rz_is_backdrop(&figures->layout, &figures->record->meshes[p->mesh]);
}

static void draw_scene(rz_sketch *sketch, const rz_figures *figures, bool in_eye_space)
{
    const rz_record *r = figures->record;
    for (size_t i = 0; i < r->primitive_count; i++) {
        const rz_kept_primitive *p = &r->primitives[i];
        const rz_kept_mesh *mesh = &r->meshes[p->mesh];
        bool faint = is_backdrop(figures, p);
        draw_placed(sketch, r, i, in_eye_space ? p->eye : p->world,
                    faint ? RZ_INK_BACKDROP : ink_of(mesh), !faint && has_edges(r, mesh));
    }
}

static void draw_world_space(rz_sketch *sketch, const rz_figures *figures)
{
    enum { MOST_VIEWS = 16 };
    const rz_record *r = figures->record;
    const rz_layout *layout = &figures->layout;
    const rz_mat4 identity = rz_mat4_identity(), *to_world = &layout->frustum.to_world;
    rz_sketch_crop(sketch, layout->world, &identity);
    rz_draw_frustum(sketch, &layout->frustum, to_world);
    rz_draw_clip_planes(sketch, &layout->frustum, &r->info, to_world);
    rz_draw_axes(sketch, to_world, 0.06 * layout->size, uvn);
    rz_draw_axes(sketch, &identity, 0.115 * layout->size, xyz);
    rz_draw_grid(sketch, layout->world, layout->up, &identity);
    for (size_t i = 0; i < r->info.view_count && i < MOST_VIEWS; i++) {
        rz_frustum other = rz_frustum_of(&r->views[i], layout->depth);
        if (&r->views[i] != r->view)
            rz_draw_other_frustum(sketch, &other, &other.to_world);
    }
    draw_scene(sketch, figures, false);
}

static void draw_eye_space(rz_sketch *sketch, const rz_figures *figures)
{
    const rz_record *r = figures->record;
    const rz_layout *layout = &figures->layout;
    const rz_mat4 identity = rz_mat4_identity(), *view = &r->view->view;
    rz_sketch_crop(sketch, layout->world, view);
    rz_draw_frustum(sketch, &layout->frustum, &identity);
    rz_draw_slices(sketch, &layout->frustum, &identity);
    rz_draw_clip_planes(sketch, &layout->frustum, &r->info, &identity);
    rz_draw_axes(sketch, &identity, 0.115 * layout->size * rz_length(rz_column(view, 0)), xyz);
    rz_draw_grid(sketch, layout->world, layout->up, view);
    draw_scene(sketch, figures, true);
}

static rz_vec3 divide(const rz_frustum *f, rz_vec4 clip)
{
    return (rz_vec3){clip.x / clip.w, clip.y / clip.w, f->near_z * clip.z / clip.w};
}

/* Clip space has four axes. Under a perspective lens z only repeats w, so w is the depth that is
 * drawn; under a parallel one w is constant, so z is. The near side is always towards +z. */
static rz_vec3 flatten(const rz_frustum *f, rz_vec4 clip)
{
    if (f->parallel)
        return divide(f, clip);
    return (rz_vec3){clip.x, clip.y, -W_STRETCH * clip.w};
}

static void draw_in_clip_space(rz_sketch *sketch, const rz_figures *figures, size_t index,
                               const rz_vec4 clip[3], rz_ink ink, bool edged)
{
    rz_vec3 points[3];
    for (int i = 0; i < 3; i++)
        points[i] = flatten(&figures->layout.frustum, clip[i]);
    draw_primitive(sketch, figures->record, &figures->record->primitives[index], points, ink,
                   edged);
}

static void draw_uncut(rz_sketch *sketch, const rz_figures *figures, size_t index)
{
    const rz_record *r = figures->record;
    const rz_kept_primitive *p = &r->primitives[index];
    const rz_kept_mesh *mesh = &r->meshes[p->mesh];
    rz_ink ink = p->status == RZ_CUT       ? RZ_INK_CUT_AWAY
                 : is_followed(r, index)   ? RZ_INK_FOLLOWED
                 : p->status == RZ_OUTSIDE ? RZ_INK_GHOST
                                           : ink_of(mesh);
    draw_in_clip_space(sketch, figures, index, p->clip, ink,
                       p->status == RZ_CUT || has_edges(r, mesh));
    if (!is_followed(r, index))
        return;
    const rz_frustum *f = &figures->layout.frustum;
    mark_corners(
        sketch, r,
        (rz_vec3[]){flatten(f, p->clip[0]), flatten(f, p->clip[1]), flatten(f, p->clip[2])});
}

/* The outline of each clipped polygon, and the vertices that clipping made. */
static void draw_cuts(rz_sketch *sketch, const rz_figures *figures,
                      rz_vec3 (*place)(const rz_frustum *, rz_vec4))
{
    const rz_record *r = figures->record;
    const rz_frustum *f = &figures->layout.frustum;
    for (size_t i = 0, first = 0; i < r->vertex_count; i++) {
        const rz_kept_vertex *vertex = &r->vertices[i];
        bool is_last = i + 1 == r->vertex_count || vertex[1].primitive != vertex->primitive;
        rz_vec3 point = place(f, vertex->clip);
        if (vertex->is_new)
            rz_sketch_add(sketch, RZ_INK_NEW, &point, 1);
        if (r->meshes[r->primitives[vertex->primitive].mesh].event.stroke == 0)
            rz_sketch_line(sketch, RZ_INK_CUT_EDGE, point,
                           place(f, r->vertices[is_last ? first : i + 1].clip));
        first = is_last ? i + 1 : first;
    }
}

/* Numbers the vertices that clipping left of the followed primitive, from `first` up. */
static void mark_polygon(rz_sketch *sketch, const rz_figures *figures, const char *kind, int first,
                         rz_vec3 (*place)(const rz_frustum *, rz_vec4))
{
    const rz_followed *f = &figures->record->followed;
    const rz_numbered_polygon *polygon = f->piece_count ? rz_followed_polygon(f) : NULL;
    for (size_t i = 0; polygon && i < polygon->count; i++) {
        int number = polygon->numbers[i];
        if (number >= first)
            rz_sketch_label(sketch, place(&figures->layout.frustum, f->vertices[number].clip), kind,
                            "%d", number);
    }
}

/* From eye space to that of `divide`, or of `flatten`. */
static rz_mat4 guide_matrix(const rz_figures *figures, bool divided)
{
    const rz_frustum *f = &figures->layout.frustum;
    rz_mat4 arrange = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, f->near_z, 0}, {0, 0, 0, 1}}};
    if (!divided)
        arrange = (rz_mat4){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, -W_STRETCH}, {0, 0, 0, 0}}};
    rz_mat4 matrix = rz_mat4_multiply(&arrange, &figures->record->view->projection);
    if (!divided)
        matrix.m[3][3] = 1;
    return matrix;
}

static void draw_cube_guides(rz_sketch *sketch, const rz_figures *figures)
{
    const rz_frustum *f = &figures->layout.frustum;
    rz_mat4 matrix = guide_matrix(figures, true);
    rz_vec3 corner = {-1, -1, 1};
    rz_draw_cube(sketch, f);
    rz_draw_slices(sketch, f, &matrix);
    rz_draw_clip_planes(sketch, f, &figures->record->info, &matrix);
    rz_draw_axis(sketch, 0, corner, (rz_vec3){0.6, 0, 0}, "x");
    rz_draw_axis(sketch, 1, corner, (rz_vec3){0, 0.6, 0}, "y");
    rz_draw_axis(sketch, 2, corner, (rz_vec3){0, 0, 0.6 * f->near_z}, "z");
}

static void draw_pyramid_guides(rz_sketch *sketch, const rz_figures *figures)
{
    const rz_frustum *f = &figures->layout.frustum;
    rz_mat4 matrix = guide_matrix(figures, false), identity = rz_mat4_identity();
    double depth = fabs(rz_transform_point(&matrix, f->ends[0]).z), w = depth / W_STRETCH;
    rz_box shown = {{-1.6 * w, -1.6 * w, -1.25 * depth}, {1.6 * w, 1.6 * w, 0.3 * depth}};
    if (figures->record->counts.pieces)
        rz_sketch_crop(sketch, shown, &identity);
    rz_draw_frustum(sketch, f, &matrix);
    rz_draw_clip_planes(sketch, f, &figures->record->info, &matrix);
    rz_draw_axis(sketch, 0, (rz_vec3){0}, (rz_vec3){0.35 * w, 0, 0}, "x");
    rz_draw_axis(sketch, 1, (rz_vec3){0}, (rz_vec3){0, 0.35 * w, 0}, "y");
    rz_draw_axis(sketch, 2, (rz_vec3){0}, (rz_vec3){0, 0, -0.2 * depth}, "w");
    rz_sketch_label(sketch, (rz_vec3){w, 0, -depth}, "note", "x = w");
    rz_sketch_label(sketch, (rz_vec3){0, w, -depth}, "note", "y = w");
}

/* The two halves of a stroke each report the line or point that they were widened from. */
static void draw_piece(rz_sketch *sketch, const rz_figures *figures, const rz_kept_piece *piece,
                       const rz_vec3 points[3])
{
    const rz_record *r = figures->record;
    const rz_kept_primitive *p = &r->primitives[piece->primitive];
    const rz_kept_mesh *mesh = &r->meshes[p->mesh];
    rz_ink ink = is_followed(r, piece->primitive) ? RZ_INK_FOLLOWED
                 : is_backdrop(figures, p)        ? RZ_INK_CUT_BACKDROP
                 : p->status == RZ_CUT            ? RZ_INK_CUT
                                                  : ink_of(mesh);
    if (mesh->event.stroke > 0)
        rz_sketch_add(sketch, ink, points, mesh->event.first.corners == 1 ? 1 : 2);
    else
        draw_primitive(sketch, r, p, points, ink, p->status == RZ_INSIDE && has_edges(r, mesh));
}

static void draw_clip_space(rz_sketch *sketch, const rz_figures *figures)
{
    const rz_record *r = figures->record;
    const rz_frustum *f = &figures->layout.frustum;
    rz_mat4 identity = rz_mat4_identity();
    if (f->parallel && r->counts.pieces)
        rz_sketch_crop(sketch, (rz_box){{-2, -2, -2}, {2, 2, 2}}, &identity);
    (f->parallel ? draw_cube_guides : draw_pyramid_guides)(sketch, figures);
    for (size_t i = 0; i < r->primitive_count; i++)
        draw_uncut(sketch, figures, i);
    for (size_t i = 0; i < r->piece_count; i++) {
        const rz_vec4 *clip = r->pieces[i].clip;
        if (r->primitives[r->pieces[i].primitive].status == RZ_CUT)
            draw_piece(sketch, figures, &r->pieces[i],
                       (rz_vec3[]){flatten(f, clip[0]), flatten(f, clip[1]), flatten(f, clip[2])});
    }
    draw_cuts(sketch, figures, flatten);
    mark_polygon(sketch, figures, "above made", r->followed.transform.subject.corners, flatten);
}

static void draw_normalised_space(rz_sketch *sketch, const rz_figures *figures)
{
    const rz_record *r = figures->record;
    draw_cube_guides(sketch, figures);
    for (size_t i = 0; i < r->piece_count; i++) {
        const rz_kept_piece *piece = &r->pieces[i];
        rz_vec3 points[3];
        for (int k = 0; k < 3; k++)
            points[k] = divide(&figures->layout.frustum, rz_point(piece->ndc[k]));
        draw_piece(sketch, figures, piece, points);
    }
    draw_cuts(sketch, figures, divide);
    mark_polygon(sketch, figures, "corner", 0, divide);
}

typedef struct space {
    const char *name;
    void (*draw)(rz_sketch *sketch, const rz_figures *figures);
    rz_vec3 up, back;
    double azimuth; /* of the first picture */
} space;

/* At an angle, from the side and from above. In the last two the camera looks to the right. */
static bool add_space(rz_figures *figures, const space *s)
{
    const rz_orbit angles[] = {{s->azimuth, 20, 1}, {90, 0, 1}, {90, 90, 1}};
    rz_sketch sketch = {0};
    s->draw(&sketch, figures);
    bool added = true;
    for (size_t i = 0; added && i < RZ_COUNT(angles); i++) {
        rz_vec3 level = rz_add(rz_scale(s->back, rz_cos(angles[i].azimuth)),
                               rz_scale(rz_cross(s->up, s->back), rz_sin(angles[i].azimuth)));
        double cosine = rz_cos(angles[i].elevation), sine = rz_sin(angles[i].elevation);
        rz_framing framing =
            rz_framing_fit(&sketch, rz_add(rz_scale(level, cosine), rz_scale(s->up, sine)),
                           rz_subtract(rz_scale(s->up, cosine), rz_scale(level, sine)));
        char name[32];
        snprintf(name, sizeof name, "%s-%zu", s->name, i);
        added = rz_figures_add_sketch(figures, name, &sketch, &framing);
    }
    rz_sketch_release(&sketch);
    return added;
}

bool rz_add_space_figures(rz_figures *figures)
{
    const rz_layout *layout = &figures->layout;
    const rz_vec3 y = {0, 1, 0}, z = {0, 0, 1};
    const space spaces[] = {
        {"object", draw_object_space, layout->up, layout->up.z ? rz_scale(y, -1) : z, 30},
        {"world", draw_world_space, layout->up, layout->back, 46},
        {"eye", draw_eye_space, y, z, 58},
        {"clip", draw_clip_space, y, z, 58},
        {"ndc", draw_normalised_space, y, z, 58},
    };
    for (size_t i = 0; i < RZ_COUNT(spaces); i++)
        if (!add_space(figures, &spaces[i]))
            return false;
    return true;
}
