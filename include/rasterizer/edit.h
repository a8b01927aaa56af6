/* Changing a scene between frames.
 *
 * An edited scene gives the pixels of the same scene made afresh, and a refused edit leaves it as
 * it was. An edit costs what it changes. The next call that draws or describes the scene then
 * places its objects and fits its cameras again, once for any number of edits; that call is also
 * the one to report a world matrix that overflows.
 *
 * No other call may be using a scene while it is edited, and an edit ends the life of whatever an
 * earlier call pointed to in it, such as names and vertices. Everything given is copied. */
#ifndef RASTERIZER_EDIT_H
#define RASTERIZER_EDIT_H

#include <rasterizer/build.h>

RZ_BEGIN_DECLS

/* ---- By key, in a loaded scene ---- */

/* Makes the edit that the override "KEY=VALUE" would have made when the scene was loaded. `value`
 * is YAML, and may name `arrays`, which may be NULL. No file that the scene has read is read again,
 * unless the edit changes `version` or `image.gamma`. */
RZ_API bool rz_scene_set(rz_scene *scene, const char *key, const char *value,
                         const rz_named_array *arrays, size_t array_count, rz_error *error);

/* ---- By id, in any scene ----
 *
 * Each change lies over what the file or the builder gave. It lasts until NULL takes it back, or
 * until rz_scene_set changes the same thing, `version` or `image.gamma`. All the lights count as
 * one thing. */

/* The matrix to its parent's space. It also stands in for the object's animation. */
RZ_API bool rz_scene_set_matrix(rz_scene *scene, uint32_t id, const rz_mat4 *matrix,
                                rz_error *error);

/* A hidden object and its descendants keep their ids, but are not drawn or fitted, and cast no
 * shadow and no light. */
RZ_API bool rz_scene_set_visible(rz_scene *scene, uint32_t id, bool visible, rz_error *error);

/* For the object, and those of its descendants that have none. Textures and shaders go by their
 * builder's ids, so this changes uniforms without compiling; a loaded scene has only the checker.
 */
RZ_API bool rz_scene_set_material(rz_scene *scene, uint32_t id, const rz_material_desc *desc,
                                  rz_error *error);

/* New vertices for one of this object's meshes, as many as rz_scene_mesh counts. `positions` is
 * needed, and the faces stay. Without `normals`, those that the mesh has follow the new faces.
 * Without `uvs` or `colors` it has those that it was made with. */
RZ_API bool rz_scene_set_vertices(rz_scene *scene, uint32_t id, size_t mesh,
                                  const rz_mesh_desc *vertices, rz_error *error);

/* Replaces one of the lights that were given, counted from 0; the index past the last adds one.
 * An environment with no `image` keeps the one that it has. `desc` cannot be NULL. */
RZ_API bool rz_scene_set_light(rz_scene *scene, size_t index, const rz_light_desc *desc,
                               rz_error *error);

/* Replaces one of the cameras, counted from 0. `desc` cannot be NULL. */
RZ_API bool rz_scene_set_camera(rz_scene *scene, size_t index, const rz_camera_desc *desc,
                                rz_error *error);

/* Keeps fitted cameras where they are now, however the objects change, or lets them follow again.
 * A held camera is fitted anew only when it, or the image's size, is changed. */
RZ_API bool rz_scene_hold_cameras(rz_scene *scene, bool hold, rz_error *error);

RZ_END_DECLS
#endif
