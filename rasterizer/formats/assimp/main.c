#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formats/assimp/helper.h"

enum { MOST_COMPLAINTS = 4 };

static void *allocate_json(size_t size)
{
    return reallocate(NULL, size);
}

static bool is_harmless(const char *message)
{
    return strstr(message, "no material assigned") || strstr(message, "ignoring additional") ||
           strstr(message, "FOV animation");
}

/* What Assimp logs as an error and then overlooks. Its warnings are too many to be of use. */
static void keep_complaint(const char *message, char *list)
{
    const char *text = strstr(message, ": ");
    if (strncmp(message, "Error", strlen("Error")) != 0 || !text || is_harmless(text) ||
        json_array_size((json_t *)list) == MOST_COMPLAINTS)
        return;
    char line[300];
    snprintf(line, sizeof line, "Assimp says%.*s", (int)strcspn(text, "\n"), text);
    json_array_append_new((json_t *)list, json_string_nocheck(line));
}

static const struct aiScene *import(const char *name)
{
    static struct aiFileIO files = {open_file, close_file, NULL};
    json_t *complaints = json_array();
    aiAttachLogStream(&(struct aiLogStream){keep_complaint, (char *)complaints});
    struct aiPropertyStore *options = aiCreatePropertyStore();
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    aiSetImportPropertyInteger(options, AI_CONFIG_PP_LBW_MAX_WEIGHTS, MOST_INFLUENCES);
    unsigned steps = aiProcess_ValidateDataStructure | aiProcess_Triangulate |
                     aiProcess_SortByPType | aiProcess_GenUVCoords | aiProcess_TransformUVCoords |
                     aiProcess_LimitBoneWeights;
    const struct aiScene *scene = aiImportFileExWithProperties(name, steps, &files, options);
    if (!scene && strstr(aiGetErrorString(), "bad_alloc"))
        finish(RZ_MESSAGE_NO_MEMORY, NULL, 0);
    if (!scene)
        fail(aiGetErrorString());
    if (scene->mNumMeshes == 0 || !scene->mRootNode)
        fail("it holds no faces, lines or points");
    for (size_t i = 0; i < json_array_size(complaints); i++)
        note(json_string_value(json_array_get(complaints, i)));
    return scene;
}

const void *find_metadata(const struct aiScene *scene, const char *key, aiMetadataType type)
{
    const struct aiMetadata *facts = scene->mMetaData;
    for (unsigned i = 0; facts && i < facts->mNumProperties; i++)
        if (strcmp(facts->mKeys[i].data, key) == 0 && facts->mValues[i].mType == type)
            return facts->mValues[i].mData;
    return NULL;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("This program is run by rasterizer, and is of no use alone.\n", stderr);
        return EXIT_FAILURE;
    }
    enter_sandbox();
    json_set_alloc_funcs(allocate_json, free);
    json_object_seed(1);
    const struct aiScene *scene = import(argv[1]);
    const struct aiString *writer = find_metadata(scene, "SourceAsset_Generator", AI_AISTRING);
    glb out = {.scene = scene,
               .has_linear_colors = writer && strstr(writer->data, "Blender"),
               .root = json_pack("{s{ss}}", "asset", "version", "2.0"),
               .primitives = json_array(),
               .images = json_object(),
               .nodes = json_object(),
               .morphs = json_object()};
    write_materials(&out);
    write_meshes(&out);
    write_nodes(&out);
    write_animations(&out);
    send_glb(&out);
}
