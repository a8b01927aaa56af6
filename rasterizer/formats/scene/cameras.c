/* `camera` and `views`. */
#include <string.h>

#include "base/memory.h"
#include "base/suggest.h"
#include "formats/scene/sections.h"

/* Each way to place a camera: the key that chooses it, and the keys that it can have. */
static const struct placement {
    rz_camera_placement placement;
    const char *keys[4];
} placements[] = {
    {RZ_PLACEMENT_MODEL, {"from"}},
    {RZ_PLACEMENT_MATRIX, {"view", "axes"}},
    {RZ_PLACEMENT_ORBIT, {"orbit", "target", "up"}},
    {RZ_PLACEMENT_ROTATE, {"rotate", "eye"}},
    {RZ_PLACEMENT_NORMAL, {"normal", "eye", "up"}},
    {RZ_PLACEMENT_LOOK_AT, {"eye", "target", "up"}},
};

/* In the camera itself, or else in one of its `keys`. */
static const rz_value *find_anywhere(const rz_value *map, const char *key)
{
    const rz_value *found = rz_get(map, key), *keys = rz_get(map, "keys");
    for (size_t i = 0; !found && keys && i < keys->count; i++)
        found = rz_get(keys->items[i], key);
    return found;
}

static bool choose_placement(const rz_value *map, rz_camera *camera, rz_error *error)
{
    const struct placement *chosen = placements;
    while (chosen->placement != RZ_PLACEMENT_LOOK_AT && !find_anywhere(map, chosen->keys[0]))
        chosen++;
    camera->placement = chosen->placement;
    for (size_t i = 0; i < RZ_COUNT(placements); i++)
        for (const char *const *key = placements[i].keys; *key; key++) {
            const rz_value *stray = find_anywhere(map, *key);
            if (!stray || rz_find_word(chosen->keys, *key) >= 0)
                continue;
            if (strcmp(*key, "axes") == 0)
                return rz_reject(error, stray, "`axes` says how to read `view`, and there is none");
            return rz_reject(error, stray, "a camera placed by `%s` cannot have `%s` too",
                             chosen->keys[0], *key);
        }
    return true;
}

static bool answers_to(const rz_node *node, const rz_value *from)
{
    double index;
    if (rz_value_number(from, &index))
        return index == node->attached->camera_index;
    return (node->attached->camera_name && strcmp(node->attached->camera_name, from->text) == 0) ||
           (node->name && strcmp(node->name, from->text) == 0);
}

static bool find_in_model(const rz_graph *model, const rz_value *from, rz_camera *camera)
{
    for (uint32_t i = 0; i < model->node_count; i++)
        if (model->nodes[i].attached->lens && answers_to(&model->nodes[i], from)) {
            camera->model_node = i;
            return true;
        }
    return false;
}

static bool read_from(rz_scene_reader *r, const rz_value *from, rz_camera *camera)
{
    const rz_graph *graph = &r->scene->graph;
    const char *name;
    if (!from || !rz_read_text(from, &name, r->error))
        return !from;
    camera->model_object = RZ_NO_NODE;
    if (find_in_model(graph, from, camera))
        return true;
    for (size_t i = 0; i < r->model_count; i++) {
        camera->model_object = r->model_objects[i];
        if (find_in_model(graph->nodes[camera->model_object].model, from, camera))
            return true;
    }
    return rz_reject(r->error, from,
                     "no model here has the camera `%.60s`; `rasterizer info MODEL` lists them",
                     from->text);
}

static bool read_placement(const rz_value *map, rz_camera *camera, rz_error *error)
{
    const rz_value *orbit = rz_get(map, "orbit");
    int opencv = 0;
    bool ok = rz_read_vec3(rz_get(map, "eye"), &camera->eye, error) &&
              rz_read_vec3(rz_get(map, "target"), &camera->target, error) &&
              rz_read_direction(rz_get(map, "up"), &camera->up, error) &&
              rz_read_direction(rz_get(map, "normal"), &camera->normal, error) &&
              rz_read_rotation(rz_get(map, "rotate"), &camera->rotation, error) &&
              rz_expect_map(orbit, RZ_SECTION_ORBIT, error) &&
              rz_read_number(rz_get(orbit, "azimuth"), RZ_FINITE, &camera->azimuth, error) &&
              rz_read_number(rz_get(orbit, "elevation"), RZ_FINITE, &camera->elevation, error) &&
              rz_read_number(rz_get(orbit, "distance"), RZ_POSITIVE, &camera->distance, error) &&
              rz_read_matrix(rz_get(map, "view"), &camera->view, error) &&
              rz_read_choice(rz_get(map, "axes"), rz_axes_names, &opencv, error);
    camera->opencv_axes = opencv;
    return ok;
}

static bool read_optics(const rz_value *map, rz_camera *camera, rz_error *error)
{
    const rz_value *stereo = rz_get(map, "stereo");
    int convention = RZ_CONVENTION_OPENGL;
    bool ok =
        rz_read_lens(map, &camera->lens, error) &&
        rz_read_choice(rz_get(map, "convention"), rz_convention_names, &convention, error) &&
        rz_read_numbers(rz_get(map, "shift"), 2, camera->shift, error) &&
        rz_expect_map(stereo, RZ_SECTION_STEREO, error) &&
        rz_require(stereo, "separation", "`stereo`", error) &&
        rz_read_number(rz_get(stereo, "separation"), RZ_POSITIVE, &camera->separation, error) &&
        rz_read_number(rz_get(stereo, "focus"), RZ_POSITIVE, &camera->focus, error);
    camera->convention = convention;
    return ok;
}

static bool suit_keyed_lens(const rz_value *map, rz_lens *lens, rz_error *error)
{
    const rz_value *intrinsics = find_anywhere(map, "intrinsics");
    if (intrinsics && lens->type == RZ_LENS_DEFAULT)
        lens->type = RZ_LENS_INTRINSICS;
    return !intrinsics || lens->type == RZ_LENS_INTRINSICS ||
           rz_reject(error, intrinsics, "a camera with `%s` cannot have `intrinsics` too",
                     rz_lens_keys[lens->type - RZ_LENS_PERSPECTIVE]);
}

static bool read_camera(rz_scene_reader *r, const rz_value *map, rz_camera *camera)
{
    char place[sizeof r->error->message / 2];
    *camera = rz_camera_default();
    camera->place =
        map ? rz_scene_text(r, rz_place_text(map->place, place, sizeof place)) : r->scene->path;
    rz_tracks tracks;
    if (!camera->place || !rz_expect_map(map, RZ_SECTION_CAMERA, r->error) ||
        !rz_read_keyframes(r, rz_get(map, "keys"), RZ_SECTION_CAMERA_KEY, &tracks))
        return false;
    camera->tracks = tracks.items;
    camera->track_count = tracks.count;
    return choose_placement(map, camera, r->error) && read_placement(map, camera, r->error) &&
           read_from(r, rz_get(map, "from"), camera) && read_optics(map, camera, r->error) &&
           suit_keyed_lens(map, &camera->lens, r->error);
}

static bool read_view(rz_scene_reader *r, const rz_value *view, rz_camera *camera)
{
    const rz_value *viewport = rz_get(view, "viewport");
    const rz_image_settings *image = &r->scene->image;
    const rz_rect *rect = &camera->viewport;
    if (!rz_expect_map(view, RZ_SECTION_VIEW, r->error) ||
        !read_camera(r, rz_get(view, "camera"), camera) ||
        !rz_read_rect(viewport, &camera->viewport, r->error))
        return false;
    return !viewport ||
           (rect->x + rect->width <= image->width && rect->y + rect->height <= image->height) ||
           rz_reject(r->error, viewport,
                     "this viewport, [x, y, width, height], does not fit in the %dx%d image",
                     image->width, image->height);
}

bool rz_read_cameras(rz_scene_reader *r, const rz_value *root)
{
    rz_scene *scene = r->scene;
    const rz_value *views = rz_get(root, "views");
    if (!rz_forbid_both(root, "camera", "views", r->error) || !rz_expect_list(views, r->error))
        return false;
    if (views && views->count == 0)
        return rz_reject(r->error, views, "`views` needs at least one view");
    scene->camera_count = views ? views->count : 1;
    scene->cameras = rz_scene_allocate(r, scene->camera_count, sizeof *scene->cameras);
    if (!scene->cameras)
        return false;
    for (size_t i = 0; views && i < views->count; i++)
        if (!read_view(r, views->items[i], &scene->cameras[i]))
            return false;
    return views || read_camera(r, rz_get(root, "camera"), scene->cameras);
}
