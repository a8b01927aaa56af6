/* An account of samples, in words and as JSON. */
#include <inttypes.h>

#include "inspect/trace/fates.h"

enum { HIDERS_SHOWN = 8 };

const char *const fate_names[FATES] = {"outside", "degenerate", "no-samples",
                                       "culled",  "hidden",     "drawn"};

json_t *account_json(const tracer *t, const account *a)
{
    json_t *hiders = json_array();
    for (size_t i = 0; i < a->hider_count; i++) {
        const hider *h = &a->hiders[i];
        json_t *share = json_pack("{sI sb}", "samples", (json_int_t)h->samples, "tie", h->ties);
        hiders = append_json(hiders, merge_json(subject_json(t, h->first), share));
    }
    return json_pack("{sI sI sI sI sI so}", "pixels", (json_int_t)a->pixels, "visible_pixels",
                     (json_int_t)a->visible_pixels, "samples", (json_int_t)a->samples,
                     "visible_samples", (json_int_t)a->visible_samples, "masked_samples",
                     (json_int_t)a->masked_samples, "hidden_by", hiders);
}

static label hider_label(const tracer *t, const hider *h)
{
    if (h->several && is_edge_line(h->first))
        return (label){"the drawing of edges"};
    return h->several ? object_label(t, h->first.object) : subject_label(t, h->first);
}

static void print_samples(FILE *out, uint64_t count, const char *words)
{
    if (count > 0)
        fprintf(out, "  %10" PRIu64 " %s\n", count, words);
}

void print_account(FILE *out, const tracer *t, const account *a)
{
    if (a->samples == 0)
        return;
    fprintf(out,
            "\nRasterize and depth test: it covers %" PRIu64 " sample%s in %" PRIu64 " pixel%s\n",
            a->samples, plural(a->samples), a->pixels, plural(a->pixels));
    print_samples(out, a->visible_samples, "seen");
    print_samples(out, a->masked_samples,
                  a->is_discarded ? "discarded by its shader" : "discarded by its alpha mask");
    print_samples(out, a->overlaid_samples, "under a later view");
    uint64_t rest = 0;
    for (size_t i = 0; i < a->hider_count; i++) {
        const hider *h = &a->hiders[i];
        if (i < HIDERS_SHOWN)
            fprintf(out, "  %10" PRIu64 " hidden by %s%s\n", h->samples, hider_label(t, h).text,
                    h->ties ? ", with ties in depth" : "");
        else
            rest += h->samples;
    }
    print_samples(out, rest, "hidden by other objects");
}

void explain_hidden(const tracer *t, const account *a, char *text, size_t room)
{
    const hider *h = a->hiders;
    if (a->masked_samples == a->samples)
        snprintf(text, room, "%s at every sample",
                 a->is_discarded ? "its shader discards it"
                                 : "its alpha is below the mask's cutoff");
    else if (a->hider_count == 0)
        snprintf(text, room, "a later view is drawn over it");
    else if (h->samples < a->samples)
        snprintf(text, room, "%s hides %" PRIu64 " of its %" PRIu64 " samples, and none is seen",
                 hider_label(t, h).text, h->samples, a->samples);
    else if (t->info->depth_buffer == RZ_DEPTH_BUFFER_NONE)
        snprintf(text, room, "%s comes later in the file, and there is no depth test",
                 hider_label(t, h).text);
    else if (h->ties)
        snprintf(text, room, "%s is at the same depth, and the earlier in the file wins a tie",
                 hider_label(t, h).text);
    else
        snprintf(text, room, "%s is in front of it at every sample", hider_label(t, h).text);
}

const char *beyond_words(uint32_t outcode, bool behind_eye)
{
    static const char *const words[] = {"to the left of the view", "to the right of the view",
                                        "below the view", "above the view"};
    if (outcode >> RZ_PLANE_NEAR & 1)
        return behind_eye ? "behind the camera, and so behind the near plane"
                          : "behind the near plane, on the camera's side of it";
    if (outcode >> RZ_PLANE_FAR & 1)
        return "beyond the far plane";
    int plane = __builtin_ctz(outcode);
    return plane < RZ_PLANE_NEAR ? words[plane] : "cut away by one of the scene's clip_planes";
}
