#include "formats/io/paths.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/destination.h"
#include "formats/io/word.h"

_Static_assert(sizeof(rz_path) >= PATH_MAX, "a destination has up to PATH_MAX bytes");

const char *rz_path_base(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool rz_path_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(rz_path_base(path), '.');
    return dot && rz_word_is(rz_word_of(dot + 1), extension);
}

void rz_path_canonical(const char *path, rz_path *canonical)
{
    rz_path folder, real;
    const char *base = rz_path_base(path);
    snprintf(folder.text, sizeof folder.text, "%.*s.", (int)(base - path), path);
    if (!rz_find_destination(folder.text, real.text) ||
        snprintf(canonical->text, sizeof canonical->text, "%s/%s", real.text, base) >=
            (int)sizeof canonical->text)
        snprintf(canonical->text, sizeof canonical->text, "%s", path);
}

static bool is_url(const char *name)
{
    size_t scheme =
        strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-");
    return scheme > 1 && strncmp(name + scheme, "://", 3) == 0;
}

bool rz_path_try_join(const char *referrer, const char *name, rz_path *path)
{
    int folder = name[0] == '/' ? 0 : (int)(rz_path_base(referrer) - referrer);
    int length = snprintf(path->text, sizeof path->text, "%.*s%s", folder, referrer, name);
    return length >= 0 && (size_t)length < sizeof path->text;
}

bool rz_path_join(rz_reader *reader, const char *referrer, const char *name, rz_path *path)
{
    if (is_url(name))
        return rz_fail(reader->error, RZ_ERROR_INPUT, "%.200s is a URL, and only files are read",
                       name);
    if (!rz_path_try_join(referrer, name, path))
        return rz_fail(reader->error, RZ_ERROR_INPUT, "the name %.60s... is too long", name);
    return true;
}

bool rz_path_confine(rz_reader *reader, const char *path, rz_path *real)
{
    struct stat facts;
    if (stat(reader->root, &facts) != 0)
        return rz_fail(reader->error, RZ_ERROR_IO, "cannot use %s as the root: %s", reader->root,
                       strerror(errno));
    if (!rz_lies_within(path, reader->root, RZ_ALLOW_DANGLING, real->text))
        return rz_fail(reader->error, RZ_ERROR_LIMIT, "%s is outside the root folder, %s", path,
                       reader->root);
    return true;
}
