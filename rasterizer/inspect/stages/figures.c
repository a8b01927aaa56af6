#include "inspect/stages/figures.h"

#include <stdlib.h>
#include <string.h>

#include "inspect/json.h"

bool rz_figures_add(rz_figures *figures, const char *name, const rz_image *image, bool opaque)
{
    rz_png_options options = {.struct_size = sizeof options,
                              .opaque = opaque,
                              .portable = figures->record->request->portable,
                              .threads = 1};
    size_t size;
    uint8_t *png = rz_png_encode(image, &options, &size, figures->error);
    if (!png)
        return false;
    rz_page_markup(figures->page,
                   "<img id=\"picture-%s\" width=\"%d\" height=\"%d\" alt=\"\" hidden src=\"", name,
                   image->width, image->height);
    rz_page_png_uri(figures->page, png, size);
    rz_page_markup(figures->page, "\">\n");
    free(png);
    return true;
}

static bool add_labels(rz_figures *figures, const char *name, const rz_sketch *sketch,
                       const rz_framing *framing)
{
    json_t *labels = json_array();
    bool added = json_object_set_new(figures->overlays, name, labels) == 0;
    for (size_t i = 0; added && i < sketch->label_count; i++) {
        const rz_label *label = &sketch->labels[i];
        rz_vec3 at = rz_framing_project(framing, label->at);
        if (rz_sketch_shows(sketch, label->at) || strcmp(label->kind, "corner") == 0)
            added = json_array_append_new(labels, json_pack("{so so ss ss}", "x", number_json(at.x),
                                                            "y", number_json(at.y), "kind",
                                                            label->kind, "text", label->text)) == 0;
    }
    return added || rz_fail_memory(figures->error);
}

bool rz_figures_add_sketch(rz_figures *figures, const char *name, const rz_sketch *sketch,
                           const rz_framing *framing)
{
    rz_image image;
    bool added = rz_sketch_render(sketch, framing, figures->record->request->renderer, &image,
                                  figures->error) &&
                 rz_figures_add(figures, name, &image, true) &&
                 add_labels(figures, name, sketch, framing);
    free(image.rgba);
    return added;
}
