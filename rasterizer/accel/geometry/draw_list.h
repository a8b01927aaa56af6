/* Which draws a pass can show, and in what order to take them. */
#ifndef RZ_ACCEL_GEOMETRY_DRAW_LIST_H
#define RZ_ACCEL_GEOMETRY_DRAW_LIST_H

#include "accel/work.h"

/* Prepares every draw, and fills the work's `visible` with those that may be seen, nearest first.
 * `pool` may be NULL. */
void rz_list_draws(rz_work *work, rz_pool *pool);

#endif
