/* The memory that the plain pipeline draws in. */
#ifndef RZ_PIPELINE_FRAMEBUFFER_H
#define RZ_PIPELINE_FRAMEBUFFER_H

#include "pipeline/outcome.h"
#include "pipeline/output/a_buffer.h"
#include "pipeline/raster/bin.h"
#include "pipeline/raster/depth_test.h"
#include "shader/run/environment.h"

typedef struct rz_framebuffer {
    const rz_pass *pass;
    rz_bins bins;
    rz_fans fans;
    rz_sample *zbuffer; /* for the pass's area, in rows; a pixel's samples are side by side */

    /* Colours are needed for only one row at a time, so they are kept for no more. */
    float (*colors)[4];
    rz_a_buffer a_buffer; /* its slots are those of `colors` */

    rz_shader_memory shader_memory;
    rz_fragment_stage *after_split; /* where single samples go, under supersampling */
    double clock_ms;                /* when time was last charged to a stage */
} rz_framebuffer;

/* Allocates and clears it. False if memory runs out; it must be released either way. */
bool rz_framebuffer_init(rz_framebuffer *framebuffer, const rz_pass *pass);

/* Tells whether memory ran out at any time, and for what. */
rz_outcome rz_framebuffer_release(rz_framebuffer *framebuffer);

/* Adds the time since the last call to one of the totals that --stats prints. */
void rz_charge_time(rz_framebuffer *framebuffer, double *total_ms);

/* The samples of pixel (x, y). */
static inline rz_sample *rz_samples_at(const rz_framebuffer *framebuffer, int x, int y)
{
    const rz_pass *pass = framebuffer->pass;
    size_t pixel = (size_t)(y - pass->area.y) * pass->area.width + (x - pass->area.x);
    return &framebuffer->zbuffer[pixel * pass->samples];
}

/* Where the first sample of column x is in `colors`. */
static inline size_t rz_slot_at(const rz_framebuffer *framebuffer, int x)
{
    return (size_t)(x - framebuffer->pass->area.x) * framebuffer->pass->samples;
}

#endif
