/* What the Draco module exports. Draco has only a C++ interface, so it is wrapped in a module of
 * its own, and nothing else needs a C++ runtime. Component types have glTF's numbers. */
#ifndef RZ_FORMATS_DRACO_MODULE_H
#define RZ_FORMATS_DRACO_MODULE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rz_draco_mesh rz_draco_mesh;

typedef struct rz_draco_outcome {
    size_t vertex_count, index_count;
    bool lacks_memory;
} rz_draco_outcome;

/* NULL on failure. */
rz_draco_mesh *rz_draco_decode(const uint8_t *data, size_t size, rz_draco_outcome *outcome);

/* These write packed elements, and give false if the mesh has none that fit the type. */
bool rz_draco_read_indices(const rz_draco_mesh *mesh, size_t type, void *out);
bool rz_draco_read_attribute(const rz_draco_mesh *mesh, size_t id, size_t type, size_t width,
                             void *out);

void rz_draco_destroy(rz_draco_mesh *mesh);

#ifdef __cplusplus
}
#endif
#endif
