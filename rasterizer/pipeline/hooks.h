/* How `trace`, `stages`, the debugger and users' programs look on. Nothing here changes a pixel, so
 * a first reading can skip it. renderer/observer/ has the functions.
 *
 * Only the plain pipeline is watched: in the vector builds the macros are nothing at all. */
#ifndef RZ_PIPELINE_HOOKS_H
#define RZ_PIPELINE_HOOKS_H

#include "pipeline/state/draw.h"

#ifdef RZ_LANES_VECTOR

#define IS_OBSERVED(pass) false
#define OBSERVE(pass, ...) ((void)0)
#define WATCH_VERTEX(shaded, machine, vertex) ((void)0)
#define WATCH_FRAGMENT(batch, machine) ((void)0)

#else

#include "simd/maths.h"

#define IS_OBSERVED(pass) ((pass)->observer != NULL)
#define OBSERVE(pass, ...) (IS_OBSERVED(pass) ? (__VA_ARGS__) : (void)0)
#define WATCH(pass, ...) ((pass)->watch_count > 0 ? (__VA_ARGS__) : (void)0)

/* For the machine's next run, which must be in the same block. */
#define WATCH_VERTEX(shaded, machine, vertex) \
    rz_watch_vertex(shaded, machine, vertex, &(rz_shader_watcher){0})
#define WATCH_FRAGMENT(batch, machine) rz_watch_fragment(batch, machine, &(rz_shader_watcher){0})

/* The draw's first primitive, from `index` on, that the observer does not ask to leave out. */
#define NEXT_OBSERVED(pass, draw, index) \
    (IS_OBSERVED(pass) ? rz_observe_batch(pass, draw, index) : (index))

struct rz_fragment;
struct rz_framebuffer;
struct rz_instruction;
struct rz_machine;
struct rz_polygon;
struct rz_reflection;
struct rz_sample;
struct rz_setup;
struct rz_shading_batch;
struct rz_triangles;

typedef struct rz_light_terms {
    vec3 to_light;
    float cosine, attenuation, visibility;
    vec3 energy; /* what the reflection is to be multiplied by */
    const struct rz_reflection *reflection;
    float mirror_visibility; /* these two only for an environment with an image */
    vec3 bounced;
} rz_light_terms;

void rz_observe_view(const rz_pass *pass);
uint32_t rz_observe_batch(const rz_pass *pass, const rz_draw *draw, uint32_t index);
void rz_observe_transform(const struct rz_triangles *triangle);
void rz_observe_clip(const rz_pass *pass, const struct rz_polygon *polygon, int plane);
void rz_observe_screen(struct rz_triangles *triangle, float twice_area, bool culled,
                       bool has_samples);
void rz_observe_culled_wireframe(const struct rz_triangles *triangle, bool culled);

void rz_observe_setup(struct rz_framebuffer *fb, const struct rz_setup *setup);
void rz_observe_depth(const struct rz_framebuffer *fb, const struct rz_fragment *fragment,
                      unsigned passed);
void rz_observe_texture(const struct rz_shading_batch *batch, rz_map_role role, float u, float v,
                        float level, vec4 texel);
void rz_observe_light(const struct rz_shading_batch *batch, const rz_eye_light *light,
                      const rz_light_terms *terms);
void rz_observe_transmission(const struct rz_shading_batch *batch, vec3 place, vec3 seen,
                             vec3 passes);
void rz_observe_fragment(const struct rz_shading_batch *batch, unsigned samples, rz_use use);
void rz_observe_opaque(const struct rz_shading_batch *batch, const struct rz_sample *pixel,
                       int sample);
void rz_observe_blend(const rz_pass *pass, int32_t id, int x, int y, int sample,
                      const float over[4], const float under[4], const float result[4]);
void rz_observe_pixel(const struct rz_framebuffer *fb, int x, int y, int32_t bytes);

/* Each says what the next stages will work on, and calls rz_watch_hit if a debugger awaits it. */
void rz_watch_primitive(const rz_pass *pass, int32_t id);
void rz_watch_pixel(const rz_pass *pass, int32_t id, int x, int y);
void rz_watch_hit(int watch);

typedef struct rz_shader_watcher {
    const rz_observer *observer;      /* NULL if it wants no steps */
    struct rz_shader_watch *debugger; /* or NULL */
    rz_step_event event;              /* who is running */
    uint32_t line;                    /* the one that it is in */
} rz_shader_watcher;

void rz_observe_vertices(const rz_pass *pass, const rz_draw *draw, int32_t id);
void rz_watch_vertex(const rz_shaded *shaded, struct rz_machine *machine, uint32_t vertex,
                     rz_shader_watcher *watcher);
void rz_watch_fragment(const struct rz_shading_batch *batch, struct rz_machine *machine,
                       rz_shader_watcher *watcher);
void rz_shader_hit(int watch, const rz_shader_watcher *watcher, const struct rz_machine *machine,
                   const struct rz_instruction *next);

#endif

#endif
