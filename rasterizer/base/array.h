/* A grid of numbers, such as a depth, normal or id buffer. */
#ifndef RZ_BASE_ARRAY_H
#define RZ_BASE_ARRAY_H

#include <stddef.h>

enum { RZ_MOST_CHANNELS = 4 };

typedef struct rz_array {
    int width, height, channels;
    int bits;       /* that each number had in its file */
    double *values; /* rows from the top, with a pixel's channels side by side; for free() */
} rz_array;

static inline double *rz_array_at(const rz_array *array, int x, int y)
{
    return array->values + ((size_t)y * array->width + x) * array->channels;
}

#endif
