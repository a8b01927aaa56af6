#include "cli/check/saving.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/save.h"
#include "base/stream.h"

static atomic_int saves_under_way, caught;

static void end_if_idle(void)
{
    if (caught && saves_under_way == 0) {
        signal(caught, SIG_DFL);
        kill(getpid(), caught);
    }
}

static void catch_signal(int number)
{
    caught = number;
    end_if_idle();
}

void make_signals_wait_for_saves(void)
{
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    struct sigaction old, ours = {.sa_handler = catch_signal, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < RZ_COUNT(endings); i++)
        if (sigaction(endings[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(endings[i], &ours, NULL);
}

bool save_from_any_thread(const char *path, const void *data, size_t size, rz_error *error)
{
    /* A pipe has no temporary file, and could keep Ctrl-C waiting for ever. */
    if (rz_is_stream(path))
        return rz_save_file(path, data, size, error);
    saves_under_way++;
    bool ok = !caught && rz_save_file(path, data, size, error);
    saves_under_way--;
    end_if_idle();
    while (caught) /* the last save to finish ends the program */
        pause();
    return ok;
}
