/* The builds of the pipeline. One source is compiled for each instruction set. */
#ifndef RZ_PIPELINE_PIPELINE_H
#define RZ_PIPELINE_PIPELINE_H

#include "pipeline/frame/pass.h"

rz_pipeline rz_draw_pass, rz_draw_pass_sse2, rz_draw_pass_avx2, rz_draw_pass_avx512,
    rz_draw_pass_neon;

/* NULL if it was not built, or this CPU cannot run it. */
rz_pipeline *rz_pipeline_for(rz_isa isa);

rz_isa rz_widest_isa(void);

#endif
