/* The page that steps through the pipeline for one frame. */
#ifndef RZ_INSPECT_STAGES_STAGES_H
#define RZ_INSPECT_STAGES_STAGES_H

#include <rasterizer/rasterizer.h>

#include "inspect/page.h"

typedef struct rz_stages_request {
    const char *title;
    rz_renderer *renderer;
    const rz_scene *scene;
    const rz_survey *survey; /* of the frame's moment */
    rz_frame frame;          /* with its region set, and no buffers */
    size_t view;             /* the one that is followed through the spaces */
    uint32_t object;         /* the id of the object to follow; 0 for an instructive one */
    int64_t triangle;        /* which of its primitives; -1 for an instructive one */
    bool portable;           /* as in rz_png_options; the rest of the page never varies */
} rz_stages_request;

/* The page must be released, even after a failure. */
bool rz_make_stages(const rz_stages_request *request, rz_page *page, rz_error *error);

#endif
