/* The traces that watch the pipeline. Each prints its answer or, given `json`, builds it there;
 * as in json.h, NULL then means that memory ran out. */
#ifndef RZ_INSPECT_TRACE_ANSWERS_H
#define RZ_INSPECT_TRACE_ANSWERS_H

#include "inspect/trace/tracer.h"

bool trace_object(const tracer *t, const rz_survey *survey, const rz_object_info *object, FILE *out,
                  json_t **json, rz_error *error);
bool trace_triangle(const tracer *t, const rz_survey *survey, const rz_object_info *object,
                    uint32_t index, FILE *out, json_t **json, rz_error *error);
bool trace_pixel(const tracer *t, int x, int y, FILE *out, json_t **json, rz_error *error);

#endif
