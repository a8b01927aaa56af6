/* FBX, Collada and their kin. Assimp can crash or hang on a bad file, so it runs in the helper of
 * formats/assimp/, which is handed the files that it asks for and answers with a GLB file. The
 * helper is trusted no more than the model is. */
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "formats/archive/inflate.h"
#include "formats/assimp/protocol.h"
#include "formats/io/child.h"
#include "formats/io/library.h"
#include "formats/io/search.h"
#include "formats/io/text.h"
#include "formats/model/format.h"

/* Assimp's limits, which grow with the size of the files that it has been given. */
enum {
    BASE_MEGABYTES = 1024,
    MEMORY_GROWTH = 256,
    BASE_SECONDS = 10,
    SECONDS_PER_MEGABYTE = 4,
    PATIENCE = 10, /* seconds on the clock for each of CPU time, since the machine may be busy */
    MOST_MESSAGES = 4096,
};

typedef struct session {
    rz_reader *reader;
    const rz_file *model;
    char name[300]; /* the model's, as Assimp knows it */
    rz_child helper;
    size_t given, seconds; /* bytes of files, and the time that they have earned */
    bool has_spoken, has_failed;
    rz_file glb;
} session;

#define fail(s, status, ...) \
    ((s)->has_failed = true, rz_fail((s)->reader->error, status, __VA_ARGS__))

static void raise_limits(session *s, size_t bytes)
{
    s->given += bytes;
    size_t seconds = BASE_SECONDS + (SECONDS_PER_MEGABYTE * s->given >> 20);
    s->helper.patience += 1e3 * PATIENCE * (double)(seconds - s->seconds);
    s->seconds = seconds;
    rz_child_limit(&s->helper, ((size_t)BASE_MEGABYTES << 20) + MEMORY_GROWTH * s->given, seconds);
}

static bool send_file(session *s, const rz_file *file)
{
    rz_message_header header = {file ? RZ_MESSAGE_FILE : RZ_MESSAGE_NO_FILE, file ? file->size : 0};
    raise_limits(s, header.size);
    return rz_child_send(&s->helper, &header, sizeof header) &&
           (!file || rz_child_send(&s->helper, file->data, file->size));
}

/* Assimp guesses at many names, so one that is missing or outside the root is only not there. */
static bool answer(session *s, const char *name)
{
    if (strcmp(name, s->name) == 0)
        return send_file(s, s->model);
    if (!rz_can_find_file(s->reader, s->model->path, name))
        return send_file(s, NULL);
    rz_path path;
    rz_file file;
    s->has_failed = !rz_find_file(s->reader, s->model->path, name, &path) ||
                    !rz_file_read_named(s->reader, "", path.text, &file);
    if (s->has_failed)
        return false;
    bool ok = send_file(s, &file);
    rz_file_release(&file);
    return ok;
}

static bool receive_model(session *s, uint64_t size)
{
    if (size > rz_archive_allowance(s->given))
        return fail(s, RZ_ERROR_LIMIT,
                    "%s expands past the limit of %d MB plus %d times its files' size",
                    s->model->path, RZ_ARCHIVE_MEGABYTES, RZ_ARCHIVE_GROWTH);
    uint8_t *bytes = rz_allocate(size + RZ_SLACK, 1);
    if (!bytes)
        return fail(s, RZ_ERROR_MEMORY, "%s: there is not enough memory for it", s->model->path);
    memset(bytes + size, 0, RZ_SLACK);
    s->glb = (rz_file){s->model->path, bytes, size, bytes, 0};
    return rz_child_receive(&s->helper, bytes, size);
}

static bool act_on(session *s, rz_message_header message)
{
    const char *path = s->model->path;
    rz_path text;
    if (message.size >= sizeof text.text || !rz_child_receive(&s->helper, text.text, message.size))
        return false;
    text.text[message.size] = '\0';
    switch (message.kind) {
    case RZ_MESSAGE_OPEN:
        return answer(s, text.text);
    case RZ_MESSAGE_NOTE:
        s->has_failed = !rz_reader_note(s->reader, path, "%s", text.text);
        return !s->has_failed;
    case RZ_MESSAGE_FAILURE:
        return fail(s, RZ_ERROR_INPUT, "%s cannot be read by Assimp: %s", path, text.text);
    case RZ_MESSAGE_NO_MEMORY:
        return fail(s, RZ_ERROR_LIMIT,
                    "%s ran Assimp out of memory; its limit is %d MB plus %d times its files' size",
                    path, BASE_MEGABYTES, MEMORY_GROWTH);
    default:
        return false;
    }
}

static bool converse(session *s)
{
    raise_limits(s, 0);
    for (int i = 0; i < MOST_MESSAGES; i++) {
        rz_message_header message;
        if (!rz_child_receive(&s->helper, &message, sizeof message))
            return false;
        s->has_spoken = true;
        if (message.kind == RZ_MESSAGE_MODEL)
            return receive_model(s, message.size);
        if (!act_on(s, message))
            return false;
    }
    return fail(s, RZ_ERROR_LIMIT, "%s names more files than the limit of %d", s->model->path,
                MOST_MESSAGES);
}

static bool fail_to_start(session *s, const char *program, const char *cause)
{
    return fail(s, RZ_ERROR_UNSUPPORTED,
                "%s needs Assimp's helper %s, which cannot be started (%s); install the package %s",
                s->model->path, program, cause, rz_assimp_helper.package);
}

static bool convert(session *s)
{
    rz_path program;
    if (!rz_find_helper(&rz_assimp_helper, &program, s->model->path, s->reader->error))
        return false;
    if (!rz_child_start(&s->helper, program.text, s->name))
        return fail_to_start(s, program.text, strerror(errno));
    bool ok = converse(s), was_late = rz_child_stop(&s->helper);
    if (ok || s->has_failed)
        return ok;
    if (was_late)
        return fail(s, RZ_ERROR_LIMIT,
                    "%s took Assimp longer than its limit of %d seconds plus %d for each MB",
                    s->model->path, BASE_SECONDS, SECONDS_PER_MEGABYTE);
    if (!s->has_spoken)
        return fail_to_start(s, program.text, "it ended at once");
    return fail(s, RZ_ERROR_INPUT,
                "%s made Assimp crash; it may be damaged, or else export it as glTF",
                s->model->path);
}

/* The extension that the contents call for, or NULL. */
static const char *sniff(const rz_file *file)
{
    enum { XML_PROLOG = 512 };
    const char *text = (const char *)file->data;
    if (strncmp(text, "Kaydara FBX Binary", 18) == 0 || strncmp(text, "; FBX ", 6) == 0)
        return "fbx";
    size_t size = file->size < XML_PROLOG ? file->size : XML_PROLOG;
    return *rz_first_word(file).text == '<' && memmem(text, size, "<COLLADA", 8) ? "dae" : NULL;
}

/* Assimp chooses its importer by the extension. */
static void name_model(session *s)
{
    const char *base = rz_path_base(s->model->path), *extension = sniff(s->model);
    size_t length = strlen(base) - (rz_path_has_extension(base, "gz") ? strlen(".gz") : 0);
    snprintf(s->name, sizeof s->name, "%.*s", (int)length, base);
    if (extension && !rz_path_has_extension(s->name, extension))
        snprintf(s->name, sizeof s->name, "%.200s.%s", base, extension);
}

static rz_graph *read_model(rz_reader *reader, rz_file *file)
{
    bool is_utf16 =
        memcmp(file->data, "\xff\xfe", 2) == 0 || memcmp(file->data, "\xfe\xff", 2) == 0;
    if (is_utf16 && !rz_file_decode_text(reader, file))
        return NULL;
    session s = {.reader = reader, .model = file};
    name_model(&s);
    rz_graph *graph = convert(&s) ? rz_glb_format.read(reader, &s.glb) : NULL;
    rz_file_release(&s.glb);
    return graph;
}

static rz_match recognize(const rz_file *file)
{
    return sniff(file) ? RZ_MATCH_KEYWORD : RZ_MATCH_NONE;
}

/* Those that Assimp reads well. */
static const char *const extensions[] = {"fbx", "dae", "3ds",     "off", "x",  "x3d",  "dxf",
                                         "ifc", "lwo", "lxo",     "lws", "ac", "ms3d", "b3d",
                                         "iqm", "md2", "md5mesh", "smd", NULL};

const rz_model_format rz_assimp_format = {
    .name = "FBX, Collada",
    .extensions = extensions,
    .recognize = recognize,
    .read = read_model,
    .is_converted = true,
};

const rz_model_format rz_amf_format = {
    .name = "AMF",
    .extensions = (const char *const[]){"amf", NULL},
    .read = read_model,
    .z_up = true,
    .may_be_zipped = true,
    .is_converted = true,
};
