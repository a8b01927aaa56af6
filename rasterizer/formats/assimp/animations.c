/* Assimp's animations of nodes and of morph weights. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/assimp/helper.h"

typedef struct clip {
    glb *out;
    json_t *samplers, *channels;
    double ticks_per_second;
} clip;

typedef struct track {
    size_t count, width;
    float *times, *values;
} track;

static track new_track(size_t count, size_t width)
{
    return (track){count, width, allocate(count, sizeof(float)),
                   allocate(count, width * sizeof(float))};
}

/* Returns where the key's values go. Its time is never before the last one's. */
static float *set_key(const clip *c, const track *t, size_t key, double ticks)
{
    t->times[key] =
        fmaxf((float)(ticks / c->ticks_per_second), key ? t->times[key - 1] : -INFINITY);
    return t->values + key * t->width;
}

/* Takes over the track. */
static void add_channel(const clip *c, json_t *node, const char *path, track t)
{
    size_t width = strcmp(path, "weights") == 0 ? 1 : t.width;
    if (t.count > 0) {
        int input = add_accessor(c->out, t.times, t.count, 1, GLTF_FLOAT);
        int output = add_accessor(c->out, t.values, t.count * t.width / width, width, GLTF_FLOAT);
        json_array_append_new(c->channels, json_pack("{si s{sO ss}}", "sampler",
                                                     (int)json_array_size(c->samplers), "target",
                                                     "node", node, "path", path));
        json_array_append_new(c->samplers, json_pack("{si si}", "input", input, "output", output));
    }
    free(t.times);
    free(t.values);
}

static track vector_track(const clip *c, const struct aiVectorKey *keys, size_t count)
{
    track t = new_track(count, 3);
    for (size_t i = 0; i < count; i++)
        memcpy(set_key(c, &t, i, keys[i].mTime), &keys[i].mValue, sizeof keys[i].mValue);
    return t;
}

static track rotation_track(const clip *c, const struct aiQuatKey *keys, size_t count)
{
    track t = new_track(count, 4);
    for (size_t i = 0; i < count; i++) {
        struct aiQuaternion q = keys[i].mValue;
        memcpy(set_key(c, &t, i, keys[i].mTime), (float[]){q.x, q.y, q.z, q.w}, sizeof q);
    }
    return t;
}

static track weight_track(const clip *c, const struct aiMeshMorphAnim *given, size_t targets)
{
    track t = new_track(given->mNumKeys, targets);
    for (size_t i = 0; i < t.count; i++) {
        const struct aiMeshMorphKey *key = &given->mKeys[i];
        float *weights = set_key(c, &t, i, key->mTime);
        for (unsigned k = 0; k < key->mNumValuesAndWeights; k++)
            if (key->mValues[k] < targets)
                weights[key->mValues[k]] = (float)key->mWeights[k];
    }
    return t;
}

static void move_node(const clip *c, const struct aiNodeAnim *given)
{
    json_t *node = json_object_get(c->out->nodes, given->mNodeName.data);
    if (!node)
        return;
    add_channel(c, node, "translation",
                vector_track(c, given->mPositionKeys, given->mNumPositionKeys));
    add_channel(c, node, "rotation",
                rotation_track(c, given->mRotationKeys, given->mNumRotationKeys));
    add_channel(c, node, "scale", vector_track(c, given->mScalingKeys, given->mNumScalingKeys));
}

/* The channel has its node's name, to which FBX's add "*" and a number. */
static void morph_node(const clip *c, const struct aiMeshMorphAnim *given)
{
    struct aiString name = given->mName;
    char *star = strrchr(name.data, '*');
    if (star && !json_object_get(c->out->morphs, name.data))
        *star = '\0';
    const json_t *nodes = json_object_get(c->out->morphs, name.data);
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        const json_t *pair = json_array_get(nodes, i);
        size_t targets = (size_t)json_integer_value(json_array_get(pair, 1));
        add_channel(c, json_array_get(pair, 0), "weights", weight_track(c, given, targets));
    }
}

void write_animations(glb *out)
{
    enum { USUAL_TICKS_PER_SECOND = 25 };
    for (unsigned i = 0; i < out->scene->mNumAnimations; i++) {
        const struct aiAnimation *given = out->scene->mAnimations[i];
        clip c = {out, json_array(), json_array(),
                  given->mTicksPerSecond > 0 ? given->mTicksPerSecond : USUAL_TICKS_PER_SECOND};
        for (unsigned k = 0; k < given->mNumChannels; k++)
            move_node(&c, given->mChannels[k]);
        for (unsigned k = 0; k < given->mNumMorphMeshChannels; k++)
            morph_node(&c, given->mMorphMeshChannels[k]);
        if (json_array_size(c.channels) > 0)
            add_item(out, "animations",
                     json_pack("{so* so so}", "name", name_of(&given->mName), "samplers",
                               c.samplers, "channels", c.channels));
    }
}
