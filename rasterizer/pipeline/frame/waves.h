/* A pass draws its objects in waves, nearest first. Each wave goes all the way into the z-buffer
 * before the next begins, which bounds the bins' memory and lets it hide later objects whole. */
#ifndef RZ_PIPELINE_FRAME_WAVES_H
#define RZ_PIPELINE_FRAME_WAVES_H

#include "pipeline/frame/pass.h"

/* Prepares every draw, drops those that are out of view, and sorts the rest. */
void rz_prepare_draws(rz_pass *pass);

/* Fills the work's batches and tasks. False when the last wave is done, or memory has run out. */
bool rz_next_wave(rz_pass *pass);

typedef void rz_batch_job(const rz_pass *pass, rz_worker *worker, const rz_batch *batch);
typedef void rz_tile_job(const rz_pass *pass, rz_worker *worker, int tile);

/* Shares the wave's batches among the threads, until the bins are full; the rest wait for the next
 * wave. Sets `last_wave`. */
void rz_for_each_batch(rz_pass *pass, rz_batch_job *job);

void rz_for_each_tile(rz_pass *pass, rz_tile_job *job);

#endif
