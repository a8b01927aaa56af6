/* The readers of a scene file's sections, and what they share. Like those of fields.h, they accept
 * a NULL value. */
#ifndef RZ_FORMATS_SCENE_SECTIONS_H
#define RZ_FORMATS_SCENE_SECTIONS_H

#include "base/table.h"
#include "formats/model/model.h"
#include "formats/scene/assets.h"
#include "formats/scene/fields.h"
#include "scene/light/environment.h"
#include "shader/shader.h"

typedef struct rz_scene_reader {
    rz_reader *files;
    rz_scene *scene;
    rz_error *error;
    rz_arena memory;    /* for all that the scene holds but its assets */
    rz_assets *assets;  /* which outlive the reader */
    rz_file *bare_file; /* a bare model's contents, if they are at hand */
    const rz_graph *bare_model;
    rz_table cache; /* what each value became, so that its aliases share it */
    rz_table materials_by_name;
    rz_model_choices bare_choices;  /* those of the options */
    const rz_value *bare_animation; /* the clip that the options choose, or NULL */
    uint32_t *model_objects;        /* for each model, the first object that places it */
    size_t model_count, model_capacity;
    const rz_value *materials;
    rz_track *tracks; /* of all objects */
    size_t track_count, track_capacity;
    size_t corner_count; /* in its own meshes and shapes, with their vertices */
} rz_scene_reader;

void rz_scene_reader_release(rz_scene_reader *r);

/* These report a lack of memory, and then return NULL. */
void *rz_scene_allocate(rz_scene_reader *r, size_t count, size_t size);
const char *rz_scene_text(rz_scene_reader *r, const char *text);
void **rz_name_slot(rz_scene_reader *r, rz_table *table, const char *name);

/* A few bytes of aliases or `segments` can ask for millions of corners, so they are counted. */
bool rz_count_corners(rz_scene_reader *r, const rz_value *cause, size_t count);

/* What is made from a value only once, however many aliases or objects name that value. */
typedef enum rz_cache_kind {
    RZ_CACHED_NAME,
    RZ_CACHED_MATERIAL,
    RZ_CACHED_SIZE,
    RZ_CACHED_TRACKS,
    RZ_CACHED_MODEL,
    RZ_CACHED_CREASED,
    RZ_CACHED_CLIP,
    RZ_CACHED_UNLIT,
    RZ_CACHED_OVERLAY,
    RZ_CACHED_OVERRIDDEN,
} rz_cache_kind;

/* Where the thing of this kind that is made from `source` is kept; it holds NULL until then.
 * `variant` tells apart several things that are made from one source. */
void **rz_cache_slot(rz_scene_reader *r, rz_cache_kind kind, const void *source, int64_t variant);

/* files.c: what the scene names, which is read only once. Each gives NULL on failure. */
const rz_graph *rz_find_model(rz_scene_reader *r, const char *name, rz_model_choices choices);

/* These two take a file's name, or an array. */
const rz_texture *rz_find_texture(rz_scene_reader *r, const rz_value *value, bool is_color);
bool rz_find_environment(rz_scene_reader *r, const char *referrer, const rz_value *value,
                         const rz_environment **environment);

/* Under `names_only` the file only joins the inputs, and the shader is NULL. */
bool rz_find_shader(rz_scene_reader *r, const rz_value *value, rz_stage stage,
                    const rz_shader **shader);

/* Gives the model's meshes a home, if they have none: see rz_mesh's `cache`. */
void rz_house_model(const rz_graph *model, rz_arena *home);

/* arrays.c: each takes a value that is an array. Rows of `least` to `most` columns, with no third
 * dimension. */
bool rz_expect_columns(const rz_value *value, size_t least, size_t most, rz_error *error);

/* One row, divided by `unit`. */
bool rz_read_row(const rz_value *value, size_t row, double unit, rz_range range, double *numbers,
                 rz_error *error);

const rz_texture *rz_texture_from_array(const rz_value *value, bool srgb, rz_arena *arena,
                                        rz_error *error);
const rz_environment *rz_environment_from_array(const rz_value *value, bool srgb, rz_arena *arena,
                                                rz_error *error);

/* image.c. The background is a colour, or `environment`. */
bool rz_read_image(rz_scene_reader *r, const rz_value *image);
bool rz_read_background(const rz_value *value, rz_image_settings *image, rz_error *error);

/* settings.c */
bool rz_read_version(rz_scene_reader *r, const rz_value *version);
bool rz_read_clip_planes(rz_scene_reader *r, const rz_value *planes);
bool rz_read_check(rz_scene_reader *r, const rz_value *check);

/* After the objects and cameras, whose keys give the default length. */
bool rz_read_animation(rz_scene_reader *r, const rz_value *animation);

/* materials.c. The second takes a name or a material written in place. */
bool rz_read_materials(rz_scene_reader *r, const rz_value *materials);
bool rz_read_material(rz_scene_reader *r, const rz_value *value, const rz_material **material);

/* An `override`: its keys, and the material that they make alone. */
typedef struct rz_overlay {
    const rz_value *keys;
    rz_material material;
} rz_overlay;

const rz_overlay *rz_read_overlay(rz_scene_reader *r, const rz_value *value);

/* shaders.c: those of a material's keys that give it shaders of its own. */
bool rz_read_shaders(rz_scene_reader *r, const rz_value *value, rz_material *material);

/* overlay.c */
void rz_apply_overlay(const rz_overlay *overlay, rz_material *material);

/* model_edits.c: the model after the object's `model_lights` and `override`. NULL on failure. */
const rz_graph *rz_edit_object_model(rz_scene_reader *r, const rz_value *object,
                                     const rz_graph *model);

/* `environment` is that of rz_load_options. */
bool rz_read_lights(rz_scene_reader *r, const rz_value *lights, const char *environment);

bool rz_read_objects(rz_scene_reader *r, const rz_value *objects);

/* The groups of an object's keys that can be read again without the rest. */
typedef enum rz_aspect {
    RZ_ASPECT_PLACEMENT,
    RZ_ASPECT_VISIBILITY,
    RZ_ASPECT_MATERIAL,
    RZ_ASPECT_GEOMETRY,
    RZ_ASPECTS,
} rz_aspect;

bool rz_read_aspect(rz_scene_reader *r, const rz_value *object, rz_aspect aspect, rz_node *node);

/* geometry.c: an object's shape, mesh or model. */
bool rz_read_geometry(rz_scene_reader *r, const rz_value *object, rz_node *node);

/* clips.c: the model as it plays the clip that `choice` names, or with none as the file has it.
 * NULL on failure. */
const rz_graph *rz_choose_clip(rz_scene_reader *r, const rz_graph *model, const rz_value *choice);

/* inline_mesh.c: one mesh for each kind of primitive that it has. */
enum { RZ_MAX_MESH_PARTS = 3 };
bool rz_read_inline_mesh(rz_scene_reader *r, const rz_value *value,
                         rz_mesh meshes[RZ_MAX_MESH_PARTS], uint32_t *count, rz_arena *arena);

/* cameras.c, after the objects, since `from` names a camera in a model. */
bool rz_read_cameras(rz_scene_reader *r, const rz_value *root);
bool rz_read_lens(const rz_value *camera, rz_lens *lens, rz_error *error);

/* transform.c */
bool rz_read_rotation(const rz_value *value, rz_mat4 *rotation, rz_error *error);

/* Sets `local`, and for tracks `pieces` too, unless that is NULL. */
bool rz_read_transform(const rz_value *map, rz_mat4 *local, rz_trs *pieces, rz_error *error);

/* keyframes.c: one track for each property that the keys set, with no node yet. */
typedef struct rz_tracks {
    rz_track *items;
    size_t count;
} rz_tracks;

bool rz_read_keyframes(rz_scene_reader *r, const rz_value *keys, rz_section_id section,
                       rz_tracks *tracks);

#endif
