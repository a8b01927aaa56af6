/* What the observer reports of one frame. Everything is counted, but only a bounded part of the
 * geometry is kept to be drawn. */
#ifndef RZ_INSPECT_STAGES_RECORD_H
#define RZ_INSPECT_STAGES_RECORD_H

#include "base/error.h"
#include "inspect/stages/followed.h"
#include "inspect/stages/stages.h"

/* A larger frame is drawn smaller, which bounds the time and the size of the page. Rounding may
 * add a pixel to a side. */
enum { RZ_MOST_STAGES_PIXELS = 1920 * 1080, RZ_LONGEST_STAGES_SIDE = 2048 };

typedef struct rz_kept_mesh {
    rz_mesh_event event;
    rz_box bounds; /* in world space */
} rz_kept_mesh;

typedef enum rz_clip_status { RZ_INSIDE, RZ_CUT, RZ_OUTSIDE } rz_clip_status;

typedef struct rz_kept_primitive {
    uint32_t mesh;
    rz_clip_status status;
    bool is_sample; /* it represents others, which were not kept */
    rz_vec3 object[3], world[3], eye[3];
    rz_vec4 clip[3];
} rz_kept_primitive;

/* What reached the screen: a triangle, one of a clipped polygon's fan, or half of a stroke. */
typedef struct rz_kept_piece {
    uint32_t primitive;
    bool front, culled;
    rz_vec4 clip[3];
    rz_vec3 ndc[3];
    int32_t snapped[3][2];
} rz_kept_piece;

/* A vertex of what clipping left of a primitive. */
typedef struct rz_kept_vertex {
    uint32_t primitive;
    bool is_new;
    rz_vec4 clip;
} rz_kept_vertex;

/* The geometry is that of the followed view; samples and fragments are the whole image's. */
typedef struct rz_stage_counts {
    uint64_t meshes, inside, cut, outside, new_vertices;
    uint64_t cut_by[ALL_PLANES];
    uint64_t vertices_behind; /* corners with an eye-space z of 0 or more */
    uint64_t pieces, back_facing, culled, no_area;
    uint64_t covered, passed; /* samples */
    uint64_t shaded, blended, masked;
    uint64_t edge_lines; /* those of `image.edges`, which the geometry's counts leave out */
    rz_box world_bounds, eye_bounds, ndc_bounds;
} rz_stage_counts;

typedef struct rz_pixel_data {
    rz_subject centre; /* the nearest primitive there */
    float stored;      /* the z-buffer's own value there */
    uint16_t layers;   /* how many triangles cover the centre */

    /* What the picture shows, whose samples may all miss the centre's primitive. */
    rz_subject shown; /* that one if it can be, or else the one that has most samples */
    uint8_t shown_samples;
    bool shows_several, has_edge_line;
} rz_pixel_data;

static inline bool rz_is_one_subject(rz_subject a, rz_subject b)
{
    return a.object == b.object && a.index == b.index;
}

typedef struct rz_record {
    const rz_stages_request *request;
    rz_scene_info info;
    rz_frame frame; /* as it is drawn, which is smaller than asked for if that is huge */
    rz_view *views;
    const rz_view *view; /* the followed one */
    double scale;        /* the size drawn over the size asked for */

    size_t pixel_count;
    uint8_t *rgba;
    float *distances;
    rz_pixel_data *pixels;
    uint32_t *object_pixels; /* by id: those whose centre it is at; at least 1 if any shows it */

    uint32_t featured; /* the followed object, shown in its own space; 0 in an empty scene */
    rz_followed followed;
    rz_stage_counts counts;

    rz_kept_mesh *meshes;
    rz_kept_primitive *primitives;
    rz_kept_piece *pieces;
    rz_kept_vertex *vertices;
    size_t mesh_count, primitive_count, piece_count, vertex_count;
} rz_record;

/* Draws the frame under observation. The record must be released, even after a failure. */
bool rz_record_frame(rz_record *record, const rz_stages_request *request, rz_error *error);
void rz_record_release(rz_record *record);

/* The last step of rz_record_frame: draws the picture, and keeps and counts its geometry. */
bool rz_record_geometry(rz_record *record, rz_error *error);

rz_pixel_data *rz_pixel_at(const rz_record *r, int x, int y);

bool rz_have_one_matrix(const rz_kept_mesh *a, const rz_kept_mesh *b);

/* The mesh of the followed primitive; NULL in an empty scene. */
const rz_kept_mesh *rz_featured_mesh(const rz_record *record);

#endif
