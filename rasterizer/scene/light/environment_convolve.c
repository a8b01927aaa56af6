/* Blurring an environment by a BRDF's lobe, as it is when seen straight on. This is the first sum
 * of the split-sum method: Karis, "Real Shading in Unreal Engine 4", 2013.
 *
 * Sampling the lobe at random would turn a sun into speckles, so every texel is summed. To keep
 * that cheap the lobe is cut into rings: the narrow centre is summed at a fine level of the
 * pyramid, and each wider ring at a coarser one. */
#include <stdlib.h>

#include "base/rect.h"
#include "math/elementary.h"
#include "math/vector.h"
#include "scene/light/environment_filter.h"

/* A level's share of the lobe fades out between these distances, in its own texels. */
#define FADE_START 2.5
#define FADE_END 5.0

typedef struct ring {
    double roughness;
    double texel; /* in radians */
    bool is_innermost, is_outermost;
} ring;

/* BRDF * N.L, up to a factor, where N is the view direction too. */
static double lobe(double roughness, double n_l)
{
    if (n_l <= 0 || roughness == RZ_MATTE)
        return rz_max(n_l, 0);
    double alpha2 = roughness * roughness * roughness * roughness;
    double root = (1 + n_l) / 2 * (alpha2 - 1) + 1;
    return alpha2 / (root * root) * n_l / (n_l + sqrt(alpha2 + (1 - alpha2) * n_l * n_l));
}

static double fade(double texels)
{
    double t = rz_clamp((FADE_END - texels) / (FADE_END - FADE_START), 0, 1);
    return t * t * (3 - 2 * t);
}

static double weight_of(const ring *r, double cosine)
{
    double texels = sqrt(rz_max(2 - 2 * cosine, 0)) / r->texel;
    double share = (r->is_outermost ? 1 : fade(texels)) - (r->is_innermost ? 0 : fade(2 * texels));
    return share > 0 ? share * lobe(r->roughness, cosine) * r->texel * r->texel : 0;
}

/* Every texel of a row sees the same weights, turned about the pole. */
static void add_row(const ring *r, const rz_float_image *from, int source_y, int y,
                    const double *turn_cosines, rz_rgba *to)
{
    double down = 180 * (y + 0.5) / from->height,
           source_down = 180 * (source_y + 0.5) / from->height;
    double cosines = rz_cos(down) * rz_cos(source_down), sines = rz_sin(down) * rz_sin(source_down);
    const rz_rgba *row = &from->texels[source_y * from->width];
    int last = from->width - 1;
    for (int turn = 0; turn <= from->width / 2; turn++) {
        float weight = (float)weight_of(r, cosines + sines * turn_cosines[turn]);
        if (turn == 0 || turn == from->width / 2) /* the same texel lies on both sides */
            weight /= 2;
        for (int x = 0; weight > 0 && x <= last; x++)
            to[x] += (row[(x + turn) & last] + row[(x - turn) & last]) * weight;
    }
}

static void add_ring(const ring *r, const rz_float_image *from, rz_float_image *sum)
{
    double turn_cosines[(RZ_LEAST_ROWS << (RZ_PYRAMID_LEVELS - 1)) + 1];
    for (int turn = 0; turn <= from->width / 2; turn++)
        turn_cosines[turn] = rz_cos(360.0 * turn / from->width);
    int reach = r->is_outermost ? from->height : (int)FADE_END;
    for (int y = 0; y < from->height; y++)
        for (int j = rz_max_int(y - reach, 0); j <= y + reach && j < from->height; j++)
            add_row(r, from, j, y, turn_cosines, &sum->texels[y * sum->width]);
}

/* A Catmull-Rom spline, which unlike a bilinear filter adds next to no blur of its own. */
static void enlarge(const rz_float_image *from, rz_float_image *to)
{
    static const float weights[2][4] = {{-3, 29, 111, -9}, {-9, 111, 29, -3}};
    for (int y = 0; y < to->height; y++)
        for (int j = 0; j < 4; j++) {
            int source_y = (y + 1) / 2 - 2 + j, turn = 0;
            if (source_y < 0 || source_y >= from->height) { /* over the pole */
                source_y = source_y < 0 ? -1 - source_y : 2 * from->height - 1 - source_y;
                turn = from->width / 2;
            }
            const rz_rgba *row = &from->texels[source_y * from->width];
            for (int x = 0; x < to->width; x++)
                for (int i = 0; i < 4; i++)
                    to->texels[y * to->width + x] +=
                        row[((x + 1) / 2 - 2 + i + turn) & (from->width - 1)] *
                        (weights[y % 2][j] * weights[x % 2][i] / (128 * 128));
        }
}

bool rz_convolve(const rz_pyramid *pyramid, int finest, double roughness, rz_float_image *result)
{
    *result = (rz_float_image){0};
    for (int i = 0; i <= finest; i++) {
        const rz_float_image *level = &pyramid->levels[i];
        rz_float_image wider = *result;
        bool has_room = rz_float_image_init(result, level->width, level->height);
        if (has_room && i > 0)
            enlarge(&wider, result);
        free(wider.texels);
        if (!has_room)
            return false;
        add_ring(&(ring){roughness, RZ_PI / level->height, i == finest, i == 0}, level, result);
    }
    /* Alpha has summed the weights. */
    for (int i = 0; i < result->width * result->height; i++)
        result->texels[i] /= result->texels[i][3];
    return true;
}
