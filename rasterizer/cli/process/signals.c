#include "cli/process/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/save.h"
#include "base/stream.h"
#include "cli/process/exit_status.h"

static atomic_int saves_under_way, caught;

static void end_for_lost_input(void)
{
    static const char message[] =
        "rasterizer: an input file was cut short, or its disk failed, while it was being read\n";
    static atomic_flag is_said = ATOMIC_FLAG_INIT;
    if (atomic_flag_test_and_set(&is_said))
        return;
    rz_write_all(STDERR_FILENO, message, sizeof message - 1);
    _exit(EXIT_ERROR);
}

static void end_if_idle(void)
{
    int number = caught;
    if (!number || saves_under_way > 0)
        return;
    if (number == SIGBUS) {
        end_for_lost_input();
    } else {
        signal(number, SIG_DFL);
        kill(getpid(), number);
    }
}

static void catch_signal(int number)
{
    caught = number;
    end_if_idle();
}

/* Inputs are the only files that are mapped. Any other cause is a crash, and stays one. */
static void catch_bus_error(int number, siginfo_t *cause, void *unused)
{
    (void)unused;
    if (cause->si_code != BUS_ADRERR) {
        signal(number, SIG_DFL);
        raise(number);
        return;
    }
    catch_signal(number);
    while (caught) /* returning would only try the same read again */
        pause();
}

void turn_signals_into_errors(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    struct sigaction ours = {.sa_sigaction = catch_bus_error, .sa_flags = SA_SIGINFO};
    sigaction(SIGBUS, &ours, NULL);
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
