/* Each of Assimp's meshes as a glTF primitive. */
#include <stdio.h>
#include <stdlib.h>

#include "formats/assimp/helper.h"

/* Takes over the values, one element for each vertex. */
static void add_attribute(glb *out, json_t *attributes, const char *name, unsigned set,
                          const struct aiMesh *mesh, void *values, size_t width, int type)
{
    char key[32];
    snprintf(key, sizeof key, "%s_%u", name, set);
    json_object_set_new(attributes, key,
                        json_integer(add_accessor(out, values, mesh->mNumVertices, width, type)));
    free(values);
}

static json_t *add_vectors(glb *out, const struct aiVector3D *vectors, size_t count)
{
    return vectors ? json_integer(add_accessor(out, vectors, count, 3, GLTF_FLOAT)) : NULL;
}

static void add_uvs(glb *out, json_t *attributes, const struct aiMesh *mesh, unsigned set)
{
    float *uvs = allocate(mesh->mNumVertices, 2 * sizeof *uvs);
    for (size_t i = 0; i < mesh->mNumVertices; i++) {
        uvs[2 * i] = mesh->mTextureCoords[set][i].x;
        uvs[2 * i + 1] = 1 - mesh->mTextureCoords[set][i].y;
    }
    add_attribute(out, attributes, "TEXCOORD", set, mesh, uvs, 2, GLTF_FLOAT);
}

/* Exporters fill an unused layer with black or with white. */
bool has_colors(const struct aiMesh *mesh)
{
    bool all_black = true, all_white = true;
    for (size_t i = 0; mesh->mColors[0] && i < mesh->mNumVertices; i++) {
        struct aiColor4D color = mesh->mColors[0][i];
        all_black &= color.r == 0 && color.g == 0 && color.b == 0;
        all_white &= color.r == 1 && color.g == 1 && color.b == 1;
    }
    return !all_black && !all_white;
}

static void add_colors(glb *out, json_t *attributes, const struct aiMesh *mesh)
{
    float *colors = allocate(mesh->mNumVertices, 3 * sizeof *colors);
    for (size_t i = 0; i < mesh->mNumVertices; i++) {
        colors[3 * i] = linear_color(out, mesh->mColors[0][i].r);
        colors[3 * i + 1] = linear_color(out, mesh->mColors[0][i].g);
        colors[3 * i + 2] = linear_color(out, mesh->mColors[0][i].b);
    }
    add_attribute(out, attributes, "COLOR", 0, mesh, colors, 3, GLTF_FLOAT);
}

typedef struct influences {
    unsigned count;
    float sum, weights[MOST_INFLUENCES];
    uint16_t joints[MOST_INFLUENCES];
} influences;

static void add_influence(influences *vertex, unsigned joint, float weight)
{
    if (!(weight > 0) || vertex->count == MOST_INFLUENCES)
        return;
    vertex->joints[vertex->count] = (uint16_t)joint;
    vertex->weights[vertex->count++] = weight;
    vertex->sum += weight;
}

/* A vertex that no bone moves follows one more joint, which is the mesh's own node. */
static void add_influences(glb *out, json_t *attributes, const struct aiMesh *mesh)
{
    if (mesh->mNumBones > UINT16_MAX)
        fail("a mesh has over 65535 bones");
    influences *vertices = allocate(mesh->mNumVertices, sizeof *vertices);
    for (unsigned bone = 0; bone < mesh->mNumBones; bone++)
        for (unsigned i = 0; i < mesh->mBones[bone]->mNumWeights; i++) {
            struct aiVertexWeight given = mesh->mBones[bone]->mWeights[i];
            if (given.mVertexId < mesh->mNumVertices)
                add_influence(&vertices[given.mVertexId], bone, given.mWeight);
        }
    unsigned most = 0;
    for (size_t i = 0; i < mesh->mNumVertices; i++) {
        if (vertices[i].count == 0)
            add_influence(&vertices[i], mesh->mNumBones, 1);
        most = vertices[i].count > most ? vertices[i].count : most;
    }
    for (unsigned set = 0; 4 * set < most; set++) {
        uint16_t *joints = allocate(mesh->mNumVertices, 4 * sizeof *joints);
        float *weights = allocate(mesh->mNumVertices, 4 * sizeof *weights);
        for (size_t i = 0; i < 4 * (size_t)mesh->mNumVertices; i++) {
            const influences *vertex = &vertices[i / 4];
            joints[i] = vertex->joints[4 * set + i % 4];
            weights[i] = vertex->weights[4 * set + i % 4] / vertex->sum;
        }
        add_attribute(out, attributes, "JOINTS", set, mesh, joints, 4, GLTF_UINT16);
        add_attribute(out, attributes, "WEIGHTS", set, mesh, weights, 4, GLTF_FLOAT);
    }
    free(vertices);
}

/* Assimp's morph targets are whole shapes, and glTF's are differences. */
static json_t *add_offsets(glb *out, const struct aiVector3D *to, const struct aiVector3D *from,
                           size_t count)
{
    if (!to || !from)
        return NULL;
    struct aiVector3D *offsets = allocate(count, sizeof *offsets);
    for (size_t i = 0; i < count; i++)
        offsets[i] =
            (struct aiVector3D){to[i].x - from[i].x, to[i].y - from[i].y, to[i].z - from[i].z};
    json_t *accessor = add_vectors(out, offsets, count);
    free(offsets);
    return accessor;
}

static json_t *convert_targets(glb *out, const struct aiMesh *mesh)
{
    json_t *targets = mesh->mNumAnimMeshes ? json_array() : NULL;
    for (unsigned i = 0; i < mesh->mNumAnimMeshes; i++) {
        const struct aiAnimMesh *shape = mesh->mAnimMeshes[i];
        size_t count = mesh->mNumVertices;
        bool fits = shape->mNumVertices == count;
        json_t *positions =
            fits ? add_offsets(out, shape->mVertices, mesh->mVertices, count) : NULL;
        json_t *normals = fits ? add_offsets(out, shape->mNormals, mesh->mNormals, count) : NULL;
        json_array_append_new(targets,
                              json_pack("{so* so*}", "POSITION", positions, "NORMAL", normals));
    }
    return targets;
}

static int add_indices(glb *out, const struct aiMesh *mesh, unsigned corners)
{
    uint32_t *indices = allocate(mesh->mNumFaces, corners * sizeof *indices);
    size_t count = 0;
    for (size_t i = 0; i < mesh->mNumFaces; i++)
        for (unsigned k = 0; mesh->mFaces[i].mNumIndices == corners && k < corners; k++)
            indices[count++] = mesh->mFaces[i].mIndices[k];
    int accessor = add_accessor(out, indices, count, 1, GLTF_UINT32);
    free(indices);
    return accessor;
}

static json_t *convert_mesh(glb *out, const struct aiMesh *mesh)
{
    enum { POINTS = 0, LINES = 1, TRIANGLES = 4 };
    unsigned first = mesh->mNumFaces ? mesh->mFaces[0].mNumIndices : 3;
    unsigned corners = first == 1 || first == 2 ? first : 3;
    json_t *positions = add_vectors(out, mesh->mVertices, mesh->mNumVertices);
    json_t *normals = corners == 3 ? add_vectors(out, mesh->mNormals, mesh->mNumVertices) : NULL;
    json_t *attributes = json_pack("{so* so*}", "POSITION", positions, "NORMAL", normals);
    for (unsigned set = 0; set < AI_MAX_NUMBER_OF_TEXTURECOORDS; set++)
        if (mesh->mTextureCoords[set])
            add_uvs(out, attributes, mesh, set);
    if (has_colors(mesh))
        add_colors(out, attributes, mesh);
    if (mesh->mNumBones > 0)
        add_influences(out, attributes, mesh);
    int indices = add_indices(out, mesh, corners);
    return json_pack("{so si si si so*}", "attributes", attributes, "indices", indices, "mode",
                     corners == 1   ? POINTS
                     : corners == 2 ? LINES
                                    : TRIANGLES,
                     "material", (int)mesh->mMaterialIndex, "targets", convert_targets(out, mesh));
}

void write_meshes(glb *out)
{
    for (unsigned i = 0; i < out->scene->mNumMeshes; i++)
        json_array_append_new(out->primitives, convert_mesh(out, out->scene->mMeshes[i]));
}
