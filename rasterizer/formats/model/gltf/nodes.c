/* A glTF scene's tree of nodes, and the skins that bind meshes to it. */
#include "formats/model/gltf/gltf.h"
#include "math/decompose.h"
#include "math/quaternion.h"
#include "math/vector.h"

typedef struct tree {
    rz_gltf *gltf;
    size_t count;
    uint32_t *parents; /* by the file's numbers */
    uint32_t *sources; /* the file's number of each node in the graph */
} tree;

static void find_parents(const tree *nodes)
{
    for (size_t i = 0; i < nodes->count; i++)
        nodes->parents[i] = nodes->gltf->node_numbers[i] = RZ_NO_NODE;
    for (size_t i = 0; i < nodes->count && !nodes->gltf->failed; i++) {
        rz_gltf_item item = rz_gltf_at(nodes->gltf, "nodes", i);
        for (size_t k = 0; k < rz_gltf_length(item, "children"); k++) {
            rz_gltf_item child = rz_gltf_follow_element(item, "children", k, "nodes");
            if (!child.json)
                return;
            if (nodes->parents[child.index] != RZ_NO_NODE)
                rz_gltf_error(child, "it is a child twice over, but nodes must form a tree");
            nodes->parents[child.index] = (uint32_t)i;
        }
    }
}

/* glTF stores a matrix column by column. */
static rz_mat4 affine_from_columns(const double columns[16])
{
    rz_mat4 matrix = rz_mat4_identity();
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 4; column++)
            matrix.m[row][column] = columns[4 * column + row];
    return matrix;
}

static rz_trs read_trs(rz_gltf_item item)
{
    double t[3] = {0, 0, 0}, r[4] = {0, 0, 0, 1}, s[3] = {1, 1, 1};
    rz_gltf_numbers(item, "translation", t, 3);
    rz_gltf_numbers(item, "rotation", r, 4);
    rz_gltf_numbers(item, "scale", s, 3);
    return (rz_trs){.translation = {t[0], t[1], t[2]},
                    .rotation = rz_quat_unit((rz_quat){r[0], r[1], r[2], r[3]}),
                    .scale = {s[0], s[1], s[2]}};
}

/* glTF forbids animating a node that has a matrix, but some files do. The matrix is decomposed, so
 * that the components without a track keep their values. */
static rz_trs take_apart(const rz_mat4 *matrix)
{
    rz_trs trs = rz_trs_identity();
    (void)rz_mat4_decompose(matrix, &trs.translation, &trs.rotation, &trs.scale);
    trs.rotation = rz_quat_unit(trs.rotation);
    return trs;
}

static void read_placement(rz_gltf_item item, rz_node *node)
{
    double columns[16];
    rz_trs *rest = rz_gltf_allocate(item, 1, sizeof *rest);
    if (!rest)
        return;
    node->rest = rest;
    if (!rz_gltf_numbers(item, "matrix", columns, 16)) {
        *rest = read_trs(item);
        node->local = rz_trs_matrix(rest);
        return;
    }
    node->local = affine_from_columns(columns);
    *rest = take_apart(&node->local);
    if (columns[3] != 0 || columns[7] != 0 || columns[11] != 0 || fabs(columns[15] - 1) > 1e-5)
        rz_gltf_note(item.gltf, "the last row of a node's matrix is read as 0 0 0 1");
}

static void place_subtree(const tree *nodes, rz_gltf_item item, uint32_t parent, int depth)
{
    rz_gltf *gltf = nodes->gltf;
    if (depth > RZ_MAX_NESTING)
        rz_gltf_error(item, "it is nested past the limit of %d deep", RZ_MAX_NESTING);
    if (gltf->failed)
        return;
    uint32_t number = gltf->node_numbers[item.index] = gltf->graph->node_count++;
    nodes->sources[number] = (uint32_t)item.index;
    rz_node *node = &gltf->graph->nodes[number];
    *node = rz_node_default();
    node->parent = parent;
    node->name = rz_gltf_name(item);
    read_placement(item, node);
    for (size_t i = 0; i < rz_gltf_length(item, "children"); i++)
        place_subtree(nodes, rz_gltf_follow_element(item, "children", i, "nodes"), number,
                      depth + 1);
}

/* Adds the whole tree that the node is in, unless it is there already. */
static void place(const tree *nodes, rz_gltf_item item)
{
    if (!item.json || nodes->gltf->node_numbers[item.index] != RZ_NO_NODE)
        return;
    size_t top = item.index;
    for (size_t steps = 0; nodes->parents[top] != RZ_NO_NODE; steps++) {
        if (steps == nodes->count) {
            rz_gltf_error(rz_gltf_at(nodes->gltf, "nodes", top),
                          "it is its own ancestor, but nodes must form a tree, not a cycle");
            return;
        }
        top = nodes->parents[top];
    }
    place_subtree(nodes, rz_gltf_at(nodes->gltf, "nodes", top), RZ_NO_NODE, 1);
}

static void place_scene(const tree *nodes)
{
    rz_gltf *gltf = nodes->gltf;
    size_t scene_count = gltf->graph->scenes.count;
    if (scene_count == 0) {
        rz_gltf_note(gltf, "it has no scene, so all its nodes are drawn");
        for (size_t i = 0; i < nodes->count && !gltf->failed; i++)
            place(nodes, rz_gltf_at(gltf, "nodes", i));
        return;
    }
    rz_gltf_item scene = rz_gltf_at(gltf, "scenes", gltf->graph->scenes.chosen);
    if (scene_count > 1 && !gltf->reader->choices.scene)
        rz_gltf_note(gltf,
                     "of its %zu scenes, only scenes[%zu] is drawn; `scene`, or --scene, chooses",
                     scene_count, scene.index);
    for (size_t i = 0; i < rz_gltf_length(scene, "nodes"); i++) {
        rz_gltf_item root = rz_gltf_follow_element(scene, "nodes", i, "nodes");
        place(nodes, root);
        if (root.json && nodes->parents[root.index] != RZ_NO_NODE)
            rz_gltf_note(gltf,
                         "its scene lists a child as a root, so that whole tree is drawn once");
    }
}

static const rz_mat4 *read_inverse_binds(rz_gltf_item item, size_t count)
{
    rz_gltf_floats given = rz_gltf_read_floats(item, "inverseBindMatrices", 16, 16);
    if (!given.values)
        return NULL;
    if (given.count < count)
        rz_gltf_error(item, "it has %zu joints, but %zu inverse bind matrices", count, given.count);
    rz_mat4 *matrices = rz_gltf_allocate(item, count, sizeof *matrices);
    for (size_t i = 0; matrices && i < count; i++) {
        double columns[16];
        for (size_t k = 0; k < 16; k++)
            columns[k] = given.values[16 * i + k];
        matrices[i] = affine_from_columns(columns);
    }
    return matrices;
}

/* Joints outside the scene are added to the graph, though nothing on them is drawn. */
static const rz_skin *read_skin(const tree *nodes, rz_gltf_item item)
{
    rz_gltf *gltf = nodes->gltf;
    if (gltf->skins[item.index])
        return gltf->skins[item.index];
    size_t count = rz_gltf_length(item, "joints");
    rz_skin *skin = rz_gltf_allocate(item, 1, sizeof *skin);
    uint32_t *joints = rz_gltf_allocate(item, count, sizeof *joints);
    if (!skin || !joints)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        rz_gltf_item joint = rz_gltf_follow_element(item, "joints", i, "nodes");
        place(nodes, joint);
        joints[i] = joint.json ? gltf->node_numbers[joint.index] : 0;
    }
    *skin = (rz_skin){(uint32_t)count, joints, read_inverse_binds(item, count)};
    return gltf->skins[item.index] = skin;
}

static void read_weights(rz_gltf_item item, rz_gltf_item mesh, size_t count,
                         rz_attachments *attached)
{
    double *weights = rz_gltf_allocate(item, count, sizeof *weights);
    if (!weights)
        return;
    rz_gltf_item owner = rz_gltf_length(item, "weights") > 0 ? item : mesh;
    size_t given = rz_gltf_length(owner, "weights");
    if (given > 0)
        rz_gltf_numbers(owner, "weights", weights, count);
    attached->weights = weights;
    attached->weight_count = (uint32_t)count;
}

static void attach_mesh(const tree *nodes, rz_gltf_item item, rz_node *node,
                        rz_attachments *attached)
{
    enum { POSED_VERTEX_SIZE = 24 };
    rz_gltf_item mesh_item = rz_gltf_follow(item, "mesh", "meshes");
    const rz_gltf_mesh *mesh = mesh_item.json ? rz_gltf_read_mesh(mesh_item) : NULL;
    if (!mesh)
        return;
    node->parts = mesh->parts;
    node->part_count = mesh->part_count;
    node->name = node->name ? node->name : mesh->name;
    if (mesh->target_count > 0)
        read_weights(item, mesh_item, mesh->target_count, attached);
    rz_gltf_item skin = rz_gltf_follow(item, "skin", "skins");
    if (skin.json && mesh->joints_needed > 0)
        attached->skin = read_skin(nodes, skin);
    if (attached->skin && attached->skin->joint_count < mesh->joints_needed)
        rz_gltf_error(item, "its mesh uses joint %u, but its skin has %u", mesh->joints_needed - 1,
                      attached->skin->joint_count);
    /* Posing allocates deformed vertices and joint matrices for each node, even if the mesh or the
     * skin is shared. */
    if (attached->skin || attached->weights)
        rz_gltf_spend(item, mesh->vertex_count, POSED_VERTEX_SIZE);
    if (attached->skin)
        rz_gltf_spend(item, attached->skin->joint_count, sizeof(rz_mat4));
}

/* Returns the number of objects that the node expands to. */
static uint64_t fill_node(const tree *nodes, uint32_t number)
{
    rz_gltf_item item = rz_gltf_at(nodes->gltf, "nodes", nodes->sources[number]);
    rz_node *node = &nodes->gltf->graph->nodes[number];
    rz_attachments *attached = rz_gltf_allocate(item, 1, sizeof *attached);
    if (!attached)
        return 0;
    node->attached = attached;
    attach_mesh(nodes, item, node, attached);
    rz_gltf_read_attachments(item, node->part_count > 0, attached);
    return (uint64_t)node->part_count * (attached->copies ? attached->copy_count : 1);
}

bool rz_gltf_read_nodes(rz_gltf *gltf)
{
    rz_gltf_item top = rz_gltf_top(gltf);
    tree nodes = {.gltf = gltf, .count = rz_gltf_length(top, "nodes")};
    if (nodes.count > RZ_MAX_OBJECTS)
        return rz_gltf_fail(top, "its nodes are past the limit of %d objects", RZ_MAX_OBJECTS);
    nodes.parents = rz_arena_allocate(&gltf->scratch, nodes.count, sizeof *nodes.parents);
    nodes.sources = rz_arena_allocate(&gltf->scratch, nodes.count, sizeof *nodes.sources);
    if (!nodes.parents || !nodes.sources)
        return rz_fail_memory(gltf->reader->error);
    gltf->graph->nodes = rz_gltf_allocate(top, nodes.count, sizeof(rz_node));
    find_parents(&nodes);
    place_scene(&nodes);

    uint64_t objects = 0;
    for (uint32_t i = 0, drawn = gltf->graph->node_count; i < drawn && !gltf->failed; i++) {
        objects += fill_node(&nodes, i);
        if (objects > RZ_MAX_OBJECTS)
            rz_gltf_error(top, "its instances are past the limit of %d objects", RZ_MAX_OBJECTS);
    }
    return !gltf->failed;
}
