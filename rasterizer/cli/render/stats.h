/* Saying what a frame held and cost. */
#ifndef RZ_CLI_RENDER_STATS_H
#define RZ_CLI_RENDER_STATS_H

#include <stdio.h>

#include "cli/input/input.h"
#include "cli/terminal/console.h"

/* 16 hexadecimal digits: the 64-bit FNV-1a hash of the RGBA bytes. Returns `text`. */
const char *pixel_hash(const rz_image *image, char text[17]);

void print_counts(FILE *out, const rz_stats *stats);
void print_stage_times(FILE *out, const rz_stats *stats);
json_t *counts_json(const rz_stats *stats);
json_t *stage_times_json(const rz_stats *stats);

#endif
