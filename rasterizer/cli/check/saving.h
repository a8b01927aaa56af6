/* Saving files from any thread, so that Ctrl-C leaves no temporary file behind. rz_save_file holds
 * signals back only from the thread that calls it, and another could take them meanwhile. */
#ifndef RZ_CLI_CHECK_SAVING_H
#define RZ_CLI_CHECK_SAVING_H

#include <rasterizer/base.h>

/* From now on a signal that ends the program waits for save_from_any_thread. */
void make_signals_wait_for_saves(void);

bool save_from_any_thread(const char *path, const void *data, size_t size, rz_error *error);

#endif
