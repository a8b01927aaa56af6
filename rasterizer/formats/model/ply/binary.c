/* Binary PLY numbers, one at a time or a whole element at once. */
#include <stdatomic.h>

#include "formats/io/bytes.h"
#include "formats/model/ply/ply.h"

enum {
    JOB_ROWS = 1 << 18, /* over a huge page of output, so that threads seldom wait on one fault */
    CACHED_ROWS = 512,  /* copied a property at a time */
};

static inline uint32_t load_word(const uint8_t *at, bool big_endian)
{
    return big_endian ? rz_load_big_u32(at) : rz_load_u32(at);
}

double rz_ply_load(const uint8_t *at, rz_ply_type type, bool big_endian)
{
    bool is_signed = type.kind == RZ_PLY_SIGNED;
    if (type.size == 1)
        return is_signed ? (int8_t)at[0] : at[0];
    if (type.size == 2) {
        uint16_t bits = big_endian ? __builtin_bswap16(rz_load_u16(at)) : rz_load_u16(at);
        return is_signed ? (int16_t)bits : bits;
    }
    if (type.size == 4) {
        uint32_t bits = load_word(at, big_endian);
        if (type.kind == RZ_PLY_FLOAT)
            return rz_float_from_bits(bits);
        return is_signed ? (double)(int32_t)bits : bits;
    }
    uint64_t bits = big_endian ? __builtin_bswap64(rz_load_u64(at)) : rz_load_u64(at);
    if (type.kind != RZ_PLY_FLOAT)
        return is_signed ? (double)(int64_t)bits : (double)bits;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

typedef struct copy {
    const rz_ply *ply;
    const rz_ply_element *element;
    const uint8_t *rows;
    size_t stride;
    size_t list_offset;
    uint32_t *indices;
    atomic_bool refused;
} copy;

static size_t at_most(size_t value, size_t limit)
{
    return value < limit ? value : limit;
}

/* Calls rz_file_prefetch or rz_file_discard on the bytes of these rows. */
static void hint_at_rows(const copy *task, size_t first, size_t end,
                         void (*hint)(const rz_file *, const uint8_t *, const uint8_t *))
{
    hint(task->ply->text.file, task->rows + first * task->stride, task->rows + end * task->stride);
}

static void copy_property(const copy *task, const rz_ply_property *property, size_t first,
                          size_t end)
{
    const rz_mesh_builder *builder = &task->ply->builder;
    const uint8_t *at = task->rows + first * task->stride + property->offset;
    size_t stride = task->stride, width = rz_attribute_width(property->attribute);
    bool big_endian = task->ply->big_endian;
    bool precise = property->attribute == RZ_POSITION && builder->precise;
    float *values = builder->channels[property->attribute].values;
    if (!precise && property->type.kind == RZ_PLY_FLOAT && property->type.size == 4) {
        values += property->component;
        for (size_t row = first; row < end; row++, at += stride)
            values[width * row] = rz_float_from_bits(load_word(at, big_endian));
        return;
    }
    for (size_t row = first; row < end; row++, at += stride)
        rz_ply_store(builder, property, row, rz_ply_load(at, property->type, big_endian));
}

static void copy_vertex_rows(void *context, size_t job, int worker)
{
    (void)worker;
    const copy *task = context;
    const rz_ply_element *element = task->element;
    size_t first = job * JOB_ROWS, end = at_most(first + JOB_ROWS, element->count);
    hint_at_rows(task, first, end, rz_file_prefetch);
    for (size_t row = first; row < end; row += CACHED_ROWS)
        for (size_t i = 0; i < element->property_count; i++)
            if (element->properties[i].role == RZ_PLY_COMPONENT)
                copy_property(task, &element->properties[i], row, at_most(row + CACHED_ROWS, end));
    hint_at_rows(task, first, end, rz_file_discard);
}

/* Assumes that every face is a triangle with valid indices, and gives up if one is not. */
static void copy_triangle_rows(void *context, size_t job, int worker)
{
    (void)worker;
    copy *task = context;
    size_t first = job * JOB_ROWS, end = at_most(first + JOB_ROWS, task->element->count);
    size_t stride = task->stride, vertex_count = task->ply->vertex_count;
    bool big_endian = task->ply->big_endian;
    const uint8_t *list = task->rows + first * stride + task->list_offset;
    uint32_t *out = task->indices + 3 * first;
    hint_at_rows(task, first, end, rz_file_prefetch);
    for (size_t row = first; row < end; row++, list += stride, out += 3) {
        uint32_t a = load_word(list + 1, big_endian), b = load_word(list + 5, big_endian);
        uint32_t c = load_word(list + 9, big_endian);
        if (list[0] != 3 || a >= vertex_count || b >= vertex_count || c >= vertex_count) {
            task->refused = true;
            return;
        }
        out[0] = a;
        out[1] = b;
        out[2] = c;
    }
    hint_at_rows(task, first, end, rz_file_discard);
}

static bool rows_fit(const rz_ply *ply, const rz_ply_element *element, size_t stride)
{
    return ply->binary && element->count <= (size_t)(ply->text.end - ply->text.at) / stride;
}

static bool run_copy(rz_ply *ply, copy *task, rz_job *job)
{
    size_t count = task->element->count;
    task->ply = ply;
    task->rows = (const uint8_t *)ply->text.at;
    rz_pool_run(ply->text.reader->pool, (count + JOB_ROWS - 1) / JOB_ROWS, job, task);
    if (task->refused)
        return false;
    ply->text.at += count * task->stride;
    return true;
}

bool rz_ply_copy_vertices(rz_ply *ply, const rz_ply_element *element)
{
    copy task = {.element = element, .stride = element->least_row_size};
    return element->list_count == 0 && rows_fit(ply, element, task.stride) &&
           run_copy(ply, &task, copy_vertex_rows);
}

bool rz_ply_copy_triangles(rz_ply *ply, const rz_ply_element *element)
{
    copy task = {.element = element, .stride = element->least_row_size + 3 * sizeof(uint32_t)};
    if (element->list_count != 1 || !rows_fit(ply, element, task.stride) ||
        ply->builder.corner_count > 0)
        return false;
    for (size_t i = 0; i < element->property_count; i++) {
        const rz_ply_property *property = &element->properties[i];
        if (property->role == RZ_PLY_IGNORED)
            continue;
        if (property->role != RZ_PLY_INDICES || property->count_type.size != 1 ||
            property->type.size != 4 || property->type.kind == RZ_PLY_FLOAT)
            return false;
        task.list_offset = property->offset;
    }
    task.indices = rz_mesh_builder_reserve(&ply->builder, RZ_TRIANGLES, 3 * element->count);
    if (!task.indices || !run_copy(ply, &task, copy_triangle_rows))
        return false;
    ply->builder.corner_count += 3 * element->count;
    return true;
}
