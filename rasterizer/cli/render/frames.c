/* Drawing a job's frames. While one is encoded and written, another thread draws the next. */
#include <stdlib.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/thread.h"
#include "cli/files/npy.h"
#include "cli/input/tracing.h"
#include "cli/render/job.h"
#include "cli/render/stats.h"

/* The buffers of one frame, on their way from the renderer to the outputs. */
typedef struct frame_buffers {
    const job *job;
    int number;
    rz_image image;
    npy_file arrays[OUTPUT_KINDS];
    rz_frame frame;
    rz_stats stats;
    bool drawn;
    rz_error error;
} frame_buffers;

static bool allocate_buffers(frame_buffers *s, const job *j, rz_error *error)
{
    int width = j->in.region.width, height = j->in.region.height;
    s->job = j;
    s->image = rz_image_of(width, height, rz_allocate((size_t)width * height, 4));
    bool ok = s->image.rgba != NULL;
    for (int kind = OUTPUT_DEPTH; ok && kind < OUTPUT_KINDS; kind++)
        if (output_is_wanted(&j->outputs[kind])) {
            s->arrays[kind] = npy_create(kind == OUTPUT_IDS ? 'u' : 'f', height, width,
                                         kind == OUTPUT_NORMALS ? 3 : 1);
            ok = s->arrays[kind].bytes != NULL;
        }
    return ok || rz_fail(error, RZ_ERROR_MEMORY, "%s: there is not enough memory for %dx%d pixels",
                         j->in.path, width, height);
}

static void release_buffers(frame_buffers *s)
{
    free(s->image.rgba);
    for (int kind = 0; kind < OUTPUT_KINDS; kind++)
        free(s->arrays[kind].bytes);
}

static void *draw(void *argument)
{
    frame_buffers *s = argument;
    s->stats = (rz_stats){.struct_size = sizeof s->stats};
    s->frame = describe_frame(&s->job->in, s->number);
    s->frame.rgba = s->image.rgba;
    s->frame.depth = npy_array(&s->arrays[OUTPUT_DEPTH]);
    s->frame.normals = npy_array(&s->arrays[OUTPUT_NORMALS]);
    s->frame.ids = npy_array(&s->arrays[OUTPUT_IDS]);
    s->frame.stats = &s->stats;
    s->drawn = rz_render(s->job->renderer, s->job->in.scene, &s->frame, &s->error);
    return NULL;
}

static bool write_buffers(job *j, const frame_buffers *s, rz_error *error)
{
    bool ok = write_picture(&j->writer, &j->outputs[OUTPUT_PICTURE], s->number,
                            s->number == j->last_frame, &s->image, error);
    for (int kind = OUTPUT_DEPTH; ok && kind < OUTPUT_KINDS; kind++)
        ok = !s->arrays[kind].bytes ||
             output_write(&j->outputs[kind], s->number, s->arrays[kind].bytes, s->arrays[kind].size,
                          error);
    return ok;
}

static void print_stats(const job *j, const frame_buffers *s, double write_ms)
{
    FILE *out = j->flags->json ? stderr : stdout;
    for (int kind = 0; kind < OUTPUT_KINDS; kind++)
        if (output_is_stdout(&j->outputs[kind]))
            out = stderr;
    progress_clear();
    fprintf(out, "frame %d: %dx%d, samples %d, isa %s, threads %d\n", s->number, s->image.width,
            s->image.height, j->in.info.samples, rz_isa_name(s->stats.isa), s->stats.threads);
    print_counts(out, &s->stats);
    if (s->number == j->first_frame)
        fprintf(out, "  load         %12.2f ms\n", j->load_ms);
    print_stage_times(out, &s->stats);
    fprintf(out, "  write        %12.2f ms\n  hash     %s\n", write_ms, j->hash);
}

static bool write_frame(job *j, const frame_buffers *s, rz_error *error)
{
    double start = rz_clock_ms();
    if (!write_buffers(j, s, error))
        return false;
    double write_ms = rz_clock_ms() - start;
    if (j->flags->stats || (j->flags->json && s->number == j->last_frame))
        pixel_hash(&s->image, j->hash);
    if (j->flags->stats)
        print_stats(j, s, write_ms);
    return true;
}

/* Writes `ready` while another thread draws `next`. The writing stays on this thread because Ctrl-C
 * is delivered here, and must be blocked while a temporary file exists. */
static bool write_while_drawing(job *j, const frame_buffers *ready, frame_buffers *next,
                                rz_error *error)
{
    pthread_t thread;
    next->number = ready->number + 1;
    bool started = j->in.flags->load.threads != 1 && rz_thread_start(&thread, draw, next);
    bool ok = write_frame(j, ready, error);
    if (started)
        pthread_join(thread, NULL);
    else if (ok)
        draw(next);
    return ok;
}

static bool run_frames(job *j, frame_buffers buffers[2], rz_error *error)
{
    int count = j->last_frame - j->first_frame + 1;
    progress bar = progress_begin("frame", count, !j->shows_progress);
    emptiness seen = PICTURE_IS_BACKGROUND; /* until a frame shows something */
    buffers[0].number = j->first_frame;
    draw(&buffers[0]);
    for (int i = 0; i < count; i++) {
        const frame_buffers *ready = &buffers[i % 2];
        if (!ready->drawn) {
            *error = ready->error;
            return false;
        }
        bool last = i + 1 == count;
        if (!(last ? write_frame(j, ready, error)
                   : write_while_drawing(j, ready, &buffers[1 - i % 2], error)))
            return false;
        if (seen != PICTURE_SHOWS_SOMETHING)
            seen = judge_picture(&ready->frame, j->in.region, &j->in.info);
        if (last && seen != PICTURE_SHOWS_SOMETHING)
            warn_of_empty_picture(&j->in, j->renderer, ready->number, &ready->stats, seen);
        progress_update(&bar, i + 1);
    }
    return true;
}

bool run_job(job *j, rz_error *error)
{
    frame_buffers buffers[2] = {0};
    bool ok = allocate_buffers(&buffers[0], j, error) &&
              (j->first_frame == j->last_frame || allocate_buffers(&buffers[1], j, error)) &&
              run_frames(j, buffers, error);
    if (j->shows_progress)
        progress_clear();
    release_picture_writer(&j->writer);
    release_buffers(&buffers[0]);
    release_buffers(&buffers[1]);
    for (int kind = 0; kind < OUTPUT_KINDS; kind++)
        output_close(&j->outputs[kind]);
    return ok;
}
