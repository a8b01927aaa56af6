/* All that a scene's `version` decides. It chooses only defaults and interpretation: keys and
 * formats work in every version, and no other file compares version numbers.
 *
 * To make two versions differ, add a field here, give it a value in each row of version.c, and
 * consult it where the choice is made. A released row never changes. */
#ifndef RZ_SCENE_VERSION_H
#define RZ_SCENE_VERSION_H

#include "scene/light/light.h"

enum {
    RZ_OLDEST_VERSION = 1,
    RZ_NEWEST_VERSION = RZ_SCENE_VERSION,
    RZ_UNSTATED_VERSION = RZ_OLDEST_VERSION, /* of a scene file without the key */
    RZ_BARE_MODEL_VERSION = RZ_NEWEST_VERSION,
};

enum { RZ_MAX_DEFAULT_LIGHTS = 4 };

typedef struct rz_version_rules {
    /* Writes the lights of a scene that has no `lights` key, and returns their number. */
    size_t (*default_lights)(rz_vec3 up, rz_light *lights);
    bool model_lights_replace_defaults; /* rather than add to them */
    bool studio_environment; /* an environment light with no image is the studio, not a gradient */

    rz_quality quality;
    bool draws_material_extensions; /* those of glTF, which are otherwise ignored with a note */
    bool keeps_model_camera_view;   /* a narrower image shows more height, rather than less width */
    bool skips_empty_scenes;        /* of a glTF file, unless one is chosen */
    bool prefers_webp;              /* to a glTF texture's fallback image */
    bool smooth_tangents;       /* a mesh that needs tangents gets them by vertex, not by face */
    bool shadows_follow_camera; /* shadow maps are fitted to the view, not to the casters */
    bool shades_point_clouds;   /* points without normals are shaded by their neighbours' depths */
    bool bare_model_has_ground; /* if its background is opaque */
    bool frames_subject;        /* a fitted camera leaves out strays, and a still's other moments */
    bool scales_intrinsics;     /* with an image whose stated size is overruled */
    bool repairs_faces;         /* that are doubled, or wound against their normals or neighbours */
    bool repairs_colors;        /* colour and opacity are read as exporters mean them */

    /* What a camera leaves out. Angles are in degrees. */
    struct {
        double azimuth, elevation;
        double fovy;        /* when its position is given */
        double fitted_fovy; /* when its distance is fitted */
        double fill;        /* the share of the width or height that a fitted scene spans */
    } camera;

    /* The image of a bare model. */
    struct {
        rz_color background;
        bool tone_needs_pbr; /* the next two apply only if it has a pbr material */
        rz_tonemap tonemap;
        double exposure;
        bool fits_exposure; /* to its own lights, if they would burn it out */
    } bare_model;
} rz_version_rules;

/* These two take any number, so that a reader can ask before it has checked for an integer. */
bool rz_version_is_too_old(double version);
bool rz_version_is_too_new(double version);

/* The version must be neither. */
const rz_version_rules *rz_rules_of_version(int version);

#endif
