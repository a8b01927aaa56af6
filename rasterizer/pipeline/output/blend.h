/* Blending. Porter and Duff, "Compositing Digital Images", 1984.
 *
 * Colours here are in linear light, and premultiplied by their alpha. */
#ifndef RZ_PIPELINE_OUTPUT_BLEND_H
#define RZ_PIPELINE_OUTPUT_BLEND_H

#include "pipeline/shading/fragments.h"

INLINED void premultiply(const rz_fragments *f, floats color[4])
{
    color[0] = f->color.x * f->alpha;
    color[1] = f->color.y * f->alpha;
    color[2] = f->color.z * f->alpha;
    color[3] = f->alpha;
}

/* Blends primitive `id`'s colour over the one that a sample of pixel (x, y) has. */
void rz_blend_sample(const rz_pass *pass, int32_t id, int x, int y, int sample, const float over[4],
                     float color[4]);

#endif
