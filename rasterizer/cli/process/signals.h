/* How the program ends on a signal: with no temporary file left behind. */
#ifndef RZ_CLI_PROCESS_SIGNALS_H
#define RZ_CLI_PROCESS_SIGNALS_H

#include <rasterizer/base.h>

/* Turns three fatal signals into errors: a closed pipe, a limit on a file's size, and an input that
 * is cut short while it is mapped into memory. The last ends the program. */
void turn_signals_into_errors(void);

/* rz_save_file holds signals back only from the thread that calls it, and another could take them
 * meanwhile. Once make_signals_wait_for_saves has been called, a signal that ends the program waits
 * until no thread is within save_from_any_thread. */
void make_signals_wait_for_saves(void);
bool save_from_any_thread(const char *path, const void *data, size_t size, rz_error *error);

#endif
