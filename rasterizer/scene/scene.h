/* The scene as data. A reader fills it in and calls rz_scene_finish; after that only the
 * edits of edit/ change it. */
#ifndef RZ_SCENE_SCENE_H
#define RZ_SCENE_SCENE_H

#include "base/error.h"
#include "base/pool.h"
#include "scene/pose.h"
#include "scene/query/counts.h"
#include "scene/version.h"

typedef struct rz_image_settings {
    int width, height, samples;
    float background[4]; /* linear light, straight alpha */
    bool srgb;           /* false under `gamma: none`; set before any colour or texture is read */
    rz_tonemap tonemap;
    double exposure; /* stops */
    rz_depth_buffer depth_buffer;
    rz_quality quality;     /* never RZ_QUALITY_AUTO */
    bool shows_environment; /* behind the scene; `background` is then opaque black */
    bool ground;            /* an unseen floor catches the scene's shadow */
    struct {
        bool on;
        double angle;   /* degrees between two faces, past which their edge is a crease */
        double width;   /* pixels */
        float color[4]; /* linear light, straight alpha */
    } edges;
} rz_image_settings;

/* From RZ_QUALITY_FAST on; ends with NULL. */
extern const char *const rz_quality_names[];

static inline const char *rz_quality_name(rz_quality quality)
{
    return rz_quality_names[quality - RZ_QUALITY_FAST];
}

/* Indexed by rz_depth_buffer; ends with NULL. */
extern const char *const rz_depth_buffer_names[];

/* The bits of a fixed-point depth buffer; 0 for the other kinds. */
static inline int rz_depth_buffer_bits(rz_depth_buffer buffer)
{
    return buffer == RZ_DEPTH_BUFFER_16 ? 16 : buffer == RZ_DEPTH_BUFFER_24 ? 24 : 0;
}

struct rz_scene {
    rz_arena arena; /* owns everything that the scene points to */
    const char *path;
    int version;        /* consult it through rz_scene_rules */
    bool is_bare_model; /* there is no scene file */
    rz_image_settings image;
    bool has_quality_key; /* without it, the version chooses the quality */
    bool fits_exposure;   /* to a bare model's own lights */
    bool has_size_key, has_camera_key, has_views_key;

    rz_graph graph; /* a bare model's own, so that its nodes are the objects */
    rz_light *lights;
    size_t light_count;
    bool has_lights_key; /* without it, the version chooses the lights */
    rz_vec4 clip_planes[RZ_MAX_CLIP_PLANES];
    int clip_plane_count;

    rz_camera *cameras; /* one for each of `views`; with none, a fitted one is added */
    size_t camera_count;
    rz_vec3 up;          /* what fitted cameras, orbits and turntables take as up */
    bool turntable;      /* fit the cameras for a whole turn */
    bool is_still;       /* only one moment will be drawn, so a bare model is fitted for that */
    bool is_never_drawn; /* so a projection need not have an inverse */
    int frame_count;     /* 0 for a still */
    double fps, still_time;

    const char **notes; /* all that was repaired or ignored, each said once */
    size_t note_count, note_capacity;
    size_t warning_count; /* the first of them; the rest are remarks */
    const char **inputs;  /* every file that was read */
    size_t input_count;
    const rz_diff_options *check; /* NULL without a `check` section */

    struct rz_editing *editing; /* see edit/editing.h */
    bool holds_cameras;         /* those that are fitted stay as they are */

    /* Set by rz_scene_prepare. */
    rz_camera *given_cameras; /* as they were before fitting */
    const rz_material *default_material;

    /* Set by rz_scene_derive. */
    rz_scene_counts counts;
    rz_box fitted_bounds; /* of the whole animation if a camera was fitted; otherwise empty */
    bool moves;           /* whether the pose depends on the time */
    bool has_strays;      /* or a shadow plane, which `fitted_bounds` leaves out */
    int lamp_stops;       /* the exposure of the models' own lights */
    rz_pose start;        /* the pose at time 0 */
};

/* An empty scene of RZ_UNSTATED_VERSION; NULL if memory runs out. */
rz_scene *rz_scene_new(void);

/* What it starts as, for one that will be given its `editing`. */
rz_scene rz_scene_default(void);

/* Frees what the scene holds, but for its `editing`. */
void rz_scene_release(rz_scene *scene);

/* The settings that a descriptor with sound values stands for. */
rz_image_settings rz_image_settings_from(const rz_scene_desc *desc);

static inline const rz_version_rules *rz_scene_rules(const rz_scene *scene)
{
    return rz_rules_of_version(scene->version);
}

/* What messages call the scene. */
static inline const char *rz_scene_path(const rz_scene *scene)
{
    return scene->path ? scene->path : "scene";
}

static inline bool rz_check_object_id(const rz_scene *scene, uint32_t id, rz_error *error)
{
    return (id >= 1 && id <= scene->graph.node_count) ||
           rz_fail(error, RZ_ERROR_INPUT, "no object has the id %u", id);
}

/* Adds a note, made printable, unless it is there already. False if memory runs out. */
RZ_PRINTF(2, 3) bool rz_scene_note(rz_scene *scene, const char *format, ...);

/* The same for a note that is no warning: it tells how a sound file was read. */
bool rz_scene_remark(rz_scene *scene, const char *path, const char *remark);

/* Takes back the notes that were added since there were so many, and so many warnings. */
void rz_scene_forget_notes(rz_scene *scene, size_t note_count, size_t warning_count);

/* Gives a scene with no notes those of another. False if memory runs out. */
bool rz_scene_copy_notes(rz_scene *scene, const rz_scene *from);

/* How much of what is derived from a scene is out of date. Each includes the one before. */
typedef enum rz_staleness { RZ_UP_TO_DATE, RZ_STALE_CAMERAS, RZ_STALE_POSE } rz_staleness;

/* The two halves of rz_scene_finish. The first adds the defaults. The second, which is repeated
 * after edits, enforces the limits, poses the scene, and fits and checks its cameras. */
bool rz_scene_prepare(rz_scene *scene, rz_error *error);
bool rz_scene_derive(rz_scene *scene, rz_staleness stale, rz_error *error);

static inline bool rz_scene_finish(rz_scene *scene, rz_error *error)
{
    return rz_scene_prepare(scene, error) && rz_scene_derive(scene, RZ_STALE_POSE, error);
}

/* Derives what edits have left out of date. Whatever uses the pose or the cameras calls it first.
 * Safe on several threads at once. */
bool rz_scene_refresh(const rz_scene *scene, rz_error *error);

/* One for each camera, or two if it is stereo. */
size_t rz_count_views(const rz_scene *scene);

/* Writes rz_count_views() views. `pose` is the scene at `time`; `turn` is the turntable's angle. */
bool rz_resolve_views(const rz_scene *scene, const rz_pose *pose, double time, double turn,
                      rz_view *views, rz_error *error);

#endif
