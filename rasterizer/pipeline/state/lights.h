/* Lights as the shader wants them: in eye space, in floats, with their shadow maps. */
#ifndef RZ_PIPELINE_STATE_LIGHTS_H
#define RZ_PIPELINE_STATE_LIGHTS_H

#include "scene/light/environment.h"
#include "scene/light/light.h"

enum { RZ_MAX_FACES = 6 };

/* The mean radiance of shading/plain_sky.lanes.c. */
#define RZ_PLAIN_SKY_MEAN 0.6f

/* What a light sees: one square z-buffer, or six around a light that shines all round. */
typedef struct rz_shadow_map {
    int face_count, size;
    const float *depths; /* face after face, in rows from the top */
    float nearest;       /* the greatest of them; found only for a soft light */
    float margin;        /* it serves no point that is fewer texels than this from its edge */
    float texel;         /* a texel's width in eye space, where w is 1 */
    float to_clip[RZ_MAX_FACES][4][4]; /* from eye space */
} rz_shadow_map;

/* What one patch of an environment sees, in eye space. */
typedef struct rz_patch_map {
    rz_patch patch;
    const float *depths;
    float to_map[3][4]; /* gives a column, a row and a depth */
    float to_slope[2]; /* the length of that last row, over the squared length of each of the others
                        */
} rz_patch_map;

/* A map for each patch. They serve the points that `to_box` takes to within -1 and 1. */
typedef struct rz_occlusion {
    const rz_patch_map *maps;
    int map_count, size;
    float texel;
    double cell; /* in the world: see occluders.h */
    float to_box[3][4];
} rz_occlusion;

/* What an RZ_PASS_OCCLUSION has drawn: `area`, of a view that is `width` by `height`. */
typedef struct rz_occlusion_cache {
    const rz_rgba *pixels;
    rz_rect area; /* at least 2 by 2 */
    int width, height;
    float pixel; /* a pixel's height in eye space, at a distance of 1 */
} rz_occlusion_cache;

/* A wide, level surface under the scene, which lights it from below. */
typedef struct rz_lit_floor {
    float plane[4];    /* gives the height above it */
    float radiance[3]; /* where nothing shades it */
} rz_lit_floor;

typedef struct rz_eye_light {
    rz_light_type type;
    float energy[3];
    float position[3];
    float backwards[3];            /* against its direction: towards a sun, or up to a sky */
    float across[3], ahead[3];     /* an environment's horizontal axes */
    float cone_scale, cone_offset; /* turn a cosine into 0 at a spot's edge and 1 inside it */
    float inverse_range_squared;   /* 0 if it has no range */

    const rz_environment *environment; /* NULL for the plain sky */
    float mean[3];                     /* `energy`, times an environment's mean radiance */

    /* Cascades, from the finest: a point goes by the first that covers it. A lamp or a sun has
     * `shadows`, and an environment `occlusions`. */
    int cascade_count;
    const rz_shadow_map *shadows;
    const rz_occlusion *occlusions;
    const rz_lit_floor *floor;       /* or NULL */
    const rz_occlusion_cache *cache; /* or NULL */
    float
        softness; /* the tangent of its angular radius, times eye-space units to one of the world */
} rz_eye_light;

static inline bool rz_is_lamp(rz_light_type type)
{
    return type == RZ_LIGHT_POINT || type == RZ_LIGHT_SPOT;
}

/* How long one unit of the world is in eye space. */
double rz_view_unit(const rz_mat4 *view);

/* A light with no cascades. `view` is invertible. */
rz_eye_light rz_light_to_eye(const rz_light *light, const rz_mat4 *view);

/* An environment's x, y and z axes, in the light's own space. */
void rz_environment_axes(const rz_light *light, rz_vec3 axes[3]);

/* Writes the first `rows` rows of a matrix as floats. */
void rz_narrow_rows(const rz_mat4 *matrix, int rows, float to[][4]);

/* A unit vector perpendicular to the unit vector `axis`: as near to +x as can be, or else +y. */
rz_vec3 rz_perpendicular(rz_vec3 axis);

#endif
