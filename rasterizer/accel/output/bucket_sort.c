#include "accel/output/bucket_sort.h"

#include <math.h>
#include <string.h>

enum { FEWEST_ENTRIES = 8, MOST_BUCKETS = 2048 };

/* Rounding may move an entry to the next bucket, but never past one that is nearer. */
static size_t bucket_of(const rz_a_buffer_entry *entry, float farthest, float scale)
{
    return (size_t)(int)((entry->depth - farthest) * scale);
}

void rz_bucket_sort(rz_a_buffer_entry *entries, size_t count, rz_a_buffer_entry *spare)
{
    float farthest = INFINITY, nearest = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        farthest = entries[i].depth < farthest ? entries[i].depth : farthest;
        nearest = entries[i].depth > nearest ? entries[i].depth : nearest;
    }
    size_t buckets = count < MOST_BUCKETS ? count : MOST_BUCKETS;
    float scale = (float)(buckets - 1) / (nearest - farthest);
    if (count < FEWEST_ENTRIES || !isnormal(scale)) {
        rz_sort_back_to_front(entries, count);
        return;
    }
    uint32_t starts[MOST_BUCKETS + 1];
    memset(starts, 0, (buckets + 1) * sizeof *starts);
    memcpy(spare, entries, count * sizeof *entries);
    for (size_t i = 0; i < count; i++)
        starts[bucket_of(&spare[i], farthest, scale) + 1]++;
    for (size_t bucket = 0; bucket < buckets; bucket++)
        starts[bucket + 1] += starts[bucket];
    for (size_t i = 0; i < count; i++)
        entries[starts[bucket_of(&spare[i], farthest, scale)]++] = spare[i];

    /* Each start has moved on to its bucket's end. */
    for (size_t bucket = 0, first = 0; bucket < buckets; first = starts[bucket++])
        if (starts[bucket] - first > 1)
            rz_sort_back_to_front(&entries[first], starts[bucket] - first);
}
