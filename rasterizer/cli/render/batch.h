/* The inputs of one `render`, and what became of each. */
#ifndef RZ_CLI_RENDER_BATCH_H
#define RZ_CLI_RENDER_BATCH_H

#include <jansson.h>

#include "base/arena.h"
#include "cli/render/job.h"

typedef struct batch_item {
    const char *path;
    const char *name; /* of its outputs: its path below the folder that was named, less extension */
    struct batch_item *namesake; /* the first item of this name, if that is an earlier one */
    const char *drawn;           /* in that first item, the path of the one that took the name */
    bool is_done, has_failed;
    json_t *result; /* with --json, once it is done */
} batch_item;

typedef struct batch {
    const render_flags *flags;
    batch_item *items; /* in the order of the arguments, and of the names within a folder */
    size_t count, capacity;
    rz_arena arena;
} batch;

/* Lists the files that the arguments name, and the models below those that are folders. An item
 * that cannot be drawn fails by itself. False if memory runs out. */
bool find_inputs(batch *b, char *const *arguments, int count, rz_error *error);

/* Draws every item that is not done. False only if none could be tried. */
bool run_batch(batch *b, rz_error *error);

/* Reports the error, and marks the item as done. */
void fail_item(const batch *b, batch_item *item, const rz_error *error);

void release_batch(batch *b);

#endif
