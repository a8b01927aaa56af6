/* Prints a hash of each random scene, drawn by every build of the pipeline that this CPU runs, on
 * 1, 2 and 7 threads. It needs only the core, so it runs wherever a C compiler can reach. */
#include <inttypes.h>

#include <rasterizer/compare.h>

#include "../unit/random_scene.h"

/* Enough for each kind of shadow map. */
enum { SCENES = 18 };

static uint64_t fnv1a(const uint8_t *bytes, size_t count)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < count; i++)
        hash = (hash ^ bytes[i]) * 0x100000001b3U;
    return hash;
}

/* The picture, and after it the depths and normals, whose every bit counts. */
static uint64_t hash_of(rz_scene *scene, const rz_view *view, rz_isa isa, int threads)
{
    size_t pixels = (size_t)scene->image.width * scene->image.height;
    float *all = allocate(scene, pixels, 5 * sizeof(float));
    rz_frame frame = {.rgba = (uint8_t *)all, .depth = all + pixels, .normals = all + 2 * pixels};
    draw_frame(scene, view, frame, isa, threads);
    return fnv1a(frame.rgba, pixels * 5 * sizeof(float));
}

/* FLIP's error at each pixel of two translucent pictures of noise. */
static uint64_t hash_of_flip(void)
{
    enum { WIDTH = 101, HEIGHT = 37 };
    static uint8_t noise[2][4 * WIDTH * HEIGHT];
    for (size_t i = 0; i < sizeof noise; i++)
        noise[i % 2][i / 2] = (uint8_t)(i * i * 2654435761U >> 20);
    rz_image a = rz_image_of(WIDTH, HEIGHT, noise[0]), b = rz_image_of(WIDTH, HEIGHT, noise[1]);
    rz_diff_options options = {.struct_size = sizeof options, .flip = true};
    rz_diff *diff = rz_diff_create(&a, &b, &options, NULL);
    uint64_t hash =
        diff ? fnv1a((const uint8_t *)diff->flip_errors, sizeof(float) * WIDTH * HEIGHT) : 0;
    rz_diff_destroy(diff);
    return hash;
}

int main(void)
{
    static const int threads[] = {1, 2, 7};
    for (int seed = 1; seed <= SCENES; seed++) {
        rz_view view;
        rz_scene *scene = random_scene((uint64_t)seed, &view);
        for (rz_isa isa = RZ_ISA_SCALAR; rz_isa_name(isa); isa++)
            if (rz_isa_available(isa))
                printf("%d %016" PRIx64 " %s\n", seed,
                       hash_of(scene, &view, isa, threads[(seed + isa) % 3]), rz_isa_name(isa));
        rz_scene_destroy(scene);
    }
    printf("flip %016" PRIx64 "\n", hash_of_flip());
    return 0;
}
