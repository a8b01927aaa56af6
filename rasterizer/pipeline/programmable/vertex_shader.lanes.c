/* A vertex shader, in place of the model-view-projection matrix. It runs once for each vertex,
 * before any pass. From its gl_Position on, a triangle takes the same way as any other. */
#include "pipeline/geometry/triangles.h"
#include "pipeline/hooks.h"
#include "pipeline/programmable/stages.h"

bool rz_invoke_vertex_shader(const rz_shaded *shaded, rz_machine *machine, uint32_t first,
                             uint32_t count)
{
    const rz_linked_stage *stage = &shaded->shaders->stages[RZ_STAGE_VERTEX];
    const rz_symbol *vertex_id = shaded->shaders->specials[RZ_GL_VERTEX_ID];
    uint32_t vertices[MACHINE_VECTORS][LANES];
    uint16_t lanes[MACHINE_VECTORS];
    int vectors = (int)(count + LANES - 1) / LANES;
    for (int v = 0; v < vectors; v++) {
        ints numbers = min_ints(lane_numbers() + v * LANES, splat_int((int32_t)count - 1));
        store_ints((int32_t *)vertices[v], numbers + (int32_t)first);
        lanes[v] = (uint16_t)lane_bits(first_lanes((int)count - v * LANES));
        if (vertex_id)
            slot_of(machine, vertex_id->first)[v] = from_bits(numbers + (int32_t)first);
    }
    for (const rz_feed *feed = stage->feeds; feed < stage->feeds + stage->feed_count; feed++)
        for (int v = 0; v < vectors; v++)
            feed_slots(machine, feed, v, rz_fetch_attribute(shaded, feed, vertices[v]));
    return rz_run_machine(machine, lanes, vectors);
}

/* From OpenGL's z to ours. Under a perspective lens ours is 1 for any point that went through the
 * camera's matrix. Where it is that but for rounding, it is made exact, and so keeps its precision.
 */
INLINED vec4 to_our_clip(const rz_shaded *shaded, vec4 p)
{
    const float *row = shaded->z_row;
    floats rest = row[0] * p.x + row[1] * p.y + row[3] * p.w;
    /* A sky that is put on the far plane must not round to beyond it. */
    floats most = p.w * (1 - 0x1p-20f);
    floats z = choose(at_most(absolute(p.z), p.w), max(min(p.z, most), -most), p.z);
    floats ours = (z - rest) / row[2];
    if (!shaded->is_parallel) {
        floats rounding = shaded->z_rounding + 0x1p-20f * absolute(p.w);
        ours = choose(at_most(absolute(p.z - rest - row[2]), rounding), splat(1), ours);
    }
    return (vec4){p.x, p.y, ours, p.w};
}

/* Where the vertex would have to be in the mesh to be seen where it is. Shadows are cast from
 * there. One that has not moved, or that no point of the world would stand for, keeps its own
 * place. */
INLINED void keep_positions(const rz_shaded *shaded, vec4 clip, uint32_t first, int count)
{
    floats rows[4];
    for (int r = 0; r < 4; r++)
        rows[r] =
            row_times_direction(shaded->from_clip[r], xyz(clip)) + shaded->from_clip[r][3] * clip.w;
    ints vertices = min_ints(lane_numbers(), splat_int(count - 1)) + (int32_t)first;
    vec3 own = xyz(gather_at(shaded->mesh->positions, 3 * sizeof(float), vertices));
    vec3 moved = scale((vec3){rows[0], rows[1], rows[2]}, 1.0f / rows[3]),
         way = subtract(moved, own);
    floats distance = absolute(way.x) + absolute(way.y) + absolute(way.z);
    mask has_moved = positive(rows[3]) & less(splat(shaded->position_rounding), distance) &
                     less(distance, splat(1e18f));
    moved = choose3(has_moved, moved, own);
    float points[LANES][4];
    interleave(points, (vec4){moved.x, moved.y, moved.z, moved.z});
    for (int lane = 0; lane < LANES; lane++)
        memcpy(&shaded->positions[(size_t)3 * (first + lane)], points[lane], 3 * sizeof(float));
}

static unsigned keep_clip(const rz_shaded *shaded, const rz_machine *machine,
                          const rz_view_volume *volume, uint32_t first, int count)
{
    const floats *position = slot_of(machine, shaded->shaders->specials[RZ_GL_POSITION]->first);
    size_t stride = machine->stride;
    ints outcodes = splat_int(0);
    for (int v = 0, at = 0; at < count; v++, at += LANES) {
        const floats *p = &position[v];
        vec4 clip = to_our_clip(shaded, (vec4){p[0], p[stride], p[2 * stride], p[3 * stride]});
        interleave(&shaded->clip[first + at], clip);
        outcodes |= choose_ints(first_lanes(count - at), rz_outcode(&clip, volume), splat_int(0));
        if (shaded->positions)
            keep_positions(shaded, clip, first + at, count - at);
    }
    unsigned planes = 0;
    for (int lane = 0; lane < LANES; lane++)
        planes |= (unsigned)LANE(outcodes, lane);
    return planes;
}

static void keep_varyings(const rz_shaded *shaded, const rz_machine *machine, uint32_t first,
                          int count)
{
    const rz_linked_stage *next = &shaded->shaders->stages[RZ_STAGE_FRAGMENT];
    for (uint32_t i = 0; i < next->feed_count; i++) {
        const floats *from[4];
        for (uint32_t k = 0; k < 4; k++)
            from[k] = slot_of(machine, next->feeds[i].outputs[k < next->feeds[i].count ? k : 0]);
        float(*to)[4] = &shaded->varyings[i * shaded->padded_count + first];
        for (int v = 0; v * LANES < count; v++)
            interleave(&to[v * LANES], (vec4){from[0][v], from[1][v], from[2][v], from[3][v]});
    }
    const rz_symbol *size = shaded->shaders->specials[RZ_GL_POINT_SIZE];
    for (int v = 0; shaded->point_sizes && v * LANES < count; v++)
        store(&shaded->point_sizes[first + v * LANES],
              clamp(slot_of(machine, size->first)[v], 0, RZ_MAX_LINE_WIDTH));
}

void rz_run_vertex_shader(rz_vertex_batch *batch, const rz_view_volume *volume,
                          rz_shader_memory *memory)
{
    const rz_shaded *shaded = batch->shaded;
    rz_machine machine;
    if (!rz_open_stage(shaded, RZ_STAGE_VERTEX, memory, &machine))
        return;
    for (uint32_t first = batch->first; first < batch->end; first += BATCH_FRAGMENTS) {
        int count = rz_min_int((int)(batch->end - first), BATCH_FRAGMENTS);
        WATCH_VERTEX(shaded, &machine, first);
        if (!rz_invoke_vertex_shader(shaded, &machine, first, (uint32_t)count))
            return;
        batch->outcodes |= keep_clip(shaded, &machine, volume, first, count);
        keep_varyings(shaded, &machine, first, count);
    }
}
