#ifndef RZ_BASE_THREAD_H
#define RZ_BASE_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* Starts a thread that has stack enough to draw, and leaves signals to the program's own threads.
 */
bool rz_thread_start(pthread_t *thread, void *(*run)(void *), void *argument);

#endif
