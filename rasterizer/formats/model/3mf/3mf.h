/* What the files of the 3MF reader share. It follows the 3MF Consortium's Core specification, and
 * the Materials and Production extensions.
 *
 * A package is a ZIP archive of parts. Each model part is XML that defines resources by number:
 * objects, and groups of properties for their triangles. The root part's build places objects. */
#ifndef RZ_FORMATS_MODEL_3MF_3MF_H
#define RZ_FORMATS_MODEL_3MF_3MF_H

#include "formats/archive/zip.h"
#include "formats/document/xml.h"
#include "formats/model/mesh_builder/mesh_builder.h"

typedef struct rz_3mf_property {
    uint8_t color[4]; /* sRGB */
    float uv[2];
    const rz_material *textured; /* or NULL */
} rz_3mf_property;

typedef struct rz_3mf_group {
    size_t first, count; /* among the part's properties */
    bool holds_materials;
} rz_3mf_group;

/* A use of an object, by another object or by the build. */
typedef struct rz_3mf_component {
    const rz_zip_member *part;
    uint32_t id;
    rz_mat4 transform;
    struct rz_3mf_component *next;
    struct rz_3mf_object *object; /* once it has been looked up */
} rz_3mf_component;

typedef struct rz_3mf_object {
    const char *name;
    const rz_node *mesh; /* its parts, or NULL */
    rz_3mf_component *components, *last_component;
    const struct rz_3mf_part *part;
    bool is_printed;

    /* With its components expanded; see build.c. As doubles, they cannot wrap round. */
    double nodes, draws;
    int height; /* 0 until it is measured, and -1 while it is */
} rz_3mf_object;

typedef struct rz_3mf_part {
    double unit;         /* in millimetres */
    rz_3mf_object build; /* its items are components */
} rz_3mf_part;

/* Triangles of one object, from `first` to `last`. A list of them is in order. */
typedef struct rz_3mf_range {
    uint32_t first, last;
    const struct rz_3mf_range *next;
} rz_3mf_range;

typedef struct rz_3mf {
    rz_reader *reader;
    const char *path;
    rz_zip zip;
    rz_arena scratch;
    rz_table parts;     /* by member */
    rz_table resources; /* by member, kind and number */
    rz_table modifiers; /* ranges, by their object's number */
} rz_3mf;

enum { RZ_3MF_MOST_LAYERS = 64 };

/* The groups that a composite mixes or a multiproperty stacks. */
typedef struct rz_3mf_layers {
    size_t count;
    const rz_3mf_group *groups[RZ_3MF_MOST_LAYERS];
    double indices[RZ_3MF_MOST_LAYERS];
    bool multiplies[RZ_3MF_MOST_LAYERS];
} rz_3mf_layers;

typedef struct rz_3mf_mesh {
    rz_mesh_builder builder;
    rz_material *plain;         /* for triangles with no texture */
    const rz_3mf_group *group;  /* the object's, or NULL */
    const rz_3mf_property *own; /* the object's, or NULL */
    rz_table colors;            /* from red, green and blue to an index in the builder */
    size_t triangles_read;
    const rz_3mf_range *modifier; /* the next to be left out, or NULL */
} rz_3mf_mesh;

/* The state of reading one part. */
typedef struct rz_3mf_parser {
    rz_3mf *package;
    rz_reader *reader;
    const rz_zip_member *member;
    rz_3mf_part *part;
    const rz_xml_element *element; /* that has just opened */

    rz_3mf_property *properties;
    size_t property_count, property_capacity;

    /* Of the resource that is open. */
    rz_3mf_object *object;
    rz_3mf_mesh mesh;
    rz_3mf_group *group;
    const rz_material *textured;
    rz_3mf_layers layers;
} rz_3mf_parser;

#define rz_3mf_fail(p, ...) rz_fail((p)->reader->error, RZ_ERROR_INPUT, __VA_ARGS__)

/* ---- attributes.c: each reads from the element that has just opened ---- */

/* NULL, with the error set, if it is absent. */
const char *rz_3mf_require(rz_3mf_parser *p, const char *name);
bool rz_3mf_number(rz_3mf_parser *p, const char *name, double *value);
bool rz_3mf_index(rz_3mf_parser *p, const char *name, uint32_t *index);

/* Leaves `index` alone if the attribute is absent. */
bool rz_3mf_optional_index(rz_3mf_parser *p, const char *name, uint32_t *index);

/* A list of up to `most` finite numbers. */
bool rz_3mf_numbers(rz_3mf_parser *p, const char *name, double *values, size_t most, size_t *count);
bool rz_3mf_color(rz_3mf_parser *p, const char *name, uint8_t color[4]);

/* ---- package.c ---- */

typedef enum rz_3mf_kind { RZ_3MF_OBJECT, RZ_3MF_GROUP, RZ_3MF_TEXTURE } rz_3mf_kind;

/* A zeroed resource, numbered by the element's `id`. NULL on failure. */
void *rz_3mf_define(rz_3mf_parser *p, rz_3mf_kind kind, size_t size);

/* NULL if there is none. */
void *rz_3mf_find(const rz_3mf *package, const rz_zip_member *part, rz_3mf_kind kind, uint32_t id);

/* NULL, with the error set, if the package has no part of this name. */
const rz_zip_member *rz_3mf_member(const rz_3mf *package, const char *name);

bool rz_3mf_parse(rz_3mf *package, const rz_zip_member *member, const rz_xml_handler *handler);

/* ---- modifiers.c ---- */

bool rz_3mf_list_modifiers(rz_3mf *package);
bool rz_3mf_note_modifiers(const rz_3mf *package);

/* ---- part.c ---- */

/* Reads the part, unless it has been read. NULL on failure. */
rz_3mf_part *rz_3mf_read_part(rz_3mf *package, const rz_zip_member *member);

/* ---- properties.c and mesh.c: each reads the element of its name ---- */

bool rz_3mf_basematerials(rz_3mf_parser *p);
bool rz_3mf_base(rz_3mf_parser *p);
bool rz_3mf_colorgroup(rz_3mf_parser *p);
bool rz_3mf_group_color(rz_3mf_parser *p);
bool rz_3mf_texture2d(rz_3mf_parser *p);
bool rz_3mf_texture2dgroup(rz_3mf_parser *p);
bool rz_3mf_tex2coord(rz_3mf_parser *p);
bool rz_3mf_compositematerials(rz_3mf_parser *p);
bool rz_3mf_composite(rz_3mf_parser *p);
bool rz_3mf_multiproperties(rz_3mf_parser *p);
bool rz_3mf_multi(rz_3mf_parser *p);

bool rz_3mf_vertex(rz_3mf_parser *p);
bool rz_3mf_triangle(rz_3mf_parser *p);

/* These two bracket an object's element. */
bool rz_3mf_begin_mesh(rz_3mf_parser *p);
bool rz_3mf_finish_mesh(rz_3mf_parser *p);
void rz_3mf_release_mesh(rz_3mf_mesh *mesh);

/* ---- build.c ---- */

/* A node for each item and component. NULL on failure. */
rz_graph *rz_3mf_build(rz_3mf *package, rz_3mf_part *root);

#endif
