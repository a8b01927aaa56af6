/* What `info` says about a scene. */
#ifndef RZ_INSPECT_CONTENTS_H
#define RZ_INSPECT_CONTENTS_H

#include <rasterizer/scene.h>

#include "inspect/json.h"
#include "inspect/text.h"

json_t *contents_json(const rz_scene_info *info, const rz_survey *survey);
void print_contents(FILE *out, const rz_scene_info *info, const rz_survey *survey);

#endif
