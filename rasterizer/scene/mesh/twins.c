/* A face's signature is a sum over its edges, in which reversing an edge negates its term. So the
 * diagonals of a polygon cancel, however it was cut, and its reversed twin has the negated sum. */
#include "scene/mesh/twins.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

typedef struct rz_face_slot {
    uint64_t signature;    /* 0 in an empty slot */
    uint32_t first, count; /* corners */
} face_slot;

/* SplitMix64's finalizer. */
static uint64_t scramble(uint64_t x)
{
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return x ^ x >> 31;
}

static uint64_t hash_position(const float p[3])
{
    uint32_t bits[3];
    memcpy(bits, (float[]){p[0] + 0.0F, p[1] + 0.0F, p[2] + 0.0F}, sizeof bits); /* no -0 */
    return scramble(scramble(((uint64_t)bits[0] << 32 | bits[1]) + 1) + bits[2]);
}

static uint64_t signature_of(const float *positions, const uint32_t *indices, size_t count)
{
    uint64_t sum = 0;
    for (size_t at = 0; at < count; at += 3) {
        uint64_t a[3], b[3];
        for (size_t k = 0; k < 3; k++) {
            a[k] = hash_position(&positions[3 * (size_t)indices[at + k]]);
            b[k] = scramble(a[k]);
        }
        sum += a[0] * (b[1] - b[2]) + a[1] * (b[2] - b[0]) + a[2] * (b[0] - b[1]);
    }
    return sum;
}

bool rz_twin_finder_begin(rz_twin_finder *finder, size_t corner_count)
{
    size_t capacity = 4;
    while (capacity < corner_count / 2)
        capacity *= 2;
    *finder = (rz_twin_finder){.slots = rz_allocate_zeroed(capacity, sizeof(face_slot)),
                               .mask = capacity - 1,
                               .sides = rz_allocate_zeroed(corner_count, 1)};
    return finder->slots && finder->sides;
}

void rz_twin_finder_add(rz_twin_finder *finder, const float *positions, const uint32_t *indices,
                        size_t first, size_t count)
{
    enum { LONGEST_SEARCH = 64 };
    uint64_t signature = signature_of(positions, indices, count), reversed = 0 - signature;
    size_t start = scramble(signature < reversed ? signature : reversed);
    for (size_t i = 0; signature != 0 && i < LONGEST_SEARCH; i++) {
        face_slot *slot = &finder->slots[(start + i) & finder->mask];
        if (slot->signature == 0)
            *slot = (face_slot){signature, (uint32_t)first, (uint32_t)count};
        if (slot->signature == signature)
            return;
        if (slot->signature == reversed) {
            memset(finder->sides + slot->first, RZ_FIRST_TWIN, slot->count);
            memset(finder->sides + first, RZ_SECOND_TWIN, count);
            finder->found = true;
            return;
        }
    }
}

void rz_twin_finder_release(rz_twin_finder *finder)
{
    free(finder->slots);
    free(finder->sides);
}
