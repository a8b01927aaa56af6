/* Andersson, Nilsson, Akenine-Moller, Oskarsson, Astrom and Fairchild, "FLIP: A Difference
 * Evaluator for Alternating Images", 2020.
 *
 * The colour pipeline blurs each picture as the eye does, and measures the distance between the
 * colours that are left. The feature pipeline looks for edges and points that only one picture
 * has, and raises the colour's error there. Each of the paper's filters is a product of a row and
 * a column, or the sum of two, so they are applied in two passes, a tile at a time. */
#include "compare/flip.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/rect.h"
#include "math/elementary.h"
#include "simd/maths.h"

/* The paper's observer sits 0.7 m from a screen that has 3840 pixels in 0.7 m. */
#define PIXELS_PER_DEGREE (3840 * RZ_PI / 180)

enum {
    MARGIN = 10, /* three standard deviations of the widest filter */
    FEATURE_RADIUS = 9,
    TILE = 96,
    PADDED = TILE + 2 * MARGIN,
};

/* From linear sRGB to CIE XYZ, divided by the white point's, and back. */
static const float to_xyz[3][3] = {{0.43388735f, 0.37622401f, 0.18988865f},
                                   {0.21263901f, 0.71516868f, 0.07219232f},
                                   {0.01775004f, 0.10944762f, 0.87280234f}};
static const float to_rgb[3][3] = {{3.08039909f, -1.53738318f, -0.54301591f},
                                   {-0.92122336f, 1.8759675f, 0.04525586f},
                                   {0.05287394f, -0.20397696f, 1.15110302f}};

/* ---- Filters ---- */

/* The weights from the centre outwards. An odd filter's other half is negated. */
typedef struct filter {
    floats weights[MARGIN + 1];
    int radius;
    bool is_odd;
} filter;

typedef enum filter_name {
    ACHROMATIC, /* the eye's contrast sensitivity in each opponent channel */
    RED_GREEN,
    BLUE_YELLOW_WIDE,
    BLUE_YELLOW_NARROW,
    SMOOTH, /* a Gaussian of the features' width, and its first and second derivatives */
    EDGE,
    POINT,
    FILTERS,
} filter_name;

static double gaussian(double x, double variance)
{
    const double log2_of_e = 1.4426950408889634;
    return rz_exp2(-log2_of_e * x * x / (2 * variance));
}

/* Scales the positive weights to a sum of 1 and the negative ones to -1. Returns what the positive
 * ones summed to before. */
static double make_filter(filter *f, const double *weights, int radius, bool is_odd)
{
    double above = 0, below = 0;
    for (int x = is_odd ? 0 : -radius; x <= radius; x++)
        *(weights[abs(x)] < 0 ? &below : &above) += fabs(weights[abs(x)]);
    *f = (filter){.is_odd = is_odd};
    for (int x = 0; x <= radius; x++) {
        double weight = weights[x] / (weights[x] < 0 ? below : above);
        f->weights[x] = splat((float)weight);
        if (fabs(weight) > 1e-9) /* less would be lost in a float's sum */
            f->radius = x;
    }
    return above;
}

/* One term of a contrast sensitivity function, a sqrt(pi / b) exp(-pi^2 r^2 / b) at r degrees.
 * Returns its sum over the filter's square. */
static double make_sensitivity(filter *f, double a, double b)
{
    double weights[MARGIN + 1];
    for (int x = 0; x <= MARGIN; x++)
        weights[x] = gaussian(x / PIXELS_PER_DEGREE, b / (2 * RZ_PI * RZ_PI));
    double sum = make_filter(f, weights, MARGIN, false);
    return a * sqrt(RZ_PI / b) * sum * sum;
}

static void make_feature_detectors(filter filters[FILTERS])
{
    const double degrees_wide = 0.082, deviation = degrees_wide * PIXELS_PER_DEGREE / 2;
    double smooth[FEATURE_RADIUS + 1], edge[FEATURE_RADIUS + 1], point[FEATURE_RADIUS + 1];
    for (int x = 0; x <= FEATURE_RADIUS; x++) {
        smooth[x] = gaussian(x, deviation * deviation);
        edge[x] = x * smooth[x];
        point[x] = (x * x / (deviation * deviation) - 1) * smooth[x];
    }
    make_filter(&filters[SMOOTH], smooth, FEATURE_RADIUS, false);
    make_filter(&filters[EDGE], edge, FEATURE_RADIUS, true);
    make_filter(&filters[POINT], point, FEATURE_RADIUS, false);
}

/* `step` is the distance between neighbours: 1 along a row, or a row's length down a column. */
INLINED floats convolve(const filter *f, const float *centre, ptrdiff_t step)
{
    floats sum = f->weights[0] * load(centre);
    for (int i = 1; i <= f->radius; i++) {
        floats after = load(centre + i * step), before = load(centre - i * step);
        sum += f->weights[i] * (f->is_odd ? after - before : after + before);
    }
    return sum;
}

/* ---- What the eye makes of one picture ---- */

/* The opponent space YyCxCz, without its offset and scales, which filtering does not mind. */
enum { YY, CX, CZ, CHANNELS };
static const int channel_of[FILTERS] = {YY, CX, CZ, CZ, YY, YY, YY};

typedef struct percept {
    vec3 color; /* L*a*b*, adjusted for the Hunt effect */
    floats edge, point;
} percept;

typedef struct evaluator {
    const rz_pair *pair;
    const uint8_t *marks;
    float *errors;
    size_t stride;

    filter filters[FILTERS];
    float wide_share; /* of the blue-yellow filter's two terms */
    floats greatest_distance;
    float linear[RZ_FULL + 1]; /* by 16-bit level; only the levels that the pictures can have */

    rz_rect tile;
    float channels[CHANNELS][PADDED][PADDED + LANES];
    float rows_filtered[FILTERS][PADDED][TILE];
    percept reference[TILE][TILE / LANES];
} evaluator;

static size_t index_of(const evaluator *e, int x, int y)
{
    return (size_t)y * e->stride + (size_t)x;
}

/* Beyond its border a picture repeats its last pixel. An ignored pixel is taken from the first
 * picture, so that it does not spread to its neighbours. Returns whether all are opaque. */
static bool read_row(evaluator *e, const rz_image *image, int row, float backdrop)
{
    int y = rz_min_int(rz_max_int(e->tile.y + row - MARGIN, 0), e->pair->height - 1);
    int count = e->tile.width + 2 * MARGIN, alphas = RZ_FULL;
    float *red = e->channels[YY][row], *green = e->channels[CX][row], *blue = e->channels[CZ][row];
    for (int i = 0; i < count; i++) {
        int x = rz_min_int(rz_max_int(e->tile.x + i - MARGIN, 0), e->pair->width - 1);
        bool is_ignored = e->marks[index_of(e, x, y)] == RZ_MARK_IGNORED;
        rz_wide_pixel p = rz_wide_pixel_at(is_ignored ? e->pair->a : image, x, y);
        float alpha = (float)p.channel[3] / RZ_FULL, behind = (1 - alpha) * backdrop;
        red[i] = e->linear[p.channel[0]] * alpha + behind;
        green[i] = e->linear[p.channel[1]] * alpha + behind;
        blue[i] = e->linear[p.channel[2]] * alpha + behind;
        alphas &= p.channel[3];
    }
    for (int i = 0; i < count; i += LANES) {
        vec3 cie = matrix_times(to_xyz, (vec3){load(red + i), load(green + i), load(blue + i)});
        store(&e->channels[YY][row][i], cie.y);
        store(&e->channels[CX][row][i], cie.x - cie.y);
        store(&e->channels[CZ][row][i], cie.y - cie.z);
    }
    return alphas == RZ_FULL;
}

/* The first pass of every filter, over the tile and the margins above and below it. Returns
 * whether all of that is opaque. */
static bool filter_rows(evaluator *e, const rz_image *image, float backdrop)
{
    bool is_opaque = true;
    for (int row = 0; row < e->tile.height + 2 * MARGIN; row++) {
        is_opaque &= read_row(e, image, row, backdrop);
        for (filter_name name = 0; name < FILTERS; name++)
            for (int x = 0; x < e->tile.width; x += LANES)
                store(&e->rows_filtered[name][row][x],
                      convolve(&e->filters[name], &e->channels[channel_of[name]][row][x + MARGIN],
                               1));
    }
    return is_opaque;
}

INLINED floats filtered(const evaluator *e, filter_name across, filter_name down, int x, int y)
{
    return convolve(&e->filters[down], &e->rows_filtered[across][y + MARGIN][x], TILE);
}

/* L*a*b*'s cube root, with its straight foot. One of Newton's steps makes the root exact. */
INLINED floats compress(floats v)
{
    const float knee = 6.0f / 29;
    floats root = power_of_fraction(v, splat(1.0f / 3));
    root = (2.0f * root + v / (root * root)) * (1.0f / 3);
    return choose(less(splat(knee * knee * knee), v), root,
                  v * (1 / (3 * knee * knee)) + 4.0f / 29);
}

/* The Hunt effect: colours look less colourful in the dark. */
INLINED vec3 hunt_lab(vec3 rgb)
{
    vec3 cie = matrix_times(to_xyz, rgb);
    floats x = compress(cie.x), y = compress(cie.y), z = compress(cie.z);
    floats lightness = 116.0f * y - 16.0f, hunt = 0.01f * lightness;
    return (vec3){lightness, hunt * 500.0f * (x - y), hunt * 200.0f * (y - z)};
}

INLINED floats length_of(floats x, floats y)
{
    return square_root(x * x + y * y);
}

static percept perceive(const evaluator *e, int x, int y)
{
    floats yy = filtered(e, ACHROMATIC, ACHROMATIC, x, y);
    floats cx = filtered(e, RED_GREEN, RED_GREEN, x, y);
    floats cz = mix(filtered(e, BLUE_YELLOW_NARROW, BLUE_YELLOW_NARROW, x, y),
                    filtered(e, BLUE_YELLOW_WIDE, BLUE_YELLOW_WIDE, x, y), splat(e->wide_share));
    vec3 rgb = clamp3(matrix_times(to_rgb, (vec3){yy + cx, yy, yy - cz}), 0, 1);
    return (percept){hunt_lab(rgb),
                     length_of(filtered(e, EDGE, SMOOTH, x, y), filtered(e, SMOOTH, EDGE, x, y)),
                     length_of(filtered(e, POINT, SMOOTH, x, y), filtered(e, SMOOTH, POINT, x, y))};
}

/* ---- The error ---- */

INLINED floats power(floats base, floats exponent)
{
    return choose(positive(base), exponential2(exponent * logarithm2(max(base, splat(TINY)))),
                  splat(0));
}

/* The HyAB distance, which holds for large differences too, to the paper's power. */
INLINED floats color_distance(vec3 a, vec3 b)
{
    vec3 step = subtract(a, b);
    return power(absolute(step.x) + length_of(step.y, step.z), splat(0.7f));
}

/* All large differences look alike, so the first 40% of the distances get 95% of the range. */
INLINED floats color_error(const evaluator *e, vec3 a, vec3 b)
{
    const float knee = 0.4f, at_knee = 0.95f;
    floats share = color_distance(a, b) / e->greatest_distance;
    return choose(less(share, splat(knee)), share * (at_knee / knee),
                  at_knee + (share - knee) * ((1 - at_knee) / (1 - knee)));
}

static floats flip_error(const evaluator *e, percept a, percept b)
{
    const float root_of_half = 0.70710678f;
    floats feature = max(absolute(a.edge - b.edge), absolute(a.point - b.point));
    floats feature_error = square_root(root_of_half * feature);
    return clamp(power(color_error(e, a.color, b.color), 1.0f - feature_error), 0, 1);
}

static void keep_greater(evaluator *e, int x, int y, floats errors)
{
    float each[LANES];
    store(each, errors);
    size_t at = index_of(e, e->tile.x + x, e->tile.y + y);
    for (int i = 0; i < rz_min_int(LANES, e->tile.width - x); i++)
        if (each[i] > e->errors[at + i] && e->marks[at + i] != RZ_MARK_IGNORED)
            e->errors[at + i] = each[i];
}

/* Returns whether the backdrop made no difference. */
static bool judge_tile(evaluator *e, float backdrop)
{
    bool is_opaque = filter_rows(e, e->pair->a, backdrop);
    for (int y = 0; y < e->tile.height; y++)
        for (int x = 0; x < e->tile.width; x += LANES)
            e->reference[y][x / LANES] = perceive(e, x, y);
    is_opaque &= filter_rows(e, e->pair->b, backdrop);
    for (int y = 0; y < e->tile.height; y++)
        for (int x = 0; x < e->tile.width; x += LANES)
            keep_greater(e, x, y, flip_error(e, e->reference[y][x / LANES], perceive(e, x, y)));
    return is_opaque;
}

static bool is_near_a_difference(const evaluator *e)
{
    rz_rect t = e->tile, whole = {0, 0, e->pair->width, e->pair->height};
    rz_rect reach = rz_rect_overlap(
        (rz_rect){t.x - MARGIN, t.y - MARGIN, t.width + 2 * MARGIN, t.height + 2 * MARGIN}, whole);
    for (int y = reach.y; y < reach.y + reach.height; y++) {
        const uint8_t *marks = &e->marks[index_of(e, reach.x, y)];
        if (memchr(marks, RZ_MARK_CHANGED, (size_t)reach.width) ||
            memchr(marks, RZ_MARK_TOLERATED, (size_t)reach.width))
            return true;
    }
    return false;
}

static void prepare(evaluator *e)
{
    make_sensitivity(&e->filters[ACHROMATIC], 1, 0.0047);
    make_sensitivity(&e->filters[RED_GREEN], 1, 0.0053);
    double wide = make_sensitivity(&e->filters[BLUE_YELLOW_WIDE], 34.1, 0.04);
    double narrow = make_sensitivity(&e->filters[BLUE_YELLOW_NARROW], 13.5, 0.025);
    e->wide_share = (float)(wide / (wide + narrow));
    make_feature_detectors(e->filters);

    const float green[] = {0, 1, 0}, blue[] = {0, 0, 1};
    e->greatest_distance = color_distance(hunt_lab(splat3(green)), hunt_lab(splat3(blue)));
    int step = e->pair->a->bits == 16 || e->pair->b->bits == 16 ? 1 : RZ_WIDEN;
    for (int level = 0; level <= RZ_FULL; level += step)
        e->linear[level] = (float)rz_srgb_to_linear((double)level / RZ_FULL);
}

bool rz_flip_errors(const rz_pair *pair, const uint8_t *marks, float *errors, size_t stride)
{
    evaluator *e = rz_allocate_zeroed(1, sizeof *e);
    if (!e)
        return false;
    e->pair = pair;
    e->marks = marks;
    e->errors = errors;
    e->stride = stride;
    prepare(e);
    for (int y = 0; y < pair->height; y += TILE)
        for (int x = 0; x < pair->width; x += TILE) {
            e->tile = (rz_rect){x, y, rz_min_int(TILE, pair->width - x),
                                rz_min_int(TILE, pair->height - y)};
            /* The paper has no alpha. A change in it shows over black or over white. */
            if (is_near_a_difference(e) && !judge_tile(e, 0))
                judge_tile(e, 1);
        }
    free(e);
    return true;
}
