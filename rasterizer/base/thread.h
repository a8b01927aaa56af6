#ifndef RZ_BASE_THREAD_H
#define RZ_BASE_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* Starts a thread with enough stack to draw. It blocks signals, so that the caller's threads get
 * them. */
bool rz_thread_start(pthread_t *thread, void *(*run)(void *), void *argument);

#endif
