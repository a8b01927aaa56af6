/* The colour distance is from Kotsarenko and Ramos, "Measuring Perceived Color Difference Using YIQ
 * NTSC Transmission Color Space in Mobile Applications", 2010. The test for anti-aliasing is from
 * Vysniauskas, "Anti-aliased Pixel and Intensity Slope Detector", 2009. The constants, the backdrop
 * and the order of the arithmetic are those of pixelmatch 7.2, whose counts this must give. */
#include "compare/perceptual.h"

#include <string.h>

enum { NEIGHBOURS = 8, FLAT_NEIGHBOURS = 3 };

/* The largest value of squared_distance. */
static const double greatest_distance = 35215;

typedef struct position {
    int x, y;
} position;

/* Column by column, as in pixelmatch: the order breaks ties between equally bright neighbours. */
static const position steps[NEIGHBOURS] = {{-1, -1}, {-1, 0}, {-1, 1}, {0, -1},
                                           {0, 1},   {1, -1}, {1, 0},  {1, 1}};

/* In 8-bit levels. */
typedef struct color_delta {
    double rgb[3];
} color_delta;

/* What shows through a translucent pixel: a pattern that no real picture is likely to match. */
static double backdrop(const rz_pair *pair, position at, int channel)
{
    static const double periods[] = {1, 1.618033988749895, 2.618033988749895};
    double offset = 4 * ((double)at.y * pair->width + at.x);
    return (int64_t)(offset / periods[channel]) % 2 ? 207 : 48;
}

/* p - q, with both laid over the backdrop as it is at `at`. */
static color_delta subtract(const rz_pair *pair, position at, rz_wide_pixel p, rz_wide_pixel q)
{
    bool opaque = p.channel[3] == RZ_FULL && q.channel[3] == RZ_FULL;
    double p_alpha = (double)p.channel[3] / RZ_WIDEN, q_alpha = (double)q.channel[3] / RZ_WIDEN;
    color_delta step;
    for (int c = 0; c < 3; c++) {
        double from = (double)p.channel[c] / RZ_WIDEN, to = (double)q.channel[c] / RZ_WIDEN;
        if (opaque) {
            step.rgb[c] = from - to;
        } else {
            double behind = backdrop(pair, at, c) * (p_alpha - q_alpha);
            step.rgb[c] = (from * p_alpha - to * q_alpha - behind) / 255;
        }
    }
    return step;
}

static double weigh(color_delta step, double red, double green, double blue)
{
    return step.rgb[0] * red + step.rgb[1] * green + step.rgb[2] * blue;
}

static double luma(color_delta step)
{
    return weigh(step, 0.29889531, 0.58662247, 0.11448223);
}

static double squared_distance(color_delta step)
{
    double y = luma(step);
    double i = weigh(step, 0.59597799, -0.27417610, -0.32180189);
    double q = weigh(step, 0.21147017, -0.52261711, 0.31114694);
    return 0.5053 * y * y + 0.299 * i * i + 0.1957 * q * q;
}

/* Returns how many there are, which is fewer at the picture's border. */
static int list_neighbours(const rz_pair *pair, position at, position neighbours[NEIGHBOURS])
{
    int count = 0;
    for (int i = 0; i < NEIGHBOURS; i++) {
        position next = {at.x + steps[i].x, at.y + steps[i].y};
        if (next.x >= 0 && next.x < pair->width && next.y >= 0 && next.y < pair->height)
            neighbours[count++] = next;
    }
    return count;
}

/* Whether the pixel is in an area of one colour. The border counts as one equal neighbour. */
static bool is_flat(const rz_pair *pair, const rz_image *image, position at)
{
    position neighbours[NEIGHBOURS];
    int count = list_neighbours(pair, at, neighbours);
    int equal = count < NEIGHBOURS;
    rz_wide_pixel centre = rz_wide_pixel_at(image, at.x, at.y);
    for (int i = 0; i < count; i++) {
        rz_wide_pixel other = rz_wide_pixel_at(image, neighbours[i].x, neighbours[i].y);
        equal += memcmp(&centre, &other, sizeof other) == 0;
    }
    return equal >= FLAT_NEIGHBOURS;
}

static bool is_flat_in_both(const rz_pair *pair, position at)
{
    return is_flat(pair, pair->a, at) && is_flat(pair, pair->b, at);
}

/* An anti-aliased pixel lies on a slope of brightness, one end of which is flat. */
static bool is_antialiased(const rz_pair *pair, const rz_image *image, position at)
{
    position neighbours[NEIGHBOURS], brightest = at, darkest = at;
    int count = list_neighbours(pair, at, neighbours);
    int equal = count < NEIGHBOURS;
    double rise = 0, fall = 0;
    rz_wide_pixel centre = rz_wide_pixel_at(image, at.x, at.y);
    for (int i = 0; i < count && equal < FLAT_NEIGHBOURS; i++) {
        rz_wide_pixel other = rz_wide_pixel_at(image, neighbours[i].x, neighbours[i].y);
        double drop = luma(subtract(pair, at, centre, other));
        equal += drop == 0;
        if (drop > fall) {
            fall = drop;
            darkest = neighbours[i];
        } else if (-drop > rise) {
            rise = -drop;
            brightest = neighbours[i];
        }
    }
    return equal < FLAT_NEIGHBOURS && rise > 0 && fall > 0 &&
           (is_flat_in_both(pair, brightest) || is_flat_in_both(pair, darkest));
}

bool rz_is_noticeable(const rz_pair *pair, int x, int y, double threshold)
{
    position at = {x, y};
    color_delta step =
        subtract(pair, at, rz_wide_pixel_at(pair->a, x, y), rz_wide_pixel_at(pair->b, x, y));
    return squared_distance(step) > greatest_distance * threshold * threshold &&
           !is_antialiased(pair, pair->a, at) && !is_antialiased(pair, pair->b, at);
}
