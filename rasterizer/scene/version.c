#include "scene/version.h"

#include <assert.h>

#include "base/memory.h"
#include "scene/light/studio.h"

/* One row for each version, oldest first. */
static const rz_version_rules rules[] = {
    {
        /* Version 1 */
        .default_lights = rz_studio_rig,
        .model_lights_replace_defaults = true,
        .quality = RZ_QUALITY_FAST,
        /* From the front, a little above and to the right. A camera that is free to stand back
         * takes a longer lens, which distorts less. */
        .camera = {.azimuth = 30, .elevation = 20, .fovy = 45, .fitted_fovy = 30, .fill = 0.88},
        /* The rig is dim enough never to clip. With highlights rolled off, it can be brighter. */
        .bare_model = {.background = {0x20 / 255.0, 0x24 / 255.0, 0x2c / 255.0, 1},
                       .tone_needs_pbr = true,
                       .tonemap = RZ_TONEMAP_NEUTRAL,
                       .exposure = 0.5},
    },
    {
        /* Version 2 */
        .default_lights = rz_studio_surround,
        .studio_environment = true,
        .quality = RZ_QUALITY_GOOD,
        .draws_material_extensions = true,
        .keeps_model_camera_view = true,
        .skips_empty_scenes = true,
        .prefers_webp = true,
        .smooth_tangents = true,
        .shadows_follow_camera = true,
        .shades_point_clouds = true,
        .bare_model_has_ground = true,
        .frames_subject = true,
        .scales_intrinsics = true,
        .repairs_faces = true,
        .repairs_colors = true,
        .camera = {.azimuth = 30, .elevation = 20, .fovy = 45, .fitted_fovy = 30, .fill = 0.88},
        /* Both black and white models stand out against a middle grey. */
        .bare_model = {.background = {0x7f / 255.0, 0x85 / 255.0, 0x90 / 255.0, 1},
                       .tonemap = RZ_TONEMAP_NEUTRAL,
                       .fits_exposure = true},
    },
};

static_assert(RZ_COUNT(rules) == RZ_NEWEST_VERSION - RZ_OLDEST_VERSION + 1, "a row for each");
static_assert((int)RZ_STUDIO_LIGHTS <= RZ_MAX_DEFAULT_LIGHTS, "the rig fits its callers' arrays");

bool rz_version_is_too_old(double version)
{
    return version < RZ_OLDEST_VERSION;
}

bool rz_version_is_too_new(double version)
{
    return version > RZ_NEWEST_VERSION;
}

const rz_version_rules *rz_rules_of_version(int version)
{
    assert(!rz_version_is_too_old(version) && !rz_version_is_too_new(version));
    return &rules[version - RZ_OLDEST_VERSION];
}
