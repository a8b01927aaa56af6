/* What a fitted camera frames: a scene without its strays or its shadow plane. */
#ifndef RZ_SCENE_VIEW_SUBJECT_H
#define RZ_SCENE_VIEW_SUBJECT_H

#include "scene/scene.h"

/* It is found at one moment, and then holds for all: every pose lists the same instances. */
typedef struct rz_subject {
    /* For each instance, a mesh of its primitives that count, which may be none; NULL if all do. */
    const rz_mesh **crops;
    rz_arena arena;
    rz_pose pose; /* the last that rz_subject_in gave */
} rz_subject;

/* Fills a zeroed subject, and notes what it leaves out. `crops` stays NULL if that is nothing.
 * False if memory runs out. */
bool rz_find_subject(rz_scene *scene, const rz_pose *whole, rz_subject *subject);

/* The subject's part of a pose, until the next call. NULL if memory runs out. */
const rz_pose *rz_subject_in(rz_subject *subject, const rz_pose *whole);

void rz_subject_release(rz_subject *subject);

#endif
