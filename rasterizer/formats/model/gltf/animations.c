/* glTF animations. Unless a scene chooses one, they all play on one clock, except any that moves a
 * property which an earlier one already moves. */
#include <string.h>

#include "formats/model/gltf/gltf.h"
#include "math/quaternion.h"
#include "math/vector.h"

/* Sets the track's node and property. False if the channel moves nothing that is drawn. */
static bool read_target(rz_gltf_item channel, rz_track *track)
{
    static const char *const paths[] = {[RZ_PROPERTY_TRANSLATION] = "translation",
                                        [RZ_PROPERTY_ROTATION] = "rotation",
                                        [RZ_PROPERTY_SCALE] = "scale",
                                        [RZ_PROPERTY_WEIGHTS] = "weights",
                                        NULL};
    rz_gltf *gltf = channel.gltf;
    rz_gltf_item target = rz_gltf_member(channel, "target");
    rz_gltf_item node = rz_gltf_follow(target, "node", "nodes");
    if (!node.json || gltf->node_numbers[node.index] == RZ_NO_NODE ||
        !rz_gltf_require(target, "path"))
        return false;
    track->node = gltf->node_numbers[node.index];
    track->property = (rz_property)rz_gltf_choice(target, "path", paths);
    track->width = track->property == RZ_PROPERTY_ROTATION ? 4 : 3;
    if (track->property == RZ_PROPERTY_WEIGHTS)
        track->width = gltf->graph->nodes[track->node].attached->weight_count;
    return track->width > 0;
}

static rz_gltf_item sampler_of(rz_gltf_item animation, rz_gltf_item channel)
{
    rz_gltf_require(channel, "sampler");
    rz_gltf_item sampler =
        rz_gltf_element(animation, "samplers", rz_gltf_size(channel, "sampler", 0));
    rz_gltf_require(sampler, "input");
    rz_gltf_require(sampler, "output");
    return sampler;
}

static double *widen(rz_gltf_item item, const float *given, size_t count)
{
    double *values = given ? rz_gltf_allocate(item, count, sizeof *values) : NULL;
    for (size_t i = 0; values && i < count; i++)
        values[i] = given[i];
    return values;
}

static void normalize_rotations(double *values, size_t count)
{
    for (double *v = values; v < values + 4 * count; v += 4) {
        rz_quat q = rz_quat_unit((rz_quat){v[0], v[1], v[2], v[3]});
        memcpy(v, (double[]){q.x, q.y, q.z, q.w}, 4 * sizeof *v);
    }
}

static void read_keys(rz_gltf_item sampler, rz_gltf_floats times, rz_track *track)
{
    static const char *const interpolations[] = {[RZ_INTERPOLATE_LINEAR] = "LINEAR",
                                                 [RZ_INTERPOLATE_STEP] = "STEP",
                                                 [RZ_INTERPOLATE_CUBIC] = "CUBICSPLINE",
                                                 NULL};
    track->interpolation =
        (rz_interpolation)rz_gltf_choice(sampler, "interpolation", interpolations);
    bool cubic = track->interpolation == RZ_INTERPOLATE_CUBIC;
    size_t width = track->property == RZ_PROPERTY_WEIGHTS ? 1 : track->width;
    rz_gltf_floats output = rz_gltf_read_floats(sampler, "output", width, width);
    size_t needed = times.count * track->width * (cubic ? 3 : 1);
    if (output.count * width != needed)
        rz_gltf_error(sampler, "a sampler has %zu times, which need %zu numbers, but it has %zu",
                      times.count, needed, output.count * width);
    for (size_t i = 1; i < times.count; i++)
        if (times.values[i] < times.values[i - 1])
            rz_gltf_error(sampler, "a sampler's times run backwards");

    double *values = widen(sampler, output.values, needed);
    if (values && track->property == RZ_PROPERTY_ROTATION && !cubic)
        normalize_rotations(values, times.count);
    track->key_count = (uint32_t)times.count;
    track->times = widen(sampler, times.values, times.count);
    track->values = values;
}

/* `moved` has a bit for each property of each node that a track has taken. */
static bool is_free(rz_gltf_item animation, const uint8_t *moved)
{
    for (size_t i = 0; i < rz_gltf_length(animation, "channels"); i++) {
        rz_track track;
        if (read_target(rz_gltf_element(animation, "channels", i), &track) &&
            moved[track.node] >> track.property & 1)
            return false;
    }
    return true;
}

/* Sets the track's target, and gives its times; they have no values if it moves nothing. */
static rz_gltf_floats read_channel(rz_gltf_item animation, size_t index, rz_track *track,
                                   rz_gltf_item *sampler)
{
    rz_gltf_item channel = rz_gltf_element(animation, "channels", index);
    if (!read_target(channel, track))
        return (rz_gltf_floats){0};
    *sampler = sampler_of(animation, channel);
    rz_gltf_floats times = rz_gltf_read_floats(*sampler, "input", 1, 1);
    return times.count > 0 ? times : (rz_gltf_floats){0};
}

/* With `tracks`, it reads the keys into them too. Without, it only finds the duration. */
static void read_channels(rz_gltf_item animation, rz_clip *clip, rz_track *tracks)
{
    clip->tracks = tracks;
    for (size_t i = 0; i < rz_gltf_length(animation, "channels"); i++) {
        rz_track track;
        rz_gltf_item sampler;
        rz_gltf_floats times = read_channel(animation, i, &track, &sampler);
        if (!times.values)
            continue;
        clip->duration = rz_max(clip->duration, times.values[times.count - 1]);
        if (!tracks)
            continue;
        read_keys(sampler, times, &track);
        tracks[clip->track_count++] = track;
    }
}

static rz_clip read_clip(rz_gltf_item animation, uint8_t *moved)
{
    rz_graph *graph = animation.gltf->graph;
    rz_clip clip = {.name = rz_gltf_name(animation), .plays = is_free(animation, moved)};
    read_channels(animation, &clip, clip.plays ? graph->tracks + graph->track_count : NULL);
    graph->track_count += clip.track_count;
    for (size_t i = 0; i < clip.track_count; i++)
        moved[clip.tracks[i].node] |= (uint8_t)(1U << clip.tracks[i].property);
    return clip;
}

/* Damage to a clip that does not play is an error only for a scene that chooses it. */
static void read_silent_clip(rz_gltf_item animation, rz_clip *clip, rz_track *tracks)
{
    rz_gltf *gltf = animation.gltf;
    rz_error *error = gltf->reader->error;
    read_channels(animation, clip, tracks);
    if (!gltf->failed || error->status == RZ_ERROR_MEMORY)
        return;
    clip->damage = rz_reader_text(gltf->reader, error->message, strlen(error->message));
    gltf->failed = !clip->damage;
    if (clip->damage)
        *error = (rz_error){0};
}

/* Their tracks follow those that play. */
static void read_silent_clips(rz_gltf *gltf)
{
    rz_graph *graph = gltf->graph;
    size_t used = graph->track_count;
    for (size_t i = 0; !gltf->failed && i < graph->clip_count; i++) {
        rz_clip *clip = &graph->clips[i];
        if (clip->plays)
            continue;
        read_silent_clip(rz_gltf_at(gltf, "animations", i), clip, graph->tracks + used);
        used += clip->track_count;
    }
}

bool rz_gltf_read_animations(rz_gltf *gltf)
{
    rz_gltf_item top = rz_gltf_top(gltf);
    rz_graph *graph = gltf->graph;
    size_t count = rz_gltf_length(top, "animations"), channels = 0;
    for (size_t i = 0; i < count; i++)
        channels += rz_gltf_length(rz_gltf_at(gltf, "animations", i), "channels");
    graph->clips = rz_gltf_allocate(top, count, sizeof *graph->clips);
    graph->tracks = rz_gltf_allocate(top, channels, sizeof *graph->tracks);
    uint8_t *moved = rz_arena_allocate(&gltf->scratch, graph->node_count, 1);
    if (!moved)
        return rz_fail_memory(gltf->reader->error);
    for (; !gltf->failed && graph->clip_count < count; graph->clip_count++)
        graph->clips[graph->clip_count] =
            read_clip(rz_gltf_at(gltf, "animations", graph->clip_count), moved);
    read_silent_clips(gltf);
    return !gltf->failed;
}
