/* Putting the page together. */
#include "inspect/stages/stages.h"

#include <stdlib.h>

#include "inspect/json.h"
#include "inspect/stages/pictures.h"

extern const unsigned char rz_stages_html[];

bool rz_album_add(rz_album *album, const char *name, const rz_image *image, bool opaque)
{
    rz_png_options options = {.struct_size = sizeof options,
                              .opaque = opaque,
                              .portable = album->record->request->portable,
                              .threads = 1};
    size_t size;
    uint8_t *png = rz_png_encode(image, &options, &size, album->error);
    if (!png)
        return false;
    rz_page_markup(album->page,
                   "<img id=\"picture-%s\" width=\"%d\" height=\"%d\" alt=\"\" hidden src=\"", name,
                   image->width, image->height);
    rz_page_png_uri(album->page, png, size);
    rz_page_markup(album->page, "\">\n");
    free(png);
    return true;
}

static bool add_labels(rz_album *album, const char *name, const rz_sketch *sketch,
                       const rz_shot *shot)
{
    json_t *labels = json_array();
    bool added = json_object_set_new(album->overlays, name, labels) == 0;
    for (size_t i = 0; added && i < sketch->label_count; i++) {
        const rz_label *label = &sketch->labels[i];
        rz_vec3 at = rz_shot_project(shot, label->at);
        if (rz_sketch_shows(sketch, label->at) || strcmp(label->kind, "corner") == 0)
            added = json_array_append_new(labels, json_pack("{so so ss ss}", "x", number_json(at.x),
                                                            "y", number_json(at.y), "kind",
                                                            label->kind, "text", label->text)) == 0;
    }
    return added || rz_fail_memory(album->error);
}

bool rz_album_add_sketch(rz_album *album, const char *name, const rz_sketch *sketch,
                         const rz_shot *shot)
{
    rz_image image;
    bool added =
        rz_sketch_render(sketch, shot, album->record->request->renderer, &image, album->error) &&
        rz_album_add(album, name, &image, true) && add_labels(album, name, sketch, shot);
    free(image.rgba);
    return added;
}

static bool fill_page(const rz_record *record, rz_page *page, rz_error *error)
{
    rz_album album = {record, rz_lay_out(record), page, json_object(), error};
    rz_page_seek(page, "{{pictures}}");
    bool drawn = rz_picture_spaces(&album) && rz_picture_screen(&album);
    json_t *facts = drawn ? rz_stages_facts(&album) : NULL;
    rz_page_seek(page, "{{facts}}");
    rz_page_json(page, facts);
    json_decref(facts);
    json_decref(album.overlays);
    return drawn && rz_page_finish(page, error);
}

bool rz_make_stages(const rz_stages_request *request, rz_page *page, rz_error *error)
{
    rz_record record;
    *page = rz_page_from(rz_stages_html);
    bool made = rz_record_frame(&record, request, error) && fill_page(&record, page, error);
    rz_record_release(&record);
    return made;
}
