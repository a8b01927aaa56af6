/* The work of `render` for one input: which frames, and where each of their buffers goes. */
#ifndef RZ_CLI_RENDER_JOB_H
#define RZ_CLI_RENDER_JOB_H

#include "cli/input/protect.h"
#include "cli/render/picture.h"

enum { OUTPUT_PICTURE, OUTPUT_DEPTH, OUTPUT_NORMALS, OUTPUT_IDS, OUTPUT_KINDS };

typedef struct render_flags {
    input_flags input;
    const char *paths[OUTPUT_KINDS];
    picture_format format;
    int encode_quality;
    bool raw, portable, stats, quiet, json;
    bool has_many_inputs; /* several, or a folder of them */
} render_flags;

typedef struct job {
    const render_flags *flags;
    rz_renderer *renderer;
    const char *name; /* of its outputs in a folder, with no extension */
    bool shows_progress;
    input in;
    double load_ms;
    int first_frame, last_frame;
    output outputs[OUTPUT_KINDS];
    picture_writer writer;
    char hash[17]; /* of the last frame; only with --stats or --json */
} job;

/* Settles the picture's format and whether every frame is drawn. Fails if the flags could suit no
 * input. */
bool settle_render_flags(render_flags *flags, rz_error *error);

/* The folder that this kind of output goes into, or NULL if its path names a file. */
const char *folder_for(const render_flags *flags, int kind);

/* Whether this kind of output goes to a pipe or a device. */
bool goes_to_stream(const render_flags *flags, int kind);

/* Chooses the frames and names the outputs. Fails if an output would overwrite another. */
bool plan_job(job *j, rz_error *error);

/* Fails if an output would overwrite a file of any input. */
bool protect_inputs(const job *j, input_guard *guard, rz_error *error);

/* Draws and writes the frames. */
bool run_job(job *j, rz_error *error);

#endif
