/* What a scene holds, and what `info` says about it. */
#ifndef RZ_INSPECT_CONTENTS_H
#define RZ_INSPECT_CONTENTS_H

#include <rasterizer/observe.h>
#include <rasterizer/scene.h>

#include "inspect/json.h"
#include "inspect/text.h"

static inline uint64_t count_primitives(const rz_object_info *object)
{
    return object->triangles + object->lines + object->points;
}

/* The file of the vertex shader that places a primitive; NULL if it has none. */
const char *vertex_shader_of(const rz_scene *scene, rz_subject subject);

json_t *contents_json(const rz_scene_info *info, const rz_survey *survey);
void print_contents(FILE *out, const rz_scene_info *info, const rz_survey *survey);

#endif
