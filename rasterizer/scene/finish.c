/* The last step of loading, and of editing: limits, defaults, the starting pose, and fitted and
 * checked cameras. */
#include <stdlib.h>

#include "base/memory.h"
#include "math/vector.h"
#include "scene/camera/lens.h"
#include "scene/light/environment.h"
#include "scene/mesh/clusters.h"
#include "scene/scene.h"
#include "scene/view/exposure.h"
#include "scene/view/fit.h"
#include "scene/view/placement.h"

static void default_to(double *value, double otherwise)
{
    if (isnan(*value))
        *value = otherwise;
}

static void settle_placement(rz_camera *camera, const rz_scene *scene)
{
    if (isnan(camera->up.x))
        camera->up = scene->up;
    if (isnan(camera->normal.x))
        camera->normal = (rz_vec3){0, 0, 1};
    if (camera->placement == RZ_PLACEMENT_LOOK_AT && isnan(rz_camera_at(camera, 0).eye.x))
        camera->placement = RZ_PLACEMENT_ORBIT;
    if (camera->placement == RZ_PLACEMENT_LOOK_AT && isnan(camera->target.x))
        camera->target = (rz_vec3){0, 0, 0};
    default_to(&camera->azimuth, rz_scene_rules(scene)->camera.azimuth);
    default_to(&camera->elevation, rz_scene_rules(scene)->camera.elevation);
}

static void settle_lens(rz_camera *camera, const rz_scene *scene)
{
    if (camera->placement == RZ_PLACEMENT_MODEL && camera->lens.type == RZ_LENS_DEFAULT) {
        const rz_node *node = &rz_camera_model(camera, scene)->nodes[camera->model_node];
        if (node->attached->lens)
            camera->lens = *node->attached->lens;
        if (camera->convention == RZ_CONVENTION_SIGNED) { /* a model gives distances */
            camera->lens.near = -camera->lens.near;
            camera->lens.far = -camera->lens.far;
        }
    }
    rz_camera start = rz_camera_at(camera, 0);
    bool stands_back = rz_camera_is_placed_by_target(&start) && isnan(start.distance);
    const rz_version_rules *rules = rz_scene_rules(scene);
    default_to(&camera->lens.fovy, stands_back ? rules->camera.fitted_fovy : rules->camera.fovy);
}

static bool check_camera(const rz_camera *camera, const rz_scene *scene, rz_error *error)
{
    rz_rect viewport = rz_camera_viewport(camera, scene->image.width, scene->image.height);
    if (viewport.width < 1 || viewport.height < 1)
        return rz_fail(error, RZ_ERROR_INPUT,
                       "the camera has no pixels to draw; make its %s larger",
                       camera->viewport.width ? "viewport" : "image");
    if (!(camera->zoom > 0))
        return rz_fail(error, RZ_ERROR_INPUT,
                       "zoom must be above 0; 1 leaves the picture as it is");
    if (camera->separation != 0 && camera->focus <= 0)
        return rz_fail(
            error, RZ_ERROR_INPUT,
            "the stereo focus must be above 0; it is the distance at which the eyes agree");
    return rz_lens_check(&camera->lens, camera->convention, error) &&
           (scene->is_never_drawn ||
            rz_lens_check_keeps_depth(&camera->lens, camera->convention, error));
}

static bool gives_negative_w(const rz_lens *lens)
{
    const double *w = lens->matrix.m[3];
    return lens->type == RZ_LENS_MATRIX && (w[2] != 0 ? w[2] > 0 : w[3] < 0);
}

static bool settle_camera(rz_camera *camera, rz_scene *scene, rz_error *error)
{
    if (!camera->place)
        camera->place = rz_scene_path(scene);
    settle_placement(camera, scene);
    settle_lens(camera, scene);
    rz_camera start = rz_camera_at(camera, 0);
    if (!check_camera(&start, scene, error)) {
        rz_error_prefix(error, "%s: ", camera->place);
        return false;
    }
    return !gives_negative_w(&camera->lens) ||
           rz_scene_note(scene,
                         "%s: the projection gives a negative w in front of the eye, where "
                         "everything is then clipped; negate the whole matrix",
                         camera->place) ||
           rz_fail_memory(error);
}

static void settle_lights(rz_scene *scene)
{
    bool has_studio = rz_scene_rules(scene)->studio_environment;
    for (size_t i = 0; has_studio && i < scene->light_count; i++)
        if (scene->lights[i].type == RZ_LIGHT_ENVIRONMENT && !scene->lights[i].environment)
            scene->lights[i].environment = rz_studio_environment();
}

/* One that is held keeps its fit, and with it the bounds that it was fitted to. */
static bool settle_cameras(rz_scene *scene, rz_error *error)
{
    bool holds_one = false;
    for (size_t i = 0; i < scene->camera_count; i++) {
        if (scene->holds_cameras && scene->cameras[i].is_fitted) {
            holds_one = true;
            continue;
        }
        scene->cameras[i] = scene->given_cameras[i];
        if (!settle_camera(&scene->cameras[i], scene, error))
            return false;
    }
    if (!holds_one) {
        scene->fitted_bounds = rz_box_empty();
        scene->has_strays = false;
    }
    return true;
}

/* So that a degenerate camera fails when it is loaded, not when it is first drawn. */
static bool try_views(const rz_scene *scene, rz_error *error)
{
    rz_view *views = rz_allocate(rz_count_views(scene), sizeof *views);
    bool done =
        views ? rz_resolve_views(scene, &scene->start, 0, 0, views, error) : rz_fail_memory(error);
    free(views);
    return done;
}

/* Clusters those meshes that are drawn often enough to repay the sorting. The count goes on from
 * edit to edit, so a mesh that lasts is sorted in the end, and one that keeps changing never is. */
static bool cluster_meshes(rz_scene *scene, rz_error *error)
{
    for (size_t i = 0; i < scene->start.instance_count; i++) {
        const rz_instance *instance = &scene->start.instances[i];
        rz_mesh *mesh = (rz_mesh *)instance->mesh; /* the scene owns it, and nothing is drawing */
        if (instance->deformed || mesh->clusters)
            continue;
        mesh->cache.draws += scene->turntable ? RZ_CLUSTER_LEAST_DRAWS : 1;
        if (rz_clusters_pay_off(mesh, mesh->cache.draws) &&
            !rz_cluster_mesh(mesh, mesh->cache.arena ? mesh->cache.arena : &scene->arena))
            return rz_fail_memory(error);
    }
    return true;
}

static bool check_background(const rz_scene *scene, rz_error *error)
{
    return !scene->image.shows_environment ||
           rz_find_environment_light(scene->start.lights, scene->start.light_count) ||
           rz_fail(error, RZ_ERROR_INPUT,
                   "%s: `background: environment` shows an environment light, and there is none; "
                   "add {type: environment} to `lights`",
                   rz_scene_path(scene));
}

static bool note_left_out(rz_scene *scene, const char *what)
{
    return rz_scene_note(scene,
                         "%s: version %d draws at `quality: fast`, which leaves out %s; set "
                         "`quality: good` in `image`, or give --quality good",
                         rz_scene_path(scene), scene->version, what);
}

/* Only when the version chose the quality: whoever asks for `fast` expects the loss. */
static bool note_what_fast_leaves_out(rz_scene *scene, rz_error *error)
{
    if (scene->image.quality != RZ_QUALITY_FAST || scene->has_quality_key)
        return true;
    bool occludes = false;
    for (size_t i = 0; i < scene->light_count; i++)
        occludes |= scene->lights[i].type == RZ_LIGHT_ENVIRONMENT && scene->lights[i].shadows;
    return ((!scene->image.ground || note_left_out(scene, "the ground")) &&
            (!occludes || note_left_out(scene, "an environment's shadows"))) ||
           rz_fail_memory(error);
}

bool rz_scene_prepare(rz_scene *scene, rz_error *error)
{
    rz_arena *arena = &scene->arena;
    rz_material material = rz_material_default(scene->image.srgb);
    if (!scene->default_material)
        scene->default_material = rz_arena_copy(arena, &material, 1, sizeof material);
    if (scene->camera_count == 0) {
        rz_camera fitted = rz_camera_default();
        scene->cameras = rz_arena_copy(arena, &fitted, 1, sizeof fitted);
        scene->camera_count = scene->cameras ? 1 : 0;
    }
    if (scene->cameras)
        scene->given_cameras =
            rz_arena_copy(arena, scene->cameras, scene->camera_count, sizeof *scene->cameras);
    return (scene->default_material && scene->given_cameras) || rz_fail_memory(error);
}

static bool pose_start(rz_scene *scene, rz_error *error)
{
    settle_lights(scene);
    scene->lamp_stops = 0;
    scene->moves = scene->counts.tracks > 0;
    return note_what_fast_leaves_out(scene, error) &&
           rz_pose_scene(&scene->start, scene, 0, error) && check_background(scene, error);
}

bool rz_scene_derive(rz_scene *scene, rz_staleness stale, rz_error *error)
{
    bool poses = stale == RZ_STALE_POSE || scene->lamp_stops != 0;
    return (!poses || rz_count_scene(scene, &scene->counts, error)) &&
           settle_cameras(scene, error) && (!poses || pose_start(scene, error)) &&
           rz_fit_cameras(scene, &scene->counts, error) && try_views(scene, error) &&
           rz_fit_exposure(scene, error) && (!poses || cluster_meshes(scene, error));
}
