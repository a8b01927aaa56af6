/* The part of the fast pipeline that is compiled once for each instruction set. */
#ifndef RZ_ACCEL_KERNELS_H
#define RZ_ACCEL_KERNELS_H

#include "accel/work.h"

typedef struct rz_kernels {
    /* Takes a batch of primitives through the geometry stages, into the worker's bins. */
    void (*draw_batch)(rz_worker *worker, const rz_batch *batch);
    /* Rasterizes a tile's bins, and in the last flush makes its pixels. */
    void (*draw_tile)(rz_worker *worker, int tile);
    void (*run_vertex_shader)(rz_vertex_batch *batch, const rz_view_volume *volume,
                              rz_shader_memory *memory);
} rz_kernels;

extern const rz_kernels rz_kernels_sse2, rz_kernels_avx2, rz_kernels_avx512, rz_kernels_neon;

/* NULL for RZ_ISA_SCALAR, which is the plain pipeline, and for a set that this CPU cannot run. */
const rz_kernels *rz_kernels_for(rz_isa isa);

rz_isa rz_widest_isa(void);

#endif
