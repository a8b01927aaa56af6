/* Conditions for a debugger, tested by the process itself.
 *
 * A conditional breakpoint stops the process each time that it is passed, which takes minutes on a
 * large mesh. So rasterizer_gdb.py writes what it wants into the pass's `watches`, waits at
 * rz_watch_hit, and only then turns on its breakpoints in the stages. */
#include "pipeline/hooks.h"

__attribute__((noinline)) void rz_watch_hit(int watch)
{
    __asm__ volatile("" : : "r"(watch)); /* keeps an optimiser from dropping the call */
}

void rz_watch_pixel(const rz_pass *pass, int32_t id, int x, int y)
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
    rz_watch_pixel(pass, id, -1, -1);
}
