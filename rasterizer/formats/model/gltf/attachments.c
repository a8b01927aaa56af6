/* What a glTF node may carry beside its mesh: a camera, a light, and places for instances. */
#include "formats/model/gltf/gltf.h"
#include "math/elementary.h"
#include "math/quaternion.h"
#include "math/vector.h"

static double read_degrees(rz_gltf_item item, const char *key, double fallback)
{
    return rz_gltf_has(item, key) ? rz_gltf_number(item, key, 0) * (180 / RZ_PI) : fallback;
}

/* 0 if the camera has no shape of its own. */
static double read_aspect(rz_gltf_item numbers, const rz_lens *lens)
{
    double aspect = lens->type == RZ_LENS_ORTHO
                        ? 2 * fabs(rz_gltf_number(numbers, "xmag", 0)) / lens->height
                        : rz_gltf_number(numbers, "aspectRatio", 0);
    return aspect > 0 && aspect < RZ_MAX_SIDE ? aspect : 0;
}

/* The picture takes its shape from the image, so that it is never stretched. The numbers are
 * checked if the camera is used. */
static const rz_lens *read_lens(rz_gltf_item camera)
{
    static const char *const types[] = {"perspective", "orthographic", NULL};
    int type = rz_gltf_choice(camera, "type", types);
    rz_gltf_item numbers = rz_gltf_member(camera, types[type]);
    rz_lens *lens = rz_gltf_allocate(camera, 1, sizeof *lens);
    if (!lens)
        return NULL;
    *lens = rz_lens_default();
    lens->near = rz_gltf_number(numbers, "znear", NAN);
    if (type == 0) {
        lens->type = RZ_LENS_PERSPECTIVE;
        lens->fovy = read_degrees(numbers, "yfov", NAN);
        lens->far = rz_gltf_number(numbers, "zfar", INFINITY);
    } else {
        lens->type = RZ_LENS_ORTHO;
        lens->height = 2 * fabs(rz_gltf_number(numbers, "ymag", NAN));
        lens->far = rz_gltf_number(numbers, "zfar", NAN);
    }
    if (rz_scene_rules(camera.gltf->reader->scene)->keeps_model_camera_view)
        lens->least_aspect = read_aspect(numbers, lens);
    return lens;
}

static const rz_light *read_light(rz_gltf_item reference)
{
    static const char *const names[] = {"point", "directional", "spot", NULL};
    static const rz_light_type types[] = {RZ_LIGHT_POINT, RZ_LIGHT_DIRECTIONAL, RZ_LIGHT_SPOT};
    rz_gltf_item all = rz_gltf_extension(rz_gltf_top(reference.gltf), "KHR_lights_punctual");
    rz_gltf_require(reference, "light");
    all.list = "lights";
    all.index = rz_gltf_size(reference, "light", 0);
    rz_gltf_item item = rz_gltf_element(all, "lights", all.index);
    rz_gltf_item cone = rz_gltf_member(item, "spot");
    rz_light *light = rz_gltf_allocate(item, 1, sizeof *light);
    if (!light)
        return NULL;
    double color[3] = {1, 1, 1};
    rz_gltf_numbers(item, "color", color, 3);
    /* Our BRDF is glTF's times pi. */
    double strength = rz_clamp(rz_gltf_number(item, "intensity", 1), 0, 1e18) / RZ_PI;
    for (int i = 0; i < 3; i++)
        color[i] = rz_clamp(color[i], 0, 1e3) * strength;
    light->type = types[rz_gltf_choice(item, "type", names)];
    light->energy = (rz_vec3){color[0], color[1], color[2]};
    light->direction = (rz_vec3){0, 0, -1};
    light->range = rz_clamp(rz_gltf_number(item, "range", 0), 0, 1e18);
    light->outer_angle = rz_clamp(read_degrees(cone, "outerConeAngle", 45), 1e-3, 90);
    light->inner_angle = rz_clamp(read_degrees(cone, "innerConeAngle", 0), 0, light->outer_angle);
    return light;
}

static rz_vec3 vector_at(rz_gltf_floats floats, size_t index, double fallback)
{
    if (!floats.values)
        return (rz_vec3){fallback, fallback, fallback};
    const float *v = &floats.values[3 * index];
    return (rz_vec3){v[0], v[1], v[2]};
}

/* From the accessors' own counts, so that too many is refused before anything is read. */
static size_t count_copies(rz_gltf_item attributes)
{
    size_t count = SIZE_MAX;
    for (size_t i = 0; i < attributes.json->count; i++) {
        const char *key = rz_key_at(attributes.json, i)->text;
        size_t own = rz_gltf_size(rz_gltf_follow(attributes, key, "accessors"), "count", 0);
        if (count != SIZE_MAX && own != count)
            rz_gltf_error(attributes, "the attributes of its instances differ in their counts");
        count = own;
    }
    if (count > RZ_MAX_OBJECTS)
        rz_gltf_error(attributes, "its %zu instances are past the limit of %d objects", count,
                      RZ_MAX_OBJECTS);
    return count;
}

static void read_copies(rz_gltf_item attributes, rz_attachments *attached)
{
    size_t count = count_copies(attributes);
    rz_gltf_floats translations = rz_gltf_read_floats(attributes, "TRANSLATION", 3, 3);
    rz_gltf_floats rotations = rz_gltf_read_floats(attributes, "ROTATION", 4, 4);
    rz_gltf_floats scales = rz_gltf_read_floats(attributes, "SCALE", 3, 3);
    rz_mat4 *copies = rz_gltf_allocate(attributes, count, sizeof *copies);
    if (!copies)
        return;
    for (size_t i = 0; i < count; i++) {
        rz_mat4 rotation = rz_mat4_identity();
        if (rotations.values) {
            const float *q = &rotations.values[4 * i];
            rotation = rz_rotation_from_quat(rz_quat_unit((rz_quat){q[0], q[1], q[2], q[3]}));
        }
        copies[i] =
            rz_mat4_placement(vector_at(translations, i, 0), &rotation, vector_at(scales, i, 1));
    }
    attached->copies = copies;
    attached->copy_count = (uint32_t)count;
}

void rz_gltf_read_attachments(rz_gltf_item item, bool has_mesh, rz_attachments *attached)
{
    rz_gltf_item camera = rz_gltf_follow(item, "camera", "cameras");
    if (camera.json) {
        attached->lens = read_lens(camera);
        attached->camera_name = rz_gltf_name(camera);
        attached->camera_index = (uint32_t)camera.index;
    }
    rz_gltf_item light = rz_gltf_extension(item, "KHR_lights_punctual");
    if (light.json)
        attached->light = read_light(light);
    rz_gltf_item instances =
        rz_gltf_member(rz_gltf_extension(item, "EXT_mesh_gpu_instancing"), "attributes");
    if (instances.json && instances.json->count > 0 && has_mesh)
        read_copies(instances, attached);
}
