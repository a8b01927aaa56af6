#include "formats/io/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "formats/archive/zip.h"
#include "formats/io/search.h"

enum { SMALLEST_MAPPED = 256 << 10 }; /* below this, copying costs less than mapping */

static bool fail_system(rz_reader *reader, const char *verb, const char *path)
{
    return rz_fail(reader->error, errno == ENOMEM ? RZ_ERROR_MEMORY : RZ_ERROR_IO,
                   "cannot %s %s: %s", verb, path, strerror(errno));
}

/* Maps the file over a slightly longer mapping of zeros, so that RZ_SLACK zero bytes follow it. */
static bool map_contents(int descriptor, size_t size, rz_file *file)
{
    size_t length = size + RZ_SLACK;
    void *zeros = mmap(NULL, length, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (zeros == MAP_FAILED)
        return false;
    if (mmap(zeros, size, PROT_READ, MAP_PRIVATE | MAP_FIXED, descriptor, 0) == MAP_FAILED) {
        munmap(zeros, length);
        return false;
    }
    *file = (rz_file){file->path, zeros, size, zeros, length};
    return true;
}

static bool copy_contents(rz_reader *reader, int descriptor, size_t expected, rz_file *file)
{
    uint8_t *bytes = NULL;
    size_t size = 0, capacity = 0;
    for (ssize_t got = -1; got != 0;) {
        if (!rz_grow(&bytes, &capacity, (size > expected ? size : expected) + 1, 1)) {
            free(bytes);
            return rz_fail(reader->error, RZ_ERROR_MEMORY, "there is not enough memory to read %s",
                           file->path);
        }
        got = read(descriptor, bytes + size, capacity - size);
        if (got < 0 && errno != EINTR) {
            fail_system(reader, "read", file->path);
            free(bytes);
            return false;
        }
        size += got > 0 ? (size_t)got : 0;
    }
    memset(bytes + size, 0, RZ_SLACK);
    *file = (rz_file){file->path, bytes, size, bytes, 0};
    return true;
}

static bool check_kind(rz_reader *reader, const char *path, mode_t mode, bool may_be_pipe)
{
    if (S_ISDIR(mode))
        return rz_fail(reader->error, RZ_ERROR_IO, "%s is a folder, not a file", path);
    if (!S_ISREG(mode) && !(may_be_pipe && S_ISFIFO(mode)))
        return rz_fail(reader->error, RZ_ERROR_LIMIT, "%s is not a regular file", path);
    return true;
}

static bool read_contents(rz_reader *reader, int descriptor, bool may_be_pipe, rz_file *file)
{
    struct stat facts;
    if (fstat(descriptor, &facts) != 0)
        return fail_system(reader, "read", file->path);
    if (!check_kind(reader, file->path, facts.st_mode, may_be_pipe))
        return false;
    size_t size = S_ISREG(facts.st_mode) ? (size_t)facts.st_size : 0;
    return (size >= SMALLEST_MAPPED && map_contents(descriptor, size, file)) ||
           copy_contents(reader, descriptor, size, file);
}

/* The path as the list of inputs has it, or NULL if memory runs out. */
static const char *record_input(rz_reader *reader, const char *path)
{
    void **known = rz_table_slot(&reader->known_inputs, path, strlen(path));
    if (known && !*known &&
        rz_reserve(reader->inputs, reader->input_capacity, reader->input_count + 1)) {
        *known = rz_arena_text(&reader->scene->arena, path, strlen(path));
        if (*known)
            reader->inputs[reader->input_count++] = *known;
    }
    if (known && *known)
        return *known;
    (void)rz_fail_memory(reader->error);
    return NULL;
}

bool rz_file_mention(rz_reader *reader, const char *referrer, const char *name)
{
    rz_path path;
    return reader->archive || !rz_look_for_file(reader, referrer, name, &path) ||
           record_input(reader, path.text);
}

static bool read_path(rz_reader *reader, const char *path, bool may_be_pipe, rz_file *file)
{
    /* The kind is checked before opening, which would wait on a pipe or wake a device, and again
     * after it, in case the file was swapped in between. */
    struct stat facts;
    bool is_pipe = may_be_pipe && stat(path, &facts) == 0 && S_ISFIFO(facts.st_mode);
    bool confined = reader->root && !is_pipe;
    rz_path real;
    if (confined && !rz_path_confine(reader, path, &real))
        return false;
    if (stat(path, &facts) != 0)
        return fail_system(reader, "open", path);
    if (!check_kind(reader, path, facts.st_mode, is_pipe))
        return false;
    file->path = record_input(reader, path);
    if (!file->path)
        return false;

    int flags = O_RDONLY | O_CLOEXEC | O_NOCTTY | (is_pipe ? 0 : O_NONBLOCK);
    int descriptor = confined ? open(real.text, flags | O_NOFOLLOW) : open(path, flags);
    if (descriptor < 0)
        return fail_system(reader, "open", path);
    bool ok = read_contents(reader, descriptor, is_pipe, file);
    close(descriptor);
    return ok;
}

bool rz_file_read_argument(rz_reader *reader, const char *path, rz_file *file)
{
    *file = (rz_file){0};
    if (strcmp(path, "-") != 0)
        return read_path(reader, path, true, file);
    file->path = "-";
    return copy_contents(reader, STDIN_FILENO, 0, file);
}

bool rz_file_from_bytes(rz_reader *reader, const char *name, const void *bytes, size_t size,
                        rz_file *file)
{
    *file = (rz_file){.path = rz_reader_text(reader, name, strlen(name))};
    uint8_t *copy = file->path ? rz_allocate(size, 1) : NULL;
    if (!copy)
        return rz_fail_memory(reader->error);
    memset(mempcpy(copy, bytes, size), 0, RZ_SLACK);
    *file = (rz_file){file->path, copy, size, copy, 0};
    return true;
}

bool rz_file_read_named(rz_reader *reader, const char *referrer, const char *name, rz_file *file)
{
    *file = (rz_file){0};
    rz_path path;
    if (!rz_path_join(reader, referrer, name, &path))
        return false;
    return reader->archive ? rz_zip_read_path(reader, reader->archive, path.text, file)
                           : read_path(reader, path.text, false, file);
}

static void advise(const rz_file *file, const uint8_t *from, const uint8_t *to, int advice)
{
    if (!file->mapped)
        return;
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    const uint8_t *start = file->owned;
    size_t first = (size_t)(from - start) / page * page;
    size_t last = (size_t)(to - start) / page * page;
    madvise((char *)file->owned + first, last - first, advice);
}

void rz_file_prefetch(const rz_file *file, const uint8_t *from, const uint8_t *to)
{
#ifdef MADV_POPULATE_READ
    advise(file, from, to, MADV_POPULATE_READ);
#else
    advise(file, from, to, MADV_WILLNEED);
#endif
}

/* Any page that is touched again is simply read again. */
void rz_file_discard(const rz_file *file, const uint8_t *from, const uint8_t *to)
{
    advise(file, from, to, MADV_DONTNEED);
}

void rz_file_release(rz_file *file)
{
    if (file->mapped)
        munmap(file->owned, file->mapped);
    else
        free(file->owned);
    *file = (rz_file){.path = file->path};
}
