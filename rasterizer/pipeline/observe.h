/* The observer's hooks. They exist only in the scalar build: elsewhere OBSERVE is nothing at all.
 */
#ifndef RZ_PIPELINE_OBSERVE_H
#define RZ_PIPELINE_OBSERVE_H

#include "pipeline/clip.h"

/* For the code that is compiled once, which checks pass->observer itself. */
void rz_observe_view(const rz_pass *pass);
void rz_observe_clip(const rz_pass *pass, const rz_polygon *polygon, int plane);

#ifdef RZ_LANES_VECTOR

#define IS_OBSERVED(pass) false
#define OBSERVE(pass, ...) ((void)0)
#define WATCH(pass, ...) ((void)0)
#define OBSERVER_SKIPS(pass, batch) false
#define OBSERVER_PASSES(tile, setup, at) false
#define OBSERVER_STOPS(tile, setup, coverage) false

#else

#define IS_OBSERVED(pass) ((pass)->observer != NULL)
#define OBSERVE(pass, ...) (IS_OBSERVED(pass) ? (__VA_ARGS__) : (void)0)
#define WATCH(pass, ...) ((pass)->watch_count > 0 ? (__VA_ARGS__) : (void)0)
#define OBSERVER_SKIPS(pass, batch) (IS_OBSERVED(pass) && !rz_observe_batch(pass, batch))

/* True for a pixel outside the triangle's bounds: most of a block, for a small one. */
#define OBSERVER_PASSES(tile, setup, at)                                   \
    (IS_OBSERVED((tile)->pass) &&                                          \
     (RZ_PIXEL_X(at) < (setup)->left || RZ_PIXEL_X(at) > (setup)->right || \
      RZ_PIXEL_Y(at) < (setup)->top || RZ_PIXEL_Y(at) > (setup)->bottom))

/* True for a culled triangle, which has come this far only to be seen. */
#define OBSERVER_STOPS(tile, setup, coverage)                \
    (WATCH((tile)->pass, rz_watch_coverage(tile, coverage)), \
     IS_OBSERVED((tile)->pass) && rz_observe_coverage(tile, setup, coverage))

#include "pipeline/fragments.h"
#include "pipeline/geometry.h"

typedef struct rz_light_terms {
    vec3 to_light;
    float cosine, reach, unshadowed;
    vec3 diffuse, specular;
} rz_light_terms;

rz_subject rz_subject_of(const rz_draw *draw, int32_t id);

bool rz_observe_batch(const rz_pass *pass, const rz_batch *batch);
void rz_observe_transform(const rz_triangles *triangle);
void rz_observe_screen(rz_triangles *triangle, float twice_area, bool culled, bool has_samples);
void rz_observe_culled_wireframe(const rz_triangles *triangle, bool culled);

void rz_observe_edges(const rz_tile *tile, const rz_setup *setup);
bool rz_observe_coverage(const rz_tile *tile, const rz_setup *setup, const rz_coverage *coverage);
void rz_observe_texture(const rz_shading_batch *batch, rz_map_role role, float u, float v,
                        float level, quad texel);
void rz_observe_light(const rz_shading_batch *batch, const rz_eye_light *light,
                      const rz_light_terms *terms);
void rz_observe_fragment(const rz_shading_batch *batch, rz_use use);
void rz_observe_blend(const rz_tile *tile, int32_t id, int sample, int at, const float over[4],
                      const float under[4]);
void rz_observe_pixel(const rz_tile *tile, int at, int32_t bytes);

/* Each says what the next stages will work on, and calls rz_watch_hit if a debugger awaits it. */
void rz_watch_primitive(const rz_pass *pass, int32_t id);
void rz_watch_pixel(const rz_tile *tile, int32_t id, int at);
void rz_watch_coverage(const rz_tile *tile, const rz_coverage *coverage);
void rz_watch_hit(int watch);

#endif
#endif
