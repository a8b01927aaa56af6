/* Sharing the inputs among threads. Most of a small input's time is in steps that use one thread,
 * so small ones run side by side. Large ones then run one at a time on all the threads, which keeps
 * only one of them in memory. */
#include "cli/render/batch.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/pool.h"
#include "base/rect.h"
#include "cli/process/signals.h"
#include "cli/render/cameras.h"
#include "cli/terminal/console.h"
#include "inspect/json.h"
#include "inspect/text.h"

enum { LARGE_FILE_BYTES = 32 << 20, LARGE_IMAGE_PIXELS = 1 << 22 };

typedef struct runner {
    batch *batch;
    input_guard guard;
    input_flags flags;                      /* with each input's share of the threads */
    rz_renderer *renderers[RZ_MAX_THREADS]; /* one for each worker */
    pthread_mutex_t lock;                   /* for the next two */
    progress bar;
    int done;
} runner;

void fail_item(const batch *b, batch_item *item, const rz_error *error)
{
    report_error(error);
    item->is_done = item->has_failed = true;
    if (b->flags->json)
        item->result = json_pack("{so so}", "input", text_json(item->path), "error",
                                 text_json(error->message));
}

static void announce(const job *j)
{
    const output *picture = &j->outputs[OUTPUT_PICTURE];
    const input_flags *asked = &j->flags->input;
    char path[OUTPUT_PATH_SIZE];
    if (j->flags->quiet || picture->is_stream || !isatty(STDERR_FILENO))
        return;
    flockfile(stderr);
    progress_clear();
    fputs("wrote ", stderr);
    print_name(stderr, output_path(picture, j->first_frame, path));
    if (j->writer.is_animated) {
        fprintf(stderr, ", %d frames", j->writer.animation.frame_count);
    } else if (j->last_frame > j->first_frame) {
        fputs(" to ", stderr);
        print_name(stderr, output_path(picture, j->last_frame, path));
    } else if (count_frames(&j->in) > 1 && !asked->has_time && !asked->has_frames) {
        fprintf(stderr, ", the first frame; --frames 0-%d draws them all",
                count_frames(&j->in) - 1);
    }
    fputc('\n', stderr);
    funlockfile(stderr);
}

static json_t *job_json(const job *j)
{
    char path[OUTPUT_PATH_SIZE];
    const char *first = output_path(&j->outputs[OUTPUT_PICTURE], j->first_frame, path);
    return json_pack("{so so s[ii] si ss so so}", "input", text_json(j->in.path), "output",
                     text_json(first), "size", j->in.region.width, j->in.region.height, "frames",
                     j->last_frame - j->first_frame + 1, "hash", j->hash, "notes",
                     texts_json(j->in.info.notes, j->in.info.note_count), "cameras",
                     cameras_json(j));
}

static void draw_loaded(runner *r, batch_item *item, job *j)
{
    rz_error error;
    warn_of_notes(&j->in);
    if (!guard_input(&r->guard, &j->in, &error) || !plan_job(j, &error) ||
        !protect_inputs(j, &r->guard, &error) || !run_job(j, &error)) {
        fail_item(r->batch, item, &error);
        return;
    }
    announce(j);
    item->is_done = true;
    (item->namesake ? item->namesake : item)->drawn = item->path;
    item->result = j->flags->json ? job_json(j) : NULL;
}

/* ---- Side by side ---- */

static bool is_large_image(int width, int height)
{
    return (int64_t)width * height > LARGE_IMAGE_PIXELS;
}

/* A pipe counts as large, since it could not be read a second time. So does an item that must
 * wait to see whether its name is taken. */
static bool is_small_file(const batch_item *item)
{
    struct stat facts;
    return !item->is_done && !item->namesake && strcmp(item->path, "-") != 0 &&
           stat(item->path, &facts) == 0 && S_ISREG(facts.st_mode) &&
           facts.st_size <= LARGE_FILE_BYTES;
}

/* What proves large, or finds no memory, is left to be drawn alone. */
static void draw_if_small(void *context, size_t index, int worker)
{
    runner *r = context;
    batch_item *item = &r->batch->items[index];
    rz_renderer **renderer = &r->renderers[worker];
    if (!is_small_file(item) || !(*renderer || (*renderer = create_renderer(&r->flags, NULL))))
        return;
    job j = {.flags = r->batch->flags, .renderer = *renderer, .name = item->name};
    rz_error error;
    if (!open_input(&j.in, item->path, &r->flags, &error)) {
        if (error.status != RZ_ERROR_MEMORY)
            fail_item(r->batch, item, &error);
    } else if (!is_large_image(j.in.region.width, j.in.region.height)) {
        draw_loaded(r, item, &j);
    }
    close_input(&j.in);
    pthread_mutex_lock(&r->lock);
    progress_update(&r->bar, ++r->done);
    pthread_mutex_unlock(&r->lock);
}

/* What goes to a pipe, and the statistics, must come in the order of the inputs. */
static bool may_run_side_by_side(const render_flags *flags)
{
    for (int kind = 0; kind < OUTPUT_KINDS; kind++)
        if (goes_to_stream(flags, kind))
            return false;
    return !flags->stats && !is_large_image(flags->input.load.width, flags->input.load.height);
}

static void draw_small_items(runner *r)
{
    const batch *b = r->batch;
    int count = 0, threads = b->flags->input.load.threads;
    for (size_t i = 0; i < b->count; i++)
        count += is_small_file(&b->items[i]);
    int workers = rz_min_int(count, threads);
    rz_pool *pool = workers > 1 && may_run_side_by_side(b->flags) ? rz_pool_create(workers) : NULL;
    if (!pool)
        return;
    r->flags = b->flags->input;
    r->flags.load.threads = (threads + workers - 1) / workers;
    r->bar = progress_begin("input", count, b->flags->quiet);
    json_object_seed(0); /* or the first object would, on several threads at once */
    make_signals_wait_for_saves();
    rz_pool_run(pool, b->count, draw_if_small, r);
    progress_clear();
    rz_pool_destroy(pool);
    for (int i = 0; i < workers; i++)
        rz_renderer_destroy(r->renderers[i]);
}

/* ---- One at a time ---- */

static bool check_name_is_free(const batch_item *item, rz_error *error)
{
    return !item->namesake || !item->namesake->drawn ||
           rz_fail(error, RZ_ERROR_INPUT,
                   "%s and %s would both be saved as %s; the second is not drawn, so render it to "
                   "another folder",
                   item->namesake->drawn, item->path, item->name);
}

static void draw_alone(runner *r, batch_item *item, rz_renderer *renderer)
{
    const render_flags *flags = r->batch->flags;
    job j = {
        .flags = flags, .renderer = renderer, .name = item->name, .shows_progress = !flags->quiet};
    rz_error error;
    double start = rz_clock_ms();
    if (!check_name_is_free(item, &error) ||
        !open_input(&j.in, item->path, &flags->input, &error)) {
        fail_item(r->batch, item, &error);
        return;
    }
    j.load_ms = rz_clock_ms() - start;
    draw_loaded(r, item, &j);
    close_input(&j.in);
}

bool run_batch(batch *b, rz_error *error)
{
    const char **paths = rz_arena_allocate(&b->arena, b->count, sizeof *paths);
    if (!paths)
        return rz_fail_memory(error);
    for (size_t i = 0; i < b->count; i++)
        paths[i] = b->items[i].path;
    /* First, so that an instruction set that this CPU lacks is one error, not one for each input.
     */
    rz_renderer *renderer = create_renderer(&b->flags->input, error);
    if (!renderer)
        return false;
    runner r = {.batch = b, .lock = PTHREAD_MUTEX_INITIALIZER};
    start_guard(&r.guard, paths, b->count, &b->flags->input);
    draw_small_items(&r);
    for (size_t i = 0; i < b->count; i++)
        if (!b->items[i].is_done)
            draw_alone(&r, &b->items[i], renderer);
    release_guard(&r.guard);
    rz_renderer_destroy(renderer);
    return true;
}

void release_batch(batch *b)
{
    for (size_t i = 0; i < b->count; i++)
        json_decref(b->items[i].result);
    free(b->items);
    rz_arena_release(&b->arena);
}
