/* A few bytes of JSON can ask for any amount of zeros or copies, so the memory that is made from a
 * file is limited in proportion to the file's size. */
#include "formats/model/gltf/gltf.h"

enum { BASE_MEGABYTES = 256, GROWTH = 32 /* bytes that may be made from each one read */ };

bool rz_gltf_spend(rz_gltf_item item, uint64_t count, size_t size)
{
    rz_gltf *gltf = item.gltf;
    if (gltf->failed)
        return false;
    uint64_t budget = ((uint64_t)BASE_MEGABYTES << 20) + GROWTH * gltf->bytes_read;
    if (size == 0 || count <= (budget - gltf->bytes_made) / size) {
        gltf->bytes_made += count * size;
        return true;
    }
    rz_gltf_error(item, "the model would pass the limit of %d MB plus %d times its files' size",
                  BASE_MEGABYTES, GROWTH);
    gltf->reader->error->status = RZ_ERROR_LIMIT;
    return false;
}

void *rz_gltf_allocate(rz_gltf_item item, size_t count, size_t size)
{
    if (!rz_gltf_spend(item, count, size))
        return NULL;
    void *items = rz_reader_allocate(item.gltf->reader, count, size);
    rz_gltf_check(item.gltf, items != NULL);
    return items;
}

void *rz_gltf_allocate_scratch(rz_gltf_item item, size_t count, size_t size)
{
    if (!rz_gltf_spend(item, count, size))
        return NULL;
    void *items = rz_arena_allocate(&item.gltf->scratch, count, size);
    rz_gltf_check(item.gltf, items || rz_fail_memory(item.gltf->reader->error));
    return items;
}
