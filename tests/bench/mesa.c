/* mesa SCENE FRAMES OUT.png: times Mesa llvmpipe on a scene file, and prints one JSON object.
 *
 * A frame is clear, draw and resolve. Uploads, shader compilation and read-back are not timed. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <limits.h>
#include <malloc.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/clock.h"
#include "peer.h"

typedef struct peer {
    const rz_image_settings *image;
    GLuint drawn, resolved; /* one framebuffer, unless there are several samples */
    batch *batches;
    size_t batch_count;
} peer;

void give_up(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("mesa: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(2);
}

/* llvmpipe frees its bins after every frame. If malloc gave them back to the kernel, much of the
 * next frame would go on page faults. */
static void keep_heap_mapped(void)
{
#ifdef M_TRIM_THRESHOLD
    mallopt(M_TRIM_THRESHOLD, INT_MAX);
    mallopt(M_TOP_PAD, 256 << 20);
    mallopt(M_MMAP_THRESHOLD, 32 << 20); /* the most that glibc allows */
#endif
}

static void start_llvmpipe(void)
{
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", true);
    setenv("GALLIUM_DRIVER", "llvmpipe", true);
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_ES_API))
        give_up("EGL does not start (error %#x); is Mesa installed?", eglGetError());
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version);
    if (!context || !eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context))
        give_up("there is no OpenGL ES 3 context (error %#x)", eglGetError());
}

static void attach(GLenum attachment, GLenum format, const rz_image_settings *image, int samples)
{
    GLuint buffer;
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples > 1 ? samples : 0, format,
                                     image->width, image->height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
}

static GLuint make_framebuffer(const rz_image_settings *image, int samples)
{
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    attach(GL_COLOR_ATTACHMENT0, image->srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8, image, samples);
    if (samples == image->samples)
        attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F, image, samples);
    return framebuffer;
}

static peer prepare(const rz_scene *scene)
{
    rz_view view;
    rz_error error = {.message = "only one view is supported"};
    if (rz_count_views(scene) != 1 || !rz_scene_views(scene, 0, 0, &view, &error))
        give_up("%s", error.message);
    const rz_image_settings *image = &scene->image;
    const rz_pose *pose = &scene->start;
    peer p = {.image = image, .batches = calloc(pose->instance_count + 1, sizeof(batch))};
    if (!p.batches)
        give_up("out of memory");
    p.resolved = make_framebuffer(image, 1);
    p.drawn = image->samples > 1 ? make_framebuffer(image, image->samples) : p.resolved;
    for (size_t i = 0; i < pose->instance_count; i += p.batches[p.batch_count++].count)
        p.batches[p.batch_count] = prepare_batch(scene, &view, &pose->instances[i]);

    glViewport(0, 0, image->width, image->height);
    glClearColor(image->background[0], image->background[1], image->background[2], 1);
    glEnable(GL_DEPTH_TEST);
    glDisable(GL_DITHER);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glFrontFace(GL_CW); /* the projection turns y over */
    return p;
}

static double time_frame(const peer *p)
{
    double start = rz_clock_ms();
    glBindFramebuffer(GL_FRAMEBUFFER, p->drawn);
    glDepthMask(GL_TRUE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (size_t i = 0; i < p->batch_count; i++)
        draw_batch(&p->batches[i]);
    if (p->drawn != p->resolved) {
        int width = p->image->width, height = p->image->height;
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, p->resolved);
        glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT,
                          GL_NEAREST);
    }
    glFinish();
    return rz_clock_ms() - start;
}

static void save_picture(const peer *p, const char *path)
{
    int width = p->image->width, height = p->image->height;
    rz_image image = rz_image_of(width, height, calloc((size_t)width * height, 4));
    if (!image.rgba)
        give_up("out of memory");
    glBindFramebuffer(GL_FRAMEBUFFER, p->resolved);
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, image.rgba);
    GLenum fault = glGetError();
    if (fault != GL_NO_ERROR)
        give_up("OpenGL error %#x", fault);
    rz_error error;
    rz_png_options options = {.struct_size = sizeof options, .opaque = true};
    if (!rz_png_save(path, &image, &options, &error))
        give_up("%s", error.message);
    free(image.rgba);
}

int main(int argc, char **argv)
{
    long frames = argc == 4 ? strtol(argv[2], NULL, 10) : 0;
    if (frames < 1)
        give_up("usage: mesa SCENE FRAMES OUT.png");
    keep_heap_mapped();
    rz_error error;
    rz_scene *scene = rz_scene_load(argv[1], NULL, &error);
    if (!scene)
        give_up("%s", error.message);
    start_llvmpipe();
    peer p = prepare(scene);

    time_frame(&p); /* llvmpipe compiles a shader when it first draws with it */
    printf("{\"renderer\": \"%s\", \"version\": \"%s\", \"frames_ms\": [",
           (const char *)glGetString(GL_RENDERER), (const char *)glGetString(GL_VERSION));
    for (long i = 0; i < frames; i++)
        printf("%s%.3f", i ? ", " : "", time_frame(&p));
    puts("]}");
    save_picture(&p, argv[3]);
    free(p.batches);
    rz_scene_destroy(scene);
    return 0;
}
