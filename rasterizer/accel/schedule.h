/* The fast pipeline's plan: threads share the triangles, and then the tiles.
 *
 * Objects are drawn nearest first. Every so often the bins are flushed, which is to rasterize all
 * that they hold. That bounds their memory, and lets what is drawn hide later objects whole. */
#ifndef RZ_ACCEL_SCHEDULE_H
#define RZ_ACCEL_SCHEDULE_H

#include "accel/kernels.h"

/* Gives the pixels of rz_draw_pass. False if memory runs out. */
bool rz_draw_pass_in_tiles(const rz_pass *pass, const rz_kernels *kernels, rz_work *work);

#endif
