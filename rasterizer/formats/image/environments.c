#include "formats/image/environments.h"

#include <stdlib.h>

#include "formats/image/radiance.h"
#include "formats/io/file.h"
#include "formats/io/lfs.h"
#include "formats/io/paths.h"

static const rz_environment *decode(rz_reader *reader, rz_file *file)
{
    rz_scene *scene = reader->scene;
    rz_encoded_image encoded = {file->data, file->size, file->path};
    rz_radiance_image image = {0};
    const rz_environment *environment = NULL;
    if (rz_check_not_lfs_pointer(file->data, file->size, file->path, reader->error) &&
        rz_decode_radiance(&encoded, scene->image.srgb, &image, reader->error)) {
        environment =
            rz_environment_new(image.rgb, image.width, image.height, file->path, &scene->arena);
        if (!environment)
            (void)rz_fail_image_memory(reader->error, file->path);
    }
    free(image.rgb);
    return environment;
}

bool rz_read_environment(rz_reader *reader, const char *referrer, const char *name,
                         const rz_environment **environment)
{
    rz_path path, canonical;
    if (!rz_path_join(reader, referrer, name, &path))
        return false;
    rz_path_canonical(path.text, &canonical);
    void **slot = rz_table_slot(&reader->environments, canonical.text, strlen(canonical.text));
    if (!slot)
        return rz_fail_memory(reader->error);
    if (!*slot) {
        rz_file file;
        if (!rz_file_read_named(reader, "", path.text, &file))
            return false;
        *slot = reader->names_only ? NULL : (void *)decode(reader, &file);
        rz_file_release(&file);
    }
    *environment = *slot;
    return *slot || reader->names_only;
}
