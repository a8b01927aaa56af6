#include "scene/animation/track.h"

#include <string.h>

#include "math/decompose.h"
#include "math/quaternion.h"
#include "math/vector.h"

double rz_last_key_time(const rz_track *tracks, size_t count)
{
    double last = 0;
    for (size_t i = 0; i < count; i++)
        last = rz_max(last, tracks[i].times[tracks[i].key_count - 1]);
    return last;
}

/* glTF's times are floats, so a step at 1/30 s may be stored just after the frame that it is for.
 */
static bool has_reached(const rz_track *track, uint32_t key, double time)
{
    double start = track->times[key];
    return start <= time || (track->interpolation == RZ_INTERPOLATE_STEP && start == (float)time);
}

/* The last key at or before `time`, or else the first. */
static uint32_t key_before(const rz_track *track, double time)
{
    uint32_t low = 0, high = track->key_count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (has_reached(track, middle, time))
            low = middle;
        else
            high = middle;
    }
    return low;
}

static const double *key_value(const rz_track *track, size_t key)
{
    size_t index = track->interpolation == RZ_INTERPOLATE_CUBIC ? 3 * key + 1 : key;
    return track->values + index * track->width;
}

static rz_quat load_quat(const double *v)
{
    return (rz_quat){v[0], v[1], v[2], v[3]};
}

static void store_quat(rz_quat q, double *v)
{
    memcpy(v, (double[]){q.x, q.y, q.z, q.w}, 4 * sizeof *v);
}

/* A cubic Hermite spline (glTF 2.0, appendix C), whose tangents are per second and lie on either
 * side of each value. */
static void sample_spline(const rz_track *track, uint32_t key, double t, double *value)
{
    const double *from = key_value(track, key), *to = key_value(track, key + 1);
    const double *leaving = from + track->width, *arriving = to - track->width;
    double seconds = track->times[key + 1] - track->times[key], s = 1 - t;
    for (uint32_t i = 0; i < track->width; i++)
        value[i] = s * s * ((1 + 2 * t) * from[i] + t * seconds * leaving[i]) +
                   t * t * ((1 + 2 * s) * to[i] - s * seconds * arriving[i]);
    if (track->property == RZ_PROPERTY_ROTATION)
        store_quat(rz_quat_unit(load_quat(value)), value);
}

static rz_vec3 mix(rz_vec3 from, rz_vec3 to, double t)
{
    return rz_add(from, rz_scale(rz_subtract(to, from), t));
}

/* A view is the inverse of the camera's placement. Blending that, rather than the view, moves the
 * eye in a straight line. */
static void blend_views(const double *from, const double *to, double t, double *value)
{
    rz_mat4 view, placement = rz_mat4_identity();
    rz_vec3 eyes[2], scales[2];
    rz_quat turns[2];
    for (int i = 0; i < 2; i++) {
        memcpy(view.m, i == 0 ? from : to, sizeof view.m);
        rz_mat4_invert(&view, &placement);
        rz_mat4_decompose(&placement, &eyes[i], &turns[i], &scales[i]);
    }
    rz_mat4 rotation = rz_rotation_from_quat(rz_quat_slerp(turns[0], turns[1], t));
    placement =
        rz_mat4_placement(mix(eyes[0], eyes[1], t), &rotation, mix(scales[0], scales[1], t));
    rz_mat4_invert(&placement, &view);
    memcpy(view.m[3], from + 12, sizeof view.m[3]); /* exactly 0 0 0 1 */
    memcpy(value, view.m, sizeof view.m);
}

void rz_track_sample(const rz_track *track, double time, double *value)
{
    uint32_t key = key_before(track, time);
    const double *from = key_value(track, key);
    if (key + 1 == track->key_count || !(time > track->times[key]) ||
        track->interpolation == RZ_INTERPOLATE_STEP) {
        memcpy(value, from, track->width * sizeof *value);
        return;
    }
    const double *to = key_value(track, key + 1);
    double t = (time - track->times[key]) / (track->times[key + 1] - track->times[key]);
    if (track->interpolation == RZ_INTERPOLATE_CUBIC)
        sample_spline(track, key, t, value);
    else if (track->property == RZ_PROPERTY_ROTATION)
        store_quat(rz_quat_slerp(load_quat(from), load_quat(to), t), value);
    else if (track->property == RZ_PROPERTY_VIEW)
        blend_views(from, to, t, value);
    else
        for (uint32_t i = 0; i < track->width; i++)
            value[i] = from[i] + t * (to[i] - from[i]);
}

rz_vec3 rz_track_vector(const rz_track *track, double time)
{
    double v[4] = {0};
    rz_track_sample(track, time, v);
    return (rz_vec3){v[0], v[1], v[2]};
}

rz_quat rz_track_rotation(const rz_track *track, double time)
{
    double v[4] = {0};
    rz_track_sample(track, time, v);
    return load_quat(v);
}
