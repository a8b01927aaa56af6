/* The alpha test: a masked surface, such as a leaf cut from a textured square, exists only where
 * its alpha reaches the cutoff. What is left is from then on like any opaque surface. */
#ifndef RZ_PIPELINE_SHADING_ALPHA_TEST_H
#define RZ_PIPELINE_SHADING_ALPHA_TEST_H

#include "pipeline/shading/shading.h"

/* Sets `base` and `alpha`, and says for each vector which fragments reach the draw's cutoff. */
INLINED void test_alpha(rz_shading_batch *batch, mask kept[])
{
    rz_find_base_color(batch);
    for (int v = 0; v < batch->count; v++)
        kept[v] = at_most(splat(batch->draw->cutoff), batch->vectors[v].alpha);
}

#endif
