/* Turns a fuzzer's bytes into choices, numbers and whole scenes. Past the end, every byte is 0. */
#ifndef RZ_TESTS_RECIPE_H
#define RZ_TESTS_RECIPE_H

#include <rasterizer/build.h>

enum { MAX_IMAGE_SIDE = 80 }; /* more than a tile */

typedef struct recipe {
    const uint8_t *next, *end;
    int wildness; /* how many numbers in 256 are extreme */
} recipe;

/* From 0 to count - 1, where count is at most 256. */
int choose(recipe *r, int count);

/* Usually between low and high, but possibly huge, tiny, infinite or NaN. */
double number(recipe *r, double low, double high);

/* `usual`, with any number of its entries replaced. */
rz_mat4 disturb(recipe *r, rz_mat4 usual);

/* Usually within an image of this size. */
rz_rect rectangle(recipe *r, int width, int height);

rz_scene *cook_scene(recipe *r, rz_error *error);

#endif
