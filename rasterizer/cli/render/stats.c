#include "cli/render/stats.h"

#include <inttypes.h>

#include "base/hash.h"

const char *pixel_hash(const rz_image *image, char text[17])
{
    snprintf(text, 17, "%016" PRIx64,
             rz_hash(image->rgba, (size_t)image->width * image->height * 4));
    return text;
}

void print_counts(FILE *out, const rz_stats *s)
{
    const struct {
        const char *name;
        uint64_t count;
    } rows[] = {
        {"primitives", s->primitives}, {"  skipped", s->skipped},   {"  outside", s->outside},
        {"  clipped", s->clipped},     {"  culled", s->culled},     {"  too small", s->too_small},
        {"binned", s->binned},         {"fragments", s->fragments},
    };
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
        fprintf(out, "  %-12s %12" PRIu64 "\n", rows[i].name, rows[i].count);
}

void print_stage_times(FILE *out, const rz_stats *s)
{
    fprintf(out,
            "  pose         %12.2f ms\n  shadows      %12.2f ms\n  geometry     %12.2f ms\n"
            "  rasterize    %12.2f ms\n  shade        %12.2f ms\n",
            s->pose_ms, s->shadows_ms, s->geometry_ms, s->rasterize_ms, s->shade_ms);
}

json_t *counts_json(const rz_stats *s)
{
    return json_pack("{sI sI sI sI sI sI sI sI}", "primitives", (json_int_t)s->primitives,
                     "skipped", (json_int_t)s->skipped, "outside", (json_int_t)s->outside,
                     "clipped", (json_int_t)s->clipped, "culled", (json_int_t)s->culled,
                     "too_small", (json_int_t)s->too_small, "binned", (json_int_t)s->binned,
                     "fragments", (json_int_t)s->fragments);
}

json_t *stage_times_json(const rz_stats *s)
{
    return json_pack("{sf sf sf sf sf}", "pose", s->pose_ms, "shadows", s->shadows_ms, "geometry",
                     s->geometry_ms, "rasterize", s->rasterize_ms, "shade", s->shade_ms);
}
