#include "pipeline/framebuffer.h"

#include <stdlib.h>

#include "base/clock.h"
#include "base/memory.h"

bool rz_framebuffer_init(rz_framebuffer *framebuffer, const rz_pass *pass)
{
    size_t in_row = (size_t)pass->area.width * pass->samples, count = in_row * pass->area.height;
    *framebuffer = (rz_framebuffer){.pass = pass,
                                    .clock_ms = rz_clock_ms(),
                                    .zbuffer = rz_allocate(count, sizeof(rz_sample)),
                                    .colors = rz_allocate(in_row, sizeof(float[4]))};
    for (size_t i = 0; framebuffer->zbuffer && i < count; i++)
        framebuffer->zbuffer[i] = RZ_EMPTY_SAMPLE;
    return framebuffer->zbuffer && framebuffer->colors;
}

static rz_outcome outcome_of(const rz_framebuffer *framebuffer)
{
    if (!framebuffer->zbuffer || !framebuffer->colors)
        return RZ_NO_ROOM_FOR_ZBUFFER;
    if (framebuffer->bins.out_of_memory || framebuffer->fans.out_of_memory)
        return RZ_NO_ROOM_FOR_BINS;
    return framebuffer->a_buffer.out_of_memory ? RZ_NO_ROOM_FOR_LAYERS : RZ_DRAWN;
}

rz_outcome rz_framebuffer_release(rz_framebuffer *framebuffer)
{
    rz_outcome outcome = outcome_of(framebuffer);
    for (int queue = 0; queue < RZ_QUEUES; queue++)
        free(framebuffer->bins.queues[queue].triangles);
    free(framebuffer->fans.pieces);
    free(framebuffer->zbuffer);
    free(framebuffer->colors);
    free(framebuffer->shader_memory.memory);
    rz_a_buffer_release(&framebuffer->a_buffer);
    return outcome;
}

void rz_charge_time(rz_framebuffer *framebuffer, double *total_ms)
{
    double now = rz_clock_ms();
    *total_ms += now - framebuffer->clock_ms;
    framebuffer->clock_ms = now;
}
