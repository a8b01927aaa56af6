/* The work of `render` for one input: which frames, and where each of their buffers goes. */
#ifndef RZ_CLI_RENDER_JOB_H
#define RZ_CLI_RENDER_JOB_H

#include "cli/files/output.h"
#include "cli/input/protect.h"

enum { OUTPUT_PICTURE, OUTPUT_DEPTH, OUTPUT_NORMALS, OUTPUT_IDS, OUTPUT_KINDS };

typedef struct render_flags {
    input_flags input;
    const char *paths[OUTPUT_KINDS];
    bool raw, portable, stats, quiet, json;
} render_flags;

typedef struct job {
    const render_flags *flags;
    rz_renderer *renderer;
    input in;
    double load_ms;
    int first_frame, last_frame;
    output outputs[OUTPUT_KINDS];
    char hash[17]; /* of the last frame; only with --stats or --json */
} job;

/* Chooses the frames and names the outputs, for one of `input_count` inputs. Fails if an output
 * would overwrite another. */
bool plan_job(job *j, int input_count, rz_error *error);

/* Fails if an output would overwrite a file of any input. */
bool protect_inputs(const job *j, input_guard *guard, rz_error *error);

/* Draws and writes the frames. */
bool run_job(job *j, rz_error *error);

/* The folder that this kind of output goes into, or NULL if its path names a file. */
const char *folder_for(const render_flags *flags, int kind, int input_count);

#endif
