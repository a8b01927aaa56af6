/* Drawing a scene into the caller's memory. */
#ifndef RASTERIZER_RENDER_H
#define RASTERIZER_RENDER_H

#include <rasterizer/scene.h>

RZ_BEGIN_DECLS

/* The builds of the pipeline. All give the same pixels. The scalar one is the plain pipeline, which
 * is written to be read, and uses one thread. */
typedef enum rz_isa {
    RZ_ISA_WIDEST, /* the widest that this CPU runs */
    RZ_ISA_SCALAR,
    RZ_ISA_SSE2,
    RZ_ISA_AVX2,
    RZ_ISA_AVX512,
    RZ_ISA_NEON,
} rz_isa;

/* "scalar", "sse2" and so on; NULL past the last one, so a loop can list them. */
RZ_API const char *rz_isa_name(rz_isa isa);

/* Whether the library was built with it and this CPU runs it. */
RZ_API bool rz_isa_available(rz_isa isa);

/* Threads and working memory, reused from frame to frame. One thread uses a renderer at a time;
 * separate renderers share nothing. Its threads take no signal but their own faults, and do not
 * survive fork(). */
typedef struct rz_renderer rz_renderer;

typedef struct rz_renderer_options {
    size_t struct_size;
    int threads; /* 0: the CPUs that this process may use */
    rz_isa isa;
} rz_renderer_options;

/* `options` may be NULL. */
RZ_API rz_renderer *rz_renderer_create(const rz_renderer_options *options, rz_error *error);

/* Ends its threads. NULL is allowed. */
RZ_API void rz_renderer_destroy(rz_renderer *renderer);

/* What the picture shows. */
typedef enum rz_show {
    RZ_SHOW_COLOR,
    RZ_SHOW_DEPTH,     /* white at the scene's nearest, dark at its farthest */
    RZ_SHOW_NORMALS,   /* eye-space x, y, z from -1..1 as red, green, blue */
    RZ_SHOW_IDS,       /* a colour for each object */
    RZ_SHOW_UV,        /* the fractions of u and v as red and green */
    RZ_SHOW_WIREFRAME, /* the edges of the visible triangles */
    RZ_SHOW_OVERDRAW,  /* how many triangles cover each pixel, from blue to red to white */
    RZ_SHOW_SHADOW,    /* a shadow map, in place of the cameras' views: see `shadow_index` */
} rz_show;

/* What a frame cost. Counts are summed over its views, and leave out shadow maps. */
typedef struct rz_stats {
    size_t struct_size;
    rz_isa isa;
    int threads;
    uint64_t primitives; /* triangles, lines and points in the scene */
    uint64_t skipped;    /* dropped with their whole object: out of view, or hidden */
    uint64_t outside;    /* wholly beyond a clipping plane */
    uint64_t clipped;    /* cut by at least one plane */
    uint64_t culled;     /* facing the wrong way */
    uint64_t too_small;  /* without area, or between the samples */
    uint64_t binned;     /* screen triangles handed to the tiles */
    uint64_t fragments;  /* shaded; 0 means that nothing was drawn */
    double pose_ms;      /* animation, cameras and each object's matrices */
    double shadows_ms;
    double geometry_ms;  /* transform, clip, divide, viewport, cull and bin */
    double rasterize_ms; /* coverage and the z-buffer */
    double shade_ms;     /* interpolate, shade, blend and resolve */
} rz_stats;

struct rz_observer;

/* One frame to draw, and where it goes. Zero is the default of every field.
 *
 * Each buffer may be NULL. It holds the region's pixels in rows from the top, with no padding.
 * Depth, normals and ids come from one sample at the pixel's centre, are never blended, and are 0
 * where nothing was drawn. */
typedef struct rz_frame {
    size_t struct_size;
    double time;    /* seconds on the scene's clock */
    double turn;    /* degrees that the cameras are carried round the scene, as on a turntable */
    rz_rect region; /* only this part of the image; all of it when width and height are 0 */
    rz_show show;

    const rz_view *views; /* drawn in place of the scene's cameras, if there are any */
    size_t view_count;

    uint8_t *rgba;   /* 4 bytes a pixel, straight alpha */
    float *depth;    /* distance along the view axis */
    float *normals;  /* 3 floats a pixel, in eye space */
    uint32_t *ids;   /* the object's id */
    rz_stats *stats; /* with its struct_size set */

    /* Draws with the plain pipeline, which takes no short cut. It changes no pixel, only the time
     * and the counts. */
    bool exhaustive;
    /* Watches the stages: see observe.h. The picture is then drawn as `exhaustive` draws it. */
    const struct rz_observer *observer;

    /* For RZ_SHOW_SHADOW: which of the lights that cast shadows, counted from 0. */
    size_t shadow_index;

    /* Receives the views that were drawn through, as rz_scene_views would give them. */
    rz_view *drawn_views;
} rz_frame;

/* Draws one frame, using up to 256 KiB of the calling thread's stack. After a failure the buffers'
 * contents are unspecified. */
RZ_API bool rz_render(rz_renderer *renderer, const rz_scene *scene, const rz_frame *frame,
                      rz_error *error);

RZ_END_DECLS
#endif
