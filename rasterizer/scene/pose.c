/* Posing plays the tracks, composes the frames and lists what there is to draw. A model is posed
 * once, in its own space, however many objects then place it. */
#include "scene/pose.h"

#include <stdlib.h>

#include "base/memory.h"
#include "math/vector.h"
#include "scene/add_normals.h"
#include "scene/add_tangents.h"
#include "scene/animation/deform.h"
#include "scene/pointer_map.h"
#include "scene/scene.h"
#include "scene/shaders/shaders.h"

/* Past this, the square of a length would overflow. */
#define FARTHEST 1e150

typedef struct poser {
    const rz_scene *scene;
    double time;
    rz_arena *meshes;      /* outlives the poser */
    rz_pointer_map models; /* posed_models for each graph; its arena holds all other scratch */
    rz_error *error;

    const rz_node *object;          /* the one that is being added */
    const rz_material *replacement; /* of its parts' own materials, or NULL */
} poser;

typedef struct posed_model {
    bool ready;
    rz_pose pose;
} posed_model;

/* A model's meshes get normals and tangents to suit the materials that they are drawn with. */
enum { ADDS_TANGENTS = 1, ADDS_NORMALS = 2, OWN_MATERIALS = 4, MESH_CHOICES };

static bool add_instance(rz_pose *pose, const rz_instance *instance)
{
    if (!rz_reserve(pose->instances, pose->instance_capacity, pose->instance_count + 1))
        return false;
    pose->instances[pose->instance_count++] = *instance;
    return true;
}

static bool add_lights(rz_pose *pose, const rz_light *lights, size_t count, const rz_mat4 *world)
{
    if (!rz_reserve(pose->lights, pose->light_capacity, pose->light_count + count))
        return false;
    for (size_t i = 0; i < count; i++) {
        rz_light light = lights[i];
        if (world) {
            light.position = rz_transform_point(world, light.position);
            light.direction = rz_direction(rz_transform_direction(world, light.direction));
        }
        pose->lights[pose->light_count++] = light;
    }
    return true;
}

/* In glTF only the joints place a skinned mesh, yet a mirrored node still reverses its winding. So
 * the matrices are made relative to the node's frame; *frame becomes the identity if it has no
 * inverse. */
static rz_mat4 *joint_matrices(const rz_skin *skin, const rz_node_state *states, rz_mat4 *frame,
                               rz_arena *arena)
{
    rz_mat4 into_frame;
    if (!rz_mat4_invert(frame, &into_frame))
        *frame = into_frame = rz_mat4_identity();
    rz_mat4 *joints = rz_arena_allocate(arena, skin->joint_count, sizeof *joints);
    for (uint32_t i = 0; joints && i < skin->joint_count; i++) {
        joints[i] = rz_mat4_multiply(&into_frame, &states[skin->joints[i]].world);
        if (skin->inverse_binds)
            joints[i] = rz_mat4_multiply(&joints[i], &skin->inverse_binds[i]);
    }
    return joints;
}

/* Repeats the instances from `first` on for each of the node's copies. */
static bool add_copies(rz_pose *pose, size_t first, const rz_attachments *attached,
                       const rz_mat4 *world)
{
    size_t parts = pose->instance_count - first, total = first + parts * attached->copy_count;
    if (!rz_reserve(pose->instances, pose->instance_capacity, total))
        return false;
    for (size_t copy = 0; copy < attached->copy_count; copy++) {
        rz_mat4 placed = rz_mat4_multiply(world, &attached->copies[copy]);
        for (size_t part = 0; part < parts; part++) {
            rz_instance instance = pose->instances[first + part];
            instance.world = placed;
            pose->instances[first + copy * parts + part] = instance;
        }
    }
    pose->instance_count = total;
    return true;
}

/* The starting pose makes every copy with normals or tangents, so a later one leaves the scene
 * alone.
 */
static const rz_mesh *mesh_to_draw(const poser *p, const rz_part *part)
{
    const rz_material *material = p->replacement ? p->replacement : part->material;
    rz_arena *arena = (rz_arena *)&p->scene->arena;
    const rz_mesh *mesh = rz_add_normals(rz_changed_mesh(p->object, part->mesh), material, arena);
    if (!mesh || !(rz_scene_rules(p->scene)->smooth_tangents || (material && material->shaders)))
        return mesh;
    return rz_add_tangents(mesh, material, !p->replacement, arena);
}

/* Adds a node's own parts and light, but not its model. */
static bool add_node(poser *p, rz_pose *pose, const rz_node *node, const rz_node_state *states,
                     uint32_t index)
{
    const rz_attachments *attached = node->attached;
    const rz_node_state *state = &states[index];
    rz_deformation by = {state->weights, state->weight_count, NULL};
    rz_mat4 world = state->world;
    if (attached->skin &&
        !(by.joints = joint_matrices(attached->skin, states, &world, &p->models.arena)))
        return rz_fail_memory(p->error);

    size_t first = pose->instance_count;
    for (uint32_t i = 0; i < node->part_count; i++) {
        const rz_part *part = &node->parts[i];
        if (part->mesh->primitive_count == 0)
            continue;
        rz_instance instance = {.material = part->material, .world = world};
        const rz_mesh *mesh = mesh_to_draw(p, part);
        if (!mesh)
            return rz_fail_memory(p->error);
        if (!(instance.mesh = rz_deform(mesh, &by, p->meshes, p->error)))
            return false;
        instance.deformed = instance.mesh != mesh;
        if (!add_instance(pose, &instance))
            return rz_fail_memory(p->error);
    }
    if (attached->copies && !add_copies(pose, first, attached, &world))
        return rz_fail_memory(p->error);
    if (!attached->light)
        return true;
    rz_light light = *attached->light;
    light.energy = rz_scale(light.energy, ldexp(1, p->scene->lamp_stops));
    return add_lights(pose, &light, 1, &state->world) || rz_fail_memory(p->error);
}

static bool pose_model(poser *p, const rz_graph *model, rz_pose *pose)
{
    const rz_node_state *states = rz_graph_evaluate(model, p->time, &p->models.arena);
    bool done = states || rz_fail_memory(p->error);
    for (uint32_t i = 0; done && i < model->node_count; i++)
        done = add_node(p, pose, &model->nodes[i], states, i);
    bool kept = rz_arena_adopt(&p->models.arena, pose->instances);
    kept = rz_arena_adopt(&p->models.arena, pose->lights) && kept;
    return done && (kept || rz_fail_memory(p->error));
}

/* Objects share a posed model, unless one has vertices of its own. */
static posed_model *find_posed_model(poser *p)
{
    const rz_changes *changes = p->object->changes;
    const void *key = changes && changes->meshes ? (const void *)changes : p->object->model;
    posed_model *models = rz_pointer_map_record(&p->models, key, MESH_CHOICES * sizeof *models);
    int choice = !p->replacement ? OWN_MATERIALS
                                 : rz_needs_tangents(p->replacement) * ADDS_TANGENTS +
                                       rz_needs_normals(p->replacement) * ADDS_NORMALS;
    return models ? &models[choice] : NULL;
}

static bool add_model(poser *p, rz_pose *pose, const rz_graph *graph, const rz_mat4 *world)
{
    posed_model *model = find_posed_model(p);
    if (!model)
        return rz_fail_memory(p->error);
    if (!model->ready && !pose_model(p, graph, &model->pose))
        return false;
    model->ready = true;
    for (size_t i = 0; i < model->pose.instance_count; i++) {
        rz_instance instance = model->pose.instances[i];
        instance.world = rz_mat4_multiply(world, &instance.world);
        if (!add_instance(pose, &instance))
            return rz_fail_memory(p->error);
    }
    return add_lights(pose, model->pose.lights, model->pose.light_count, world) ||
           rz_fail_memory(p->error);
}

/* Arvo, "Transforming axis-aligned bounding boxes" (1990). False if it lies too far out. */
static bool include_bounds(rz_box *bounds, const rz_instance *instance)
{
    const rz_mesh *mesh = instance->mesh;
    rz_vec3 low = rz_transform_point(&instance->world, mesh->origin), high = low;
    const double from[3] = {mesh->bounds.low.x, mesh->bounds.low.y, mesh->bounds.low.z};
    const double to[3] = {mesh->bounds.high.x, mesh->bounds.high.y, mesh->bounds.high.z};
    for (int axis = 0; axis < 3; axis++) {
        rz_box swept = rz_box_empty();
        rz_box_include(&swept, rz_scale(rz_column(&instance->world, axis), from[axis]));
        rz_box_include(&swept, rz_scale(rz_column(&instance->world, axis), to[axis]));
        low = rz_add(low, swept.low);
        high = rz_add(high, swept.high);
    }
    rz_box_include(bounds, low);
    rz_box_include(bounds, high);
    return rz_dot(low, low) + rz_dot(high, high) < FARTHEST * FARTHEST;
}

/* Numbers the instances from `first` on, which are all one object's, and settles their materials.
 */
static bool finish_object(const poser *p, rz_pose *pose, size_t first, uint32_t index)
{
    const rz_material *replacement = p->replacement;
    uint32_t object_first = pose->primitive_count;
    for (size_t i = first; i < pose->instance_count; i++) {
        rz_instance *instance = &pose->instances[i];
        if (replacement || !instance->material)
            instance->material = replacement ? replacement : p->scene->default_material;
        instance->casts_shadows = p->object->casts_shadows;
        pose->has_shaders |= instance->material->shaders != NULL;
        pose->has_vertex_shaders |= rz_shader_of(instance->material, RZ_STAGE_VERTEX) != NULL;
        instance->object = index + 1;
        instance->object_first = object_first;
        instance->first_primitive = pose->primitive_count;
        pose->primitive_count += instance->mesh->primitive_count;
        if (!rz_mat4_is_finite(&instance->world) || !include_bounds(&pose->bounds, instance))
            return rz_fail(p->error, RZ_ERROR_INPUT,
                           "its world matrix overflows; use a smaller scale or translation");
    }
    return true;
}

static bool add_object(poser *p, rz_pose *pose, const rz_node_state *states, uint32_t index)
{
    const rz_node *node = &p->scene->graph.nodes[index];
    size_t first = pose->instance_count;
    p->object = node;
    p->replacement = states[index].material;
    if (add_node(p, pose, node, states, index) &&
        (!node->model || add_model(p, pose, node->model, &states[index].world)) &&
        finish_object(p, pose, first, index))
        return true;
    if (node->name)
        rz_error_prefix(p->error, "%s: object \"%s\": ", rz_scene_path(p->scene), node->name);
    else
        rz_error_prefix(p->error, "%s: object %u: ", rz_scene_path(p->scene), index + 1);
    return false;
}

static bool add_everything(poser *p, rz_pose *pose)
{
    const rz_scene *scene = p->scene;
    const rz_node_state *states = rz_graph_evaluate(&scene->graph, p->time, &p->models.arena);
    if (!states || !add_lights(pose, scene->lights, scene->light_count, NULL))
        return rz_fail_memory(p->error);
    for (uint32_t i = 0; i < scene->graph.node_count; i++)
        if (!states[i].is_hidden && !add_object(p, pose, states, i))
            return false;
    const rz_version_rules *rules = rz_scene_rules(scene);
    if (scene->has_lights_key || (pose->light_count && rules->model_lights_replace_defaults))
        return true;
    rz_light defaults[RZ_MAX_DEFAULT_LIGHTS];
    size_t count = rules->default_lights(scene->up, defaults);
    return add_lights(pose, defaults, count, NULL) || rz_fail_memory(p->error);
}

bool rz_pose_scene(rz_pose *pose, const rz_scene *scene, double time, rz_error *error)
{
    rz_arena_release(&pose->arena);
    pose->instance_count = pose->light_count = 0;
    pose->primitive_count = 0;
    pose->has_shaders = pose->has_vertex_shaders = false;
    pose->bounds = rz_box_empty();

    poser p = {.scene = scene, .time = time, .meshes = &pose->arena, .error = error};
    bool done = add_everything(&p, pose);
    rz_pointer_map_release(&p.models);
    return done;
}

void rz_pose_release(rz_pose *pose)
{
    free(pose->instances);
    free(pose->lights);
    rz_arena_release(&pose->arena);
    *pose = (rz_pose){0};
}
