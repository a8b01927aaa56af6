/* A fragment shader, in place of the material and the lights. */
#include "pipeline/geometry/point_size.h"
#include "pipeline/hooks.h"
#include "pipeline/programmable/stages.h"
#include "pipeline/shading/varying.h"

/* Where a fragment or one of its helpers lies on the triangle. */
typedef struct quad_point {
    floats b1, b2;
    floats x, y; /* in pixels from the image's bottom left */
} quad_point;

typedef struct quad_points {
    uint32_t copies;
    quad_point each[4][BATCH_VECTORS];
    floats steps[BATCH_VECTORS][2]; /* to the quad's other column and row */
} quad_points;

/* Quads start at even pixels. Under MSAA gl_FragCoord is the pixel's centre, as in OpenGL. */
static void find_quad_points(const rz_shading_batch *batch, uint32_t copies, quad_points *p)
{
    bool is_centre = !rz_pass_shades_samples(batch->pass);
    int height = batch->draw->instance->shaded->image_height;
    p->copies = copies;
    for (int v = 0; v < batch->count; v++) {
        const rz_fragments *f = &batch->vectors[v];
        ints column = f->x >> RZ_SUBPIXEL_BITS, row = height - 1 - (f->y >> RZ_SUBPIXEL_BITS);
        quad_point own = {
            f->b1.value, f->b2.value,
            is_centre ? to_floats(column) + 0.5f : to_floats(f->x) * (1.0f / RZ_SUBPIXELS),
            is_centre ? to_floats(row) + 0.5f
                      : to_floats(height * RZ_SUBPIXELS - f->y) * (1.0f / RZ_SUBPIXELS)};
        p->each[0][v] = own;
        p->steps[v][0] = to_floats(1 - 2 * (column & 1));
        p->steps[v][1] = to_floats(1 - 2 * (row & 1));
        for (uint32_t copy = 1; copy < copies; copy++) {
            floats right = copy & 1 ? p->steps[v][0] : splat(0),
                   up = copy & 2 ? p->steps[v][1] : splat(0);
            p->each[copy][v] = (quad_point){own.b1 + right * f->b1.ddx - up * f->b1.ddy,
                                            own.b2 + right * f->b2.ddx - up * f->b2.ddy,
                                            own.x + right, own.y + up};
        }
    }
}

INLINED vec4 value_at(const varying *v, floats b1, floats b2)
{
    return (vec4){
        v->start.x + v->to_1.x * b1 + v->to_2.x * b2, v->start.y + v->to_1.y * b1 + v->to_2.y * b2,
        v->start.z + v->to_1.z * b1 + v->to_2.z * b2, v->start.w + v->to_1.w * b1 + v->to_2.w * b2};
}

/* ---- The shader's own inputs ---- */

/* With no vertex shader, this stands in for one. */
static vec4 attribute_at(const rz_shaded *shaded, const rz_feed *feed, const uint32_t *vertices)
{
    vec4 value = rz_fetch_attribute(shaded, feed, vertices);
    if (!feed->matrix)
        return value;
    const float(*matrix)[4] = shaded->matrices[feed->matrix];
    return (vec4){row_times_point(matrix[0], xyz(value)), row_times_point(matrix[1], xyz(value)),
                  row_times_point(matrix[2], xyz(value)), value.w};
}

INLINED vec4 corner_value(const rz_shaded *shaded, uint32_t index, const uint32_t *vertices)
{
    const rz_feed *feed = &shaded->shaders->stages[RZ_STAGE_FRAGMENT].feeds[index];
    if (feed->source != RZ_FEED_VARYING)
        return attribute_at(shaded, feed, vertices);
    return gather(
        (records){&shaded->varyings[index * shaded->padded_count], sizeof(float[4]), vertices, 1});
}

/* The weights that a plain mix of the corners on the screen would have. */
INLINED quad_point without_perspective(const varying *clip, quad_point at)
{
    floats w1 = at.b1 * (clip->start.w + clip->to_1.w), w2 = at.b2 * (clip->start.w + clip->to_2.w);
    floats w = value_at(clip, at.b1, at.b2).w;
    return (quad_point){w1 / w, w2 / w, at.x, at.y};
}

/* Writes feed `index` for every copy. A flat one is that of the last corner, as in OpenGL. */
static void interpolate_feed(const rz_shading_batch *batch, const quad_points *p, uint32_t index,
                             const rz_machine *machine)
{
    const rz_shaded *shaded = batch->draw->instance->shaded;
    const rz_feed feed = shaded->shaders->stages[RZ_STAGE_FRAGMENT].feeds[index];
    bool is_flat = feed.interpolation == RZ_QUALIFIER_FLAT;
    bool is_affine = feed.interpolation == RZ_QUALIFIER_NOPERSPECTIVE;
    for (int v = 0, count = batch->count; v < count;) {
        const rz_fragments *first = &batch->vectors[v];
        vec4 start = corner_value(shaded, index, first->vertex[0]),
             last = corner_value(shaded, index, first->vertex[2]);
        varying value = {start, difference(corner_value(shaded, index, first->vertex[1]), start),
                         difference(last, start)};
        varying clip = is_affine ? fetch_clip(batch->draw, first) : value;
        for (int end = end_of_run(batch, v); v < end; v++)
            for (uint32_t copy = 0; copy < p->copies; copy++) {
                quad_point at =
                    is_affine ? without_perspective(&clip, p->each[copy][v]) : p->each[copy][v];
                feed_slots(machine, &feed, (int)copy * BATCH_VECTORS + v,
                           is_flat ? last : value_at(&value, at.b1, at.b2));
            }
    }
}

/* ---- The built-in inputs ---- */

/* Window z from 0 to 1, and 1 / w. */
static void give_depths(const rz_shading_batch *batch, const quad_points *p, floats *z,
                        floats *inverse_w)
{
    const float *row = batch->draw->instance->shaded->z_row;
    for (int v = 0, count = batch->count; v < count;) {
        varying clip = fetch_clip(batch->draw, &batch->vectors[v]);
        for (int end = end_of_run(batch, v); v < end; v++)
            for (uint32_t copy = 0, i = (uint32_t)v; copy < p->copies; copy++, i += BATCH_VECTORS) {
                vec4 at = value_at(&clip, p->each[copy][v].b1, p->each[copy][v].b2);
                z[i] = 0.5f + 0.5f * (row_times_direction(row, xyz(at)) / at.w + row[3]);
                inverse_w[i] = (float)batch->draw->clip_scale / at.w;
            }
    }
}

/* From 0 to 1 across a point, with y downwards. */
static void give_point_coordinates(const rz_shading_batch *batch, const quad_points *p, floats *s,
                                   floats *t)
{
    rz_rect port = batch->pass->view.viewport;
    float bottom = (float)(batch->draw->instance->shaded->image_height - port.y - port.height);
    for (int v = 0, count = batch->count; v < count;) {
        vec4 centre = fetch_clip(batch->draw, &batch->vectors[v]).start;
        floats size =
            2.0f *
            half_point_size(batch->draw, load_ints((const int32_t *)batch->vectors[v].vertex[0]));
        floats x = (float)port.x + (centre.x / centre.w + 1.0f) * (0.5f * (float)port.width);
        floats y = bottom + (centre.y / centre.w + 1.0f) * (0.5f * (float)port.height);
        size = batch->draw->mesh->primitive == RZ_POINTS ? size : splat(INFINITY);
        for (int end = end_of_run(batch, v); v < end; v++)
            for (uint32_t copy = 0, i = (uint32_t)v; copy < p->copies; copy++, i += BATCH_VECTORS) {
                s[i] = 0.5f + (p->each[copy][v].x - x) / size;
                t[i] = 0.5f - (p->each[copy][v].y - y) / size;
            }
    }
}

static void give_built_ins(const rz_shading_batch *batch, const quad_points *p,
                           const rz_machine *machine)
{
    const rz_symbol *const *specials = batch->draw->instance->shaded->shaders->specials;
    floats *to[RZ_GL_POSITION];
    size_t next = machine->stride;
    for (int i = 0; i < RZ_GL_POSITION; i++)
        to[i] = specials[i] ? slot_of(machine, specials[i]->first) : NULL;
    const rz_fragments *first = batch->vectors;
    for (int v = 0; v < batch->count; v++) {
        first = batch->run_starts >> v & 1 ? &batch->vectors[v] : first;
        for (uint32_t copy = 0, i = (uint32_t)v; copy < p->copies; copy++, i += BATCH_VECTORS) {
            if (to[RZ_GL_FRAG_COORD]) {
                to[RZ_GL_FRAG_COORD][i] = p->each[copy][v].x;
                to[RZ_GL_FRAG_COORD][next + i] = p->each[copy][v].y;
            }
            if (to[RZ_GL_QUAD_STEP]) {
                to[RZ_GL_QUAD_STEP][i] = p->steps[v][0];
                to[RZ_GL_QUAD_STEP][next + i] = p->steps[v][1];
            }
            if (to[RZ_GL_FRONT_FACING])
                to[RZ_GL_FRONT_FACING][i] =
                    from_bits(choose_ints(positive(first->side), splat_int(1), splat_int(0)));
            if (to[RZ_GL_PRIMITIVE_ID])
                to[RZ_GL_PRIMITIVE_ID][i] = from_bits(first->id - (int32_t)batch->draw->first_id);
            if (to[RZ_GL_HELPER_INVOCATION])
                to[RZ_GL_HELPER_INVOCATION][i] = from_bits(splat_int(copy > 0));
        }
    }
    if (to[RZ_GL_FRAG_COORD] && specials[RZ_GL_FRAG_COORD]->used >> 2)
        give_depths(batch, p, to[RZ_GL_FRAG_COORD] + 2 * next, to[RZ_GL_FRAG_COORD] + 3 * next);
    if (to[RZ_GL_POINT_COORD])
        give_point_coordinates(batch, p, to[RZ_GL_POINT_COORD], to[RZ_GL_POINT_COORD] + next);
}

/* ---- The result ---- */

/* `count` channels are in the slots from `first` on. The others are those of `otherwise`. */
static void take_color(rz_shading_batch *batch, const rz_machine *machine, uint32_t first,
                       uint32_t count, const float otherwise[3])
{
    const rz_material *material = batch->draw->material;
    bool has_alpha = count == 4 && material->alpha != RZ_ALPHA_OPAQUE;
    float opacity = material->alpha == RZ_ALPHA_OPAQUE ? 1 : material->color[3];
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        floats rgb[3];
        for (uint32_t c = 0; c < 3; c++)
            rgb[c] = c < count ? slot_of(machine, first + c)[v] : splat(otherwise[c]);
        f->base = (vec3){rgb[0], rgb[1], rgb[2]};
        f->alpha = opacity * (has_alpha ? clamp(slot_of(machine, first + 3)[v], 0, 1) : splat(1));
        f->alpha = choose(lanes_in(machine->discarded[v / WARP_VECTORS], v % WARP_VECTORS),
                          splat(-1), f->alpha);
    }
}

static const float black[3] = {0, 0, 0};

/* With no fragment shader: the vertex shader's `color`, or else the material's. */
static void show_vertex_color(rz_shading_batch *batch, const rz_linked_stage *stage)
{
    floats channels[4 * BATCH_VECTORS];
    rz_machine machine = {.slots = channels, .stride = BATCH_VECTORS};
    quad_points p;
    find_quad_points(batch, 1, &p);
    if (stage->feed_count > 0)
        interpolate_feed(batch, &p, 0, &machine);
    take_color(batch, &machine, 0, stage->feed_count > 0 ? stage->feeds->count : 0,
               stage->feed_count > 0 ? black : batch->draw->material->color);
}

void rz_run_fragment_shader(rz_shading_batch *batch)
{
    const rz_shaded *shaded = batch->draw->instance->shaded;
    const rz_linked_stage *stage = &shaded->shaders->stages[RZ_STAGE_FRAGMENT];
    const rz_symbol *color = shaded->shaders->specials[RZ_GL_FRAG_COLOR];
    if (!stage->shader) {
        show_vertex_color(batch, stage);
        return;
    }
    rz_machine machine = {0};
    bool has_run = rz_open_stage(shaded, RZ_STAGE_FRAGMENT, batch->shader_memory, &machine);
    if (has_run) {
        quad_points p;
        find_quad_points(batch, machine.program->copies, &p);
        for (uint32_t i = 0; i < stage->feed_count; i++)
            interpolate_feed(batch, &p, i, &machine);
        give_built_ins(batch, &p, &machine);
        WATCH_FRAGMENT(batch, &machine);
        has_run = rz_run_machine(&machine, batch->live, batch->count);
    }
    take_color(batch, &machine, color ? color->first : 0, color && has_run ? color->rows : 0,
               black);
}
