/* Explaining what the classic wrong depth buffers, `none`, `16` and `24`, did at a pixel. */
#ifndef RZ_INSPECT_TRACE_DEPTH_BUFFER_H
#define RZ_INSPECT_TRACE_DEPTH_BUFFER_H

#include "inspect/trace/pixel.h"

/* How a hidden fragment lost to another, to go before that one's name. */
const char *losing_words(const tracer *t, bool ties);

/* Sets the history's `lesson`, if a fragment lost to a farther one. */
void explain_depth_buffer(const tracer *t, history *h);

#endif
