/* Whether a difference is one that the eye would notice. */
#ifndef RZ_COMPARE_PERCEPTUAL_H
#define RZ_COMPARE_PERCEPTUAL_H

#include "compare/wide_pixel.h"

/* True if the colours at (x, y) are further apart than `threshold`, from 0 to 1, and neither looks
 * like an anti-aliased edge. */
bool rz_is_noticeable(const rz_pair *pair, int x, int y, double threshold);

#endif
