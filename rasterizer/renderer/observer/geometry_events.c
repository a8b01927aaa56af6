/* Turns what the geometry stages hold into the observer's events. */
#include "pipeline/hooks.h"

#include "pipeline/geometry/clipper.h"
#include "pipeline/geometry/triangles.h"
#include "renderer/observer/subject.h"

enum { BATCH_PRIMITIVES = 1024 };

/* Undoes the pipeline's own z and scale: see view_volume.h. */
static rz_vec4 to_textbook(const rz_pass *pass, const rz_draw *draw, rz_vec4 clip)
{
    double unscale = 1 / draw->clip_scale;
    return (rz_vec4){clip.x * unscale, clip.y * unscale,
                     rz_dot4(pass->volume.textbook_z, clip) * unscale, clip.w * unscale};
}

static rz_vec4 clip_corner(const rz_triangles *triangle, int corner)
{
    vec4 clip = triangle->clip[corner];
    return to_textbook(triangle->pass, triangle->draw, (rz_vec4){clip.x, clip.y, clip.z, clip.w});
}

void rz_observe_view(const rz_pass *pass)
{
    const rz_observer *observer = pass->observer;
    if (observer->view)
        observer->view(observer->context,
                       &(rz_view_event){pass->view_index, pass->view, pass->area, pass->samples});
}

static void report_mesh(const rz_pass *pass, const rz_draw *draw)
{
    rz_mesh_event event = {.first = rz_subject_of(draw, (int32_t)draw->first_id),
                           .count = draw->count,
                           .model = draw->instance->world,
                           .mirrored = draw->mirrored,
                           .material = draw->material->name,
                           .stroke = 2 * draw->stroke};
    event.model_view = rz_mat4_multiply(&pass->view.view, &event.model);
    event.model_view_projection = rz_mat4_multiply(&pass->view.projection, &event.model_view);
    pass->observer->mesh(pass->observer->context, &event);
}

uint32_t rz_observe_batch(const rz_pass *pass, const rz_draw *draw, uint32_t index)
{
    const rz_observer *observer = pass->observer;
    if (observer->mesh && index == 0 && draw->count > 0)
        report_mesh(pass, draw);
    while (observer->admit && index % BATCH_PRIMITIVES == 0 && index < draw->count) {
        rz_batch_event event = {rz_subject_of(draw, (int32_t)(draw->first_id + index)),
                                (uint32_t)rz_min_int((int)(draw->count - index), BATCH_PRIMITIVES)};
        if (observer->admit(observer->context, &event))
            break;
        index += event.count;
    }
    return index;
}

/* The pipeline goes to clip space in one step; world and eye space are worked out to be shown. */
void rz_observe_transform(const rz_triangles *triangle)
{
    const rz_pass *pass = triangle->pass;
    const rz_draw *draw = triangle->draw;
    rz_subject subject = rz_subject_of(draw, triangle->id);
    if (draw->clip && pass->observer->step &&
        (!pass->observer->admit_steps ||
         pass->observer->admit_steps(pass->observer->context, &subject)))
        rz_observe_vertices(pass, draw, triangle->id);
    if (!pass->observer->transform)
        return;
    rz_transform_event event = {.subject = subject, .outside = !triangle->live};
    for (int corner = 0; corner < 3; corner++) {
        const float *stored = rz_corner_position(draw, (uint32_t)triangle->id, corner);
        event.object[corner] =
            rz_point(rz_add(draw->mesh->origin, (rz_vec3){stored[0], stored[1], stored[2]}));
        event.world[corner] = rz_mat4_apply(&draw->instance->world, event.object[corner]);
        event.eye[corner] = rz_mat4_apply(&pass->view.view, event.world[corner]);
        event.clip[corner] = clip_corner(triangle, corner);
        event.outcodes[corner] = (uint32_t)triangle->outcode[corner];
    }
    pass->observer->transform(pass->observer->context, &event);
}

void rz_observe_clip(const rz_pass *pass, const rz_polygon *polygon, int plane)
{
    if (!pass->observer->clip)
        return;
    const rz_draw *draw = rz_find_draw(pass, polygon->id);
    rz_vec4 vertices[RZ_MAX_POLYGON];
    bool is_new[RZ_MAX_POLYGON];
    for (int i = 0; i < polygon->count; i++) {
        vertices[i] = to_textbook(pass, draw, polygon->vertices[i].at);
        is_new[i] = polygon->vertices[i].is_new;
    }
    rz_clip_event event = {rz_subject_of(draw, (int32_t)polygon->id), plane, (size_t)polygon->count,
                           vertices, is_new};
    pass->observer->clip(pass->observer->context, &event);
}

static void report_screen(const rz_triangles *triangle, float twice_area, rz_verdict verdict)
{
    const rz_pass *pass = triangle->pass;
    rz_rect port = pass->view.viewport;
    rz_screen_event event = {.subject = rz_subject_of(triangle->draw, triangle->id),
                             .area = twice_area / (-2.0 * RZ_SUBPIXELS * RZ_SUBPIXELS),
                             .front = (twice_area < 0) != triangle->draw->mirrored,
                             .verdict = verdict,
                             .edge = triangle->first_corner};
    for (int corner = 0; corner < 3; corner++) {
        rz_vec4 clip = event.clip[corner] = clip_corner(triangle, corner);
        vec3 ndc = triangle->ndc[corner];
        event.ndc[corner] = (rz_vec3){ndc.x, ndc.y, clip.z / clip.w};
        event.pixel[corner][0] = port.x + (1.0 + ndc.x) * port.width / 2;
        event.pixel[corner][1] = port.y + (1.0 - ndc.y) * port.height / 2;
        event.snapped[corner][0] = triangle->x[corner];
        event.snapped[corner][1] = triangle->y[corner];
    }
    pass->observer->screen(pass->observer->context, &event);
}

void rz_observe_screen(rz_triangles *triangle, float twice_area, bool culled, bool has_samples)
{
    const rz_observer *observer = triangle->pass->observer;
    if (observer->screen)
        report_screen(triangle, twice_area,
                      twice_area == 0 ? RZ_VERDICT_NO_AREA
                      : culled        ? RZ_VERDICT_CULLED
                      : has_samples   ? RZ_VERDICT_BINNED
                                      : RZ_VERDICT_NO_SAMPLES);
    if (observer->cover && culled && has_samples) {
        triangle->live = true;
        triangle->flags |= RZ_CULLED;
    }
}

/* It never reaches the screen, so only its clip coordinates are known. */
void rz_observe_culled_wireframe(const rz_triangles *triangle, bool culled)
{
    const rz_observer *observer = triangle->pass->observer;
    if (!culled || !observer->screen)
        return;
    rz_screen_event event = {.subject = rz_subject_of(triangle->draw, triangle->id),
                             .front = triangle->draw->cull == RZ_CULL_FRONT,
                             .verdict = RZ_VERDICT_CULLED};
    for (int corner = 0; corner < 3; corner++)
        event.clip[corner] = clip_corner(triangle, corner);
    observer->screen(observer->context, &event);
}
