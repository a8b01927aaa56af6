/* rz_scene_set: edits the tree as an override does, and gives it to the readers that loaded it.
 *
 * They read the least that will do: one aspect of one object, one named material, or the small
 * sections. Any other edit, and any that fails there, is read whole into a new scene. That one has
 * the last word, and takes the old scene's place only if it is sound. */
#include "base/float_mode.h"
#include "formats/scene/edit/edit.h"

/* ---- Reading a part. These leave the scene as it was if they fail. ---- */

static bool set_in_object(rz_scene *scene, rz_source *source, const rz_edit *edit)
{
    rz_node *node = &scene->graph.nodes[edit->node], old = *node;
    rz_aspect aspect = rz_aspect_of(edit);
    /* Other sections depend on a model's cameras and animation, and on a bare one's materials. */
    bool reaches_further = aspect == RZ_ASPECT_GEOMETRY && node->model &&
                           (scene->is_bare_model || rz_step_is(edit->rest[0], "mesh"));
    if (aspect == RZ_ASPECTS || reaches_further)
        return false;
    const rz_value **slot = source->index.slots[edit->node];
    const rz_value *object = rz_apply_override(&edit->override, *slot, edit->rest);
    if (!object || !rz_read_aspect(&source->reader, object, aspect, node)) {
        *node = old;
        return false;
    }
    *slot = object;
    rz_mark_stale(scene, RZ_STALE_POSE);
    return true;
}

/* Objects point to it, so it changes in place. */
static bool set_named_material(rz_scene *scene, rz_source *source, const rz_value *root,
                               const char *name)
{
    rz_scene_reader *r = &source->reader;
    rz_material *named = name ? rz_table_find(&r->materials_by_name, name, strlen(name)) : NULL;
    const rz_value *value = named ? rz_get(rz_get(root, "materials"), name) : NULL;
    const rz_material *material = NULL;
    if (!value || value->kind != RZ_VALUE_MAP || !rz_read_material(r, value, &material))
        return false;
    name = named->name;
    *named = *material;
    named->name = name;
    rz_mark_stale(scene, RZ_STALE_POSE);
    return true;
}

/* Replaces all that rz_read_settings reads. */
static void replace_settings(rz_scene *scene, rz_scene settings)
{
    settings.arena = scene->arena;
    settings.notes = scene->notes;
    settings.note_count = scene->note_count;
    settings.warning_count = scene->warning_count;
    settings.note_capacity = scene->note_capacity;
    settings.inputs = scene->inputs;
    settings.input_count = scene->input_count;
    settings.editing = scene->editing;
    settings.graph = scene->graph;
    settings.default_material = scene->default_material;
    settings.counts = scene->counts;
    settings.moves = scene->moves;
    settings.lamp_stops = scene->lamp_stops;
    settings.start = scene->start;
    *scene = settings;
}

static bool only_adjusts_lights(const rz_scene *scene, const rz_scene *old, const rz_edit *edit)
{
    bool is_safe = rz_step_is(edit->rest[0], "lights") && scene->light_count == old->light_count &&
                   scene->has_lights_key == old->has_lights_key;
    for (size_t i = 0; is_safe && i < scene->light_count; i++)
        is_safe = rz_light_edit_is_safe(&old->lights[i], &scene->lights[i]);
    return is_safe;
}

static bool has_moving_camera(const rz_scene *scene)
{
    for (size_t i = 0; i < scene->camera_count; i++)
        if (scene->cameras[i].track_count)
            return true;
    return false;
}

static bool accept_settings(rz_scene *scene, const rz_scene *old, const rz_edit *edit)
{
    rz_carry_viewing(scene, old, edit);
    bool keeps_pose =
        rz_edit_is_to_cameras(edit) && !has_moving_camera(scene) && !has_moving_camera(old);
    rz_staleness stale = keeps_pose ? RZ_STALE_CAMERAS : RZ_STALE_POSE;
    rz_mark_stale(scene, stale);
    return only_adjusts_lights(scene, old, edit) || rz_try_edit(scene, stale, NULL);
}

static bool set_in_settings(rz_scene *scene, rz_source *source, const rz_value *root,
                            const rz_edit *edit)
{
    rz_scene old = *scene;
    replace_settings(scene, rz_scene_default());
    if (rz_read_settings(source, root) && rz_read_alike(scene, &old) &&
        accept_settings(scene, &old, edit))
        return true;
    replace_settings(scene, old);
    rz_mark_stale(scene, RZ_STALE_POSE);
    return false;
}

static bool set_elsewhere(rz_scene *scene, rz_source *source, const rz_edit *edit)
{
    const char *const *steps = edit->rest;
    if (rz_step_is(steps[0], "objects"))
        return false;
    const rz_value *root = rz_apply_override(&edit->override, source->root, steps);
    bool done = root && (rz_step_is(steps[0], "materials")
                             ? set_named_material(scene, source, root, steps[1])
                             : set_in_settings(scene, source, root, edit));
    if (done)
        source->root = root;
    return done;
}

static bool read_part(rz_scene *scene, rz_source *source, const rz_edit *edit)
{
    rz_reader files = {.scene = scene, .error = edit->override.error};
    rz_scene_reader *r = &source->reader;
    r->files = &files;
    r->scene = scene;
    r->error = files.error;
    r->materials = rz_get(source->root, "materials");
    r->corner_count = 0;
    size_t note_count = scene->note_count, warning_count = scene->warning_count;
    bool done = edit->node == RZ_NO_NODE ? set_elsewhere(scene, source, edit)
                                         : set_in_object(scene, source, edit);
    if (!done)
        rz_scene_forget_notes(scene, note_count, warning_count);
    rz_table_release(&r->cache);
    r->files = NULL;
    return done;
}

/* ---- Reading it all ---- */

/* Each keeps its own `editing`. */
static void swap_contents(rz_scene *scene, rz_scene *fresh)
{
    rz_scene old = *scene;
    *scene = *fresh;
    *fresh = old;
    fresh->editing = scene->editing;
    scene->editing = old.editing;
    scene->editing->stale = RZ_UP_TO_DATE;
}

static bool read_whole(rz_scene *scene, rz_source *source, const rz_value *root,
                       const rz_edit *edit)
{
    rz_error *error = edit->override.error;
    rz_reading reading;
    /* Files that are not read again make no notes, so the old notes stay. */
    bool ok = rz_reading_begin(&reading, source, error) &&
              (rz_scene_copy_notes(reading.files.scene, scene) || rz_fail_memory(error)) &&
              rz_read_whole(&reading, root);
    rz_scene *other = reading.files.scene;
    if (ok) {
        rz_carry_viewing(other, scene, edit);
        rz_carry_objects(other, scene, edit);
        ok = rz_scene_derive(other, RZ_STALE_POSE, error);
    }
    if (ok) {
        swap_contents(scene, other);
        rz_drop_uncarried(scene, other, edit);
        source->root = root;
    }
    rz_reading_end(&reading, ok);
    rz_scene_destroy(other);
    return ok;
}

/* ---- Collecting garbage ----
 *
 * Edits leave values, materials and meshes behind. Copying the tree and reading it whole frees
 * them, and is done so seldom that each edit's share of it is in proportion to the edit. */

static size_t size_in_use(const rz_scene *scene, const rz_source *source)
{
    return source->values.size + source->reader.memory.size + source->assets.built_size +
           scene->arena.size;
}

static void plan_collection(const rz_scene *scene, rz_source *source)
{
    enum { LEAST_GARBAGE = 256 << 10 };
    size_t work = source->values.size + source->reader.memory.size;
    source->collect_at = size_in_use(scene, source) + work / 2 + LEAST_GARBAGE;
}

static bool copy_tree(rz_source *source)
{
    rz_arena values = {0};
    rz_copier copier = {.arena = &values};
    const rz_value *root = rz_copy_value(&copier, source->root);
    const rz_value *bare = source->bare_objects;
    bool ok = root && (!bare || (bare = rz_copy_value(&copier, bare)));
    if (ok) {
        rz_move_assets(&source->assets, &copier);
        rz_object_index_release(&source->index);
        source->root = root;
        source->bare_objects = bare;
    }
    rz_table_release(&copier.copies);
    rz_arena_release(ok ? &source->values : &values);
    if (ok)
        source->values = values;
    return ok;
}

/* A failure only leaves the garbage for next time. */
static void collect(rz_scene *scene, rz_source *source)
{
    static const char *const no_steps[] = {NULL};
    rz_error ignored;
    rz_edit nothing = {{.steps = no_steps, .error = &ignored}, RZ_NO_NODE, no_steps};
    if (source->collect_at && size_in_use(scene, source) < source->collect_at)
        return;
    if (source->collect_at && copy_tree(source))
        (void)read_whole(scene, source, source->root, &nothing);
    plan_collection(scene, source);
}

static bool set(rz_scene *scene, const char *key, const char *value, rz_arrays arrays,
                rz_error *error)
{
    rz_source *source = scene->editing->source;
    if (!source || !source->root)
        return rz_fail(error, RZ_ERROR_INPUT,
                       "%.200s: a built scene has no keys; change it with rz_scene_set_matrix and "
                       "the others in edit.h",
                       key);
    collect(scene, source);
    rz_edit edit = {.override = {.arena = &source->values, .error = error}};
    if (!rz_parse_key_and_value(&edit.override, key, value, arrays))
        return false;
    if (!rz_locate_edit(source, scene->graph.node_count, &edit))
        return rz_fail_memory(error);
    if (!read_part(scene, source, &edit)) {
        error->status = RZ_OK;
        const rz_value *root = rz_apply_override(&edit.override, source->root, edit.override.steps);
        if (!root || !read_whole(scene, source, root, &edit))
            return false;
    }
    rz_drop_overruled(scene, &edit);
    return true;
}

bool rz_scene_set(rz_scene *scene, const char *key, const char *value, const rz_named_array *arrays,
                  size_t array_count, rz_error *error)
{
    rz_error failure = {0};
    rz_float_mode mode = rz_float_mode_enter();
    bool done = set(scene, key, value, (rz_arrays){arrays, array_count}, &failure);
    rz_float_mode_leave(&mode);
    if (!done && error)
        *error = failure;
    return done;
}
