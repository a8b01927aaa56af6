/* The caller's rounding, flush-to-zero and trap settings must not reach our arithmetic, so every
 * public function that makes pixels or scenes brackets its work with these two. */
#ifndef RZ_BASE_FLOAT_MODE_H
#define RZ_BASE_FLOAT_MODE_H

#include <fenv.h>

typedef fenv_t rz_float_mode;

/* Sets IEEE 754's defaults, and returns what was set before. */
rz_float_mode rz_float_mode_enter(void);
void rz_float_mode_leave(const rz_float_mode *saved);

#endif
