#include "pipeline/output/a_buffer.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { LONGEST_INSERTION_SORT = 32 };

bool rz_a_buffer_reserve(rz_a_buffer *buffer, size_t colors, size_t entries)
{
    buffer->out_of_memory |=
        buffer->color_count + colors > UINT32_MAX ||
        !rz_reserve(buffer->colors, buffer->color_capacity, buffer->color_count + colors) ||
        !rz_reserve(buffer->entries, buffer->entry_capacity, buffer->entry_count + entries);
    return !buffer->out_of_memory;
}

/* On a tie the earlier primitive counts as nearer, as it does in the z-buffer. */
static int farthest_first(const void *first, const void *second)
{
    const rz_a_buffer_entry *a = first, *b = second;
    if (a->depth != b->depth)
        return a->depth < b->depth ? -1 : 1;
    if (a->id != b->id)
        return a->id > b->id ? -1 : 1;
    return (a->item > b->item) - (a->item < b->item);
}

void rz_sort_back_to_front(rz_a_buffer_entry *entries, size_t count)
{
    if (count > LONGEST_INSERTION_SORT) {
        qsort(entries, count, sizeof *entries, farthest_first);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        rz_a_buffer_entry entry = entries[i];
        size_t place = i;
        for (; place > 0 && farthest_first(&entry, &entries[place - 1]) < 0; place--)
            entries[place] = entries[place - 1];
        entries[place] = entry;
    }
}

/* A counting sort by slot, and then a comparison sort within each. */
bool rz_a_buffer_sort(rz_a_buffer *buffer, size_t slot_count, bool by_depth)
{
    buffer->out_of_memory |=
        !rz_reserve(buffer->ends, buffer->end_capacity, slot_count + 1) ||
        !rz_reserve(buffer->sorted, buffer->sorted_capacity, buffer->entry_count + 1);
    if (buffer->out_of_memory)
        return false;
    size_t *starts = memset(buffer->ends, 0, (slot_count + 1) * sizeof *starts);
    for (size_t i = 0; i < buffer->entry_count; i++)
        starts[buffer->entries[i].slot + 1]++;
    for (size_t slot = 0; slot < slot_count; slot++)
        starts[slot + 1] += starts[slot];
    for (size_t i = 0; i < buffer->entry_count; i++)
        buffer->sorted[starts[buffer->entries[i].slot]++] = buffer->entries[i];

    /* Each start has moved on to its slot's end. */
    for (size_t slot = 0, first = 0; by_depth && slot < slot_count; first = starts[slot++])
        rz_sort_back_to_front(&buffer->sorted[first], starts[slot] - first);
    return true;
}

void rz_a_buffer_release(rz_a_buffer *buffer)
{
    free(buffer->entries);
    free(buffer->sorted);
    free(buffer->colors);
    free(buffer->ends);
}
