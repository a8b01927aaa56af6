/* The clipping stage: hands each cut primitive to the clipper (clipper.c), and turns the polygon
 * that comes back into triangles again. */
#include "base/memory.h"
#include "pipeline/geometry/clipper.h"
#include "pipeline/geometry/triangles.h"

static void make_polygon(const rz_triangles *from, int lane, int corners, rz_polygon *polygon)
{
    polygon->id = (uint32_t)LANE(from->id, lane);
    polygon->count = corners;
    for (int corner = 0; corner < corners; corner++) {
        const vec4 *clip = &from->clip[corner];
        rz_clip_vertex *vertex = &polygon->vertices[corner];
        vertex->outcode = (unsigned)LANE(from->outcode[corner], lane);
        vertex->is_new = false;
        vertex->at = vertex->outcode ? rz_precise_corner(from->draw, polygon->id,
                                                         (from->first_corner + corner) % 3)
                                     : (rz_vec4){LANE(clip->x, lane), LANE(clip->y, lane),
                                                 LANE(clip->z, lane), LANE(clip->w, lane)};
    }
}

static void set_corner(vec4 *clip, int lane, const rz_clip_vertex *vertex)
{
    LANE(clip->x, lane) = (float)vertex->at.x;
    LANE(clip->y, lane) = (float)vertex->at.y;
    LANE(clip->z, lane) = (float)vertex->at.z;
    LANE(clip->w, lane) = (float)vertex->at.w;
}

/* Piece i of a fan has corners 0, i + 1 and i + 2. */
static void set_piece(rz_triangles *pieces, int lane, const rz_polygon *polygon, int piece)
{
    set_corner(&pieces->clip[0], lane, &polygon->vertices[0]);
    set_corner(&pieces->clip[1], lane, &polygon->vertices[piece + 1]);
    set_corner(&pieces->clip[2], lane, &polygon->vertices[piece + 2]);
    LANE(pieces->id, lane) = (int32_t)polygon->id;
    LANE(pieces->first_piece, lane) = (int32_t)pieces->fans->count + lane - piece;
}

/* Under MSAA the pieces are also saved, for rz_centroid. */
static void send_pieces(rz_triangles *pieces, int count, rz_next_stage *next)
{
    rz_fans *fans = pieces->fans;
    bool keeps_fans = pieces->pass->samples > 1;
    if (keeps_fans && (fans->count > INT32_MAX - LANES ||
                       !rz_reserve(fans->pieces, fans->capacity, fans->count + count))) {
        fans->out_of_memory = true;
        return;
    }
    pieces->flags = splat_int(keeps_fans ? RZ_PIECE : 0);
    pieces->live = first_lanes(count);
    next(pieces);
    for (int lane = 0; keeps_fans && lane < count; lane++) {
        rz_screen_triangle *piece = &fans->pieces[fans->count++];
        piece->id = LANE(pieces->id, lane);
        for (int corner = 0; corner < 3; corner++) {
            piece->x[corner] = LANE(pieces->x[corner], lane);
            piece->y[corner] = LANE(pieces->y[corner], lane);
        }
    }
}

/* What is left of a triangle is a convex polygon, which goes on as a fan of triangles. The pieces
 * keep the original's id and are shaded as parts of it, so no attribute ever has to be clipped. */
void rz_clip_triangles(rz_triangles *triangles, mask cut, rz_next_stage *next)
{
    rz_triangles pieces = *triangles;
    int count = 0;
    for (unsigned rest = lane_bits(cut); rest; rest &= rest - 1) {
        rz_polygon polygon;
        make_polygon(triangles, lowest_bit(rest), 3, &polygon);
        rz_clip_polygon(triangles->pass, &polygon);
        for (int piece = 0; piece + 2 < polygon.count; piece++) {
            set_piece(&pieces, count++, &polygon, piece);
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
        make_polygon(lines, lane, 2, &line);
        rz_clip_line(lines->pass, &line);
        for (int corner = 0; corner < 3; corner++)
            set_corner(&lines->clip[corner], lane, &line.vertices[corner > 0]);
        if (line.count == 0)
            lines->live = and_not(lines->live, equal_ints(lane_numbers(), splat_int(lane)));
    }
}
