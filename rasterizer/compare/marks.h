/* What comparing pictures and comparing arrays share: the canvas of marks, and the verdict. */
#ifndef RZ_COMPARE_MARKS_H
#define RZ_COMPARE_MARKS_H

#include <rasterizer/compare.h>

/* Of the two things compared. */
typedef struct rz_sizes {
    int width[2], height[2];
} rz_sizes;

static inline bool rz_has_one_size(rz_sizes sizes)
{
    return sizes.width[0] == sizes.width[1] && sizes.height[0] == sizes.height[1];
}

/* A result in which only the ignored areas and the pixels that one side lacks are marked. The
 * caller marks the others, through `marks`. NULL if memory runs out. */
rz_diff *rz_begin_marking(rz_sizes sizes, const rz_diff_options *options, uint8_t **marks);

/* Sets `pixels`, `bounds` and `same`. */
void rz_finish_marking(rz_diff *diff, rz_sizes sizes, const rz_diff_options *options);

#endif
