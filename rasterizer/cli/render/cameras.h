/* The cameras of a job's frames, for --json. */
#ifndef RZ_CLI_RENDER_CAMERAS_H
#define RZ_CLI_RENDER_CAMERAS_H

#include "cli/render/job.h"
#include "inspect/json.h"

/* One item for each view of each frame that was drawn. NULL if memory runs out. */
json_t *cameras_json(const job *j);

#endif
