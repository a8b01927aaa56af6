#include "cli/input/tracing.h"

#include <stdlib.h>

#include "cli/terminal/console.h"

tracer tracer_for(const input *in, rz_renderer *renderer, int number)
{
    tracer t = {.path = in->path,
                .scene = in->scene,
                .info = &in->info,
                .renderer = renderer,
                .frame = describe_frame(in, number)};
    t.frame.region = in->region;
    return t;
}

/* The picture is finished by now, so failing to find the cause is no error. */
void warn_of_empty_picture(const input *in, rz_renderer *renderer, int number,
                           const rz_stats *stats, emptiness kind)
{
    char cause[640];
    tracer t = tracer_for(in, renderer, number);
    if (!find_views(&t, NULL) || !explain_empty(&t, stats, kind, cause, sizeof cause, NULL))
        warning("%s: the picture shows nothing", in->path);
    else if (cause[0])
        warning("%s: %s", in->path, cause);
    free(t.views);
}
