/* A clipped triangle is drawn as a fan of pieces, yet shaded once in a pixel: at the centre if any
 * piece covers that, or else at the first sample that any covers. So with several samples each
 * worker remembers its fans, for the few pixels that a piece covers only in part. */
#ifndef RZ_PIPELINE_FRAME_FANS_H
#define RZ_PIPELINE_FRAME_FANS_H

#include <stdbool.h>
#include <stddef.h>

#include "pipeline/frame/bins.h"

/* The pieces of one fan follow each other, and have one id. */
typedef struct rz_fans {
    rz_screen_triangle *pieces;
    size_t count, capacity;
} rz_fans;

/* Where to shade pixel (x, y) of the image, for the fan that begins with piece `first`. */
int rz_fan_spot(const rz_fans *fans, size_t first, int x, int y, int samples);

#endif
