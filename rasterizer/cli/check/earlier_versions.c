#include "cli/check/earlier_versions.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/image.h"
#include "base/memory.h"
#include "base/stream.h"
#include "scene/version.h"

static bool open_as(input *in, const char *path, const input_flags *flags, int version,
                    rz_error *error)
{
    char edit[32];
    snprintf(edit, sizeof edit, "version=%d", version);
    input_flags edited = *flags; /* `check` has no --set of its own */
    edited.load.overrides = (const char *[]){edit};
    edited.load.override_count = 1;
    bool ok = open_input(in, path, &edited, error);
    in->flags = flags;
    return ok;
}

static bool load(const earlier_search *search, int version, rz_error *error)
{
    earlier_model *kept = search->kept;
    if (kept->in.scene && kept->test == search->test && kept->in.info.version == version)
        return true;
    close_input(&kept->in);
    kept->test = search->test;
    return open_as(&kept->in, search->in->path, search->flags, version, error);
}

static bool compare(const earlier_search *search, result *r, rz_error *error)
{
    const input *in = &search->kept->in;
    rz_frame frame = describe_frame(in, search->frame);
    frame.rgba = rz_allocate((size_t)in->info.width * in->info.height, 4);
    if (!frame.rgba)
        return rz_fail_memory(error);
    rz_image actual = rz_image_of(in->info.width, in->info.height, frame.rgba);
    rz_diff *diff = NULL;
    if (rz_render(search->renderer, in->scene, &frame, error))
        diff = compare_images(search->golden, &actual, search->comparison, in->info.check, error);
    bool ok = diff != NULL;
    if (ok && diff->same) {
        r->earlier_version = in->info.version;
        r->difference = keep_difference(diff, search->golden, &actual);
    }
    rz_diff_destroy(diff);
    free(frame.rgba);
    return ok;
}

bool try_earlier_versions(const earlier_search *search, result *r, rz_error *error)
{
    const input *in = search->in;
    bool can_reread = strcmp(in->path, "-") != 0 && !rz_is_stream(in->path);
    if (!in->info.is_bare_model || !can_reread)
        return true;
    for (int version = in->info.version - 1; !r->earlier_version && !rz_version_is_too_old(version);
         version--) {
        if (!load(search, version, error) || !compare(search, r, error))
            return false;
    }
    return true;
}
