/* Where the goldens of a folder of scenes are, when --golden does not say. */
#ifndef RZ_CLI_CHECK_GOLDEN_FOLDER_H
#define RZ_CLI_CHECK_GOLDEN_FOLDER_H

#include "cli/check/suite.h"

/* FOLDER/golden, unless there is none and the folder is part of a larger suite: the goldens of
 * scenes/rooms may be in scenes/golden/rooms. Warns if the larger suite would not see the ones
 * chosen. `folder` may be "", for the current one. `name` is that of the one scene
 * that was given, or NULL for the whole folder. */
bool find_golden_folder(suite *s, const char *folder, const char *name, const char **found,
                        rz_error *error);

#endif
