/* Choosing the primitive to follow, where the user has not. */
#ifndef RZ_INSPECT_STAGES_CHOOSE_H
#define RZ_INSPECT_STAGES_CHOOSE_H

#include "inspect/stages/record.h"

/* The primitives that clipping cut, in file order. Zeroed, it is empty; `items` is for free(). */
typedef struct rz_candidates {
    struct rz_candidate *items;
    size_t count, capacity;
    bool out_of_memory;
} rz_candidates;

void rz_note_cut(rz_candidates *candidates, const rz_clip_event *event);

/* A pixel shows this primitive. */
void rz_note_pixel(rz_candidates *candidates, rz_subject subject);

/* Sets the record's `featured`, and which primitive is `followed`. */
void rz_choose_followed(rz_record *record, const rz_candidates *candidates);

#endif
