/* The tree of nodes, with their meshes and skins. Cameras and lights are left out. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/assimp/helper.h"

static const struct aiMatrix4x4 identity = {.a1 = 1, .b2 = 1, .c3 = 1, .d4 = 1};

static void store_columns(const struct aiMatrix4x4 *matrix, float columns[16])
{
    float rows[16];
    memcpy(rows, matrix, sizeof rows);
    for (int i = 0; i < 16; i++)
        columns[i] = rows[i % 4 * 4 + i / 4];
}

static json_t *node_at(const glb *out, int index)
{
    return json_array_get(json_object_get(out->root, "nodes"), (size_t)index);
}

static int add_node(glb *out, const struct aiString *name, int parent)
{
    int index = add_item(out, "nodes", json_pack("{so* s[]}", "name", name_of(name), "children"));
    if (parent >= 0)
        json_array_append_new(json_object_get(node_at(out, parent), "children"),
                              json_integer(index));
    return index;
}

/* Numbers the nodes in depth-first order. */
static void write_tree(glb *out, const struct aiNode *node, int parent)
{
    int index = add_node(out, &node->mName, parent);
    float columns[16];
    store_columns(&node->mTransformation, columns);
    json_object_set_new(node_at(out, index), "matrix", numbers_of(columns, 16));
    if (!json_object_get(out->nodes, node->mName.data))
        json_object_set_new_nocheck(out->nodes, node->mName.data, json_integer(index));
    for (unsigned i = 0; i < node->mNumChildren; i++)
        write_tree(out, node->mChildren[i], index);
}

/* NULL if the bone is of no use. Assimp 5.2 gives matrices of zeros for a Collada skin that leaves
 * out its <bind_shape_matrix>. */
static const json_t *find_joint(const glb *out, const struct aiBone *bone)
{
    const json_t *joint = json_object_get(out->nodes, bone->mName.data);
    if (joint && bone->mOffsetMatrix.d4 != 0)
        return joint;
    note("a bone that has no node or no bind matrix moves nothing");
    return NULL;
}

/* The last joint is the mesh's own node; see meshes.c. */
static int add_skin(glb *out, const struct aiMesh *mesh, int node)
{
    json_t *joints = json_array();
    float *binds = allocate(mesh->mNumBones + 1, 16 * sizeof *binds);
    for (size_t i = 0; i <= mesh->mNumBones; i++) {
        const struct aiBone *bone = i < mesh->mNumBones ? mesh->mBones[i] : NULL;
        const json_t *joint = bone ? find_joint(out, bone) : NULL;
        json_array_append_new(joints, json_integer(joint ? json_integer_value(joint) : node));
        store_columns(joint ? &bone->mOffsetMatrix : &identity, binds + 16 * i);
    }
    int matrices = add_accessor(out, binds, mesh->mNumBones + 1, 16, GLTF_FLOAT);
    free(binds);
    return add_item(out, "skins",
                    json_pack("{so si}", "joints", joints, "inverseBindMatrices", matrices));
}

static void set_mesh(glb *out, int node, const unsigned *meshes, unsigned count)
{
    json_t *primitives = json_array();
    for (unsigned i = 0; i < count; i++)
        json_array_append(primitives, json_array_get(out->primitives, meshes[i]));
    int mesh = add_item(out, "meshes", json_pack("{so}", "primitives", primitives));
    json_object_set_new(node_at(out, node), "mesh", json_integer(mesh));
}

static void set_deforming_mesh(glb *out, const struct aiNode *owner, int node, unsigned index)
{
    const struct aiMesh *mesh = out->scene->mMeshes[index];
    set_mesh(out, node, &index, 1);
    if (mesh->mNumBones > 0)
        json_object_set_new(node_at(out, node), "skin", json_integer(add_skin(out, mesh, node)));
    if (mesh->mNumAnimMeshes == 0)
        return;
    if (!json_object_get(out->morphs, owner->mName.data))
        json_object_set_new_nocheck(out->morphs, owner->mName.data, json_array());
    json_array_append_new(json_object_get(out->morphs, owner->mName.data),
                          json_pack("[ii]", node, (int)mesh->mNumAnimMeshes));
}

/* A glTF node has one skin and one set of morph weights, so meshes that deform get a node each.
 * Returns the index of the node after this subtree. */
static int attach_meshes(glb *out, const struct aiNode *node, int index)
{
    bool deforms = false;
    for (unsigned i = 0; i < node->mNumMeshes; i++) {
        const struct aiMesh *mesh = out->scene->mMeshes[node->mMeshes[i]];
        deforms |= mesh->mNumBones > 0 || mesh->mNumAnimMeshes > 0;
    }
    if (!deforms && node->mNumMeshes > 0)
        set_mesh(out, index, node->mMeshes, node->mNumMeshes);
    for (unsigned i = 0; deforms && i < node->mNumMeshes; i++)
        set_deforming_mesh(out, node, i == 0 ? index : add_node(out, &node->mName, index),
                           node->mMeshes[i]);
    int next = index + 1;
    for (unsigned i = 0; i < node->mNumChildren; i++)
        next = attach_meshes(out, node->mChildren[i], next);
    return next;
}

/* Assimp turns most formats so that y is up, but only its later versions do so for FBX. */
static bool lies_on_its_back(const struct aiScene *scene)
{
    const int32_t *axis = find_metadata(scene, "UpAxis", AI_INT32);
    return axis && *axis == 2 && scene->mRootNode->mTransformation.b3 == 0;
}

void write_nodes(glb *out)
{
    write_tree(out, out->scene->mRootNode, -1);
    attach_meshes(out, out->scene->mRootNode, 0);
    int root = 0;
    if (lies_on_its_back(out->scene))
        root = add_item(out, "nodes",
                        json_pack("{s[i] s[ffff]}", "children", 0, "rotation", -M_SQRT1_2, 0.0, 0.0,
                                  M_SQRT1_2));
    add_item(out, "scenes", json_pack("{s[i]}", "nodes", root));
}
