/* The plain pipeline: one triangle, and then one pixel, at a time. */
#ifndef RZ_PIPELINE_PIPELINE_H
#define RZ_PIPELINE_PIPELINE_H

#include "pipeline/outcome.h"
#include "pipeline/state/pass.h"

/* Draws the pass's area into its target, and adds to its stats. */
rz_outcome rz_draw_pass(rz_pass *pass);

#endif
