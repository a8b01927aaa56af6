/* The A-buffer: a list of the translucent fragments at each sample, to be blended in depth order.
 * After Carpenter, "The A-buffer, an Antialiased Hidden Surface Method", 1984.
 *
 * Sorting whole triangles would not do: they may cross, or overlap in a cycle. */
#ifndef RZ_PIPELINE_OUTPUT_A_BUFFER_H
#define RZ_PIPELINE_OUTPUT_A_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* One fragment at one sample. */
typedef struct rz_a_buffer_entry {
    float depth;
    int32_t id;
    uint32_t slot; /* which sample, as the caller numbers them */
    uint32_t item; /* which of the colours */
} rz_a_buffer_entry;

/* Zeroed, it is empty. */
typedef struct rz_a_buffer {
    rz_a_buffer_entry *entries, *sorted;
    size_t entry_count, entry_capacity, sorted_capacity;
    float (*colors)[4]; /* premultiplied by alpha */
    size_t color_count, color_capacity;
    size_t *ends; /* once it is sorted, where each slot's entries end */
    size_t end_capacity;
    bool out_of_memory;
} rz_a_buffer;

/* Makes room for more colours and entries. Like the next, false once memory has run out. */
bool rz_a_buffer_reserve(rz_a_buffer *buffer, size_t colors, size_t entries);

/* Fills `sorted` with the entries, slot by slot. Those of a slot are back to front if `by_depth`,
 * and otherwise as they came. */
bool rz_a_buffer_sort(rz_a_buffer *buffer, size_t slot_count, bool by_depth);

void rz_sort_back_to_front(rz_a_buffer_entry *entries, size_t count);
void rz_a_buffer_release(rz_a_buffer *buffer);

#endif
