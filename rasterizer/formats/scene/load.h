/* rz_scene_load, for callers that will not edit the scene, or not even draw it. */
#ifndef RZ_FORMATS_SCENE_LOAD_H
#define RZ_FORMATS_SCENE_LOAD_H

#include <rasterizer/scene.h>

typedef enum rz_load_purpose {
    RZ_LOAD_TO_DRAW,
    /* As rz_scene_load does: the tree of values is kept. */
    RZ_LOAD_TO_EDIT,
    /* For rz_scene_views, which can use a projection that has no inverse. */
    RZ_LOAD_FOR_MATRICES,
    /* Only the scene's `inputs` may be used: meshes are skipped and images are not decoded, so it
     * is many times faster. It may fail where a whole load would not, as when the scene asks for a
     * camera of a model that was skipped. */
    RZ_LOAD_TO_LIST_FILES,
} rz_load_purpose;

rz_scene *rz_scene_load_for(rz_load_purpose purpose, const char *path,
                            const rz_load_options *options, rz_error *error);

#endif
