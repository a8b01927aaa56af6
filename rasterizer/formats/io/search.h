/* Finding a file that a model names, when the name may not fit this machine's folders. */
#ifndef RZ_FORMATS_IO_SEARCH_H
#define RZ_FORMATS_IO_SEARCH_H

#include "formats/io/paths.h"

/* Like rz_path_join, for a name that may have been written on another machine: with backslashes, in
 * another letter case, or in folders that did not travel with it. Notes such a repair. If nothing
 * is found, `path` is the name as written, and opening it will say what is wrong. */
bool rz_find_file(rz_reader *reader, const char *referrer, const char *name, rz_path *path);

/* Whether rz_find_file would find anything, and where. They note nothing. */
bool rz_look_for_file(rz_reader *reader, const char *referrer, const char *name, rz_path *path);
bool rz_can_find_file(rz_reader *reader, const char *referrer, const char *name);

#endif
