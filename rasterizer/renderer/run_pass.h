/* Running one pass. */
#ifndef RZ_RENDERER_RUN_PASS_H
#define RZ_RENDERER_RUN_PASS_H

#include "renderer/renderer.h"

bool rz_needs_plain_pipeline(const rz_renderer *renderer, const rz_pass *pass);

/* Draws all of the pass's viewport that is in its target. Sets its `area` and its `draws`. */
bool rz_run_pass(rz_renderer *renderer, rz_pass *pass, rz_error *error);

#endif
