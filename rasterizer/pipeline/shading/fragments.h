/* The shading stages, and the record that they pass along.
 *
 * They work on a batch of one draw's fragments: several vectors of LANES each. In the plain
 * pipeline a batch is a single fragment, so every loop over `v` in this folder runs once, and `f`
 * is that fragment. */
#ifndef RZ_PIPELINE_SHADING_FRAGMENTS_H
#define RZ_PIPELINE_SHADING_FRAGMENTS_H

#include "pipeline/state/draw.h"
#include "pipeline/state/samples.h"
#include "simd/maths.h"

enum {
    BATCH_VECTORS = LANES == 1    ? 1
                    : LANES == 16 ? 16
                                  : 32,
    BATCH_FRAGMENTS = BATCH_VECTORS * LANES,
};

/* A vector's bit in a set of a batch's vectors. */
#define RZ_BIT(v) (UINT64_C(1) << (v))
_Static_assert(BATCH_VECTORS < 64, "a set has a bit for each vector, and one for the end");

/* A value with its derivatives: how it changes to the next pixel on the right, and below. */
typedef struct rz_differential {
    floats value, ddx, ddy;
} rz_differential;

typedef struct rz_uv {
    rz_differential u, v;
} rz_uv;

/* LANES fragments. Only what the draw `needs` is filled in. Directions are unit vectors in eye
 * space, on the side of the surface that is seen. */
typedef struct rz_fragments {
    ints id;
    ints x, y; /* the point to shade, in window coordinates */

    /* rz_interpolate. The first two are set only in the first vector of a run. */
    uint32_t vertex[3][LANES]; /* the index of each corner */
    floats side;               /* 1 where the front is seen, -1 where the back is */
    floats ndc_x, ndc_y;
    rz_differential b1, b2; /* barycentric coordinates; b0 is 1 - b1 - b2 */
    vec3 normal, to_eye;
    rz_uv uv[RZ_UV_SETS];
    vec3 position, face_normal, tangent, bitangent;
    floats bulge; /* how far the smooth surface that the normals suggest is above the flat face */
    vec4 vertex_color;

    /* rz_shade */
    vec3 unmapped_normal; /* `normal` before a normal map; set only where there are tangents */
    vec3 base;
    floats alpha, metallic, roughness, occlusion;
    vec3 emissive, color;
} rz_fragments;

/* The least roughness. Any smoother, and a highlight would be a single pixel that flickers. */
#define SMOOTHEST 0.04f

/* What glTF's material extensions add to LANES fragments. It is filled in only if the draw has
 * `layers`, and then only the first line and theirs. */
typedef struct rz_layers {
    vec3 f0; /* the Fresnel reflectance of the part that is not metal, straight on */
    floats f90, transmission; /* the same at a grazing angle */

    floats clearcoat, clearcoat_roughness;
    vec3 clearcoat_normal;
    vec3 sheen;
    floats sheen_roughness, sheen_albedo;
    floats iridescence;
    vec3 film; /* the iridescent Fresnel reflectance towards the eye */
    floats anisotropy;
    vec3 grain; /* the direction along which highlights stretch */

    floats thickness; /* in eye space */
    vec3 refracted;   /* the direction in which the eye's ray goes on */
    vec3 tint;        /* what is left of light that comes the other way */
    vec3 see_through; /* how much of the background shows, which no tone curve is to change */
} rz_layers;

typedef struct rz_shading_batch {
    const rz_pass *pass;
    const rz_draw *draw;
    int count; /* of vectors */
    rz_fragments vectors[BATCH_VECTORS];
    /* A run is a row of vectors that lie on the same primitives. What depends only on the
     * primitives is worked out once for each. This has a bit for each run's start, and the end. */
    uint64_t run_starts;
    /* For a material's own fragment shader: the lanes that hold a fragment, and room to run in. */
    uint16_t live[BATCH_VECTORS];
    rz_shader_memory *shader_memory;
    rz_layers layers[BATCH_VECTORS];
} rz_shading_batch;

LANE_OP void begin_one_fragment(rz_shading_batch *batch, const rz_pass *pass, const rz_draw *draw,
                                int32_t id, rz_subpixel point)
{
    batch->pass = pass;
    batch->draw = draw;
    batch->count = 1;
    batch->live[0] = 1;
    batch->vectors[0].id = splat_int(id);
    batch->vectors[0].x = splat_int(point.x);
    batch->vectors[0].y = splat_int(point.y);
}

STAGE void rz_interpolate(rz_shading_batch *batch);

/* Sets `color` and `alpha`. Outside the blended queue, `color` is premultiplied already. */
STAGE void rz_shade(rz_shading_batch *batch);

/* What shows at these pixels where nothing is drawn, premultiplied by its alpha. */
STAGE vec4 rz_shade_background(const rz_pass *pass, ints x, ints y);

/* For RZ_SHOW_OVERDRAW: the colour of a pixel that `count` triangles cover, from 1 up. */
STAGE const float *rz_overdraw_color(int count);

#endif
