#include "scene/material/pages.h"

#include <sched.h>
#include <string.h>

#include <rasterizer/base.h>

#include "base/memory.h"
#include "base/rect.h"

enum { ABSENT = 0, BEING_MADE = -1, PAGE_TEXELS = RZ_PAGE_STRIDE * RZ_PAGE_STRIDE };

_Static_assert(2 * RZ_MAX_SIDE <= RZ_VIRTUAL_STRIDE, "rows and columns fit a virtual address");

/* A footprint begins anywhere from -1 to size - 1. */
static int pages_along(int size, int level)
{
    return rz_side_at_level(size, level) / RZ_PAGE_SIDE + 1;
}

rz_pages *rz_pages_new(const rz_byte_image *image, rz_level levels[RZ_PAGED_LEVELS], size_t *count)
{
    int32_t first_page = (int32_t)*count;
    int across = pages_along(image->width, 0), down = 0;
    for (int i = 0; i < RZ_PAGED_LEVELS; i++) {
        levels[i].stride = RZ_VIRTUAL_STRIDE;
        levels[i].first = RZ_VIRTUAL + (down * RZ_PAGE_SIDE + 1) * RZ_VIRTUAL_STRIDE + 1;
        down += pages_along(image->height, i);
        *count +=
            (size_t)pages_along(image->width, i) * pages_along(image->height, i) * PAGE_TEXELS;
    }
    rz_pages *pages =
        rz_allocate_zeroed(1, sizeof *pages + (size_t)across * down * sizeof pages->table[0]);
    if (pages) {
        pages->image = *image;
        pages->across = (uint32_t)across;
        pages->next = first_page;
    }
    return pages;
}

static int wrap(int at, int size)
{
    return at < 0 ? size - 1 : at == size ? 0 : at;
}

/* `left` and `top` may be -1, in the border. What lies past the far border is never read. */
static void fill_page(const rz_byte_image *image, int level, int left, int top, rz_texel *page)
{
    int width = rz_side_at_level(image->width, level);
    int height = rz_side_at_level(image->height, level);
    int right = rz_min_int(left + RZ_PAGE_SIDE, width);
    int bottom = rz_min_int(top + RZ_PAGE_SIDE, height);
    rz_texel_run inside = {rz_max_int(left, 0), rz_max_int(top, 0), 0};
    inside.count = rz_min_int(right + 1, width) - inside.x;
    rz_prefetch_runs(image, level, inside, rz_min_int(bottom + 1, height) - inside.y);
    for (int y = top; y <= bottom; y++, page += RZ_PAGE_STRIDE)
        for (int x = left; x <= right;) {
            rz_texel_run run = {wrap(x, width), wrap(y, height), 0};
            run.count = rz_min_int(right - x + 1, width - run.x);
            rz_make_run(image, level, run, &page[x - left]);
            x += run.count;
        }
}

/* Much of an atlas or an emissive map is often of one colour. */
static int32_t store_page(rz_pages *pages, const rz_texel page[PAGE_TEXELS])
{
    const size_t size = PAGE_TEXELS * sizeof *page;
    bool is_flat = memcmp(page, page + 1, size - sizeof *page) == 0;
    int32_t start = is_flat ? pages->flat : ABSENT;
    if (start != ABSENT && memcmp(&pages->texels[start], page, sizeof *page) == 0)
        return start;
    start = atomic_fetch_add(&pages->next, PAGE_TEXELS);
    memcpy(&pages->texels[start], page, size);
    if (is_flat)
        pages->flat = start;
    return start;
}

static int32_t make_page(rz_pages *pages, uint32_t number)
{
    int column = (int)(number % pages->across), row = (int)(number / pages->across), level = 0;
    for (; row >= pages_along(pages->image.height, level); level++)
        row -= pages_along(pages->image.height, level);
    rz_texel page[PAGE_TEXELS] = {0};
    fill_page(&pages->image, level, column * RZ_PAGE_SIDE - 1, row * RZ_PAGE_SIDE - 1, page);
    return store_page(pages, page);
}

int32_t rz_page_fault(rz_pages *pages, uint32_t page)
{
    _Atomic int32_t *entry = &pages->table[page];
    int32_t start = ABSENT;
    if (atomic_compare_exchange_strong(entry, &start, BEING_MADE))
        atomic_store(entry, make_page(pages, page));
    /* A page takes a few microseconds, which is too short to sleep for. */
    while ((start = atomic_load(entry)) == BEING_MADE)
        sched_yield();
    return start;
}
