/* Watching the pipeline at work.
 *
 * Give rz_frame an observer, and the frame is drawn by the plain pipeline, on the calling
 * thread, calling back at each stage. The pixels are the same as ever. Only the
 * picture (`rgba`) is watched, not shadow maps or the depth, normal and id buffers.
 *
 * An event, and all that it points to, is valid until its callback returns. Later releases add
 * fields at its end. A callback must return, not throw or jump, and must not use the renderer. */
#ifndef RASTERIZER_OBSERVE_H
#define RASTERIZER_OBSERVE_H

#include <rasterizer/render.h>
#include <rasterizer/shader.h>

RZ_BEGIN_DECLS

/* Which triangle, line or point an event is about. */
typedef struct rz_subject {
    uint32_t object; /* the object's id; 0 for none, as for the lines of `image.edges` */
    uint32_t index;  /* among the object's primitives, from 0 */
    uint32_t number; /* among the whole frame's, in file order */
    int corners;     /* 3, 2 or 1; 0 where there is no primitive */
} rz_subject;

/* The clipping planes, in the order in which they cut. User plane i is RZ_PLANE_USER + i. */
typedef enum rz_plane {
    RZ_PLANE_LEFT,
    RZ_PLANE_RIGHT,
    RZ_PLANE_BOTTOM,
    RZ_PLANE_TOP,
    RZ_PLANE_NEAR,
    RZ_PLANE_FAR,
    RZ_PLANE_USER,
} rz_plane;

/* A view, or a band of a very large one, begins. Its geometry is then drawn in file order. */
typedef struct rz_view_event {
    size_t index;
    rz_view view;
    rz_rect area; /* the pixels to be drawn */
    int samples;
} rz_view_event;

/* One mesh of an object begins. Its matrices take the file's own coordinates. */
typedef struct rz_mesh_event {
    rz_subject first;
    uint32_t count;
    rz_mat4 model, model_view, model_view_projection;
    bool mirrored;        /* clockwise on the screen is its front */
    const char *material; /* the name, or NULL */
    double stroke;        /* the width of its lines or points in pixels; 0 for filled triangles */
} rz_mesh_event;

/* A run of one mesh's primitives is about to be transformed. */
typedef struct rz_batch_event {
    rz_subject first;
    uint32_t count;
} rz_batch_event;

/* A primitive has been transformed. */
typedef struct rz_transform_event {
    rz_subject subject;
    rz_vec4 object[3], world[3], eye[3];
    rz_vec4 clip[3];      /* in the view's convention */
    uint32_t outcodes[3]; /* bit p is set if the corner is beyond plane p */
    bool outside;         /* all corners are beyond one plane, so it goes no further */
} rz_transform_event;

/* A plane has cut a polygon or a line. What is left may be nothing. */
typedef struct rz_clip_event {
    rz_subject subject;
    int plane;
    size_t count;
    const rz_vec4 *vertices; /* in clip space */
    const bool *is_new;      /* for each, whether clipping made it */
} rz_clip_event;

typedef enum rz_verdict {
    RZ_VERDICT_BINNED,
    RZ_VERDICT_CULLED,
    RZ_VERDICT_NO_AREA,
    RZ_VERDICT_NO_SAMPLES, /* its bounds hold no sample of the area being drawn */
} rz_verdict;

/* A triangle has been divided, mapped to the viewport, snapped and judged. A clipped polygon
 * arrives as a fan of these, and a line or a point as two, which share its clip, ndc and pixel. */
typedef struct rz_screen_event {
    rz_subject subject;
    rz_vec4 clip[3];
    rz_vec3 ndc[3];
    double pixel[3][2];    /* before snapping */
    int32_t snapped[3][2]; /* in 1/256 pixel */
    double area;           /* after snapping, in pixels; positive if counter-clockwise */
    bool front;
    rz_verdict verdict;
    int edge; /* of a wireframe: the corner that this line starts from */
} rz_screen_event;

/* A triangle's edges are set up, once for each part of it that is drawn at a time. A sample at
 * (x, y), in 1/256 pixel from the image's top left, is inside an edge if a x + b y + c > 0, or = 0
 * for a top or left edge. */
typedef struct rz_edges_event {
    rz_subject subject;
    rz_rect bounds; /* the pixels of this part that it may cover */
    int64_t a[3], b[3], c[3];
    bool top_left[3];
} rz_edges_event;

/* A triangle covers samples of a pixel, and meets the z-buffer as it stands. Depths here are the
 * z-buffer's own: greater is nearer. They are 1/w, or eye-space z under a parallel lens; in a
 * buffer of 16 or 24 bits, minus the number of the step that window z rounds to. */
typedef struct rz_depth_event {
    rz_subject subject;
    int x, y;
    unsigned covered, passed; /* a bit for each sample */
    float depth[RZ_MAX_SAMPLES], stored[RZ_MAX_SAMPLES];
} rz_depth_event;

/* The same, with where on the triangle the pixel lies, whether or not it will be seen. This is
 * slow, so narrow the region. It is the only event that follows culled triangles to their pixels.
 */
typedef struct rz_cover_event {
    rz_subject subject;
    int x, y;
    unsigned covered;
    bool culled;
    double at[2]; /* where in the pixel it is shaded, from 0 to 1 */
    double barycentric[3];
    double distance; /* along the view axis */
} rz_cover_event;

/* A fragment has read a texture. */
typedef struct rz_texture_event {
    rz_subject subject;
    int x, y;
    const char *role; /* "color", "normal" and so on */
    const char *name;
    double uv[2]; /* on the image, with v from its top */
    double level; /* of the mip-map */
    double value[4];
} rz_texture_event;

/* A light has added its term to a fragment. */
typedef struct rz_light_event {
    rz_subject subject;
    int x, y;
    size_t index;
    const char *type;  /* "ambient", "directional" and so on */
    rz_vec3 to_light;  /* L in eye space; zero for ambient and environment lights */
    double cosine;     /* N . L */
    double reach;      /* what distance and the cone leave of it */
    double unshadowed; /* from 0 to 1 */
    rz_vec3 diffuse, specular;
    rz_vec3 transmitted, sheen, clearcoat; /* what those layers add, if the material has them */
    /* For an environment: `unshadowed` for the light about the mirror direction, and the light that
     * is taken to come from whatever blocks it. */
    double mirror_unshadowed;
    rz_vec3 bounced;
} rz_light_event;

/* Glass has added what is seen through it, after its light events. */
typedef struct rz_transmission_event {
    rz_subject subject;
    int x, y;
    rz_vec3 refracted;     /* the direction of the eye's ray within it, in eye space */
    double pixel[2];       /* where in the image that ray comes out */
    double level;          /* of the blur: 2 to this power is its width in pixels */
    rz_vec3 seen;          /* the light from behind */
    rz_vec3 transmittance; /* what the glass leaves of it */
    rz_vec3 background;    /* the share of the plain background that shows too */
} rz_transmission_event;

/* One of a material's numbers or colours, as its maps leave it at a fragment. */
typedef struct rz_surface_value {
    /* Its key in a scene file; "f0", "film" or "grain", which come from several keys; or
     * "eye_dome", by which nearer neighbours have multiplied the `base` of a cloud's point. */
    const char *name;
    int count; /* of `value`: 1 or 3 */
    double value[3];
} rz_surface_value;

typedef enum rz_use {
    RZ_USE_OPAQUE,  /* it is the colour of its samples */
    RZ_USE_BLENDED, /* it will be blended over them */
    RZ_USE_KEPT,    /* it passed its alpha mask; it is shaded later, if it stays nearest */
    RZ_USE_MASKED,  /* it failed its alpha mask */
} rz_use;

/* A fragment is shaded, after its texture and light events. Colours are in linear light. At
 * RZ_QUALITY_BEST an opaque primitive has one of these for each sample that it is seen at. */
typedef struct rz_fragment_event {
    rz_subject subject;
    int x, y;
    unsigned samples;
    rz_use use;
    const char *shading; /* "unlit", "lambert", "phong" or "pbr"; or "shader" for its own */
    double uv[2];        /* as the mesh has it; zero without a texture */
    rz_vec3 normal;      /* in eye space; zero if unlit */
    double base[4];
    rz_vec3 emissive;
    double color[4];                    /* after exposure and tone mapping; straight alpha */
    const rz_surface_value *properties; /* those that its shading uses */
    size_t property_count;
    double at[2]; /* where in the pixel it is shaded, from 0 to 1 */
} rz_fragment_event;

typedef enum rz_step_kind {
    RZ_STEP_INPUT, /* these two come first, for each that the shader uses, with a line of 0 */
    RZ_STEP_UNIFORM,
    RZ_STEP_ASSIGNMENT,
    RZ_STEP_DISCARD, /* it has no value */
} rz_step_kind;

/* A material's own shader has set a scalar, a vector or a matrix; a struct or an array is a step
 * for each of its parts. A fragment's steps come before its fragment event. A primitive's, corner
 * by corner, come before its transform event. */
typedef struct rz_step_event {
    rz_subject subject;
    rz_stage stage;
    int x, y;        /* of a fragment; otherwise -1 */
    int corner;      /* of a vertex */
    uint32_t vertex; /* its gl_VertexID */
    rz_step_kind kind;
    const char *path,
        *source; /* the shader's, which live as long as the scene; `source` may be NULL */
    uint32_t line;
    const char *name; /* such as "sum" or "lights[1].color" */
    rz_scalar_type type;
    int rows, columns;
    double value[16]; /* all of it, after the assignment; a matrix as rows */
} rz_step_event;

/* A fragment is blended over one sample, farthest first. Colours are multiplied by their alpha. */
typedef struct rz_blend_event {
    rz_subject subject;
    int x, y, sample;
    double under[4], over[4], result[4];
} rz_blend_event;

/* A pixel is finished. */
typedef struct rz_pixel_event {
    int x, y, samples;
    rz_subject nearest[RZ_MAX_SAMPLES]; /* the opaque surface at each sample */
    float depth[RZ_MAX_SAMPLES];
    double sample_colors[RZ_MAX_SAMPLES][4];
    uint8_t rgba[4];
    double background[4]; /* what an empty sample shows, multiplied by its alpha */
    double ground_shadow; /* how much of the background the ground's shadow has taken */
} rz_pixel_event;

/* Any callback may be NULL. */
typedef struct rz_observer {
    size_t struct_size;
    void *context;
    void (*view)(void *context, const rz_view_event *event);
    void (*mesh)(void *context, const rz_mesh_event *event);
    void (*transform)(void *context, const rz_transform_event *event);
    void (*clip)(void *context, const rz_clip_event *event);
    void (*screen)(void *context, const rz_screen_event *event);
    void (*edges)(void *context, const rz_edges_event *event);
    void (*depth)(void *context, const rz_depth_event *event);
    void (*cover)(void *context, const rz_cover_event *event);
    void (*texture)(void *context, const rz_texture_event *event);
    void (*light)(void *context, const rz_light_event *event);
    void (*fragment)(void *context, const rz_fragment_event *event);
    void (*blend)(void *context, const rz_blend_event *event);
    void (*pixel)(void *context, const rz_pixel_event *event);
    /* False leaves the batch out of the picture: a quick way to watch part of a large scene. */
    bool (*admit)(void *context, const rz_batch_event *event);
    void (*transmission)(void *context, const rz_transmission_event *event);
    void (*step)(void *context, const rz_step_event *event);
    /* False spares running a vertex shader again for the steps of this primitive. */
    bool (*admit_steps)(void *context, const rz_subject *subject);
} rz_observer;

RZ_END_DECLS
#endif
