/* The fast pipeline's plan: threads share the triangles, and then the tiles.
 *
 * Objects are drawn nearest first. Every so often the bins are flushed, which is to rasterize all
 * that they hold. That bounds their memory, and lets what is drawn hide later objects whole.
 *
 * Blended triangles cannot be flushed, since one that belongs under them may come later. So an area
 * that has too many is given up before a pixel is written, and drawn as two halves. */
#ifndef RZ_ACCEL_SCHEDULE_H
#define RZ_ACCEL_SCHEDULE_H

#include "accel/kernels.h"

/* Gives the pixels of rz_draw_pass. */
rz_outcome rz_draw_pass_in_tiles(rz_pass *pass, const rz_kernels *kernels, rz_work *work);

#endif
