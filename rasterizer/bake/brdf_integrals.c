/* The BRDFs of pipeline/shading/, integrated over all directions of the light. */
#include "bake/bake.h"
#include "math/elementary.h"
#include "math/vector.h"

enum { SAMPLES = 1024 };

/* A Fibonacci lattice over the part of the unit sphere that is above `lowest`. */
static rz_vec3 point_on_cap(int index, double lowest)
{
    double z = lowest + (1 - lowest) * (index + 0.5) / SAMPLES, radius = sqrt(1 - z * z);
    double around = index * 137.50776405003785;
    return (rz_vec3){radius * rz_cos(around), radius * rz_sin(around), z};
}

/* Draws half vectors in proportion to how much of them the eye sees. Dupuy and Benyoub, "Sampling
 * Visible GGX Normals with Spherical Caps", 2023. */
static rz_vec3 visible_normal(rz_vec3 v, double alpha, int index)
{
    rz_vec3 stretched = rz_unit((rz_vec3){alpha * v.x, alpha * v.y, v.z});
    rz_vec3 h = rz_add(stretched, point_on_cap(index, -stretched.z));
    return rz_unit((rz_vec3){alpha * h.x, alpha * h.y, h.z});
}

static double smith_lambda(double cosine, double alpha)
{
    return (sqrt(1 + alpha * alpha * (1 / (cosine * cosine) - 1)) - 1) / 2;
}

typedef struct integrals {
    double straight, grazing, sheen;
    rz_vec3 centre; /* of the specular lobe, for a reflectance between a plastic's and a metal's */
} integrals;

static void add_specular(rz_vec3 v, double alpha, int index, integrals *sums)
{
    rz_vec3 h = visible_normal(v, alpha, index);
    double v_h = rz_dot(v, h), n_l = 2 * v_h * h.z - v.z;
    if (n_l <= 0)
        return;
    double masking = 1 + smith_lambda(v.z, alpha);
    double weight = masking / (masking + smith_lambda(n_l, alpha));
    double grazing = rz_pow(rz_max(1 - v_h, 0), 5);
    sums->straight += weight * (1 - grazing);
    sums->grazing += weight * grazing;
    rz_vec3 l = rz_subtract(rz_scale(h, 2 * v_h), v);
    sums->centre = rz_add(sums->centre, rz_scale(l, weight * (0.15 + 0.85 * grazing)));
}

static double sheen_fit(double x, double alpha)
{
    double t = (1 - alpha) * (1 - alpha);
    double a = 21.5473 + 3.7772 * t, b = 3.82987 - 0.50552 * t, c = 0.19823 - 0.03022 * t;
    return a / (1 + b * rz_pow(x, c)) + (-1.97760 + 0.70367 * t) * x + (-4.32054 - 0.53913 * t);
}

static double sheen_lambda(double cosine, double alpha)
{
    double exponent = cosine < 0.5 ? sheen_fit(cosine, alpha)
                                   : 2 * sheen_fit(0.5, alpha) - sheen_fit(1 - cosine, alpha);
    return rz_exp2(exponent * 1.4426950408889634);
}

static double sheen_sample(rz_vec3 v, double alpha, int index)
{
    rz_vec3 l = point_on_cap(index, 0), h = rz_unit(rz_add(l, v));
    double d = (2 + 1 / alpha) * rz_pow(rz_max(1 - h.z * h.z, 0), 0.5 / alpha);
    double visibility =
        1 / ((1 + sheen_lambda(v.z, alpha) + sheen_lambda(l.z, alpha)) * 4 * v.z * l.z);
    return d * rz_min(visibility, 1) * l.z;
}

rz_rgba integrate_brdfs(double n_v, double roughness)
{
    n_v = rz_clamp(n_v, 1e-4, 0.995);
    rz_vec3 v = {sqrt(1 - n_v * n_v), 0, n_v};
    double alpha = roughness * roughness;
    integrals sums = {0};
    for (int i = 0; i < SAMPLES; i++) {
        add_specular(v, rz_max(alpha, 1e-4), i, &sums);
        sums.sheen += sheen_sample(v, rz_max(alpha, 0.005), i);
    }
    rz_vec3 c = sums.centre;
    return (rz_rgba){(float)(sums.straight / SAMPLES), (float)(sums.grazing / SAMPLES),
                     (float)rz_min(sums.sheen / SAMPLES, 1),
                     (float)(-c.x / (v.x * c.z - c.x * (1 - v.z)))};
}
