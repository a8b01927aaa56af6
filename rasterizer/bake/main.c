/* Prints the built-in environment and the BRDF table as C. */
#include <stdio.h>
#include <stdlib.h>

#include "bake/bake.h"
#include "base/memory.h"
#include "scene/light/brdf_table.h"
#include "scene/light/environment.h"

static void print_texels(const char *name, const rz_hdr_image *image)
{
    const rz_level *last = &image->levels[image->level_count - 1];
    int count = last->first - 1 + last->stride * (last->height + 1);
    printf("static const rz_texel %s[%d] = {\n", name, count + RZ_SLACK / (int)sizeof(rz_texel));
    for (const rz_texel *t = image->texels; t < image->texels + count; t++)
        printf("{%d,%d,%d,%d},\n", t->r, t->g, t->b, t->a);
    puts("};");
}

static void print_image(const char *texels, const rz_hdr_image *image)
{
    printf("{%s, %d, {", texels, image->level_count);
    for (const rz_level *l = image->levels; l < image->levels + image->level_count; l++)
        printf("{%d, %d, %d, %d}, ", l->width, l->height, l->stride, l->first);
    printf("}}");
}

static void print_patches(const rz_patch *patches, int count)
{
    puts("{");
    for (const rz_patch *p = patches; p < patches + count; p++)
        printf("{{%af, %af, %af}, {%af, %af, %af}, %af, %af},\n", p->direction[0], p->direction[1],
               p->direction[2], p->energy[0], p->energy[1], p->energy[2], p->solid_angle,
               p->spread);
    puts("},");
}

static bool print_studio(rz_arena *arena)
{
    float *rgb = rz_arena_allocate(arena, (size_t)STUDIO_WIDTH * STUDIO_HEIGHT, 3 * sizeof *rgb);
    if (!rgb)
        return false;
    paint_studio(rgb);
    const rz_environment *e = rz_environment_new(rgb, STUDIO_WIDTH, STUDIO_HEIGHT, "studio", arena);
    if (!e)
        return false;
    print_texels("studio_texels", &e->image);
    printf("static const rz_environment studio = {\"%s\", %d, %d, ", e->name, e->width, e->height);
    print_image("studio_texels", &e->image);
    printf(", {%af, %af, %af},\n", e->mean[0], e->mean[1], e->mean[2]);
    puts("{");
    for (int set = 0; set < RZ_PATCH_SETS; set++)
        print_patches(e->patches[set], rz_patch_count(set));
    puts("}};\nconst rz_environment *rz_studio_environment(void) { return &studio; }");
    return true;
}

static bool print_brdf_table(rz_arena *arena)
{
    const double last = RZ_BRDF_TABLE_SIZE - 1;
    rz_hdr_image table = {0};
    rz_texel *texels = rz_arena_allocate(
        arena, rz_hdr_add_level(&table, RZ_BRDF_TABLE_SIZE, RZ_BRDF_TABLE_SIZE), sizeof *texels);
    if (!texels)
        return false;
    for (int y = 0; y < RZ_BRDF_TABLE_SIZE; y++) {
        rz_rgba row[RZ_BRDF_TABLE_SIZE];
        for (int x = 0; x < RZ_BRDF_TABLE_SIZE; x++)
            row[x] = integrate_brdfs(x * x / (last * last), y / last);
        rz_hdr_store_row(texels, table.levels, y, row, false);
    }
    table.texels = texels;
    print_texels("brdf_texels", &table);
    printf("const rz_hdr_image rz_brdf_table = ");
    print_image("brdf_texels", &table);
    puts(";");
    return true;
}

int main(void)
{
    rz_arena arena = {0};
    puts("#include \"scene/light/brdf_table.h\"\n#include \"scene/light/environment.h\"");
    bool printed = print_studio(&arena) && print_brdf_table(&arena) && fflush(stdout) == 0;
    rz_arena_release(&arena);
    return printed ? EXIT_SUCCESS : EXIT_FAILURE;
}
