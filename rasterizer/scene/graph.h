/* A tree of placed things: the objects of a scene file, or the nodes of a model. */
#ifndef RZ_SCENE_GRAPH_H
#define RZ_SCENE_GRAPH_H

#include "scene/animation/track.h"
#include "scene/camera/camera.h"
#include "scene/light/light.h"
#include "scene/material/material.h"
#include "scene/mesh/mesh.h"

typedef struct rz_part {
    const rz_mesh *mesh;
    const rz_material *material; /* NULL for the default */
} rz_part;

typedef struct rz_skin {
    uint32_t joint_count;         /* above every joint number in the meshes that use the skin */
    const uint32_t *joints;       /* nodes of the same graph */
    const rz_mat4 *inverse_binds; /* NULL if each is the identity */
} rz_skin;

/* A placement taken apart: translation * rotation * scale. */
typedef struct rz_trs {
    rz_vec3 translation, scale;
    rz_quat rotation;
} rz_trs;

rz_trs rz_trs_identity(void);
rz_mat4 rz_trs_matrix(const rz_trs *trs);

/* What only a glTF node has. Zeroed, it is nothing. */
typedef struct rz_attachments {
    const rz_skin *skin;
    const double *weights; /* for the parts' morph targets */
    const rz_mat4 *copies; /* if set, the parts are drawn at world * copies[i] instead */
    uint32_t weight_count, copy_count;
    const rz_light *light; /* in the node's own space */
    const rz_lens *lens;   /* a camera that looks down the node's -z */
    const char *camera_name;
    uint32_t camera_index;
} rz_attachments;

/* New vertices for one of an object's meshes. */
typedef struct rz_mesh_change {
    const rz_mesh *given;
    rz_mesh mesh;
    rz_arena arena;
    struct rz_mesh_change *next;
} rz_mesh_change;

/* What <rasterizer/edit.h> has laid over an object. It lives on the heap, and its node owns it. */
typedef struct rz_changes {
    bool has_matrix, has_visibility, is_hidden;
    rz_mat4 matrix;
    const rz_material *material; /* or NULL */
    rz_arena material_arena;
    rz_mesh_change *meshes;
} rz_changes;

/* A scene may have millions of nodes, so data that few of them need is held by pointer. */
typedef struct rz_node {
    const char *name; /* or NULL */
    rz_mat4 local;
    const rz_trs *rest; /* `local` taken apart, for tracks; NULL stands for the identity */
    uint32_t parent;    /* an earlier node, or RZ_NO_NODE */

    uint32_t part_count;
    const rz_part *parts;
    const struct rz_graph *model;   /* drawn after the parts; its nodes hold no models */
    const rz_material *material;    /* replaces those of the parts and the model; NULL inherits */
    const rz_attachments *attached; /* never NULL */
    rz_changes *changes;            /* or NULL */
    bool is_hidden;                 /* and so is everything below it */
    bool casts_shadows; /* for the parts and the model; a model's own nodes are not asked */
} rz_node;

/* The tracks that a model's file groups under one name. */
typedef struct rz_clip {
    const char *name; /* or NULL */
    double duration;
    bool plays; /* false if another was chosen, or an earlier clip moves the same things */
    rz_track *tracks;
    size_t track_count;
    const char *damage; /* why its tracks could not be read, or NULL */
} rz_clip;

/* A model's material variants, or its scenes. */
typedef struct rz_alternatives {
    const char **names; /* each may be NULL */
    size_t count;
    size_t chosen; /* `count` if none is */
} rz_alternatives;

typedef struct rz_graph {
    const char *path; /* of a model's file */
    rz_node *nodes;   /* in file order, each parent before its children */
    uint32_t node_count;
    rz_track *tracks; /* all that play */
    size_t track_count;
    rz_clip *clips;
    size_t clip_count;
    rz_alternatives variants, scenes;
    bool z_up; /* as is usual in the file's format */
} rz_graph;

/* A node with no name, parent or content, at the origin. */
rz_node rz_node_default(void);

/* These two look at the node and its ancestors. The first gives NULL if none has a material. */
const rz_material *rz_replacing_material(const rz_graph *graph, uint32_t node);
bool rz_node_is_hidden(const rz_graph *graph, uint32_t node);

/* The mesh that the node draws for one of its own, or of its model's. */
const rz_mesh *rz_changed_mesh(const rz_node *node, const rz_mesh *given);

/* A node at one moment, with what it inherits. */
typedef struct rz_node_state {
    rz_mat4 world; /* to the space of the graph's roots */
    const double *weights;
    uint32_t weight_count;
    bool is_hidden;
    const rz_material *material;
} rz_node_state;

/* Plays the tracks and composes the frames: one state for each node. NULL if memory runs out. */
rz_node_state *rz_graph_evaluate(const rz_graph *graph, double time, rz_arena *arena);

/* One node's matrix alone. False if memory runs out. */
bool rz_node_world(const rz_graph *graph, uint32_t node, double time, rz_mat4 *world);

#endif
