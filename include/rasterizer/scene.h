/* Scenes: loading them from scene files and models, and asking what they hold. */
#ifndef RASTERIZER_SCENE_H
#define RASTERIZER_SCENE_H

#include <rasterizer/compare.h>
#include <rasterizer/math.h>

RZ_BEGIN_DECLS

/* Drawing never changes a scene, so several renderers may draw one at the same time. What a
 * call points to in a scene lives until the scene is edited or destroyed. */
typedef struct rz_scene rz_scene;

/* ---- Loading ---- */

typedef enum rz_quality {
    RZ_QUALITY_AUTO, /* only in descriptors: the scene's version decides */
    RZ_QUALITY_FAST, /* no occlusion, no ground, trilinear textures */
    RZ_QUALITY_GOOD, /* what the scene asks for, and anisotropic filtering */
    RZ_QUALITY_BEST, /* also shades several times a pixel, and takes more care over shadows */
} rz_quality;

typedef enum rz_element {
    RZ_ELEMENT_U8,
    RZ_ELEMENT_U16,
    RZ_ELEMENT_I32,
    RZ_ELEMENT_I64,
    RZ_ELEMENT_F32,
    RZ_ELEMENT_F64,
} rz_element;

/* Numbers in memory, which YAML names by an alias: `positions: *vertices`. One may stand for any of
 * a mesh's lists, as rows and columns, or for a texture or an environment's image, as rows from the
 * top, columns and 1, 3 or 4 channels. In colours and images an integer's whole range is 0 to 1. */
typedef struct rz_named_array {
    const char *name;
    rz_element element;
    size_t shape[3];  /* those that it lacks are 1 */
    const void *data; /* with no padding; the last dimension varies fastest */
} rz_named_array;

/* Zero, in every field, keeps what the file says. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): released fields cannot move */
typedef struct rz_load_options {
    size_t struct_size;
    const char *root; /* nothing outside this folder is read, links followed */
    int threads;      /* 0: the CPUs that this process may use */

    /* Edits to the file, in order, each like "camera.eye=[1,2,3]". The value is YAML, and `null`
     * removes the key. A list's item goes by its index or name: "objects.arm.scale=2". */
    const char *const *overrides;
    size_t override_count;

    int width, height; /* viewports grow and shrink with the image */
    int samples;
    const char *background; /* a colour or "environment", written as in a scene file */

    bool orbit; /* replaces each camera's place with one that is fitted from these angles */
    double azimuth, elevation;
    rz_vec3 up;     /* for fitted cameras, orbits and turntables */
    bool ortho;     /* replaces each lens with a fitted parallel one */
    double zoom;    /* magnifies the picture about its centre */
    bool turntable; /* fits the cameras for every rz_frame.turn */

    /* An image file for the scene's first environment light. A scene with none gets one, with
     * shadows, in place of the default lights. */
    const char *environment;
    const char *animation; /* a bare model's clip: its name or index, or "none" */
    rz_quality quality;
    bool edges;
    const char *variant, *scene; /* of a bare glTF model: each a name or an index */

    /* Frames a bare model of version 2 for this one moment, rather than for its whole animation. */
    bool still;
    double still_time;

    const rz_named_array *arrays; /* for the aliases of the scene file and the overrides */
    size_t array_count;
} rz_load_options;

/* Reads a scene file, or a model, which is then framed and lit. "-" is standard input.
 * `options` may be NULL. */
RZ_API rz_scene *rz_scene_load(const char *path, const rz_load_options *options, rz_error *error);

/* The same from a file's contents. `name` stands for its path: in messages, for its extension, and
 * as the place from which the files that it names are found. */
RZ_API rz_scene *rz_scene_load_bytes(const char *name, const void *bytes, size_t size,
                                     const rz_load_options *options, rz_error *error);

/* Frees the scene and all that it holds. NULL is allowed. */
RZ_API void rz_scene_destroy(rz_scene *scene);

/* ---- Settings and cameras ---- */

/* How hidden surfaces are removed. All but the first are for teaching, and may be slow. */
typedef enum rz_depth_buffer {
    RZ_DEPTH_BUFFER_FLOAT,
    RZ_DEPTH_BUFFER_16, /* window z is rounded to this many bits, and tested with "less" */
    RZ_DEPTH_BUFFER_24,
    RZ_DEPTH_BUFFER_NONE, /* no depth test: later triangles paint over earlier ones */
} rz_depth_buffer;

typedef struct rz_scene_info {
    size_t struct_size;
    int version;
    int width, height, samples;
    bool opaque;     /* the background is, and so every pixel */
    int frame_count; /* 0 for a still; frame k is at time k / fps */
    double fps;
    size_t view_count;          /* one for each camera, or two if it is stereo */
    const rz_vec4 *clip_planes; /* in world space */
    size_t clip_plane_count;
    const char *const *notes; /* all that was repaired or ignored, safe to print */
    size_t note_count;
    const char *const *inputs; /* every file that was read, and every image that a model names */
    size_t input_count;
    const rz_diff_options *check; /* the `check` section, or NULL */
    uint8_t background[4];        /* as the picture has it, to within a level */
    double exposure;              /* stops */
    rz_depth_buffer depth_buffer;
    const char *environment; /* the name of the first environment light's image, or NULL */
    int environment_width, environment_height;
    rz_quality quality; /* never RZ_QUALITY_AUTO */
    bool shows_environment, ground, edges;
    bool is_bare_model;   /* it was read from a model, with no scene file */
    size_t warning_count; /* the first of the notes; the rest tell how a sound file was read */
} rz_scene_info;

/* The caller sets info->struct_size. */
RZ_API void rz_scene_describe(const rz_scene *scene, rz_scene_info *info);

/* The name of the object with this id, or NULL if it has none. Ids count from 1 in file order. */
RZ_API const char *rz_scene_object_name(const rz_scene *scene, uint32_t id);

/* The id of the first object with this name, or 0. */
RZ_API uint32_t rz_scene_find_object(const rz_scene *scene, const char *name);

/* The object's world matrix, which is its parent's times its own. */
RZ_API bool rz_scene_object_matrix(const rz_scene *scene, uint32_t id, double time, rz_mat4 *world,
                                   rz_error *error);

/* A mesh as the scene stores it, before any skin or morph moves it. */
typedef struct rz_mesh_info {
    size_t struct_size;
    int primitive; /* an rz_primitive: the number of corners */
    size_t vertex_count;
    const float *positions; /* x y z, to which `origin` is added */
    rz_vec3 origin;         /* zero, unless floats would lose the detail of a distant mesh */
    const float *normals;   /* x y z; this and the next two may be NULL */
    const float *uvs;       /* u v */
    const float *colors;    /* r g b in linear light, and alpha */
    bool uvs_from_top;      /* v = 0 is a texture's top, as in glTF */
    const uint32_t *indices;
    size_t index_count;
    rz_mat4 matrix; /* to the object's space: where a model's own nodes put it at time 0 */
} rz_mesh_info;

/* How many meshes the object draws, without its children's. A model has one for each material. */
RZ_API size_t rz_scene_mesh_count(const rz_scene *scene, uint32_t id);

/* One of them, counted from 0. The caller sets info->struct_size. */
RZ_API bool rz_scene_mesh(const rz_scene *scene, uint32_t id, size_t index, rz_mesh_info *info,
                          rz_error *error);

/* A camera reduced to its matrices, and the part of the image that it draws. */
typedef struct rz_view {
    rz_rect viewport;
    rz_mat4 view;       /* V: world space to eye space */
    rz_mat4 projection; /* P: eye space to clip space, in `convention` */
    rz_convention convention;
} rz_view;

/* Writes the `view_count` views that a frame with this time and turn is drawn through. */
RZ_API bool rz_scene_views(const rz_scene *scene, double time, double turn, rz_view *views,
                           rz_error *error);

/* ---- Contents ----
 *
 * The library allocates these structs, so later releases may add fields at their ends. A name is
 * as the file gave it, control characters and all, or NULL. */

typedef struct rz_object_info {
    uint32_t id, parent; /* the parent's id, or 0 */
    const char *name;
    uint64_t triangles, lines, points; /* its own, without its children's */
    bool visible; /* false if it or an ancestor is hidden, and counts nothing */
} rz_object_info;

typedef struct rz_material_info {
    const char *name;
    const char *shading, *alpha; /* as a scene file spells them */
    double color[4];             /* as a scene file would give it */
    const char *const *features; /* those in use, such as "clearcoat" and "transmission" */
    size_t feature_count;
    const char *vertex, *fragment; /* its own shaders' files or names; each may be NULL */
} rz_material_info;

typedef struct rz_texture_info {
    const char *name;
    int width, height;
} rz_texture_info;

/* A camera in a model, which a scene's `from` can name. */
typedef struct rz_camera_info {
    const char *name;
    uint32_t index;
    bool parallel;
} rz_camera_info;

/* An animation in a model. */
typedef struct rz_animation_info {
    const char *name;
    double duration; /* seconds */
    bool plays;      /* false if another was chosen, or an earlier one moves the same things */
    size_t index;    /* in its model */
} rz_animation_info;

/* A material variant or a scene in a model. */
typedef struct rz_choice_info {
    const char *name;
    size_t index; /* in its model */
    bool chosen;
} rz_choice_info;

/* A light in a model. */
typedef struct rz_light_info {
    const char *name; /* of its node */
    const char *type; /* as a scene file spells it */
} rz_light_info;

/* All that is drawn at one moment. */
typedef struct rz_survey {
    uint64_t triangles, lines, points;
    rz_box bounds;                        /* tight, in world space */
    const rz_object_info *const *objects; /* objects[i] has the id i + 1 */
    size_t object_count;
    const rz_material_info *const *materials;
    size_t material_count;
    const rz_texture_info *const *textures;
    size_t texture_count;
    const rz_camera_info *const *cameras;
    size_t camera_count;
    const rz_animation_info *const *animations;
    size_t animation_count;
    const rz_choice_info *const *variants;
    size_t variant_count;
    const rz_choice_info *const *scenes;
    size_t scene_count;
    const rz_light_info *const *lights;
    size_t light_count;
} rz_survey;

/* The survey's names are the scene's own. */
RZ_API rz_survey *rz_scene_survey(const rz_scene *scene, double time, rz_error *error);

/* NULL is allowed. */
RZ_API void rz_survey_destroy(rz_survey *survey);

RZ_END_DECLS
#endif
