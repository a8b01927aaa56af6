/* One property that changes with time. */
#ifndef RZ_SCENE_ANIMATION_TRACK_H
#define RZ_SCENE_ANIMATION_TRACK_H

#include <rasterizer/math.h>

#define RZ_NO_NODE UINT32_MAX

typedef enum rz_property {
    RZ_PROPERTY_TRANSLATION, /* also a camera's eye */
    RZ_PROPERTY_ROTATION,    /* a unit quaternion x y z w */
    RZ_PROPERTY_SCALE,
    RZ_PROPERTY_WEIGHTS,
    /* Cameras only: */
    RZ_PROPERTY_TARGET,
    RZ_PROPERTY_UP,
    RZ_PROPERTY_NORMAL,
    RZ_PROPERTY_AZIMUTH,
    RZ_PROPERTY_ELEVATION,
    RZ_PROPERTY_DISTANCE,
    RZ_PROPERTY_VIEW, /* the 16 numbers of a matrix that does not shear */
    RZ_PROPERTY_FX,
    RZ_PROPERTY_FY,
    RZ_PROPERTY_CX,
    RZ_PROPERTY_CY,
} rz_property;

typedef enum rz_interpolation {
    RZ_INTERPOLATE_LINEAR, /* slerp, the short way round, for a rotation */
    RZ_INTERPOLATE_STEP,
    RZ_INTERPOLATE_CUBIC, /* glTF's spline: in-tangent, value and out-tangent for each key */
} rz_interpolation;

/* Before its first key and after its last, a track holds still. */
typedef struct rz_track {
    uint32_t node;
    rz_property property;
    rz_interpolation interpolation;
    uint32_t key_count, width; /* `width` numbers make one value */
    const double *times;       /* seconds, never decreasing */
    const double *values;
} rz_track;

/* When the last of the tracks comes to rest: 0 or later. */
double rz_last_key_time(const rz_track *tracks, size_t count);

/* Writes `width` numbers. */
void rz_track_sample(const rz_track *track, double time, double *value);

/* The same, for a track of vectors and for one of rotations. */
rz_vec3 rz_track_vector(const rz_track *track, double time);
rz_quat rz_track_rotation(const rz_track *track, double time);

#endif
