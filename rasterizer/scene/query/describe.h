/* Words that both the scene file and a survey use, in the order of their enumerations. */
#ifndef RZ_SCENE_QUERY_DESCRIBE_H
#define RZ_SCENE_QUERY_DESCRIBE_H

#include <stddef.h>

extern const char *const rz_shading_names[], *const rz_alpha_names[];

#endif
