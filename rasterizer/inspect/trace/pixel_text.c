/* trace --pixel, for people. */
#include <string.h>

#include "inspect/trace/depth_buffer.h"
#include "math/vector.h"

/* A digit for each sample in the set, and a dot for each that is not. */
static label samples_label(unsigned bits, int samples)
{
    label result = {""};
    for (int i = 0; i < samples; i++)
        result.text[i] = bits >> i & 1 ? (char)('0' + i) : '.';
    return result;
}

static void print_fragment_row(FILE *out, const tracer *t, const history *h, const fragment *f)
{
    const rz_cover_event *e = &f->cover;
    fprintf(out, "  %-8s %-8s %11.7g   %.4f %.4f %.4f   %s", result_names[f->result],
            samples_label(e->covered, h->pixel.samples).text, e->distance + 0.0,
            rz_max(e->barycentric[0], 0), e->barycentric[1] + 0.0, e->barycentric[2] + 0.0,
            subject_label(t, e->subject).text);
    if (f->hider.corners)
        fprintf(out, ", %s %s", losing_words(t, f->ties), subject_label(t, f->hider).text);
    fputc('\n', out);
}

static bool is_same_color(const double a[4], const double b[4])
{
    return a[0] == b[0] && a[1] == b[1] && a[2] == b[2] && a[3] == b[3];
}

static size_t end_of_sample(const history *h, size_t first)
{
    size_t end = first;
    while (end < h->blend_count && h->blends[end].sample == h->blends[first].sample)
        end++;
    return end;
}

/* Whether the next sample's layers, from `next`, repeat the `count` from `first`. */
static bool repeats(const history *h, size_t first, size_t count, size_t next)
{
    if (end_of_sample(h, next) - next != count)
        return false;
    for (size_t i = 0; i < count; i++) {
        const rz_blend_event *a = &h->blends[first + i], *b = &h->blends[next + i];
        if (a->subject.number != b->subject.number || !is_same_color(a->under, b->under) ||
            !is_same_color(a->over, b->over))
            return false;
    }
    return true;
}

static void print_blending(FILE *out, const tracer *t, const history *h)
{
    for (size_t first = 0, next; first < h->blend_count; first = next) {
        size_t count = end_of_sample(h, first) - first;
        unsigned samples = 0;
        for (next = first; repeats(h, first, count, next); next += count)
            samples |= 1U << h->blends[next].sample;
        next = next > first ? next : first + count; /* a NaN does not even repeat itself */
        fprintf(out, "\nBlend at samples %s, farthest first: over + under * (1 - over's alpha)\n",
                samples_label(samples, h->pixel.samples).text);
        print_row(out, "under", h->blends[first].under, 4, NULL);
        for (const rz_blend_event *e = &h->blends[first]; e < &h->blends[first + count]; e++) {
            print_row(out, "over", e->over, 4, subject_label(t, e->subject).text);
            print_row(out, "=", e->result, 4, NULL);
        }
    }
}

/* A plain colour needs no explaining. */
static void print_background(FILE *out, const tracer *t, const history *h)
{
    const rz_pixel_event *p = &h->pixel;
    bool shows = false;
    for (int i = 0; i < p->samples; i++)
        shows |= p->nearest[i].corners == 0;
    bool is_sky = t->info->shows_environment && t->frame.show == RZ_SHOW_COLOR;
    if (!shows || !(is_sky || p->ground_shadow > 0))
        return;
    fprintf(out, "\nBackground: %s",
            is_sky ? "the environment, after exposure and tone mapping" : "a colour");
    if (p->ground_shadow > 0)
        fprintf(out, "; the ground's shadow takes %.4g of it", p->ground_shadow);
    fputc('\n', out);
    print_row(out, "color", p->background, 4, NULL);
}

static void print_resolve(FILE *out, const tracer *t, const rz_pixel_event *p)
{
    fputs("\nResolve: the mean of the samples in linear light, as bytes\n", out);
    for (int i = 0; i < p->samples; i++)
        print_row(out, (char[]){(char)('0' + i), '\0'}, p->sample_colors[i], 4,
                  p->nearest[i].corners ? subject_label(t, p->nearest[i]).text : "background");
    print_row(out, "bytes", (double[]){p->rgba[0], p->rgba[1], p->rgba[2], p->rgba[3]}, 4, NULL);
}

void print_pixel(FILE *out, const tracer *t, const history *h)
{
    fprintf(out, "Pixel (%d, %d)", h->pixel.x, h->pixel.y);
    if (h->has_view && t->info->view_count > 1)
        fprintf(out, ", in view %zu", h->view);
    if (h->fragment_count == 0)
        fputs(": nothing covers it\n", out);
    else
        fprintf(out, ": all that covers it, in file order\n  %-8s %-8s %11s   %s\n", "result",
                "samples", "depth", "barycentric");
    for (size_t i = 0; i < h->fragment_count; i++)
        print_fragment_row(out, t, h, h->fragments[i]);
    if (h->lesson[0])
        fprintf(out, "\n%s\n", h->lesson);
    for (size_t i = 0; i < h->fragment_count; i++)
        if (h->fragments[i]->is_shaded)
            print_shading(out, t, h, h->fragments[i]);
    print_background(out, t, h);
    print_blending(out, t, h);
    print_resolve(out, t, &h->pixel);
    fprintf(out, "\n%s\n", h->verdict);
}
