/* The alpha test: a masked surface, such as a leaf cut from a textured square, exists only where
 * its alpha reaches the cutoff. What is left is from then on like any opaque surface. */
#include "pipeline/shading/shading.h"

void test_alpha(rz_shading_batch *batch, mask kept[])
{
    rz_find_base_color(batch);
    for (int v = 0; v < batch->count; v++)
        kept[v] = at_most(splat(batch->draw->cutoff), batch->vectors[v].alpha);
}
