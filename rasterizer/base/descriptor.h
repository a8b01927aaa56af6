/* Public structs that begin with their own size, so that callers built against another release
 * keep working. */
#ifndef RZ_BASE_DESCRIPTOR_H
#define RZ_BASE_DESCRIPTOR_H

#include <rasterizer/base.h>

/* Copies the caller's descriptor into ours, with zero for the fields that it lacks; NULL gives all
 * zeros. Fails if struct_size was not set, or if it uses fields newer than this library. */
bool rz_descriptor_read(void *ours, size_t size, const void *theirs, const char *type,
                        rz_error *error);

/* Copies as much of ours as the caller's has room for, and leaves its struct_size alone. */
void rz_descriptor_write(void *theirs, const void *ours, size_t size);

#endif
