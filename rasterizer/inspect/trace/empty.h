/* Why a picture shows nothing. */
#ifndef RZ_INSPECT_TRACE_EMPTY_H
#define RZ_INSPECT_TRACE_EMPTY_H

#include "inspect/trace/tracer.h"

typedef enum emptiness {
    PICTURE_SHOWS_SOMETHING,
    PICTURE_HAS_BLACK_SHAPES, /* and nothing else; that may be meant */
    PICTURE_IS_BACKGROUND,
} emptiness;

/* For a frame that has been drawn, with its stats. It stops at the first pixel that settles it. */
emptiness judge_picture(const rz_frame *drawn, rz_rect region, const rz_scene_info *info);

/* Writes the cause and a setting that would show something, or "" if the black shapes are meant.
 * It follows a bounded sample of the primitives, so it is quick on any scene. */
bool explain_empty(const tracer *t, const rz_stats *stats, emptiness kind, char *text, size_t room,
                   rz_error *error);

#endif
