/* What the parts of the glTF 2.0 reader share.
 *
 * The first failure sticks. After it, each getter gives a harmless default and each item is absent,
 * so code reads a whole object and looks at `failed` once, before it trusts what it read. */
#ifndef RZ_FORMATS_MODEL_GLTF_GLTF_H
#define RZ_FORMATS_MODEL_GLTF_GLTF_H

#include "formats/document/value.h"
#include "formats/io/file.h"

typedef struct rz_bytes {
    const uint8_t *data;
    size_t size;
} rz_bytes;

/* An accessor's elements as floats in the scene's arena. `values` is NULL if there are none. */
typedef struct rz_gltf_floats {
    float *values;
    size_t count, width;
    bool repaired; /* NaN or infinity became 0 */
} rz_gltf_floats;

/* An accessor's elements as Draco decoded them: packed, and of the accessor's own type. */
typedef struct rz_gltf_decoded {
    const uint8_t *data;
    size_t count;
} rz_gltf_decoded;

typedef struct rz_gltf_material {
    rz_material *material;
    /* The n of the TEXCOORD_n that goes in each of a mesh's `uvs`, and whether a map reads it. */
    size_t uv_sets[RZ_UV_SETS];
    bool reads_uvs[RZ_UV_SETS];
} rz_gltf_material;

typedef struct rz_gltf_mesh {
    const char *name;
    rz_part *parts;
    uint32_t part_count, target_count;
    uint32_t joints_needed;
    size_t vertex_count;
} rz_gltf_mesh;

typedef struct rz_gltf {
    rz_reader *reader;
    const char *path;
    const rz_value *root; /* in `scratch` */
    bool failed;
    bool requires_meshopt;
    rz_bytes binary_chunk;
    uint64_t bytes_read, bytes_made; /* see budget.c */
    size_t searched_corners;         /* see repair.c */

    /* One for each item of the file's lists, filled in when it is first needed. */
    rz_arena scratch;
    rz_file *buffers;
    rz_gltf_floats *accessors;
    rz_gltf_decoded *decoded; /* for each accessor */
    rz_bytes *unpacked_views;
    rz_gltf_material *materials; /* and then the default */
    rz_gltf_mesh *meshes;
    const rz_skin **skins;
    uint32_t *node_numbers; /* in the graph, or RZ_NO_NODE */
    rz_table geometries;    /* meshes, by the accessors that make them */

    rz_graph *graph;
} rz_gltf;

/* A JSON object, and the item of a top-level list that it is or lies within, for messages. */
typedef struct rz_gltf_item {
    rz_gltf *gltf;
    const rz_value *json; /* NULL if it is absent */
    const char *list;
    size_t index;
} rz_gltf_item;

static inline bool rz_gltf_draws_material_extensions(const rz_gltf *gltf)
{
    return rz_scene_rules(gltf->reader->scene)->draws_material_extensions;
}

/* ---- json.c ---- */

RZ_PRINTF(2, 3) void rz_gltf_error(rz_gltf_item item, const char *format, ...);
#define rz_gltf_fail(item, ...) (rz_gltf_error(item, __VA_ARGS__), rz_failure())
RZ_PRINTF(2, 3) void rz_gltf_note(rz_gltf *gltf, const char *format, ...);

/* Makes a failure that has set the reader's error stick. Returns whether all is still well. */
static inline bool rz_gltf_check(rz_gltf *gltf, bool ok)
{
    gltf->failed |= !ok;
    return ok && !gltf->failed;
}

rz_gltf_item rz_gltf_top(rz_gltf *gltf);
rz_gltf_item rz_gltf_at(rz_gltf *gltf, const char *list, size_t index);
rz_gltf_item rz_gltf_member(rz_gltf_item item, const char *key);
rz_gltf_item rz_gltf_extension(rz_gltf_item item, const char *name);

/* The length of the array at `key`, and the objects in it. */
size_t rz_gltf_length(rz_gltf_item item, const char *key);
rz_gltf_item rz_gltf_element(rz_gltf_item item, const char *key, size_t index);

/* The item of the top-level `list` whose index is at `key`, or is in the array at `key`. */
rz_gltf_item rz_gltf_follow(rz_gltf_item item, const char *key, const char *list);
rz_gltf_item rz_gltf_follow_element(rz_gltf_item item, const char *key, size_t index,
                                    const char *list);

/* These three take any value, even NULL, and give 0 or NULL for one of another type. They set no
 * error, and work after a failure. */
size_t rz_json_length(const rz_value *array);
const rz_value *rz_json_element(const rz_value *array, size_t index);
const char *rz_json_string(const rz_value *string);

bool rz_gltf_has(rz_gltf_item item, const char *key);
bool rz_gltf_require(rz_gltf_item item, const char *key);
bool rz_gltf_flag(rz_gltf_item item, const char *key);
size_t rz_gltf_size(rz_gltf_item item, const char *key, size_t fallback);
double rz_gltf_number(rz_gltf_item item, const char *key, double fallback);
const char *rz_gltf_string(rz_gltf_item item, const char *key, const char *fallback);

/* Leaves `values` alone, and gives false, if the key is absent. */
bool rz_gltf_numbers(rz_gltf_item item, const char *key, double *values, size_t count);

/* The position in `choices`, which ends with NULL, of the string at `key`; 0 if it is absent. */
int rz_gltf_choice(rz_gltf_item item, const char *key, const char *const *choices);

/* In the scene's arena, or NULL. */
const char *rz_gltf_name(rz_gltf_item item);

/* ---- extensions.c ---- */

/* Notes each extension that is ignored, and refuses a required one that cannot be. */
bool rz_gltf_check_extensions(rz_gltf *gltf);
bool rz_gltf_requires(const rz_gltf *gltf, const char *extension);

/* ---- choices.c ---- */

/* Fills in the graph's scenes and variants, and which of each is drawn. */
bool rz_gltf_read_choices(rz_gltf *gltf);

/* The primitive's material in the chosen variant, or else its own. */
rz_gltf_item rz_gltf_chosen_material(rz_gltf_item primitive);

/* ---- budget.c ---- */

/* Counts an array against the limit on memory, and fails if it does not fit. */
bool rz_gltf_spend(rz_gltf_item item, uint64_t count, size_t size);

/* A zeroed array in the scene's arena, counted in the same way. NULL on failure. */
void *rz_gltf_allocate(rz_gltf_item item, size_t count, size_t size);

/* The same, but it lasts only while the file is read. */
void *rz_gltf_allocate_scratch(rz_gltf_item item, size_t count, size_t size);

/* ---- buffers.c ---- */

/* The bytes that the item's "buffer", "byteOffset" and "byteLength" name. */
rz_bytes rz_gltf_slice(rz_gltf_item item);

/* The bytes of a buffer view; `data` is NULL on failure. */
rz_bytes rz_gltf_view(rz_gltf_item view);

bool rz_gltf_is_data_uri(const char *uri);

/* These two set the reader's error, but do not make it stick. */
bool rz_gltf_decode_data_uri(rz_gltf_item item, const char *uri, rz_file *file);
const char *rz_gltf_file_name(rz_gltf *gltf, const char *uri);

/* ---- accessors.c ---- */

/* The accessor at `key`, which must have from `least` to `most` numbers in each element. */
rz_gltf_floats rz_gltf_read_floats(rz_gltf_item item, const char *key, size_t least, size_t most);

/* A new array in the scene's arena, or NULL. */
uint32_t *rz_gltf_read_indices(rz_gltf_item accessor, size_t *count);

/* The size in bytes of one element, and how many numbers are in it. */
size_t rz_gltf_element_size(rz_gltf_item accessor, size_t *width);

/* ---- The rest, each in the file of its name ---- */

/* An absent item gives the default material. NULL on failure. */
const rz_gltf_material *rz_gltf_read_material(rz_gltf_item item);
const rz_gltf_mesh *rz_gltf_read_mesh(rz_gltf_item item);

/* Mends doubled faces, and normals against the winding. It may add parts. */
void rz_gltf_repair_faces(rz_gltf_item item, rz_gltf_mesh *whole);

/* Fills in the mesh's primitives, numbered from the first vertex that they use, which is returned.
 * `vertex_count` goes from the accessors' count to that of the range in use. */
size_t rz_gltf_read_topology(rz_gltf_item primitive, rz_mesh *mesh);

/* meshopt.c: the bytes of a view, from its EXT_meshopt_compression. */
rz_bytes rz_gltf_decode_meshopt(rz_gltf_item extension);

/* meshopt_filters.c: each decodes in place. `size` is the bytes in each of four components. */
void rz_unfilter_octahedral(uint8_t *data, size_t count, size_t size);
void rz_unfilter_quaternions(uint8_t *data, size_t count);
void rz_unfilter_exponential(uint8_t *data, size_t count);

/* draco.c: fills in `decoded` for the primitive's accessors, if it is compressed. */
void rz_gltf_decode_draco(rz_gltf_item primitive);

bool rz_gltf_read_nodes(rz_gltf *gltf);

/* The node's camera, light and instances. */
void rz_gltf_read_attachments(rz_gltf_item item, bool has_mesh, rz_attachments *attached);

bool rz_gltf_read_animations(rz_gltf *gltf);

#endif
