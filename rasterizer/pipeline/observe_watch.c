/* Conditions for a debugger, tested by the process itself.
 *
 * A conditional breakpoint stops the process each time that it is passed, which takes minutes on a
 * large mesh. So rasterizer_gdb.py writes what it wants into the pass's `watches`, waits at
 * rz_watch_hit, and only then turns on its breakpoints in the stages. */
#include "pipeline/observe.h"

__attribute__((noinline)) void rz_watch_hit(int watch)
{
    __asm__ volatile("" : : "r"(watch)); /* keeps an optimiser from dropping the call */
}

static void check_watches(const rz_pass *pass, int32_t id, int x, int y)
{
    /* Downwards, since the debugger takes a watch out of the list once it is hit. */
    for (int i = pass->watch_count - 1; i >= 0; i--) {
        const rz_watch *watch = &pass->watches[i];
        if (id >= watch->first && id <= watch->last &&
            (watch->x < 0 || (watch->x == x && watch->y == y)))
            rz_watch_hit(i);
    }
}

void rz_watch_primitive(const rz_pass *pass, int32_t id)
{
    check_watches(pass, id, -1, -1);
}

void rz_watch_pixel(const rz_tile *tile, int32_t id, int at)
{
    check_watches(tile->pass, id, tile->pixels.x + RZ_PIXEL_X(at), tile->pixels.y + RZ_PIXEL_Y(at));
}

void rz_watch_coverage(const rz_tile *tile, const rz_coverage *coverage)
{
    bool covers = false;
    for (int sample = 0; sample < tile->samples; sample++)
        covers |= coverage->covered[sample];
    if (covers)
        rz_watch_pixel(tile, coverage->id, coverage->at);
}
