/* rz_sort_back_to_front, in about linear time where depths are spread out. */
#ifndef RZ_ACCEL_OUTPUT_BUCKET_SORT_H
#define RZ_ACCEL_OUTPUT_BUCKET_SORT_H

#include "pipeline/output/a_buffer.h"

/* `spare` has room for `count` entries. */
void rz_bucket_sort(rz_a_buffer_entry *entries, size_t count, rz_a_buffer_entry *spare);

#endif
