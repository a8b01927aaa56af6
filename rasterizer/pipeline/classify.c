/* Outcodes (Cohen and Sutherland): which primitives are wholly inside, wholly outside, or need the
 * clipper; and the hand-over to it and back. */
#include "pipeline/geometry.h"

/* The outcode's bit for one plane. Written so that NaN counts as outside. */
INLINED ints beyond(int plane, floats distance, float least)
{
    return choose_ints(at_most(splat(least), distance), splat_int(0), splat_int(1 << plane));
}

INLINED void find_outcodes(const quad clip[3], const rz_volume *volume, unsigned planes,
                           ints code[3])
{
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        code[i] = beyond(RZ_PLANE_NEAR, clip[i].w, RZ_LEAST_W);
    for (; planes; planes &= planes - 1) {
        const float *plane = volume->planes[lowest_bit(planes)];
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++)
            code[i] |= beyond(lowest_bit(planes),
                              row_times_direction(plane, xyz(clip[i])) + plane[3] * clip[i].w, 0);
    }
}

/* Drops those that are outside, and returns the lanes that are cut. */
mask rz_classify(rz_triangles *triangles, unsigned planes)
{
    ints code[3];
    find_outcodes(triangles->clip, &triangles->pass->volume, planes, code);
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        triangles->outcode[i] = code[i];
    mask outside = triangles->live & has_bits(code[0] & code[1] & code[2], INT32_MAX);
    triangles->live = and_not(triangles->live, outside);
    mask cut = triangles->live & has_bits(code[0] | code[1] | code[2], INT32_MAX);

    triangles->worker->stats.outside += count_lanes(outside);
    triangles->worker->stats.clipped += count_lanes(cut);
    return cut;
}

static void take_out(const rz_triangles *from, int lane, int corners, rz_polygon *polygon)
{
    polygon->id = (uint32_t)LANE(from->id, lane);
    polygon->count = corners;
    for (int corner = 0; corner < corners; corner++) {
        const quad *clip = &from->clip[corner];
        rz_clip_vertex *vertex = &polygon->vertices[corner];
        vertex->outcode = (unsigned)LANE(from->outcode[corner], lane);
        vertex->is_new = false;
        vertex->at = vertex->outcode ? rz_precise_corner(from->draw, polygon->id,
                                                         (from->first_corner + corner) % 3)
                                     : (rz_vec4){LANE(clip->x, lane), LANE(clip->y, lane),
                                                 LANE(clip->z, lane), LANE(clip->w, lane)};
    }
}

static void put_back(quad *clip, int lane, const rz_clip_vertex *vertex)
{
    LANE(clip->x, lane) = (float)vertex->at.x;
    LANE(clip->y, lane) = (float)vertex->at.y;
    LANE(clip->z, lane) = (float)vertex->at.z;
    LANE(clip->w, lane) = (float)vertex->at.w;
}

/* Piece i of a fan has corners 0, i + 1 and i + 2. */
static void put_piece(rz_triangles *pieces, int lane, const rz_polygon *polygon, int piece)
{
    put_back(&pieces->clip[0], lane, &polygon->vertices[0]);
    put_back(&pieces->clip[1], lane, &polygon->vertices[piece + 1]);
    put_back(&pieces->clip[2], lane, &polygon->vertices[piece + 2]);
    LANE(pieces->id, lane) = (int32_t)polygon->id;
    LANE(pieces->first_piece, lane) = (int32_t)pieces->worker->fans.count + lane - piece;
}

static void send_pieces(rz_triangles *pieces, int count, rz_next_stage *next)
{
    rz_worker *worker = pieces->worker;
    rz_fans *fans = &worker->fans;
    bool remembers = pieces->pass->samples > 1;
    if (remembers && (fans->count > INT32_MAX - LANES ||
                      !rz_reserve(fans->pieces, fans->capacity, fans->count + count))) {
        worker->out_of_memory = true;
        return;
    }
    int owner = (int)(worker - pieces->pass->work->workers);
    pieces->flags = splat_int(remembers ? RZ_PIECE | owner << RZ_WORKER_SHIFT : 0);
    pieces->live = first_lanes(count);
    next(pieces);
    for (int lane = 0; remembers && lane < count; lane++) {
        rz_screen_triangle *piece = &fans->pieces[fans->count++];
        piece->id = LANE(pieces->id, lane);
        for (int corner = 0; corner < 3; corner++) {
            piece->x[corner] = LANE(pieces->x[corner], lane);
            piece->y[corner] = LANE(pieces->y[corner], lane);
        }
    }
}

/* What is left of each cut triangle goes on to `next` as a fan. The pieces keep its id, and are
 * shaded as parts of it, so no attribute is ever clipped. */
void rz_clip_triangles(rz_triangles *triangles, mask cut, rz_next_stage *next)
{
    rz_triangles pieces = *triangles;
    int count = 0;
    for (unsigned rest = lane_bits(cut); rest; rest &= rest - 1) {
        rz_polygon polygon;
        take_out(triangles, lowest_bit(rest), 3, &polygon);
        rz_clip_polygon(triangles->pass, &polygon);
        for (int piece = 0; piece + 2 < polygon.count; piece++) {
            put_piece(&pieces, count++, &polygon, piece);
            if (count == LANES) {
                send_pieces(&pieces, count, next);
                count = 0;
            }
        }
    }
    if (count > 0)
        send_pieces(&pieces, count, next);
    triangles->live = and_not(triangles->live, cut);
}

/* A line stays a line, so it is clipped in its lane. */
void rz_clip_lines(rz_triangles *lines, mask cut)
{
    for (unsigned rest = lane_bits(cut); rest; rest &= rest - 1) {
        int lane = lowest_bit(rest);
        rz_polygon line;
        take_out(lines, lane, 2, &line);
        rz_clip_line(lines->pass, &line);
        for (int corner = 0; corner < 3; corner++)
            put_back(&lines->clip[corner], lane, &line.vertices[corner > 0]);
        if (line.count == 0)
            lines->live = and_not(lines->live, equal_ints(lane_numbers(), splat_int(lane)));
    }
}
