/* What `check` may overwrite. One scene's golden or failure picture could be another's texture. */
#ifndef RZ_CLI_CHECK_GUARD_H
#define RZ_CLI_CHECK_GUARD_H

#include <pthread.h>

#include "cli/check/suite.h"

/* Shared by all threads. */
typedef struct guard {
    const suite *suite;
    pthread_mutex_t lock;
    rz_table files; /* those of the first `known` scenes */
    size_t known;
} guard;

void start_guard(guard *g, const suite *s);
void release_guard(guard *g);

/* Fails if `path` is a file that any scene reads. `in` is the scene that wants to write it. */
bool protect_scenes(guard *g, const input *in, const char *path, rz_error *error);

/* Fails if `path` is a still's golden, as golden/a.diff.png is that of a.diff.yaml. */
bool protect_goldens(const suite *s, const char *path, rz_error *error);

#endif
