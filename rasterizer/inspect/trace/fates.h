/* What becomes of some of a frame's primitives: one triangle, an object or a group. */
#ifndef RZ_INSPECT_TRACE_FATES_H
#define RZ_INSPECT_TRACE_FATES_H

#include "inspect/trace/tracer.h"

/* A primitive in several pieces has the last of their fates in this order. */
typedef enum fate {
    FATE_OUTSIDE,
    FATE_DEGENERATE,
    FATE_NO_SAMPLES,
    FATE_CULLED,
    FATE_HIDDEN,
    FATE_DRAWN,
    FATES,
} fate;

extern const char *const fate_names[FATES];

/* An object that is in front at some samples. */
typedef struct hider {
    rz_subject first; /* the first of its primitives that was found there */
    bool several;     /* it is not the only one */
    bool ties;        /* it is at exactly the same depth, and earlier in the file */
    uint64_t samples;
} hider;

typedef struct account {
    /* Set by the caller: the primitives with these numbers, of the objects whose ids are marked. */
    uint32_t first, count;
    const bool *objects;

    uint8_t *fates; /* for each number from `first` */
    bool has_width; /* false if they are all lines or points of no width */
    rz_rect bounds; /* around all that reached the screen */
    int samples_per_pixel;
    uint64_t pixels, visible_pixels;
    uint64_t samples, visible_samples, masked_samples;
    bool is_discarded;         /* some of those were masked by a shader's `discard` */
    uint64_t overlaid_samples; /* under a later view */
    double most_alpha;
    hider *hiders; /* those that hide most come first */
    size_t hider_count, hider_capacity;
} account;

/* Watches the geometry of the chosen primitives, then everything within their bounds. The listener
 * hears their mesh, transform, clip, screen and edges events. Release the account even after a
 * failure. */
bool settle_account(const tracer *t, account *a, const rz_observer *listener, rz_error *error);
void release_account(account *a);

/* The counts of pixels and samples, and `hidden_by`. */
json_t *account_json(const tracer *t, const account *a);
void print_account(FILE *out, const tracer *t, const account *a);

/* Finishes a sentence such as "hidden: ", for primitives that are not seen at any sample. */
void explain_hidden(const tracer *t, const account *a, char *text, size_t room);

/* "behind the near plane" and so on, for the plane of an outcode that is most worth naming. */
const char *beyond_words(uint32_t outcode, bool behind_eye);

#endif
