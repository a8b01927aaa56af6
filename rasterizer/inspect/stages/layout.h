/* The view volume as a shape, and how much of the world around it to show. */
#ifndef RZ_INSPECT_STAGES_LAYOUT_H
#define RZ_INSPECT_STAGES_LAYOUT_H

#include "inspect/stages/record.h"

/* In eye space. Its four long edges are in order round it, from the bottom left. */
typedef struct rz_frustum {
    bool parallel;
    double near, far;    /* distances along the middle of the picture; far may be infinite */
    double near_z;       /* the normalised z of the near plane: -1 or 1 */
    double shown;        /* how far it is drawn: `far`, unless that would dwarf the scene */
    rz_vec3 starts[4];   /* where each edge meets the near plane */
    rz_vec3 ends[4];     /* and where its drawing ends */
    rz_vec3 per_unit[4]; /* its step for each unit of distance */
    rz_mat4 to_world;
} rz_frustum;

/* `depth` is how far from the eye there is anything to see. */
rz_frustum rz_frustum_of(const rz_view *view, double depth);

/* The cross-section at a distance from the eye. */
void rz_frustum_slice(const rz_frustum *frustum, double distance, rz_vec3 corners[4]);

typedef struct rz_layout {
    double depth;
    rz_frustum frustum;
    rz_box world;     /* the part of world space that is shown */
    double size;      /* its diagonal without the margin, which scales axes and grids */
    rz_vec3 up, back; /* the world's likely up, and the horizontal direction behind the camera */
} rz_layout;

rz_layout rz_lay_out(const rz_record *record);

/* A wide floor, or a room round the camera, which would hide or outshine everything else. */
bool rz_is_backdrop(const rz_layout *layout, const rz_kept_mesh *mesh);

/* The least of 1, 2 or 5 times a power of ten that is at least `length`. */
double rz_round_step(double length);

#endif
