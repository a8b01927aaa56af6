/* What the files behind <rasterizer/build.h> share. */
#ifndef RZ_SCENE_BUILDER_BUILDER_H
#define RZ_SCENE_BUILDER_BUILDER_H

#include "scene/ranges.h"
#include "scene/scene.h"

/* Things in the scene's arena; items[i] has the id i + 1. */
typedef struct rz_id_list {
    const void **items;
    size_t count, capacity;
} rz_id_list;

/* What a mesh's id stands for. */
typedef struct rz_geometry {
    rz_part part;
    const rz_graph *model; /* if set, in place of the part */
} rz_geometry;

/* The scene's nodes, lights and cameras grow on the heap until finishing hands them over. */
struct rz_builder {
    rz_scene *scene;
    rz_error error; /* the first failure */
    rz_id_list textures, shaders, materials, geometries;
    const rz_texture *checker;
    bool is_draft; /* it checks one descriptor for an edit: see edit/editing.h */
    size_t node_capacity, light_capacity, camera_capacity;
};

/* One kind of thing to add. */
typedef struct rz_addition {
    const char *noun; /* begins a message about it */
    const char *type; /* of its descriptor; NULL if the argument is passed on as it is */
    size_t size;
    size_t count; /* of those added before it */
    bool (*add)(rz_builder *builder, const void *desc);
    const void *defaults; /* for the fields that an older, smaller descriptor lacks */
} rz_addition;

/* Adds one, unless an earlier call failed. Returns its id, or 0. */
uint32_t rz_builder_add(rz_builder *builder, const rz_addition *addition, const void *desc);

/* The functions below return false or NULL after setting the builder's error. */

#define rz_refuse(builder, ...) rz_fail(&(builder)->error, RZ_ERROR_INPUT, __VA_ARGS__)

void *rz_builder_allocate(rz_builder *builder, size_t count, size_t size);

/* Replaces *name, unless it is NULL, with a copy that lives as long as the scene. */
bool rz_builder_keep_name(rz_builder *builder, const char **name);

/* A NULL item means that memory ran out. */
bool rz_id_list_append(rz_builder *builder, rz_id_list *list, const void *item);

bool rz_builder_find_texture(rz_builder *builder, const char *field, uint32_t id,
                             const rz_texture **texture);
bool rz_builder_link_shaders(rz_builder *builder, const rz_material_desc *desc,
                             rz_material *material);

bool rz_builder_keep_geometry(rz_builder *builder, rz_geometry geometry);

/* The item with this id, which was checked; NULL for 0. */
const void *rz_id_list_item(const rz_id_list *list, uint32_t id);

bool rz_check_id(rz_builder *builder, const char *field, uint32_t id, size_t count);
bool rz_check_number(rz_builder *builder, const char *field, double number, rz_range range);
bool rz_check_vector(rz_builder *builder, const char *field, rz_vec3 vector);
bool rz_check_direction(rz_builder *builder, const char *field, rz_vec3 vector);
bool rz_check_matrix(rz_builder *builder, const char *field, const rz_mat4 *matrix);
bool rz_check_placement(rz_builder *builder, const rz_mat4 *matrix);
bool rz_check_color(rz_builder *builder, const char *field, rz_color color);
bool rz_check_choice(rz_builder *builder, const char *field, unsigned choice, unsigned last);
bool rz_check_size(rz_builder *builder, int width, int height);

#endif
