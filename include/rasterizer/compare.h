/* Comparing pictures: counting the pixels that differ, and showing where. */
#ifndef RASTERIZER_COMPARE_H
#define RASTERIZER_COMPARE_H

#include <rasterizer/image.h>

RZ_BEGIN_DECLS

/* How far two pictures may differ and still count as the same. Zero asks for equality. */
typedef struct rz_diff_options {
    size_t struct_size;
    int tolerance;       /* in each channel, in levels of the deeper picture */
    uint64_t max_pixels; /* this many pixels may be beyond the tolerance... */
    double max_percent;  /* ...or this share of them */
    const rz_rect *ignore;
    size_t ignore_count;
    bool perceptual;  /* compares as the eye does, and overlooks anti-aliasing */
    double threshold; /* for `perceptual`, from 0 to 1 */
    bool flip;        /* measures LDR-FLIP too, and the pictures are the same if its mean... */
    double max_flip;  /* ...is at most this, from 0 to 1 */
} rz_diff_options;

/* What became of one pixel. */
typedef enum rz_mark {
    RZ_MARK_EQUAL,
    RZ_MARK_CHANGED,   /* beyond the tolerance, or within only one of the pictures */
    RZ_MARK_TOLERATED, /* it differs, but too little, or only by anti-aliasing */
    RZ_MARK_IGNORED,
} rz_mark;

/* How two pictures differ. They are laid on one canvas, as wide as the wider and as high as the
 * higher, with their top left corners together. The library allocates this struct, so later
 * releases may add fields at its end. */
typedef struct rz_diff {
    bool same;            /* one size, and no more change than the options allow */
    uint64_t pixels;      /* how many are RZ_MARK_CHANGED */
    rz_rect bounds;       /* of those; all zero if there are none */
    int bits;             /* of the deeper picture: the unit of max_difference and the tolerance */
    int max_difference;   /* in any channel of a pixel that both have and that is not ignored */
    double psnr;          /* in decibels, over those pixels; infinite if they are equal */
    int width, height;    /* of the canvas */
    const uint8_t *marks; /* an rz_mark for each of its pixels, in rows from the top */
    /* Only if the options ask for FLIP: the error of each pixel of the canvas, from 0 to 1, and its
     * mean over those that are not ignored. One that only one picture has counts as 1. */
    const float *flip_errors;
    double flip;
} rz_diff;

/* Compares every channel, but never the colour of a wholly transparent pixel. `options` may be
 * NULL. The result does not refer to the pictures. */
RZ_API rz_diff *rz_diff_create(const rz_image *a, const rz_image *b, const rz_diff_options *options,
                               rz_error *error);

/* NULL is allowed. */
RZ_API void rz_diff_destroy(rz_diff *diff);

/* Fills `rgba`, 4 bytes for each pixel of the canvas, with an opaque picture for people: the marks
 * in colour over a faded `backdrop`, which is usually one of the two compared, and an outline
 * round each group of changes. Its look may change between releases. */
RZ_API bool rz_diff_draw(const rz_diff *diff, const rz_image *backdrop, uint8_t *rgba,
                         rz_error *error);

/* The same for FLIP's error map, from black through purple and orange to pale yellow. Fails if the
 * options did not ask for FLIP. */
RZ_API bool rz_diff_draw_flip(const rz_diff *diff, uint8_t *rgba, rz_error *error);

RZ_END_DECLS
#endif
