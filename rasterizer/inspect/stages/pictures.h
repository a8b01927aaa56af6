/* The page's pictures, and the facts that go with them. */
#ifndef RZ_INSPECT_STAGES_PICTURES_H
#define RZ_INSPECT_STAGES_PICTURES_H

#include "inspect/page.h"
#include "inspect/stages/layout.h"
#include "inspect/stages/sketch.h"

/* Each picture goes into the page as soon as it is drawn, as <img id="picture-NAME">. */
typedef struct rz_album {
    const rz_record *record;
    rz_layout layout;
    rz_page *page;
    json_t *overlays; /* by the picture's name: the labels that are written over it */
    rz_error *error;
} rz_album;

bool rz_album_add(rz_album *album, const char *name, const rz_image *image, bool opaque);
bool rz_album_add_sketch(rz_album *album, const char *name, const rz_sketch *sketch,
                         const rz_shot *shot);

/* Object, world, eye, clip and normalised space, each from three sides. */
bool rz_picture_spaces(rz_album *album);

/* The viewport, overdraw, the z-buffer, the image, and the data behind pointing at a pixel. */
bool rz_picture_screen(rz_album *album);

/* The matrices, counts and names that the page's script shows. NULL if memory runs out. */
json_t *rz_stages_facts(const rz_album *album);

#endif
