/* Virtual texturing. The two finest levels are 15/16 of a texture, and a picture seldom needs much
 * of them. So a large texture keeps its image as bytes, and makes those levels a page at a time,
 * when a page is first sampled. Their addresses are virtual, and a page table translates them.
 *
 * A page holds the texels that the whole level would, so no pixel depends on which were made, or
 * when. Any number of threads may translate at once, and it allocates nothing. */
#ifndef RZ_SCENE_MATERIAL_PAGES_H
#define RZ_SCENE_MATERIAL_PAGES_H

#include <stdatomic.h>
#include <stddef.h>

#include "scene/material/mipmap.h"

enum {
    RZ_PAGED_LEVELS = 2,
    RZ_PAGE_SIDE = 16,
    /* A page repeats the next one's first row and column, so that it holds whole footprints. */
    RZ_PAGE_STRIDE = RZ_PAGE_SIDE + 1,
    /* A virtual address is this bit, a row times the stride, and a column. Level 1's rows follow
     * level 0's. */
    RZ_VIRTUAL = INT32_MIN,
    RZ_VIRTUAL_STRIDE = 1 << 15,
};

typedef struct rz_pages {
    rz_byte_image image;
    rz_texel *texels;        /* the texture's, which end with room for every page */
    uint32_t across;         /* pages in a row of the table */
    _Atomic int32_t next;    /* where in `texels` the next page will go */
    _Atomic int32_t flat;    /* where a page of one colour is, which others like it share; or 0 */
    _Atomic int32_t table[]; /* where each page is; not positive until it has been made */
} rz_pages;

/* Gives the paged levels their virtual addresses. Their pages will follow the `*count` texels of
 * the other levels, and their room is added to it. The caller sets `texels`, and frees the result,
 * which is NULL if memory runs out. */
rz_pages *rz_pages_new(const rz_byte_image *image, rz_level levels[RZ_PAGED_LEVELS], size_t *count);

/* Makes the page, or waits for the thread that is making it. Returns where it is. */
int32_t rz_page_fault(rz_pages *pages, uint32_t page);

/* Turns the addresses of a texel and of the one below it into indices of `texels`. */
static inline void rz_translate_texel(rz_pages *pages, uint32_t *upper, uint32_t *lower)
{
    if (!(*upper & (uint32_t)RZ_VIRTUAL))
        return;
    uint32_t row = (*upper & INT32_MAX) / RZ_VIRTUAL_STRIDE, column = *upper % RZ_VIRTUAL_STRIDE;
    uint32_t page = row / RZ_PAGE_SIDE * pages->across + column / RZ_PAGE_SIDE;
    int32_t start = atomic_load_explicit(&pages->table[page], memory_order_acquire);
    if (__builtin_expect(start <= 0, false))
        start = rz_page_fault(pages, page);
    *upper = (uint32_t)start + row % RZ_PAGE_SIDE * RZ_PAGE_STRIDE + column % RZ_PAGE_SIDE;
    *lower = *upper + RZ_PAGE_STRIDE;
}

#endif
