/* Watches a sample of the primitives, and names the last stage that any of them reached: that is
 * the one setting which stands between the user and a picture. */
#include "inspect/trace/empty.h"

#include <string.h>

#include "base/rect.h"
#include "math/vector.h"
#include "scene/scene.h"

enum { SAMPLE_PRIMITIVES = 1 << 16, WINDOW = 64 };

/* In the order of how near a primitive came to being seen. */
typedef enum cause {
    CAUSE_NO_WIDTH,
    CAUSE_BEHIND,
    CAUSE_NEGATIVE_W,
    CAUSE_ASIDE,
    CAUSE_NEAR,
    CAUSE_FAR,
    CAUSE_CLIP_PLANES,
    CAUSE_REGION,
    CAUSE_CULLED,
    CAUSE_SMALL,
    CAUSE_MASKED,
    CAUSE_DISCARDED,
    CAUSE_TRANSPARENT,
    CAUSE_UNLIT,
    CAUSE_NAN,
    CAUSE_BACKGROUND,
    CAUSES,
} cause;

typedef struct inquiry {
    const tracer *t;
    double share, credit; /* of the primitives that are sampled, and how many are due */
    int64_t spare;        /* for the first batch of each mesh, so that no small object is missed */
    uint32_t mesh_start;

    uint64_t counts[CAUSES];
    rz_subject in_hand, examples[CAUSES];
    int pixels[CAUSES][2];                 /* an example, for what befalls fragments */
    uint32_t culled_object, shaded_object; /* the last of each */
    rz_box world, eye[CAUSES]; /* around all of them, and around those that met each cause */
    rz_box primitive;          /* around the one in hand, in eye space */
    unsigned sides;            /* a bit for each side plane that something is beyond */
    rz_box screen;
    double largest_area, largest_at[2];
    double light; /* the sum of the terms of the fragment in hand */
} inquiry;

static void on_mesh(void *context, const rz_mesh_event *event)
{
    ((inquiry *)context)->mesh_start = event->first.number;
}

static bool admit(void *context, const rz_batch_event *event)
{
    inquiry *q = context;
    q->credit += q->share * event->count;
    if (q->credit > 0) {
        q->credit -= event->count;
        return true;
    }
    bool spared = event->first.number == q->mesh_start && q->spare > 0;
    q->spare -= spared ? event->count : 0;
    return spared;
}

static void blame(inquiry *q, cause why)
{
    q->counts[why]++;
    q->examples[why] = q->in_hand;
    rz_box_include(&q->eye[why], q->primitive.low);
    rz_box_include(&q->eye[why], q->primitive.high);
}

static void blame_planes(inquiry *q, unsigned outcode)
{
    unsigned sides = outcode & ((1U << RZ_PLANE_NEAR) - 1);
    q->sides |= sides;
    blame(q, sides                          ? CAUSE_ASIDE
             : outcode >> RZ_PLANE_NEAR & 1 ? CAUSE_NEAR
             : outcode >> RZ_PLANE_FAR & 1  ? CAUSE_FAR
                                            : CAUSE_CLIP_PLANES);
}

static void on_transform(void *context, const rz_transform_event *e)
{
    inquiry *q = context;
    q->in_hand = e->subject;
    q->primitive = rz_box_empty();
    for (int corner = 0; corner < 3; corner++) {
        rz_box_include(&q->world, rz_xyz(e->world[corner]));
        rz_box_include(&q->primitive, rz_xyz(e->eye[corner]));
    }
    unsigned outcode = e->outcodes[0] & e->outcodes[1] & e->outcodes[2];
    if (outcode >> RZ_PLANE_NEAR & 1 && q->primitive.low.z >= 0)
        blame(q, CAUSE_BEHIND);
    else if (e->outside && q->primitive.high.z < 0 && e->clip[0].w < 0)
        blame(q, CAUSE_NEGATIVE_W);
    else if (e->outside)
        blame_planes(q, outcode);
}

static void on_clip(void *context, const rz_clip_event *event)
{
    if (event->count < (size_t)event->subject.corners) /* at most, it touches the plane */
        blame_planes(context, 1U << event->plane);
}

static void on_screen(void *context, const rz_screen_event *e)
{
    inquiry *q = context;
    if (e->verdict == RZ_VERDICT_CULLED) {
        blame(q, CAUSE_CULLED);
        q->culled_object = e->subject.object;
        return;
    }
    rz_rect port = q->t->views[q->t->view].viewport, bounds = bounds_of(e);
    bool in_region = !rz_rect_is_empty(rz_rect_overlap(bounds, q->t->frame.region)) ||
                     rz_rect_is_empty(rz_rect_overlap(bounds, port));
    blame(q, in_region ? CAUSE_SMALL : CAUSE_REGION);
    for (int corner = 0; corner < 3; corner++)
        rz_box_include(&q->screen, (rz_vec3){e->pixel[corner][0], e->pixel[corner][1], 0});
    if (!in_region || fabs(e->area) <= q->largest_area)
        return;
    q->largest_area = fabs(e->area);
    for (int axis = 0; axis < 2; axis++)
        q->largest_at[axis] = (e->pixel[0][axis] + e->pixel[1][axis] + e->pixel[2][axis]) / 3;
}

static void on_light(void *context, const rz_light_event *event)
{
    ((inquiry *)context)->light += light_added(event);
}

static cause judge_fragment(const inquiry *q, const rz_fragment_event *e)
{
    const double faint = 1e-3; /* a few levels of sRGB above black */
    double base = e->base[0] + e->base[1] + e->base[2];
    if (e->use == RZ_USE_MASKED)
        return e->base[3] < 0 ? CAUSE_DISCARDED : CAUSE_MASKED;
    if (e->use == RZ_USE_BLENDED && e->color[3] < 0.01)
        return CAUSE_TRANSPARENT;
    if (isnan(base) && strcmp(e->shading, "shader") == 0)
        return CAUSE_NAN;
    bool could_shine = rz_length(e->normal) > 0 && base > faint;
    return could_shine && q->light + e->color[0] + e->color[1] + e->color[2] < faint
               ? CAUSE_UNLIT
               : CAUSE_BACKGROUND;
}

static void on_fragment(void *context, const rz_fragment_event *e)
{
    inquiry *q = context;
    if (is_edge_line(e->subject))
        return;
    q->shaded_object = e->subject.object;
    if (e->use != RZ_USE_KEPT) {
        cause why = judge_fragment(q, e);
        q->counts[why]++;
        q->pixels[why][0] = e->x;
        q->pixels[why][1] = e->y;
    }
    q->light = 0;
}

static void begin_sampling(inquiry *q, uint64_t primitives)
{
    q->share = rz_min(SAMPLE_PRIMITIVES / (double)primitives, 1);
    q->credit = 0;
    q->spare = SAMPLE_PRIMITIVES;
}

/* First the geometry, and then the pixels around the largest triangle that reached the screen. */
static bool inquire(inquiry *q, const rz_stats *stats, rz_error *error)
{
    const tracer *t = q->t;
    q->world = q->screen = rz_box_empty();
    for (int i = 0; i < CAUSES; i++)
        q->eye[i] = rz_box_empty();
    rz_observer geometry = {.context = q, .mesh = on_mesh, .admit = admit}, shading = geometry;
    geometry.transform = on_transform;
    geometry.clip = on_clip;
    geometry.screen = on_screen;
    begin_sampling(q, stats->primitives);
    if (!watch_geometry(t, geometry, error))
        return false;

    rz_rect area = rz_rect_overlap(t->frame.region, t->views[t->view].viewport);
    if (q->largest_area == 0 || rz_rect_is_empty(area))
        return true;
    int x = (int)rz_clamp(q->largest_at[0], area.x, area.x + area.width - 1);
    int y = (int)rz_clamp(q->largest_at[1], area.y, area.y + area.height - 1);
    rz_rect window = {x - WINDOW / 2, y - WINDOW / 2, WINDOW, WINDOW};
    shading.light = on_light;
    shading.fragment = on_fragment;
    begin_sampling(q, stats->primitives);
    return watch_region(t, rz_rect_overlap(window, area), shading, error);
}

/* ---- Wording ---- */

static label sides_label(unsigned sides)
{
    static const char *const words[] = {"off to the left of", "off to the right of", "below",
                                        "above"};
    label result;
    snprintf(result.text, sizeof result.text, "%s the view",
             sides & (sides - 1) ? "off to the sides of" : words[__builtin_ctz(sides | 8)]);
    return result;
}

static void explain_aim(const inquiry *q, cause why, const char *fit, char *text, size_t room)
{
    rz_vec3 centre = rz_box_centre(&q->world);
    double noise = 1e-9 * rz_length(rz_subtract(q->world.high, q->world.low));
    double at[3] = {centre.x, centre.y, centre.z};
    for (int i = 0; i < 3; i++)
        at[i] = fabs(at[i]) <= noise ? 0 : at[i];
    snprintf(text, room, "%s%s; it lies around [%.7g, %.7g, %.7g], and %s",
             why == CAUSE_ASIDE ? sides_label(q->sides).text : "behind the camera",
             why == CAUSE_ASIDE && q->counts[CAUSE_BEHIND] ? " or behind the camera" : "", at[0],
             at[1], at[2], fit);
}

static void explain_range(const inquiry *q, cause why, char *text, size_t room)
{
    double nearest = rz_max(-q->eye[why].high.z, 0), farthest = -q->eye[why].low.z;
    double sign = q->t->views[q->t->view].convention == RZ_CONVENTION_SIGNED ? -1 : 1;
    if (why == CAUSE_FAR)
        snprintf(text, room, "beyond the far plane, %.4g or more away; `far: %.2g` would show it",
                 nearest, sign * 2 * farthest);
    else
        snprintf(text, room,
                 "closer than the near plane, %.4g or less away; `near: %.2g` would show it",
                 farthest, sign * rz_max(nearest / 2, farthest / 100));
}

static void explain_screen(const inquiry *q, cause why, const char *fit, char *text, size_t room)
{
    rz_vec3 low = q->screen.low, high = q->screen.high;
    double span = rz_max(high.x - low.x, high.y - low.y);
    if (why == CAUSE_REGION)
        snprintf(text, room, "outside the --region; it lies from pixel %.0f,%.0f to %.0f,%.0f",
                 floor(low.x), floor(low.y), floor(high.x), floor(high.y));
    else if (span > 0 && span < 4)
        snprintf(text, room, "too small to cover a sample, at %.2g pixels across; %s", span, fit);
    else
        snprintf(text, room,
                 "too small or too thin to cover a sample, or seen edge-on; check its `scale`, or "
                 "try --view iso; %s",
                 fit);
}

/* Whether the cause lies in a model's own material, which a `material` key would throw away. */
static bool is_in_model_material(const inquiry *q, cause why)
{
    const rz_scene *scene = q->t->scene;
    uint32_t id = why == CAUSE_CULLED ? q->culled_object : q->shaded_object;
    const rz_node *node = id ? &scene->graph.nodes[id - 1] : NULL;
    if (why != CAUSE_CULLED && why != CAUSE_MASKED && why != CAUSE_TRANSPARENT)
        return false;
    bool is_replaced = node && rz_replacing_material(&scene->graph, id - 1);
    return !is_replaced && (scene->is_bare_model || (node && node->model));
}

static void advise_override(const inquiry *q, cause why, char *text, size_t room)
{
    bool culled = why == CAUSE_CULLED;
    const char *state = culled                ? "culled for the way it faces"
                        : why == CAUSE_MASKED ? "transparent, below its mask's cutoff"
                                              : "transparent";
    const char *key = culled ? "cull" : "alpha", *value = culled ? "none" : "opaque";
    if (q->t->scene->is_bare_model)
        snprintf(text, room, "%s; --set objects.0.override.%s=%s would show it", state, key, value);
    else
        snprintf(text, room, "%s; `override: {%s: %s}` on its object would show it", state, key,
                 value);
}

static const char *fitting_advice(const rz_scene *scene)
{
    if (scene->has_camera_key)
        return "--set camera=null would fit a camera to it";
    if (scene->has_views_key)
        return "--view iso would fit each view's camera to it";
    return "the camera is fitted, so look for a --zoom, or for something far from the rest";
}

/* Advice about the camera holds only if the shader uses its matrices, and uses them rightly. */
static bool explain_vertex_shader(const inquiry *q, cause why, char *text, size_t room)
{
    rz_subject example = q->examples[why];
    const char *shader = vertex_shader_of(q->t->scene, example);
    if (!shader || (why > CAUSE_FAR && why != CAUSE_SMALL))
        return false;
    snprintf(text, room, "%s %.150s; trace --object %u --triangle %u shows its gl_Position%s",
             why == CAUSE_SMALL ? "left too small or too thin to cover a sample by"
                                : "put outside the view volume by",
             shader, example.object, example.index,
             q->t->scene->has_camera_key ? ". If that is right, try --set camera=null" : "");
    return true;
}

static void explain_fragment_shader(const inquiry *q, cause why, char *text, size_t room)
{
    snprintf(text, room, "%s by its shader; trace --pixel %d,%d shows the line",
             why == CAUSE_NAN ? "given a colour that is NaN" : "discarded", q->pixels[why][0],
             q->pixels[why][1]);
}

static void explain_cause(const inquiry *q, cause why, char *text, size_t room)
{
    static const char *const fixed[CAUSES] = {
        [CAUSE_NO_WIDTH] = "lines or points of no width; raise `line_width` or `point_size`",
        [CAUSE_NEGATIVE_W] = "given a negative w by the projection matrix; negate the matrix",
        [CAUSE_CLIP_PLANES] = "cut away by the clip planes; --set clip_planes=null would show it",
        [CAUSE_CULLED] = "culled for the way it faces; `cull: none` in its material would show it",
        [CAUSE_MASKED] = "transparent, below its mask's cutoff; `alpha: opaque` would show it",
        [CAUSE_TRANSPARENT] = "transparent; `alpha: opaque` in its material would show it",
        [CAUSE_UNLIT] = "unlit, as no light reaches it; remove `lights`, or --set lights=null"};
    const rz_scene_info *info = q->t->info;
    const char *fit = fitting_advice(q->t->scene);
    if (explain_vertex_shader(q, why, text, room))
        return;
    if (why == CAUSE_DISCARDED || why == CAUSE_NAN)
        explain_fragment_shader(q, why, text, room);
    else if (is_in_model_material(q, why))
        advise_override(q, why, text, room);
    else if (fixed[why])
        snprintf(text, room, "%s", fixed[why]);
    else if (why == CAUSE_BEHIND || why == CAUSE_ASIDE)
        explain_aim(q, why, fit, text, room);
    else if (why == CAUSE_NEAR || why == CAUSE_FAR)
        explain_range(q, why, text, room);
    else if (why == CAUSE_BACKGROUND)
        snprintf(text, room, "the same colour as the background; --background %s would show it",
                 info->background[1] < 128 ? "white" : "black");
    else
        explain_screen(q, why, fit, text, room);
}

/* The sample may have missed the few primitives that the whole frame's counts know of. */
static cause find_cause(const inquiry *q, const rz_stats *stats)
{
    cause why = CAUSES - 1;
    while (why > 0 && q->counts[why] == 0)
        why--;
    if (stats->fragments > 0 && why < CAUSE_TRANSPARENT)
        return CAUSE_BACKGROUND;
    return stats->culled > 0 && why < CAUSE_REGION ? CAUSE_CULLED : why;
}

static bool hides_something(const rz_graph *graph)
{
    for (uint32_t i = 0; i < graph->node_count; i++)
        if (graph->nodes[i].is_hidden)
            return true;
    return false;
}

bool explain_empty(const tracer *t, const rz_stats *stats, emptiness kind, char *text, size_t room,
                   rz_error *error)
{
    if (stats->primitives == 0) {
        snprintf(text, room, "nothing was drawn: the scene has no triangles, lines or points%s",
                 hides_something(&t->scene->graph) ? ", but for objects with `visible: false`"
                                                   : "");
        return true;
    }
    inquiry q = {.t = t};
    if (!inquire(&q, stats, error))
        return false;
    cause why = find_cause(&q, stats);
    text[0] = '\0';
    if (kind == PICTURE_HAS_BLACK_SHAPES && why != CAUSE_UNLIT && why != CAUSE_NAN)
        return true;

    bool has_others = false;
    for (cause other = 0; other < why && other <= CAUSE_CLIP_PLANES; other++)
        has_others |= q.counts[other] > 0 && why > CAUSE_ASIDE;
    const char *what = !has_others               ? "everything is"
                       : why > CAUSE_CLIP_PLANES ? "everything in view is"
                                                 : "nothing is in view, and some of the scene is";
    char view[32] = "", reason[400];
    if (t->info->view_count > 1)
        snprintf(view, sizeof view, "in view %zu, ", t->view);
    explain_cause(&q, why, reason, sizeof reason);
    snprintf(text, room, "%s: %s%s %s",
             stats->fragments ? "nothing can be seen" : "nothing was drawn", view, what, reason);
    return true;
}
