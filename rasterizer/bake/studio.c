/* The built-in environment: a photographer's studio, with soft boxes in a grey room. The usual
 * camera stands at an azimuth of 30 degrees. */
#include "bake/bake.h"
#include "base/memory.h"
#include "math/elementary.h"
#include "math/vector.h"
#include "scene/light/environment_filter.h"

typedef struct soft_box {
    double azimuth, elevation;      /* degrees from +z towards +x, and up */
    double half_width, half_height; /* at a distance of 1 */
    rz_vec3 radiance;
} soft_box;

static const soft_box boxes[] = {
    {-28, 42, 0.40, 0.34, {6.4, 6.2, 5.9}},   /* the key, above the camera's left shoulder */
    {100, 18, 0.22, 0.50, {1.45, 1.55, 1.7}}, /* the fill */
    {172, 34, 0.50, 0.16, {3.8, 3.85, 4.0}},  /* the rim */
    {-115, 15, 0.12, 0.55, {3.0, 3.0, 3.0}},  /* a strip, for a long highlight on the left */
    {60, 78, 0.30, 0.30, {0.9, 0.9, 0.9}},    /* overhead */
};

static double smooth_step(double from, double to, double x)
{
    double t = rz_clamp((x - from) / (to - from), 0, 1);
    return t * t * (3 - 2 * t);
}

/* From 0 outside the box to 1 at its centre, which is a little brighter than its rim. */
static double glow(const soft_box *box, rz_vec3 d)
{
    double level = rz_cos(box->elevation), edge = 0.06;
    rz_vec3 axis = {level * rz_sin(box->azimuth), rz_sin(box->elevation),
                    level * rz_cos(box->azimuth)};
    rz_vec3 across = rz_unit(rz_cross((rz_vec3){0, 1, 0}, axis));
    double depth = rz_dot(d, axis);
    if (depth <= 0)
        return 0;
    double x = fabs(rz_dot(d, across)) / depth, y = fabs(rz_dot(d, rz_cross(axis, across))) / depth;
    double s = x / box->half_width, t = y / box->half_height;
    return smooth_step(edge, -edge, x - box->half_width) *
           smooth_step(edge, -edge, y - box->half_height) * (1 - 0.15 * rz_min(s * s + t * t, 3));
}

/* A pale floor, and walls that are dark at the horizon, so that polished metal shows its form. */
static double room(rz_vec3 d)
{
    double walls = 0.11 + 0.21 * smooth_step(0, 0.8, d.y);
    double floor = 0.30 - 0.10 * smooth_step(0.1, 0.9, -d.y);
    return floor + (walls - floor) * smooth_step(-0.16, 0.04, d.y);
}

void paint_studio(float *rgb)
{
    for (int y = 0; y < STUDIO_HEIGHT; y++)
        for (int x = 0; x < STUDIO_WIDTH; x++) {
            rz_vec3 d = rz_direction_at((x + 0.5) / STUDIO_WIDTH, (y + 0.5) / STUDIO_HEIGHT);
            rz_vec3 radiance = rz_scale((rz_vec3){1, 1, 1}, room(d));
            for (size_t i = 0; i < RZ_COUNT(boxes); i++)
                radiance = rz_add(radiance, rz_scale(boxes[i].radiance, glow(&boxes[i], d)));
            *rgb++ = (float)radiance.x;
            *rgb++ = (float)radiance.y;
            *rgb++ = (float)radiance.z;
        }
}
