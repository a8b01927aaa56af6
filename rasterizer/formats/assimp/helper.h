/* The Assimp helper: a program that turns one model into a GLB file for model/assimp.c. Nothing
 * here returns a failure, since the process simply reports it and ends.
 *
 * Assimp's own glTF exporter is not used, because it writes a single skin for all meshes. */
#ifndef RZ_FORMATS_ASSIMP_HELPER_H
#define RZ_FORMATS_ASSIMP_HELPER_H

#include <assimp/cfileio.h>
#include <assimp/scene.h>
#include <jansson.h>
#include <stdbool.h>

#include "formats/assimp/protocol.h"

/* ---- client.c: talking to the library ---- */

void send_message(enum rz_message_kind kind, const void *data, size_t size);
_Noreturn void finish(enum rz_message_kind kind, const void *data, size_t size);
_Noreturn void fail(const char *cause);
void note(const char *text); /* each is sent once */

/* Never NULL. Only the first zeroes the memory. */
void *allocate(size_t count, size_t size);
void *reallocate(void *memory, size_t size);

/* Assimp's file system, in which every file comes from the library. */
struct aiFile *open_file(struct aiFileIO *system, const char *name, const char *mode);
void close_file(struct aiFileIO *system, struct aiFile *file);

/* ---- sandbox.c ---- */

void enter_sandbox(void);

/* ---- glb.c ---- */

typedef struct glb {
    const struct aiScene *scene;
    bool has_linear_colors;
    json_t *root;
    char *binary;
    size_t size, capacity;

    json_t *primitives; /* one for each of the scene's meshes */
    json_t *images;     /* their indices, by Assimp's path */
    json_t *nodes;      /* their indices, by name */
    json_t *morphs;     /* by a node's name, an [index, target count] for each node that morphs */
} glb;

enum { MOST_INFLUENCES = 8 }; /* bones for each vertex */
enum { GLTF_UINT16 = 5123, GLTF_UINT32 = 5125, GLTF_FLOAT = 5126 };

/* Each appends to a list of the document, and returns the new item's index. */
int add_item(glb *out, const char *list, json_t *item);
int add_view(glb *out, const void *data, size_t size);
int add_accessor(glb *out, const void *data, size_t count, size_t width, int type);

json_t *name_of(const struct aiString *name);
json_t *numbers_of(const float *values, size_t count);

/* Sends the file, and ends the program. */
_Noreturn void send_glb(glb *out);

/* ---- The rest, each in the file of its name, in the order of their calls ---- */

void write_materials(glb *out);
float linear_color(const glb *out, float value);
void write_meshes(glb *out);
bool has_colors(const struct aiMesh *mesh);
void write_nodes(glb *out);
void write_animations(glb *out);

/* Of the scene's metadata; NULL unless it is there and has this type. */
const void *find_metadata(const struct aiScene *scene, const char *key, aiMetadataType type);

#endif
