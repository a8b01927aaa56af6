/* The numbers that a scene may hold, whether it is read from a file or built in code. */
#ifndef RZ_SCENE_RANGES_H
#define RZ_SCENE_RANGES_H

#include <stdbool.h>

enum { RZ_MAX_LINE_WIDTH = 1024, RZ_MAX_ENVIRONMENT_HEIGHT = 8192 };

typedef struct rz_range {
    double low, high;
    bool open; /* the ends themselves are not allowed */
} rz_range;

#define RZ_LARGEST 1e30     /* leaves a float room for sums */
#define RZ_HUGE_FACTOR 1e18 /* past any use, and its square is still a float */
#define RZ_BETWEEN(low, high) ((rz_range){low, high, false})
#define RZ_FINITE RZ_BETWEEN(-RZ_LARGEST, RZ_LARGEST)
#define RZ_NOT_NEGATIVE RZ_BETWEEN(0, RZ_LARGEST)
#define RZ_FRACTION RZ_BETWEEN(0, 1)
#define RZ_POSITIVE ((rz_range){0, RZ_LARGEST, true})

#define RZ_EXPOSURES RZ_BETWEEN(-64, 64)
#define RZ_LINE_WIDTHS ((rz_range){0, RZ_MAX_LINE_WIDTH, true})
#define RZ_SPOT_ANGLES ((rz_range){0, 90, true})
#define RZ_SOFTNESSES RZ_BETWEEN(0, 45)
#define RZ_CREASE_ANGLES RZ_BETWEEN(0, 180)

/* False for NaN. */
static inline bool rz_in_range(double number, rz_range range)
{
    return range.open ? number > range.low && number < range.high
                      : number >= range.low && number <= range.high;
}

#endif
