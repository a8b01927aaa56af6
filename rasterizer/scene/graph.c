#include "scene/graph.h"

rz_trs rz_trs_identity(void)
{
    return (rz_trs){.scale = {1, 1, 1}, .rotation = {0, 0, 0, 1}};
}

rz_mat4 rz_trs_matrix(const rz_trs *trs)
{
    rz_mat4 rotation = rz_rotation_from_quat(trs->rotation);
    return rz_mat4_placement(trs->translation, &rotation, trs->scale);
}

rz_node rz_node_default(void)
{
    static const rz_attachments nothing = {0};
    return (rz_node){.parent = RZ_NO_NODE,
                     .local = rz_mat4_identity(),
                     .attached = &nothing,
                     .casts_shadows = true};
}

static const rz_material *own_material(const rz_node *node)
{
    return node->changes && node->changes->material ? node->changes->material : node->material;
}

static bool hides_itself(const rz_node *node)
{
    const rz_changes *changes = node->changes;
    return changes && changes->has_visibility ? changes->is_hidden : node->is_hidden;
}

const rz_material *rz_replacing_material(const rz_graph *graph, uint32_t node)
{
    for (; node != RZ_NO_NODE; node = graph->nodes[node].parent)
        if (own_material(&graph->nodes[node]))
            return own_material(&graph->nodes[node]);
    return NULL;
}

bool rz_node_is_hidden(const rz_graph *graph, uint32_t node)
{
    while (node != RZ_NO_NODE && !hides_itself(&graph->nodes[node]))
        node = graph->nodes[node].parent;
    return node != RZ_NO_NODE;
}

const rz_mesh *rz_changed_mesh(const rz_node *node, const rz_mesh *given)
{
    for (const rz_mesh_change *c = node->changes ? node->changes->meshes : NULL; c; c = c->next)
        if (c->given == given)
            return &c->mesh;
    return given;
}

/* A node's placement while tracks replace its pieces. */
typedef struct motion {
    rz_trs trs;
    bool moved;
} motion;

static void play_placement(motion *m, const rz_node *node, const rz_track *track, double time)
{
    if (!m->moved)
        *m = (motion){node->rest ? *node->rest : rz_trs_identity(), true};
    if (track->property == RZ_PROPERTY_TRANSLATION)
        m->trs.translation = rz_track_vector(track, time);
    else if (track->property == RZ_PROPERTY_ROTATION)
        m->trs.rotation = rz_track_rotation(track, time);
    else if (track->property == RZ_PROPERTY_SCALE)
        m->trs.scale = rz_track_vector(track, time);
}

static bool play_weights(rz_node_state *state, const rz_track *track, double time, rz_arena *arena)
{
    double *weights = rz_arena_allocate(arena, track->width, sizeof *weights);
    if (!weights)
        return false;
    rz_track_sample(track, time, weights);
    state->weights = weights;
    state->weight_count = track->width;
    return true;
}

/* Leaves each moved node's local matrix where its world matrix will be. */
static bool play_tracks(const rz_graph *graph, double time, rz_node_state *states, rz_arena *arena)
{
    motion *motions = rz_arena_allocate(arena, graph->node_count, sizeof *motions);
    if (!motions)
        return false;
    for (size_t i = 0; i < graph->track_count; i++) {
        const rz_track *track = &graph->tracks[i];
        if (track->property != RZ_PROPERTY_WEIGHTS)
            play_placement(&motions[track->node], &graph->nodes[track->node], track, time);
        else if (!play_weights(&states[track->node], track, time, arena))
            return false;
    }
    for (uint32_t i = 0; i < graph->node_count; i++)
        if (motions[i].moved)
            states[i].world = rz_trs_matrix(&motions[i].trs);
    return true;
}

static void inherit(rz_node_state *state, const rz_node_state *parent)
{
    state->world = rz_mat4_multiply(&parent->world, &state->world);
    state->is_hidden |= parent->is_hidden;
    if (!state->material)
        state->material = parent->material;
}

rz_node_state *rz_graph_evaluate(const rz_graph *graph, double time, rz_arena *arena)
{
    rz_node_state *states = rz_arena_allocate(arena, graph->node_count, sizeof *states);
    if (!states)
        return NULL;
    for (uint32_t i = 0; i < graph->node_count; i++) {
        const rz_node *node = &graph->nodes[i];
        states[i] =
            (rz_node_state){node->local, node->attached->weights, node->attached->weight_count,
                            hides_itself(node), own_material(node)};
    }
    if (graph->track_count && !play_tracks(graph, time, states, arena))
        return NULL;
    for (uint32_t i = 0; i < graph->node_count; i++) {
        const rz_node *node = &graph->nodes[i];
        if (node->changes && node->changes->has_matrix)
            states[i].world = node->changes->matrix;
        if (node->parent != RZ_NO_NODE)
            inherit(&states[i], &states[node->parent]);
    }
    return states;
}

bool rz_node_world(const rz_graph *graph, uint32_t node, double time, rz_mat4 *world)
{
    rz_arena scratch = {0};
    const rz_node_state *states = rz_graph_evaluate(graph, time, &scratch);
    bool found = states;
    if (found)
        *world = states[node].world;
    rz_arena_release(&scratch);
    return found;
}
