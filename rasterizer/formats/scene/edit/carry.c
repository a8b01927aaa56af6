/* When part of a scene is read again, what was set by id stays, unless the edit names it. */
#include "formats/scene/edit/edit.h"

static bool names_camera(const rz_edit *edit, size_t index)
{
    const char *const *steps = edit->override.steps;
    size_t named;
    bool is_within_one =
        rz_step_is(steps[0], "views") && steps[1] && steps[2] && rz_step_is_index(steps[1], &named);
    return is_within_one ? named == index : rz_edit_is_to_cameras(edit);
}

/* The fit is the old camera's, and all that points into the scene is the new one's. */
static void keep_fit(rz_camera *camera, rz_camera fitted)
{
    fitted.place = camera->place;
    fitted.tracks = camera->tracks;
    fitted.model_object = camera->model_object;
    fitted.model_node = camera->model_node;
    *camera = fitted;
}

void rz_carry_viewing(rz_scene *scene, const rz_scene *old, const rz_edit *edit)
{
    scene->holds_cameras = old->holds_cameras;
    if (!rz_read_alike(scene, old))
        return;
    if (old->editing->lights && !rz_step_is(edit->override.steps[0], "lights")) {
        scene->lights = old->lights;
        scene->light_count = old->light_count;
        scene->has_lights_key = old->has_lights_key;
    }
    bool keeps_size =
        scene->image.width == old->image.width && scene->image.height == old->image.height;
    scene->fitted_bounds = old->fitted_bounds;
    scene->has_strays = old->has_strays;
    for (size_t i = 0; i < scene->camera_count && i < old->camera_count; i++) {
        if (names_camera(edit, i))
            continue;
        if (old->given_cameras[i].is_replaced)
            scene->cameras[i] = scene->given_cameras[i] = old->given_cameras[i];
        if (old->holds_cameras && old->cameras[i].is_fitted && keeps_size)
            keep_fit(&scene->cameras[i], old->cameras[i]);
    }
}

/* The old nodes from `first` up to `end`, which the edit replaces with others. Each object's
 * descendants follow it, so they are one run, and those after it only move up or down. */
typedef struct run {
    uint32_t first, end;
} run;

static run replaced_run(const rz_scene *scene, const rz_scene *old, const rz_edit *edit)
{
    const rz_graph *graph = &old->graph;
    run all = {0, graph->node_count}, none = {graph->node_count, graph->node_count};
    if (!rz_read_alike(scene, old))
        return all;
    if (edit->node == RZ_NO_NODE) {
        if (!rz_step_is(edit->rest[0], "objects"))
            return none;
        return edit->rest[1] && scene->graph.node_count >= all.end && !old->is_bare_model ? none
                                                                                          : all;
    }
    uint32_t end = edit->node + 1;
    while (end < graph->node_count && graph->nodes[end].parent != RZ_NO_NODE &&
           graph->nodes[end].parent >= edit->node)
        end++;
    if (!edit->rest[0])
        return (run){edit->node, end};
    bool appends = edit->rest[1] && scene->graph.node_count >= all.end;
    return (run){rz_step_is(edit->rest[0], "children") && !appends ? edit->node + 1 : end, end};
}

void rz_carry_objects(rz_scene *scene, const rz_scene *old, const rz_edit *edit)
{
    if (!old->editing->has_changes)
        return;
    run gone = replaced_run(scene, old, edit);
    rz_node *nodes = scene->graph.nodes;
    for (uint32_t i = 0; i < gone.first; i++)
        nodes[i].changes = old->graph.nodes[i].changes;
    for (uint32_t i = gone.end; i < old->graph.node_count; i++)
        nodes[i + scene->graph.node_count - old->graph.node_count].changes =
            old->graph.nodes[i].changes;
}

void rz_drop_uncarried(rz_scene *scene, rz_scene *old, const rz_edit *edit)
{
    if (!rz_read_alike(scene, old))
        rz_drop_checker(scene->editing);
    if (!scene->editing->has_changes)
        return;
    run gone = replaced_run(scene, old, edit);
    for (uint32_t i = gone.first; i < gone.end; i++)
        rz_drop_changes(&old->graph.nodes[i]);
    for (uint32_t i = 0; i < scene->graph.node_count; i++)
        rz_drop_stray_mesh_changes(&scene->graph.nodes[i]);
}

void rz_drop_overruled(rz_scene *scene, const rz_edit *edit)
{
    if (scene->lights != scene->editing->lights)
        rz_drop_light_changes(scene->editing);
    rz_aspect aspect = rz_aspect_of(edit);
    rz_node *node = aspect == RZ_ASPECTS ? NULL : &scene->graph.nodes[edit->node];
    if (!node || !node->changes)
        return;
    node->changes->has_matrix &= aspect != RZ_ASPECT_PLACEMENT;
    node->changes->has_visibility &= aspect != RZ_ASPECT_VISIBILITY;
    if (aspect == RZ_ASPECT_MATERIAL)
        rz_drop_material_change(node);
    if (aspect == RZ_ASPECT_GEOMETRY)
        rz_drop_stray_mesh_changes(node);
    rz_mark_stale(scene, RZ_STALE_POSE);
}
