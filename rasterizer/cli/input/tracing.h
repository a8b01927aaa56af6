/* Setting up inspect/'s tracer for a command's input. */
#ifndef RZ_CLI_INPUT_TRACING_H
#define RZ_CLI_INPUT_TRACING_H

#include "cli/input/input.h"
#include "inspect/trace/empty.h"

/* For frame `number`. It has no views yet. */
tracer tracer_for(const input *in, rz_renderer *renderer, int number);

/* Says why the frame shows nothing, unless the scene seems meant to be empty. */
void warn_of_empty_picture(const input *in, rz_renderer *renderer, int number,
                           const rz_stats *stats, emptiness kind);

#endif
