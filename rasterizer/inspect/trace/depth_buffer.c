#include "inspect/trace/depth_buffer.h"

#include <math.h>

#include "scene/scene.h"

const char *losing_words(const tracer *t, bool ties)
{
    if (t->info->depth_buffer == RZ_DEPTH_BUFFER_NONE)
        return "painted over by the later";
    return ties ? "tied with the earlier" : "behind";
}

/* How far along the view axis one step reaches at this distance. A step is 2 / last_step of NDC z,
 * which is (a z + b) / (c z + d), and so changes by (a d - b c) / (c z + d)^2 for each unit. */
static double step_length(const rz_view *view, int bits, double distance)
{
    const double(*m)[4] = view->projection.m;
    double w = m[3][2] * -distance + m[3][3];
    double slope = fabs(m[2][2] * m[3][3] - m[2][3] * m[3][2]) / (w * w);
    return 2.0 / ((1 << bits) - 1) / slope;
}

/* A fragment that lost a sample to a farther one. */
typedef struct upset {
    const fragment *loser, *winner;
    int sample;
} upset;

static const fragment *winner_at(const history *h, int sample)
{
    for (size_t i = 0; i < h->fragment_count; i++)
        if (h->fragments[i]->result == RESULT_VISIBLE && h->fragments[i]->shown >> sample & 1)
            return h->fragments[i];
    return NULL;
}

static bool find_upset(const history *h, upset *u)
{
    for (u->sample = 0; u->sample < h->pixel.samples; u->sample++) {
        u->winner = winner_at(h, u->sample);
        for (size_t i = 0; u->winner && i < h->fragment_count; i++) {
            const fragment *f = u->loser = h->fragments[i];
            bool competed = f->result == RESULT_HIDDEN || f->result == RESULT_VISIBLE;
            if (competed && f->cover.covered >> u->sample & 1 &&
                f->cover.distance < u->winner->cover.distance &&
                h->pixel.depth[u->sample] <= f->depths[u->sample])
                return true;
        }
    }
    return false;
}

void explain_depth_buffer(const tracer *t, history *h)
{
    int bits = rz_depth_buffer_bits(t->info->depth_buffer);
    upset u;
    if (t->info->depth_buffer == RZ_DEPTH_BUFFER_FLOAT || !find_upset(h, &u))
        return;
    int used = snprintf(h->lesson, sizeof h->lesson, "%s is nearer by %.3g, but ",
                        subject_label(t, u.loser->cover.subject).text,
                        u.winner->cover.distance - u.loser->cover.distance);
    if (bits == 0)
        snprintf(h->lesson + used, sizeof h->lesson - used,
                 "with `depth_buffer: none` nothing compares depths: the last in the file wins.");
    else
        snprintf(h->lesson + used, sizeof h->lesson - used,
                 "here one step of the %d-bit depth buffer is %.3g long. Both round to step %.0f, "
                 "and the earlier in the file wins a tie: z-fighting. A larger `near` makes a "
                 "perspective lens's steps shorter.",
                 bits, step_length(&t->views[h->view], bits, u.loser->cover.distance),
                 0.0 - u.loser->depths[u.sample]);
}
