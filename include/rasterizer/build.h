/* Building a scene from a program's own arrays.
 *
 * Each descriptor has a function that returns it with the scene file's defaults; change the fields
 * that you need. A field means what the scene file's key of that name means, and zero means zero.
 * The builder copies all that it is given, so nothing has to outlive a call.
 *
 * Only rz_builder_finish reports errors. After a failure the other calls do nothing and return 0,
 * and so they do with a NULL builder. One thread uses a builder at a time. */
#ifndef RASTERIZER_BUILD_H
#define RASTERIZER_BUILD_H

#include <string.h>

#include <rasterizer/scene.h>
#include <rasterizer/shader.h>

RZ_BEGIN_DECLS

/* A number that is left out, for the fields that allow it. NaN is always an error. */
#define RZ_AUTO (-1e300)

/* From 0 to 1, in sRGB like every colour of a scene file, with straight alpha. */
typedef struct rz_color {
    double r, g, b, a;
} rz_color;

/* ---- The scene ---- */

typedef struct rz_builder rz_builder;

typedef enum rz_tonemap { RZ_TONEMAP_NONE, RZ_TONEMAP_NEUTRAL, RZ_TONEMAP_ACES } rz_tonemap;

typedef struct rz_scene_desc {
    size_t struct_size;
    int version; /* pins the defaults, as in a scene file */
    int width, height, samples;
    rz_color background;
    bool srgb; /* false is `gamma: none` */
    rz_tonemap tonemap;
    double exposure;
    rz_depth_buffer depth_buffer;
    double edge_angle, edge_width; /* the keys of `edges`, which count only if it is set */
    rz_color edge_color;
    bool edges, ground;
    bool shows_environment; /* `background: environment`, in place of the colour */
    rz_quality quality;
} rz_scene_desc;

static inline rz_scene_desc rz_scene_defaults(void)
{
    const rz_color slate = {0x20 / 255.0, 0x24 / 255.0, 0x2c / 255.0, 1};
    const rz_color ink = {0x14 / 255.0, 0x16 / 255.0, 0x1a / 255.0, 1};
    rz_scene_desc desc;
    memset(&desc, 0, sizeof desc);
    desc.struct_size = sizeof desc;
    desc.version = 1; /* in every release, so that a recompiled program keeps its pixels */
    desc.width = 800;
    desc.height = 600;
    desc.samples = 4;
    desc.background = slate;
    desc.srgb = true;
    desc.edge_angle = 30;
    desc.edge_width = 1.5;
    desc.edge_color = ink;
    return desc;
}

/* NULL gives the defaults of version 1. Returns NULL only if memory runs out. */
RZ_API rz_builder *rz_builder_create(const rz_scene_desc *desc);

/* Frees the builder, and returns the scene or else the first error. With no camera, one is fitted;
 * with no light, the version's studio lights it. */
RZ_API rz_scene *rz_builder_finish(rz_builder *builder, rz_error *error);

/* Frees a builder that will not be finished. NULL is allowed. */
RZ_API void rz_builder_destroy(rz_builder *builder);

/* ---- Textures and materials ----
 *
 * Textures, materials, meshes and objects are each numbered from 1 as they are added, and a
 * descriptor names them by those ids. 0 is none. */

typedef struct rz_texture_desc {
    size_t struct_size;
    const char *name; /* may be NULL, like every name */
    int width, height;
    const uint8_t *rgba; /* rows from the top with no padding; straight alpha */
    bool normal_map;     /* it holds directions or other data, not sRGB colours */
} rz_texture_desc;

static inline rz_texture_desc rz_texture_defaults(void)
{
    rz_texture_desc desc;
    memset(&desc, 0, sizeof desc);
    desc.struct_size = sizeof desc;
    return desc;
}

RZ_API uint32_t rz_builder_add_texture(rz_builder *builder, const rz_texture_desc *desc);

/* The id of `texture: checker`, which every builder has. */
#define RZ_TEXTURE_CHECKER UINT32_MAX

typedef enum rz_shading {
    RZ_SHADING_PHONG,
    RZ_SHADING_UNLIT,
    RZ_SHADING_LAMBERT,
    RZ_SHADING_PBR,
} rz_shading;

typedef enum rz_filtering {
    RZ_FILTER_TRILINEAR,
    RZ_FILTER_BILINEAR,
    RZ_FILTER_NEAREST,
} rz_filtering;

typedef enum rz_wrap { RZ_WRAP_REPEAT, RZ_WRAP_CLAMP, RZ_WRAP_MIRROR } rz_wrap;
typedef enum rz_cull { RZ_CULL_NONE, RZ_CULL_BACK, RZ_CULL_FRONT } rz_cull;

typedef enum rz_alpha {
    RZ_ALPHA_OPAQUE,
    RZ_ALPHA_MASK,
    RZ_ALPHA_BLEND,
    RZ_ALPHA_AUTO, /* blend if opacity is below 1, else opaque */
} rz_alpha;

/* Compiles it. Shaders are numbered from 1, like textures. */
RZ_API uint32_t rz_builder_add_shader(rz_builder *builder, const rz_shader_desc *desc);

/* An entry of a material's `uniforms` or `attributes`. Zero it, name it, and give it one of
 * `source`, `numbers` and `texture`. */
typedef struct rz_binding_desc {
    const char *name;      /* in the shader; a part of a struct is like "lights[1].color" */
    const char *source;    /* a built-in name, such as "modelViewMatrix" or "position" */
    const double *numbers; /* a matrix as rows; a colour in linear light */
    size_t count;
    uint32_t texture;
    rz_filtering filter;
    rz_wrap wrap;
} rz_binding_desc;

typedef struct rz_material_desc {
    size_t struct_size;
    const char *name;
    rz_shading shading;
    rz_color color; /* with RZ_AUTO for red: 0.8 grey, or white with a texture or vertex colours */
    rz_color specular, emissive; /* their alpha is not used */
    double shininess, metallic, roughness;
    uint32_t texture, normal_map;
    rz_filtering filter;
    rz_wrap wrap;
    double opacity, cutoff;
    rz_alpha alpha;
    rz_cull cull;
    bool wireframe;
    double line_width, point_size; /* pixels */
    double depth_offset;

    /* For pbr, as glTF's extensions define them. The colours' alpha is not used. */
    double clearcoat, clearcoat_roughness, clearcoat_normal_scale;
    rz_color sheen;
    double sheen_roughness;
    double transmission;
    double ior;       /* 1 or more; 0 stands for infinity */
    double thickness; /* in the mesh's own units */
    rz_color attenuation_color;
    double attenuation_distance; /* in world units; 0 stands for infinity */
    double iridescence, iridescence_ior;
    double iridescence_thickness_min, iridescence_thickness_max; /* nanometres */
    double anisotropy, anisotropy_rotation;
    double specular_strength;
    rz_color specular_color;

    /* Each multiplies its factor. Textures of colours: */
    uint32_t emissive_map, sheen_map, specular_color_map;
    /* Textures of data, which are added with `normal_map` set: */
    uint32_t roughness_map, occlusion_map;
    uint32_t clearcoat_map, clearcoat_roughness_map, clearcoat_normal_map;
    uint32_t transmission_map, thickness_map;
    uint32_t iridescence_map, iridescence_thickness_map, anisotropy_map;
    /* Textures of either kind, of which only alpha is read: */
    uint32_t sheen_roughness_map, specular_strength_map, glossiness_map;

    /* Shaders of its own, in place of `shading`. Either may be 0. */
    uint32_t vertex, fragment;
    const rz_binding_desc *uniforms, *attributes;
    size_t uniform_count, attribute_count;
} rz_material_desc;

static inline rz_material_desc rz_material_defaults(void)
{
    const rz_color gloss = {0.25, 0.25, 0.25, 1}, white = {1, 1, 1, 1};
    rz_material_desc desc;
    memset(&desc, 0, sizeof desc);
    desc.struct_size = sizeof desc;
    desc.color.r = RZ_AUTO;
    desc.color.a = desc.emissive.a = desc.opacity = 1;
    desc.specular = gloss;
    desc.shininess = 32;
    desc.roughness = desc.cutoff = 0.5;
    desc.alpha = RZ_ALPHA_AUTO;
    desc.line_width = 1;
    desc.point_size = 3;
    desc.sheen.a = desc.clearcoat_normal_scale = desc.specular_strength = 1;
    desc.ior = 1.5;
    desc.attenuation_color = desc.specular_color = white;
    desc.iridescence_ior = 1.3;
    desc.iridescence_thickness_min = 100;
    desc.iridescence_thickness_max = 400;
    return desc;
}

RZ_API uint32_t rz_builder_add_material(rz_builder *builder, const rz_material_desc *desc);

/* ---- Meshes and objects ---- */

/* The value is the number of corners. */
typedef enum rz_primitive { RZ_POINTS = 1, RZ_LINES = 2, RZ_TRIANGLES = 3 } rz_primitive;

/* Every array but `positions` may be NULL. */
typedef struct rz_mesh_desc {
    size_t struct_size;
    rz_primitive primitive;
    size_t vertex_count;
    const float *positions;  /* x y z */
    const float *normals;    /* x y z; without them faces are flat */
    const float *uvs;        /* u v, from the texture's bottom left */
    const float *colors;     /* r g b a, like an rz_color */
    size_t stride;           /* bytes from vertex to vertex in all four; 0 if each is packed */
    const uint32_t *indices; /* without them the vertices are taken in order */
    size_t index_count;
    bool smooth;   /* computes normals from the faces that meet at each position */
    double crease; /* with `smooth`, edges sharper than this stay sharp; 0 smooths them all */
} rz_mesh_desc;

static inline rz_mesh_desc rz_mesh_defaults(void)
{
    rz_mesh_desc desc;
    memset(&desc, 0, sizeof desc);
    desc.struct_size = sizeof desc;
    desc.primitive = RZ_TRIANGLES;
    return desc;
}

RZ_API uint32_t rz_builder_add_mesh(rz_builder *builder, const rz_mesh_desc *desc);

/* Each fits the box from -0.5 to 0.5. */
typedef enum rz_shape {
    RZ_SHAPE_CUBE,
    RZ_SHAPE_SPHERE,
    RZ_SHAPE_PLANE,
    RZ_SHAPE_CYLINDER,
    RZ_SHAPE_CONE,
    RZ_SHAPE_TORUS,
    RZ_SHAPE_GRID,
    RZ_SHAPE_AXES,
} rz_shape;

/* Returns the id of a mesh. `segments` refines the shape; 0 leaves it as usual. */
RZ_API uint32_t rz_builder_add_shape(rz_builder *builder, rz_shape shape, int segments);

typedef struct rz_model_desc {
    size_t struct_size;
    const char *path;
    const void *bytes; /* if set, the file's contents, which are then not read from `path` */
    size_t size;
    const char *root;                        /* nothing outside this folder is read */
    const char *animation, *variant, *scene; /* each a name or an index */
} rz_model_desc;

static inline rz_model_desc rz_model_defaults(void)
{
    rz_model_desc desc;
    memset(&desc, 0, sizeof desc);
    desc.struct_size = sizeof desc;
    return desc;
}

/* Reads a model file, with its materials, lights and animation. Returns the id of a mesh. */
RZ_API uint32_t rz_builder_add_model(rz_builder *builder, const rz_model_desc *desc);

typedef struct rz_object_desc {
    size_t struct_size;
    const char *name;
    uint32_t parent;
    uint32_t mesh;         /* none makes a group; objects may share a mesh */
    uint32_t material;     /* none takes the parent's, or else the default */
    rz_mat4 matrix;        /* affine, to the parent's space */
    bool casts_no_shadows; /* `casts_shadows: false`, for it and all its descendants */
} rz_object_desc;

static inline rz_object_desc rz_object_defaults(void)
{
    rz_object_desc desc;
    memset(&desc, 0, sizeof desc);
    desc.struct_size = sizeof desc;
    desc.matrix = rz_mat4_identity();
    return desc;
}

/* The id is the one in rz_frame's `ids`. On a tie in depth, the object added first wins. */
RZ_API uint32_t rz_builder_add_object(rz_builder *builder, const rz_object_desc *desc);

/* ---- Lights, clip planes and cameras ---- */

typedef enum rz_light_type {
    RZ_LIGHT_AMBIENT,
    RZ_LIGHT_DIRECTIONAL,
    RZ_LIGHT_POINT,
    RZ_LIGHT_SPOT,
    RZ_LIGHT_ENVIRONMENT,
} rz_light_type;

typedef struct rz_light_desc {
    size_t struct_size;
    rz_light_type type;
    rz_color color; /* its alpha is not used */
    double intensity;
    rz_vec3 position;
    rz_vec3 direction;  /* the way the light travels; for an environment, from sky to ground */
    double angle;       /* a spot's outer half-angle */
    double inner_angle; /* where it begins to fade; RZ_AUTO is three quarters of `angle` */
    bool shadows;
    double softness; /* a lamp's angular radius, from 0 to 45 */
    double rotate;   /* turns an environment counter-clockwise, seen from the sky */

    /* An environment's equirectangular image, or NULL for the built-in one: r g b radiance in
     * linear light, in rows from the top with no padding. NaN and negative numbers count as 0. */
    const float *image;
    int image_width, image_height;
} rz_light_desc;

static inline rz_light_desc rz_light_defaults(void)
{
    const rz_color white = {1, 1, 1, 1};
    rz_light_desc desc;
    memset(&desc, 0, sizeof desc);
    desc.struct_size = sizeof desc;
    desc.color = white;
    desc.intensity = 1;
    desc.direction.y = -1;
    desc.angle = 30;
    desc.inner_angle = RZ_AUTO;
    return desc;
}

RZ_API void rz_builder_add_light(rz_builder *builder, const rz_light_desc *desc);

/* In world space; at most RZ_MAX_CLIP_PLANES of them. */
RZ_API void rz_builder_add_clip_plane(rz_builder *builder, rz_vec4 plane);

/* Whatever is RZ_AUTO is fitted to the scene. A vector is left out by RZ_AUTO in its x. */
typedef struct rz_camera_desc {
    size_t struct_size;
    rz_rect viewport; /* the whole image when width and height are 0 */

    /* Where it stands: `view`, or else at `eye`, or else on an orbit round `target`. */
    const rz_mat4 *view;
    rz_vec3 eye, target, up;
    rz_orbit orbit;

    /* Its lens: `projection`, or else a parallel one, or else a perspective one. */
    const rz_mat4 *projection;
    bool parallel;
    double height;        /* of a parallel view */
    double fovy;          /* of a perspective one */
    rz_depth_range depth; /* its convention is also that of `projection` */
} rz_camera_desc;

static inline rz_camera_desc rz_camera_defaults(void)
{
    rz_camera_desc desc;
    memset(&desc, 0, sizeof desc);
    desc.struct_size = sizeof desc;
    desc.eye.x = desc.target.x = RZ_AUTO;
    desc.up.y = 1;
    desc.orbit.azimuth = desc.orbit.elevation = desc.orbit.distance = RZ_AUTO;
    desc.height = desc.fovy = desc.depth.near = desc.depth.far = RZ_AUTO;
    return desc;
}

/* Each camera draws one view. To move one from frame to frame, use rz_frame's `views`. */
RZ_API void rz_builder_add_camera(rz_builder *builder, const rz_camera_desc *desc);

RZ_END_DECLS
#endif
