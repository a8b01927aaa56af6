/* Dividing an environment into patches, each of which stands for one distant light. Kollig and
 * Keller, "Efficient Illumination by High Dynamic Range Images", 2003: scatter points by
 * brightness, and let Lloyd's relaxation move each to the centre of the light that is nearest to
 * it. */
#include <stdlib.h>

#include "base/memory.h"
#include "math/elementary.h"
#include "math/vector.h"
#include "scene/light/environment_filter.h"

enum { RELAXATIONS = 3 };

/* Dark parts still count for this much of the mean, since they can be blocked too. */
#define LEAST_BRIGHTNESS 0.15

typedef struct texel {
    rz_vec3 direction;
    rz_rgba flux; /* radiance times solid angle, and in alpha the solid angle */
    double weight, density;
} texel;

typedef struct sphere {
    texel *texels;
    int width, height;
} sphere;

rz_vec3 rz_direction_at(double u, double v)
{
    double around = 360 * u - 180, radius = rz_sin(180 * v);
    return (rz_vec3){radius * rz_cos(around), rz_cos(180 * v), radius * rz_sin(around)};
}

static double brightness(rz_rgba flux)
{
    return (double)flux[0] + flux[1] + flux[2];
}

static void weigh_texels(const rz_float_image *level, sphere *s)
{
    double light = 0, area = 0;
    for (int i = 0; i < s->width * s->height; i++) {
        light += brightness(level->texels[i]);
        area += level->texels[i][3];
    }
    for (int i = 0; i < s->width * s->height; i++) {
        int x = i % s->width, y = i / s->width;
        texel *t = &s->texels[i];
        t->direction = rz_direction_at((x + 0.5) / s->width, (y + 0.5) / s->height);
        t->flux = level->texels[i] * (float)(4 * RZ_PI / area);
        t->weight =
            (light > 0 ? brightness(t->flux) * area / light : 0) + LEAST_BRIGHTNESS * t->flux[3];
        /* Lloyd's points settle at a density that goes with the weight's square root. */
        t->density = sqrt(t->weight * t->flux[3]);
    }
}

/* Where `share` of the density of `count` runs of `length` texels lies behind, in runs. */
static double find_share(const texel *texels, int count, int length, double share)
{
    double rest = 0;
    for (int i = 0; i < count * length; i++)
        rest += share * texels[i].density;
    for (int run = 0; run < count; run++) {
        double density = 0;
        for (int i = 0; i < length; i++)
            density += texels[run * length + i].density;
        if (rest < density)
            return run + rest / density;
        rest -= density;
    }
    return count - 0.5;
}

/* A Fibonacci lattice, squeezed together where the density is high. */
static rz_vec3 scatter(const sphere *s, int index, int count)
{
    double turns = index * 0.6180339887498949;
    double y = find_share(s->texels, s->height, s->width, (index + 0.5) / count);
    int row = y < s->height ? (int)y : s->height - 1;
    double x = find_share(&s->texels[row * s->width], s->width, 1, turns - floor(turns));
    return rz_direction_at(x / s->width, y / s->height);
}

static int nearest_to(rz_vec3 direction, const rz_vec3 *centres, int count)
{
    int nearest = 0;
    double greatest = -2;
    for (int i = 0; i < count; i++) {
        double cosine = rz_dot(direction, centres[i]);
        if (cosine > greatest) {
            greatest = cosine;
            nearest = i;
        }
    }
    return nearest;
}

static void relax(const sphere *s, rz_vec3 *centres, int count, rz_patch *patches)
{
    struct {
        rz_rgba flux;
        rz_vec3 moment;
        double weight;
    } sums[RZ_MOST_PATCHES] = {0};
    for (const texel *t = s->texels; t < &s->texels[s->width * s->height]; t++) {
        int i = nearest_to(t->direction, centres, count);
        sums[i].flux += t->flux;
        sums[i].moment = rz_add(sums[i].moment, rz_scale(t->direction, t->weight));
        sums[i].weight += t->weight;
    }
    for (int i = 0; i < count; i++) {
        rz_rgba flux = sums[i].flux;
        double mean_cosine = 1;
        if (sums[i].weight > 0) {
            centres[i] = rz_unit(sums[i].moment);
            mean_cosine = rz_length(sums[i].moment) / sums[i].weight;
        }
        patches[i] = (rz_patch){{(float)centres[i].x, (float)centres[i].y, (float)centres[i].z},
                                {flux[0], flux[1], flux[2]},
                                flux[3],
                                (float)sqrt(rz_max(2 - 2 * mean_cosine, 0))};
    }
}

bool rz_find_patches(const rz_float_image *level, int count, rz_patch *patches)
{
    sphere s = {rz_allocate((size_t)level->width * level->height, sizeof(texel)), level->width,
                level->height};
    if (!s.texels)
        return false;
    weigh_texels(level, &s);
    rz_vec3 centres[RZ_MOST_PATCHES];
    for (int i = 0; i < count; i++)
        centres[i] = scatter(&s, i, count);
    for (int i = 0; i < RELAXATIONS; i++)
        relax(&s, centres, count, patches);
    free(s.texels);
    return true;
}
