#include "math/quaternion.h"

#include "math/elementary.h"
#include "math/vector.h"

static double dot(rz_quat a, rz_quat b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

static rz_quat blend(rz_quat a, double s, rz_quat b, double t)
{
    return (rz_quat){a.x * s + b.x * t, a.y * s + b.y * t, a.z * s + b.z * t, a.w * s + b.w * t};
}

static double length(rz_quat q)
{
    return sqrt(dot(q, q));
}

static rz_quat divide(rz_quat q, double divisor)
{
    return (rz_quat){q.x / divisor, q.y / divisor, q.z / divisor, q.w / divisor};
}

rz_quat rz_quat_unit(rz_quat q)
{
    double largest = rz_max(rz_max(fabs(q.x), fabs(q.y)), rz_max(fabs(q.z), fabs(q.w)));
    if (largest == 0)
        return (rz_quat){0, 0, 0, 1};
    q = divide(q, largest);
    return divide(q, length(q));
}

rz_quat rz_quat_multiply(rz_quat a, rz_quat b)
{
    return (rz_quat){
        a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y,
        a.w * b.y + a.y * b.w + a.z * b.x - a.x * b.z,
        a.w * b.z + a.z * b.w + a.x * b.y - a.y * b.x,
        a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z,
    };
}

/* Spherical linear interpolation: Shoemake, "Animating Rotation with Quaternion Curves", 1985. */
rz_quat rz_quat_slerp(rz_quat a, rz_quat b, double t)
{
    a = rz_quat_unit(a);
    b = rz_quat_unit(b);
    if (dot(a, b) < 0) /* -b is the same rotation, and nearer */
        b = divide(b, -1);
    /* Unlike the arc cosine of a.b, this keeps its precision at small angles. */
    double angle = 2 * rz_atan2(length(blend(a, 1, b, -1)), length(blend(a, 1, b, 1)));
    if (angle == 0)
        return a;
    return rz_quat_unit(blend(a, rz_sin((1 - t) * angle), b, rz_sin(t * angle)));
}
